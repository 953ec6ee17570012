package floorwatch.checkpoint;

import floorwatch.event.BadEventException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The frame round a checkpoint of either stage: four letters, the format's number, and then its trees, deflated. */
final class Container {
    interface Reader<T> {
        T read(TreeReader in) throws IOException;
    }

    interface Writer {
        void write(OutputStream out) throws IOException;
    }

    private Container() {}

    static byte[] write(int magic, int format, Writer writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(magic)
                .putInt(format)
                .array());
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater), 1 << 16)) {
            writer.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    /** Throws {@link IOException} if the bytes are damaged, or of a later format. */
    static <T> T read(byte[] bytes, int magic, int latest, Reader<T> reader) throws IOException {
        DataInputStream raw = new DataInputStream(new ByteArrayInputStream(bytes));
        if (bytes.length < 2 * Integer.BYTES || raw.readInt() != magic) {
            throw new IOException("it is no Floorwatch checkpoint");
        }
        int format = raw.readInt();
        if (format > latest) {
            throw new IOException(
                    "it is of format " + format + ", which a later Floorwatch wrote; upgrade this instance");
        }
        try (InputStream inflated = new InflaterInputStream(raw)) {
            TreeReader in = new TreeReader(inflated, format);
            T read = reader.read(in);
            // Reading to the end is what checks the stream's checksum.
            if (in.hasMore()) {
                throw new IOException("it goes on after its last root");
            }
            return read;
        } catch (ClassCastException | IndexOutOfBoundsException | IllegalArgumentException | BadEventException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }
}
