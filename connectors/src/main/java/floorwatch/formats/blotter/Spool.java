package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.sort.SortConfig;
import com.fasterxml.sort.std.RawTextLineReader;
import com.fasterxml.sort.std.TextFileSorter;
import floorwatch.lifecycle.CannotStartException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Lists of texts in a temporary file, which only its owner can read. All are added before the first is read. For one thread. */
final class Spool implements AutoCloseable {
    private final FileChannel file =
            attempt(() -> FileChannel.open(temporaryFile().toPath(), READ, WRITE, DELETE_ON_CLOSE));
    private final OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
    private @Nullable TextFileSorter sorter;

    static File temporaryFile() throws IOException {
        File file = Files.createTempFile("floorwatch-", ".tmp").toFile();
        file.deleteOnExit();
        return file;
    }

    /** A record is one line, so ASCII's separators stand for what would break it. */
    void add(List<String> texts) {
        texts.replaceAll(text -> text.indexOf('\u001f') < 0 ? text : text.replace('\u001f', ' '));
        String line = String.join("\u001f", texts).replace("\r", "\u001e").replace('\n', '\u001e') + "\n";
        attempt(() -> {
            out.write(line.getBytes(UTF_8));
            return out;
        });
    }

    /** In the order in which they were added. */
    void forEach(Consumer<Iterator<String>> taker) {
        RawTextLineReader lines = lines();
        for (byte[] line = attempt(lines::readNext); line != null; line = attempt(lines::readNext)) {
            taker.accept(texts(line));
        }
    }

    /** In the order of their first texts, with at most so many bytes in memory. */
    Iterator<Iterator<String>> sorted(long memory) {
        SortConfig config = new SortConfig().withMaxMemoryUsage(memory);
        TextFileSorter started = new TextFileSorter(config.withTempFileProvider(Spool::temporaryFile));
        sorter = started;
        return IteratorUtils.transformedIterator(attempt(() -> started.sort(lines())), Spool::texts);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(sorter, file);
    }

    private RawTextLineReader lines() {
        return attempt(() -> {
            out.flush();
            return new RawTextLineReader(CloseShieldInputStream.wrap(Channels.newInputStream(file.position(0))));
        });
    }

    private static Iterator<String> texts(byte[] line) {
        return IteratorUtils.arrayIterator(
                new String(line, UTF_8).replace('\u001e', '\n').split("\u001f", -1));
    }

    private static <T> T attempt(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException e) {
            String folder = "the temporary folder " + System.getProperty("java.io.tmpdir") + " cannot hold the input";
            throw new CannotStartException(
                    folder + " (" + e.getMessage() + "); name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER", e);
        }
    }
}
