package floorwatch.formats.text;

import floorwatch.lifecycle.CannotStartException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or a pipe, unpacked if they are compressed. A failure to read ends the stream, so that every
 * byte before it is given; whoever meets the end must ask for {@link #failure}.
 */
public final class FileBytes implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final int MOST_KILOBYTES_TO_UNPACK = 1 << 17;

    private final String name;
    private final BoundedInputStream counted;
    private final InputStream stream;
    private @Nullable IOException failure;

    /** Throws {@link CannotStartException}. */
    public FileBytes(Path file, String name) {
        this.name = name;
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("is a folder, not a file");
            }
            // A pipe cannot say how much is available, and a stream of a channel would ask it.
            boolean pipe = Files.exists(file) && !Files.isRegularFile(file);
            InputStream raw = pipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
            this.counted = BoundedInputStream.builder().setInputStream(raw).get();
            this.stream = new BufferedInputStream(new UntilFailure(unpacked(new BufferedInputStream(counted))), BUFFER);
        } catch (IOException e) {
            throw CannotStartException.of(name, e);
        }
    }

    public String name() {
        return name;
    }

    /** Buffered, and with a mark. */
    public InputStream stream() {
        return stream;
    }

    /** Up to so many of the next bytes, without moving. */
    public byte[] peek(int count) {
        try {
            stream.mark(count);
            byte[] start = stream.readNBytes(count);
            stream.reset();
            return start;
        } catch (IOException e) {
            throw CannotStartException.of(name, e);
        }
    }

    /** Why the stream ended early, if it has. */
    public @Nullable IOException failure() {
        return failure;
    }

    /** Counted before unpacking. */
    public long bytesRead() {
        return counted.getCount();
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(stream);
    }

    private static InputStream unpacked(InputStream in) throws IOException {
        try {
            return new CompressorStreamFactory(true, MOST_KILOBYTES_TO_UNPACK).createCompressorInputStream(in);
        } catch (CompressorException e) {
            if (e.getCause() instanceof IOException damaged) {
                throw explained(damaged);
            }
            return in;
        }
    }

    private static IOException explained(IOException e) {
        boolean cut = e instanceof EOFException || e.toString().contains("Truncated");
        return cut ? new IOException("the compressed data is cut short", e) : e;
    }

    private final class UntilFailure extends ProxyInputStream {
        UntilFailure(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return failure == null ? super.read(into, offset, length) : -1;
        }

        @Override
        protected void handleIOException(IOException e) {
            failure = explained(e);
        }
    }
}
