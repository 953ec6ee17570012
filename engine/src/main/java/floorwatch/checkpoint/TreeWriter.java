package floorwatch.checkpoint;

import floorwatch.event.BinaryWriter;
import floorwatch.event.Event;
import floorwatch.event.Fields;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one tree as {@link Trees} says. An event or a record is written as its fields, and a constant or a date as text. */
final class TreeWriter {
    private static final int FLUSHED_AT = 1 << 16;

    private final Map<String, Integer> texts = new HashMap<>(64);
    private final BinaryWriter buffer = new BinaryWriter();
    private final OutputStream out;

    private TreeWriter(OutputStream out) {
        this.out = out;
    }

    static void write(OutputStream out, @Nullable Object tree) throws IOException {
        TreeWriter writer = new TreeWriter(out);
        writer.value(tree);
        out.write(writer.buffer.take());
    }

    private void value(@Nullable Object value) throws IOException {
        if (buffer.size() >= FLUSHED_AT) {
            out.write(buffer.take());
        }
        if (value instanceof String text) {
            text(text);
        } else if (value == null) {
            buffer.count(Trees.NULL);
        } else if (value instanceof Boolean flag) {
            buffer.count(flag ? Trees.TRUE : Trees.FALSE);
        } else if (value instanceof Long || value instanceof Integer) {
            buffer.count(Trees.WHOLE).whole(((Number) value).longValue());
        } else if (value instanceof BigDecimal decimal) {
            buffer.count(Trees.DECIMAL);
            text(decimal.toString());
        } else if (value instanceof byte[] raw) {
            out.write(buffer.count(Trees.BYTES).count(raw.length).take());
            out.write(raw);
        } else if (value instanceof Event event) {
            value(event.fields());
        } else if (value instanceof Map<?, ?> map) {
            buffer.count(Trees.MAP).count(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                value(entry.getKey());
                value(entry.getValue());
            }
        } else if (value instanceof Collection<?> items) {
            buffer.count(Trees.LIST).count(items.size());
            for (Object item : items) {
                value(item);
            }
        } else if (value instanceof Record record) {
            value(Records.fields(record));
        } else if (value instanceof Fields fields) {
            value(fields.map());
        } else if (value instanceof Enum<?> constant) {
            text(constant.name());
        } else if (value instanceof LocalDate date) {
            text(date.toString());
        } else {
            value(((Trees.Later) value).tree());
        }
    }

    private void text(String text) {
        Integer earlier = texts.putIfAbsent(text, texts.size());
        if (earlier == null) {
            buffer.count(Trees.TEXT).text(text);
        } else {
            buffer.count(Trees.TEXT_AGAIN).count(earlier);
        }
    }
}
