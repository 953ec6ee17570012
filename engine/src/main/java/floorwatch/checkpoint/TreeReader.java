package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads trees that are written as {@link Trees} says, one after another. It trusts no length, since the bytes may be damaged. */
final class TreeReader {
    private static final int ROOMIEST_MAP = 32;

    private final int format;
    private final List<String> glossary;
    private final InputStream in;
    private final byte[] bytes;
    private final List<String> texts = new ArrayList<>();
    private int at;
    private int end;

    TreeReader(InputStream in, int format) {
        this.format = format;
        this.glossary = List.of();
        this.in = in;
        this.bytes = new byte[1 << 16];
    }

    /** For a record that starts with its format's number. The glossary's texts count as written before its tree begins. */
    TreeReader(byte[] record, List<String> glossary) {
        this.format = record[0];
        this.glossary = glossary;
        this.in = InputStream.nullInputStream();
        this.bytes = record;
        this.at = 1;
        this.end = record.length;
    }

    /** The number of the checkpoint's or the record's format. */
    int format() {
        return format;
    }

    @Nullable
    Object tree() throws IOException {
        texts.clear();
        texts.addAll(glossary);
        return value();
    }

    Node node() throws IOException {
        return Node.of(tree());
    }

    boolean hasMore() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, in.read(bytes));
        }
        return at < end;
    }

    private @Nullable Object value() throws IOException {
        int tag = next();
        long number = tag == Trees.WHOLE || tag >= Trees.TEXT ? number() : 0;
        return switch (tag) {
            case Trees.NULL -> null;
            case Trees.FALSE, Trees.TRUE -> tag == Trees.TRUE;
            case Trees.WHOLE -> (number >>> 1) ^ -(number & 1);
            case Trees.DECIMAL -> new BigDecimal((String) requireNonNull(value()));
            case Trees.TEXT -> text(number);
            case Trees.TEXT_AGAIN -> texts.get((int) number);
            case Trees.BYTES -> {
                ByteArrayOutputStream raw = new ByteArrayOutputStream();
                for (long i = 0; i < number; i++) {
                    raw.write(next());
                }
                yield raw.toByteArray();
            }
            case Trees.LIST -> {
                List<@Nullable Object> items = new ArrayList<>();
                for (long i = 0; i < number; i++) {
                    items.add(value());
                }
                yield items;
            }
            case Trees.MAP -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>((int) Math.min(ROOMIEST_MAP, 2 * number));
                for (long i = 0; i < number; i++) {
                    map.put((String) requireNonNull(value()), value());
                }
                yield map;
            }
            default -> throw new IOException("no value has the tag " + tag);
        };
    }

    private String text(long length) throws IOException {
        int plain = at;
        while (plain < end && plain - at < length && bytes[plain] >= 0) {
            plain++;
        }
        String text = new String(bytes, at, plain - at, java.nio.charset.StandardCharsets.ISO_8859_1);
        at = plain;
        if (text.length() < length) {
            StringBuilder whole = new StringBuilder(text);
            while (whole.length() < length) {
                whole.append((char) number());
            }
            text = whole.toString();
        }
        texts.add(text);
        return text;
    }

    private long number() throws IOException {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            int next = next();
            number |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return number;
            }
        }
    }

    private int next() throws IOException {
        if (!hasMore()) {
            throw new EOFException("it is cut short");
        }
        return bytes[at++] & 0xFF;
    }
}
