package floorwatch.formats.dbn;

import floorwatch.event.BadEventException;
import floorwatch.formats.text.FileBytes;
import floorwatch.lifecycle.CannotStartException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file in the Databento Binary Encoding: metadata, then records that each begin with their length. */
public final class BinaryFile extends DbnFile {
    private static final int WORD = 4;

    private final FileBytes file;
    private final byte[] bytes = new byte[255 * WORD];
    private final ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private Decoder decoder = new Decoder(null);

    private long number;

    /** Throws {@link CannotStartException}. */
    public BinaryFile(FileBytes file) {
        super(file.name());
        this.file = file;
        try {
            readMetadata();
        } catch (BadEventException e) {
            throw new CannotStartException(file.name() + ": " + e.reason(), e);
        } catch (IOException e) {
            throw CannotStartException.of(file.name(), e);
        }
    }

    /** Its name decides only for a file that ends before its content can tell. */
    public static boolean isOne(FileBytes file) {
        byte[] start = file.peek(WORD);
        return Metadata.begins(start) || (start.length < WORD && file.name().matches("(?i).*\\.dbn(\\.zst|\\.gz)?"));
    }

    @Override
    @Nullable
    Message next() {
        if (damaged) {
            return null;
        }
        number++;
        record.limit(0);
        try {
            // Files may have been joined end to end.
            while (metadata != null && Metadata.begins(file.peek(WORD))) {
                readMetadata();
            }
            return metadata == null ? cut("in its metadata") : read(metadata);
        } catch (BadEventException e) {
            return stop(e.reason());
        } catch (IOException e) {
            throw CannotStartException.of(file.name(), e);
        }
    }

    private void readMetadata() throws IOException {
        try {
            metadata = new Metadata(file.stream());
            decoder = new Decoder(metadata);
        } catch (EOFException cutShort) {
            metadata = null;
        }
    }

    private @Nullable Message read(Metadata header) throws IOException {
        record.limit(file.stream().readNBytes(bytes, 0, BinaryCells.HEADER));
        if (record.limit() == 0 && file.failure() == null) {
            return null;
        }
        if (record.limit() < BinaryCells.HEADER) {
            return cut(record.limit() == 0 ? "before record " + number : "in record " + number);
        }
        int length = Byte.toUnsignedInt(record.get(0)) * WORD;
        int type = Byte.toUnsignedInt(record.get(1));
        Map<DbnField, Integer> layout = BinaryCells.layout(type, length, header.tsOut);
        if (layout == null) {
            return stop("record " + number + " gives its length as " + length + " bytes, which no "
                    + Decoder.schemaOf(type) + " record has, so the rest of the file cannot be read");
        }
        record.limit(record.limit() + file.stream().readNBytes(bytes, record.limit(), length - record.limit()));
        if (record.limit() < length) {
            return cut("in record " + number);
        }
        try {
            return decoder.decode(number, new BinaryCells(record, layout));
        } catch (BadEventException e) {
            return damaged(e.reason());
        }
    }

    private Message cut(String where) {
        IOException failure = file.failure();
        return stop("the file ends " + where + ": " + (failure == null ? "it is cut short" : failure.getMessage()));
    }

    private Message stop(String reason) {
        damaged = true;
        return damaged(reason);
    }

    private Message damaged(String reason) {
        return new Message.Damaged(Head.untimed(number), reason, HexFormat.of().formatHex(bytes, 0, record.limit()));
    }
}
