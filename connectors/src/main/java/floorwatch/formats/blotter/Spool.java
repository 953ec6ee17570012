package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.sort.SortConfig;
import com.fasterxml.sort.std.RawTextLineReader;
import com.fasterxml.sort.std.TextFileSorter;
import floorwatch.lifecycle.CannotStartException;
import java.io.File;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lists of texts in a temporary file, which only its owner can read. All are added before the first is read. For one thread, while another
 * writes the last batch or reads the next.
 */
final class Spool implements AutoCloseable {
    private static final ForkJoinPool HELPER = ForkJoinPool.commonPool();
    private static final int BATCH = 1 << 16;
    private static final int MOST_FILES_MERGED = 128;
    private final FileChannel file =
            attempt(() -> FileChannel.open(temporaryFile().toPath(), READ, WRITE, DELETE_ON_CLOSE));
    private List<List<String>> batch = new ArrayList<>();
    private int batched;
    private Future<?> writing = CompletableFuture.completedFuture(0);
    private @Nullable TextFileSorter sorter;

    private static File temporaryFile() throws IOException {
        File file = Files.createTempFile("floorwatch-", ".tmp").toFile();
        file.deleteOnExit();
        return file;
    }

    void add(List<String> texts) {
        batch.add(texts);
        texts.forEach(text -> batched += text.length() + 1);
        if (batched > BATCH) {
            flush();
        }
    }

    /** In the order in which they were added. The other thread calls the function. */
    <T> Iterator<T> read(Function<Iterator<String>, T> parse) {
        return ahead(lines()::readNext, parse);
    }

    /** The same in the order of their first texts, with at most so many bytes in memory. */
    <T> Iterator<T> sorted(long memory, Function<Iterator<String>, T> parse) {
        SortConfig config = new SortConfig().withMaxMemoryUsage(memory).withTempFileProvider(Spool::temporaryFile);
        TextFileSorter started = new TextFileSorter(new SortConfig(config, MOST_FILES_MERGED) {});
        sorter = started;
        Iterator<byte[]> lines = attempt(() -> started.sort(lines()));
        return ahead(() -> lines.hasNext() ? lines.next() : null, parse);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(sorter, file);
    }

    private void flush() {
        List<List<String>> full = batch;
        CharBuffer lines = CharBuffer.allocate(batched);
        batch = new ArrayList<>();
        batched = 0;
        attempt(writing::get);
        writing = HELPER.submit(() -> {
            full.forEach(texts -> write(texts, lines));
            Channels.newOutputStream(file).write(new String(lines.array()).getBytes(UTF_8));
            return lines;
        });
    }

    /** A record is one line, so ASCII's separators stand for what would break it. */
    private static void write(List<String> texts, CharBuffer lines) {
        char[] letters = lines.array();
        int at = lines.position();
        for (String text : texts) {
            for (int i = 0; i < text.length(); i++) {
                char letter = text.charAt(i);
                letters[at++] = letter == '\n' || letter == '\r' ? '\u001e' : letter == '\u001f' ? ' ' : letter;
            }
            letters[at++] = '\u001f';
        }
        lines.position(at - 1).put('\n');
    }

    private RawTextLineReader lines() {
        flush();
        attempt(writing::get);
        return new RawTextLineReader(
                CloseShieldInputStream.wrap(Channels.newInputStream(attempt(() -> file.position(0)))));
    }

    private static <T> Iterator<T> ahead(Callable<byte @Nullable []> lines, Function<Iterator<String>, T> parse) {
        Callable<List<T>> batch = () -> {
            List<T> read = new ArrayList<>();
            int size = 0;
            for (byte[] line; size < BATCH && (line = lines.call()) != null; size += line.length) {
                String[] texts = new String(line, UTF_8).replace('\u001e', '\n').split("\u001f", -1);
                read.add(parse.apply(Arrays.asList(texts).iterator()));
            }
            return read;
        };
        return new LazyIteratorChain<>() {
            private Future<List<T>> coming = HELPER.submit(batch);

            @Override
            protected @Nullable Iterator<T> nextIterator(int count) {
                List<T> read = attempt(coming::get);
                coming = read.isEmpty() ? coming : HELPER.submit(batch);
                return read.isEmpty() ? null : read.iterator();
            }
        };
    }

    private static <T> T attempt(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception failure) {
            Throwable e = ExceptionUtils.getRootCause(failure);
            if (e instanceof RuntimeException || e instanceof Error) {
                throw ExceptionUtils.asRuntimeException(e);
            }
            String folder = "the temporary folder " + System.getProperty("java.io.tmpdir") + " cannot hold the input";
            throw new CannotStartException(
                    folder + " (" + e.getMessage() + "); name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER", e);
        }
    }
}
