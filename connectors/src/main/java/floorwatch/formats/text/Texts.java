package floorwatch.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.collections4.IterableUtils.find;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;

/** The one place where bytes become text. ICU tells their encoding. */
public final class Texts {
    private static final int LARGEST_SMALL_FILE = 16 << 20;

    private static final int LEAST_CONFIDENCE = 25;

    private Texts() {}

    /** A whole small file, such as rules or settings. Throws {@link CannotStartException}. */
    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_SMALL_FILE);
            if (in.read() >= 0) {
                throw new IOException("larger than " + (LARGEST_SMALL_FILE >> 20) + " MB");
            }
            return new String(bytes, encodingOf(bytes)).replaceFirst("^\ufeff", "");
        } catch (IOException e) {
            throw CannotStartException.of(file, e);
        }
    }

    /** The form of Unicode that ICU finds, or else Windows-1252. Codes and numbers are too few words for it to tell one code page from another. */
    public static Charset encodingOf(byte[] sample) {
        List<CharsetMatch> matches =
                List.of(new CharsetDetector().setText(sample).detectAll());
        CharsetMatch best =
                find(matches, one -> one.getName().startsWith("UTF") && one.getConfidence() >= LEAST_CONFIDENCE);
        return Charset.forName(best == null ? "windows-1252" : best.getName());
    }

    static InputStream inUtf8(InputStream in, Charset encoding) throws IOException {
        ReaderInputStream.Builder recoded = ReaderInputStream.builder().setCharset(UTF_8);
        recoded.setReader(new InputStreamReader(in, encoding));
        return encoding.equals(UTF_8) ? in : recoded.get();
    }
}
