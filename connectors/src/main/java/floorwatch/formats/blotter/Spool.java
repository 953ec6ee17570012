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
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.lang3.stream.Streams;

/** Lists of texts in a temporary file, which only its owner can read. All are added before the first is read. For one thread. */
final class Spool implements AutoCloseable {
    private static final long MOST_BYTES_SORTED_IN_MEMORY = 64 << 20;

    private final FileChannel file = attempt(() -> FileChannel.open(temporaryFile(), READ, WRITE, DELETE_ON_CLOSE));
    private final OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
    private final TextFileSorter sorter;

    Spool() {
        this(MOST_BYTES_SORTED_IN_MEMORY);
    }

    Spool(long mostBytesSortedInMemory) {
        sorter = new TextFileSorter(new SortConfig()
                .withMaxMemoryUsage(mostBytesSortedInMemory)
                .withTempFileProvider(() -> temporaryFile().toFile()));
    }

    static Path temporaryFile() throws IOException {
        Path path = Files.createTempFile("floorwatch-", ".tmp");
        path.toFile().deleteOnExit();
        return path;
    }

    /** A record is one line, so ASCII's separators stand for what would break it. */
    void add(List<String> texts) {
        StringJoiner line = new StringJoiner("\u001f");
        texts.forEach(text -> line.add(text.replace('\u001f', ' ')));
        attempt(() -> {
            out.write(line.toString()
                    .replace('\n', '\u001e')
                    .replace('\r', '\u001e')
                    .getBytes(UTF_8));
            out.write('\n');
            return out;
        });
    }

    /** In the order in which they were added. */
    void forEach(Consumer<List<String>> taker) {
        RawTextLineReader lines = lines();
        for (byte[] line = attempt(lines::readNext); line != null; line = attempt(lines::readNext)) {
            taker.accept(texts(line));
        }
    }

    /** In the order of their first texts. */
    Stream<List<String>> sorted() {
        return Streams.of(attempt(() -> sorter.sort(lines()))).map(Spool::texts);
    }

    @Override
    public void close() {
        sorter.close();
        IOUtils.closeQuietly(file);
    }

    private RawTextLineReader lines() {
        return attempt(() -> {
            out.flush();
            return new RawTextLineReader(CloseShieldInputStream.wrap(Channels.newInputStream(file.position(0))));
        });
    }

    private static List<String> texts(byte[] line) {
        return Arrays.asList(new String(line, UTF_8).replace('\u001e', '\n').split("\u001f", -1));
    }

    private static <T> T attempt(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException e) {
            throw new CannotStartException(
                    "the temporary folder " + System.getProperty("java.io.tmpdir") + " cannot hold the input ("
                            + e.getMessage() + "); name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }
}
