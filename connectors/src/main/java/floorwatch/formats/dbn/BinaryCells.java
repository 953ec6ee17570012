package floorwatch.formats.dbn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.commons.collections4.ListUtils.union;

import floorwatch.event.Resources;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A binary record, which fills the little-endian buffer up to its limit. Its fields' offsets come from {@code layouts.txt}. */
record BinaryCells(ByteBuffer bytes, Map<DbnField, Integer> offsets) implements DbnCells {
    static final int HEADER = 16;

    /** By name, or by type and then by length. */
    private static final Map<String, Map<DbnField, Integer>> NAMED = new HashMap<>();

    private static final Map<Integer, Map<Integer, Map<DbnField, Integer>>> LAYOUTS = new HashMap<>();

    static {
        for (List<String> line : Resources.table(BinaryCells.class, "layouts.txt")) {
            Map<DbnField, Integer> offsets = new EnumMap<>(DbnField.class);
            union(List.of("header"), line).forEach(word -> offsets.putAll(NAMED.getOrDefault(word, Map.of())));
            for (String field : select(line, word -> word.contains("="))) {
                String[] parts = field.toUpperCase(Locale.ROOT).split("=", -1);
                offsets.put(DbnField.valueOf(parts[0]), Integer.valueOf(parts[1]));
            }
            if (line.get(0).startsWith("0x")) {
                LAYOUTS.computeIfAbsent(Integer.decode(line.get(0)), unused -> new HashMap<>())
                        .put(Integer.valueOf(line.get(1)), offsets);
            } else {
                NAMED.put(line.get(0), offsets);
            }
        }
    }

    /** Null when no such record has that length. With {@code tsOut}, a record may end in the gateway's time of sending. */
    static @Nullable Map<DbnField, Integer> layout(int type, int length, boolean tsOut) {
        Map<Integer, Map<DbnField, Integer>> known = LAYOUTS.get(type);
        if (known == null) {
            return length < HEADER ? null : NAMED.get("header");
        }
        return known.get(known.containsKey(length) || !tsOut ? length : length - Long.BYTES);
    }

    @Override
    public boolean has(DbnField column) {
        return offsets.containsKey(column);
    }

    @Override
    public long whole(DbnField column) {
        int at = requireNonNull(offsets.get(column));
        return switch (column.width) {
            case 1 -> Byte.toUnsignedLong(bytes.get(at));
            case 2 -> Short.toUnsignedLong(bytes.getShort(at));
            case 4 -> Integer.toUnsignedLong(bytes.getInt(at));
            default -> bytes.getLong(at);
        };
    }

    @Override
    public char letter(DbnField column) {
        return (char) Byte.toUnsignedInt(bytes.get(requireNonNull(offsets.get(column))));
    }

    @Override
    public String text(DbnField column) {
        return textAt(bytes, requireNonNull(offsets.get(column)), bytes.limit());
    }

    static String textAt(ByteBuffer bytes, int start, int limit) {
        String padded = US_ASCII.decode(bytes.slice(start, limit - start)).toString();
        return StringUtils.substringBefore(padded, 0).strip();
    }
}
