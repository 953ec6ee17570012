package floorwatch.checkpoint;

import floorwatch.event.Event;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one tree as {@link Trees} says. An event is written as its fields. */
final class TreeWriter {
    private static final int LONGEST_NUMBER = 10;
    private static final int FLUSHED_AT = 1 << 16;

    private final Trees.Glossary glossary;
    private final Map<String, Integer> texts = new HashMap<>(64);
    private final @Nullable OutputStream out;
    private byte[] bytes = new byte[512];
    private int size;

    private TreeWriter(Trees.Glossary glossary, @Nullable OutputStream out) {
        this.glossary = glossary;
        this.out = out;
    }

    static void write(OutputStream out, @Nullable Object tree) {
        TreeWriter writer = new TreeWriter(Trees.Glossary.NONE, out);
        writer.value(tree);
        writer.flush(out);
    }

    private void value(@Nullable Object value) {
        if (value instanceof String text) {
            text(text);
        } else if (value == null) {
            tag(Trees.NULL);
        } else if (value instanceof Boolean flag) {
            tag(flag ? Trees.TRUE : Trees.FALSE);
        } else if (value instanceof Long || value instanceof Integer) {
            long whole = ((Number) value).longValue();
            tag(Trees.WHOLE, (whole << 1) ^ (whole >> 63));
        } else if (value instanceof BigDecimal decimal) {
            tag(Trees.DECIMAL);
            text(decimal.toString());
        } else if (value instanceof byte[] raw) {
            tag(Trees.BYTES, raw.length);
            makeRoom(raw.length);
            System.arraycopy(raw, 0, bytes, size, raw.length);
            size += raw.length;
        } else if (value instanceof Event event) {
            value(event.fields());
        } else if (value instanceof Map<?, ?> map) {
            tag(Trees.MAP, map.size());
            map.forEach((key, item) -> {
                value(key);
                value(item);
            });
        } else if (value instanceof Collection<?> items) {
            tag(Trees.LIST, items.size());
            items.forEach(this::value);
        } else {
            value(((Trees.Later) value).tree());
        }
    }

    /** By the char, since UTF-8 would change half of a surrogate pair. */
    private void text(String text) {
        Integer earlier = glossary.numbers.get(text);
        earlier = earlier != null ? earlier : texts.putIfAbsent(text, glossary.texts.size() + texts.size());
        if (earlier != null) {
            tag(Trees.TEXT_AGAIN, earlier);
            return;
        }
        tag(Trees.TEXT, text.length());
        makeRoom(3 * text.length());
        for (int i = 0; i < text.length(); i++) {
            number(text.charAt(i));
        }
    }

    private void tag(int tag) {
        makeRoom(1 + LONGEST_NUMBER);
        bytes[size++] = (byte) tag;
    }

    private void tag(int tag, long number) {
        tag(tag);
        number(number);
    }

    private void number(long unsigned) {
        long left = unsigned;
        for (; (left & ~0x7FL) != 0; left >>>= 7) {
            bytes[size++] = (byte) (left | 0x80);
        }
        bytes[size++] = (byte) left;
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length && out != null && size >= FLUSHED_AT) {
            flush(out);
        }
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }

    private void flush(OutputStream to) {
        try {
            to.write(bytes, 0, size);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        size = 0;
    }
}
