package floorwatch.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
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
        return Charset.forName(Stream.of(new CharsetDetector().setText(sample).detectAll())
                .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() >= LEAST_CONFIDENCE)
                .map(CharsetMatch::getName)
                .findFirst()
                .orElse("windows-1252"));
    }

    static InputStream inUtf8(InputStream in, Charset encoding) throws IOException {
        return encoding.equals(UTF_8)
                ? in
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(in, encoding))
                        .setCharset(UTF_8)
                        .get();
    }
}
