package floorwatch.event;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes events and plain values as bytes, for a {@link BinaryReader}. One thread at a time may use it.
 *
 * <p>A number takes seven bits a byte, the lowest first. A decimal is its scale and its digits. A name is written once, and from then on is a
 * number. So is an event's shape: its type, its offset from UTC and the labels of its fields. The bytes therefore explain themselves, and stay
 * readable when a type gains fields.
 */
public final class BinaryWriter {
    static final int NULL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;
    static final int WHOLE = 3;
    static final int DECIMAL = 4;
    static final int LONG_DECIMAL = 5;
    static final int NAME = 6;
    static final int TEXT = 7;
    static final int LIST = 8;
    static final int MAP = 9;

    /** A field that is written as JSON would have it, such as a date or legs, and is parsed when it is read. */
    static final int RAW_FIELD = 10;

    private static final int LONGEST_NUMBER = 10;
    private static final int MOST_DIGITS = 18;

    /** Their values seldom repeat, so they are kept out of the table of names. */
    private static final Set<Field> IDS = EnumSet.of(Field.ID, Field.TAKER, Field.MAKER, Field.MATCH);

    private record Shape(EventType type, long given, ZoneOffset offset, List<Field> fields) {}

    private final Map<String, Integer> names = new HashMap<>();
    private final List<Shape> shapes = new ArrayList<>();
    private byte[] bytes = new byte[64];
    private int size;
    private long lastTime;

    public int size() {
        return size;
    }

    /** What has been written. The writer then starts afresh. */
    public byte[] take() {
        byte[] written = Arrays.copyOf(bytes, size);
        size = 0;
        lastTime = 0;
        names.clear();
        shapes.clear();
        return written;
    }

    /** For a number that is seldom negative. */
    public BinaryWriter count(long number) {
        makeRoom(LONGEST_NUMBER);
        put(number);
        return this;
    }

    public BinaryWriter whole(long number) {
        return count((number << 1) ^ (number >> 63));
    }

    public BinaryWriter flag(boolean flag) {
        return count(flag ? TRUE : FALSE);
    }

    /** It is written as the step from the last. */
    public BinaryWriter time(long time) {
        whole(time - lastTime);
        lastTime = time;
        return this;
    }

    /** For a text that is likely to repeat. */
    public BinaryWriter name(@Nullable String name) {
        if (name == null) {
            return count(0);
        }
        Integer known = names.get(name);
        if (known != null) {
            return count(known);
        }
        names.put(name, names.size() + 1);
        return count(names.size()).text(name);
    }

    /** With its root's key, if it has been routed. */
    public BinaryWriter event(Event event) {
        List<Field> fields = shape(event).fields;
        time(event.time()).name(event.root());
        for (int i = 0; i < fields.size(); i++) {
            Object value = event.given(i);
            if (value instanceof String text && !IDS.contains(fields.get(i))) {
                count(NAME).name(text);
            } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
                value(value);
            } else {
                count(RAW_FIELD).value(Event.raw(value));
            }
        }
        return map(event.attributes());
    }

    public BinaryWriter events(List<Event> events) {
        count(events.size());
        events.forEach(this::event);
        return this;
    }

    public BinaryWriter map(Map<?, ?> map) {
        count(map.size());
        map.forEach((key, value) -> name(key.toString()).value(value));
        return this;
    }

    /** Takes what JSON can hold. Anything else is written as its text. */
    public BinaryWriter value(@Nullable Object value) {
        if (value instanceof String text) {
            return count(TEXT).text(text);
        } else if (value instanceof BigDecimal decimal) {
            int scale = decimal.scale();
            return scale < 0 || decimal.precision() > MOST_DIGITS
                    ? count(LONG_DECIMAL).text(decimal.toString())
                    : count(DECIMAL)
                            .count(scale)
                            .whole((scale == 0 ? decimal : decimal.scaleByPowerOfTen(scale)).longValue());
        } else if (value instanceof Long || value instanceof Integer) {
            return count(WHOLE).whole(((Number) value).longValue());
        } else if (value instanceof Boolean flag) {
            return flag(flag);
        } else if (value instanceof Map<?, ?> map) {
            return count(MAP).map(map);
        } else if (value instanceof Collection<?> items) {
            count(LIST).count(items.size());
            items.forEach(this::value);
            return this;
        }
        return value == null ? count(NULL) : value(value.toString());
    }

    private Shape shape(Event event) {
        for (int number = 0; number < shapes.size(); number++) {
            Shape shape = shapes.get(number);
            if (shape.given == event.givenSlots()
                    && shape.type == event.type()
                    && shape.offset.equals(event.offset())) {
                count(number);
                return shape;
            }
        }
        List<Field> fields = new ArrayList<>();
        for (long left = event.givenSlots(); left != 0; left &= left - 1) {
            fields.add(event.type().fields().get(Long.numberOfTrailingZeros(left)));
        }
        count(shapes.size())
                .name(event.type().label())
                .whole(event.offset().getTotalSeconds())
                .count(fields.size());
        fields.forEach(field -> name(field.label()));
        Shape shape = new Shape(event.type(), event.givenSlots(), event.offset(), fields);
        shapes.add(shape);
        return shape;
    }

    /** By the char, since UTF-8 would change half of a surrogate pair. */
    public BinaryWriter text(String text) {
        count(text.length()).makeRoom(3 * text.length());
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
        return this;
    }

    private void put(long number) {
        long left = number;
        for (; (left & ~0x7FL) != 0; left >>>= 7) {
            bytes[size++] = (byte) (left | 0x80);
        }
        bytes[size++] = (byte) left;
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
