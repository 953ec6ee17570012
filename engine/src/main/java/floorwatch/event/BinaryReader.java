package floorwatch.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link BinaryWriter} wrote, by the same calls in the same order. The events were checked before they were written, and are not again. */
public final class BinaryReader {
    /** The places are those of the fields among an event's values. */
    private record Shape(EventType type, ZoneOffset offset, List<Field> fields, long slots, List<Integer> places) {}

    private final byte[] bytes;
    private final List<String> names = new ArrayList<>();
    private final List<Shape> shapes = new ArrayList<>();
    private int at;
    private long lastTime;

    /** For bytes that are known to be sound. */
    public BinaryReader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Throws {@link BadEventException} if the bytes are damaged. */
    public static <T> T read(byte[] bytes, Function<BinaryReader, T> reader) {
        try {
            return reader.apply(new BinaryReader(bytes));
        } catch (IndexOutOfBoundsException | IllegalArgumentException | DateTimeException e) {
            throw new BadEventException("it is damaged or cut short");
        }
    }

    public boolean hasMore() {
        return at < bytes.length;
    }

    public long count() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            number |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    public long whole() {
        long number = count();
        return (number >>> 1) ^ -(number & 1);
    }

    public boolean flag() {
        return count() == BinaryWriter.TRUE;
    }

    public long time() {
        lastTime += whole();
        return lastTime;
    }

    public String name() {
        return known(optionalName());
    }

    /** Names are interned, so that the orders which rest in the books share them. */
    public @Nullable String optionalName() {
        int number = (int) count();
        if (number > names.size()) {
            names.add(text().intern());
        }
        return number == 0 ? null : names.get(number - 1);
    }

    public Event event() {
        int number = (int) count();
        if (number == shapes.size()) {
            shapes.add(shape());
        }
        Shape shape = shapes.get(number);
        long time = time();
        String root = optionalName();
        Object[] values = new Object[shape.fields.size()];
        for (int i = 0; i < values.length; i++) {
            int tag = (int) count();
            values[shape.places.get(i)] =
                    tag == BinaryWriter.RAW_FIELD ? shape.fields.get(i).parse(known(value())) : known(value(tag));
        }
        return new Event(shape.type, time, shape.offset, shape.slots, values, map(), root);
    }

    public List<Event> events() {
        return list(this::event);
    }

    @SuppressWarnings("NullAway") // only a map within an attribute may hold a null
    public Map<String, Object> map() {
        int size = length();
        if (size == 0) {
            return Map.of();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            map.put(name(), value());
        }
        return Collections.unmodifiableMap(map);
    }

    public @Nullable Object value() {
        return value((int) count());
    }

    private @Nullable Object value(int tag) {
        return switch (tag) {
            case BinaryWriter.NULL -> null;
            case BinaryWriter.FALSE, BinaryWriter.TRUE -> tag == BinaryWriter.TRUE;
            case BinaryWriter.WHOLE -> whole();
            case BinaryWriter.DECIMAL -> {
                int scale = (int) count();
                long digits = whole();
                yield scale == 0 || digits % 10 != 0 ? Values.tidy(digits, scale) : BigDecimal.valueOf(digits, scale);
            }
            case BinaryWriter.LONG_DECIMAL -> new BigDecimal(text());
            case BinaryWriter.NAME -> name();
            case BinaryWriter.TEXT -> text();
            case BinaryWriter.LIST -> this.<@Nullable Object>list(this::value);
            case BinaryWriter.MAP -> map();
            default -> throw new IllegalArgumentException();
        };
    }

    private <T extends @Nullable Object> List<T> list(Supplier<T> item) {
        int size = length();
        List<T> items = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            items.add(item.get());
        }
        return items;
    }

    private Shape shape() {
        EventType type = known(EventType.labelled(name()));
        ZoneOffset offset = ZoneOffset.ofTotalSeconds((int) whole());
        Schema schema = type.schema();
        List<Field> fields = list(() -> known(schema.labelled(name())));
        long slots = 0;
        for (Field field : fields) {
            slots |= 1L << schema.slot(field);
        }
        List<Integer> places = new ArrayList<>();
        for (Field field : fields) {
            places.add(Long.bitCount(slots & ((1L << schema.slot(field)) - 1)));
        }
        return new Shape(type, offset, fields, slots, places);
    }

    private String text() {
        int length = length();
        int from = at;
        while (at < from + length && bytes[at] >= 0) {
            at++;
        }
        String ascii = new String(bytes, from, at - from, ISO_8859_1);
        if (ascii.length() == length) {
            return ascii;
        }
        StringBuilder text = new StringBuilder(ascii);
        while (text.length() < length) {
            text.append((char) count());
        }
        return text.toString();
    }

    /** Of things that take at least a byte each. */
    private int length() {
        long length = count();
        return (int) Objects.checkIndex(length, bytes.length - at + 1L);
    }

    private static <T> T known(@Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException();
        }
        return value;
    }
}
