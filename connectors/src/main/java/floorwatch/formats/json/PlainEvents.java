package floorwatch.formats.json;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.event.TypedDraft;
import floorwatch.event.Values;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest kind of record in a fraction of a general parser's time: one flat object of an event type's own fields,
 * in ASCII with no escapes. For anything else, right or wrong, it gives null, and the general parser has the say.
 */
public final class PlainEvents {
    private static final int MOST_FIELDS_BEFORE_TYPE = 32;
    private static final int MOST_DIGITS = 18;

    private static final TextCache VALUES = new TextCache(15);

    private final byte[] bytes;
    private final TypedDraft draft = new TypedDraft();
    private int end;
    private int at;
    private @Nullable EventType type;
    private @Nullable List<Map.Entry<Field, Object>> beforeType;
    private long time;
    private @Nullable ZoneOffset offset;

    /** One thread at a time may use it. */
    public PlainEvents(byte[] bytes) {
        this.bytes = bytes;
    }

    static @Nullable Event read(byte[] bytes, int from, int length) {
        PlainEvents reader = new PlainEvents(bytes);
        Event event = reader.read(from, from + length);
        return event != null && reader.end() == from + length ? event : null;
    }

    /** The record that begins there, whatever follows it. */
    public @Nullable Event read(int from, int limit) {
        at = from;
        end = limit;
        type = null;
        beforeType = null;
        offset = null;
        try {
            return event();
        } catch (BadEventException | DateTimeException forTheGeneralParser) {
            return null;
        }
    }

    /** Where the record that was read ends, with any blanks after it. */
    public int end() {
        return next() < 0 ? at : --at;
    }

    private @Nullable Event event() {
        if (next() != '{') {
            return null;
        }
        int after = ',';
        for (FieldName name = FieldName.START; after == ','; ) {
            name = nameAfter(name);
            if (name == null || !value(name)) {
                return null;
            }
            after = next();
        }
        return after == '}' && type != null && offset != null ? draft.build(time, offset) : null;
    }

    private boolean value(FieldName name) {
        return name.field != null ? field(name.field, name.unique) : name.equals(FieldName.TIME) ? time() : type();
    }

    /** Moves past the name and its colon. */
    private @Nullable FieldName nameAfter(FieldName last) {
        if (next() != '"') {
            return null;
        }
        FieldName guess = last.successorAt(type, bytes, at - 1, end);
        if (guess != null) {
            at += guess.length - 1;
            return guess;
        }
        int start = at;
        FieldName name = skipText() ? meaning(start, FieldName.START, (use, text) -> FieldName.labelled(text)) : null;
        if (name == null) {
            return null;
        }
        last.wasFollowedBy(type, name);
        return next() == ':' ? name : null;
    }

    private boolean type() {
        int start = next() == '"' ? at : -1;
        if (start < 0 || type != null || !skipText()) {
            return false;
        }
        type = meaning(start, FieldName.TYPE, (use, text) -> EventType.labelled(text));
        if (type == null) {
            return false;
        }
        draft.begin(type);
        return beforeType == null || beforeType.stream().allMatch(field -> draft.put(field.getKey(), field.getValue()));
    }

    private boolean field(Field field, boolean unique) {
        int first = next();
        Object value = first == '"'
                ? textValue(field, unique)
                : first == 't' || first == 'f' ? flag(field, first == 't') : number(field, first);
        if (value == null || type != null) {
            return value != null && draft.put(field, value);
        }
        beforeType = beforeType == null ? new ArrayList<>() : beforeType;
        return beforeType.add(Map.entry(field, value)) && beforeType.size() < MOST_FIELDS_BEFORE_TYPE;
    }

    /** Names that repeat are shared, which saves memory as well as time. */
    private @Nullable Object textValue(Field field, boolean unique) {
        int start = at;
        if (!skipText()) {
            return null;
        }
        return unique ? TypedDraft.typed(field, text(start, at - 1)) : meaning(start, field, TypedDraft::typed);
    }

    /** Of the text from there up to the quote that has just been passed. */
    private <U, T> @Nullable T meaning(int start, U use, BiFunction<U, String, @Nullable T> read) {
        return VALUES.meaning(bytes, start, at - 1, use, read);
    }

    private @Nullable Object flag(Field field, boolean value) {
        String rest = value ? "rue" : "alse";
        for (int i = 0; i < rest.length(); i++) {
            if (at == end || bytes[at++] != rest.charAt(i)) {
                return null;
            }
        }
        return TypedDraft.typed(field, value);
    }

    /** A sign, an exponent and a needless leading zero are left to the general parser. */
    private @Nullable Object number(Field field, int first) {
        if (!isDigit(first)) {
            return null;
        }
        int start = --at;
        int point = Bytes.firstNonDigit(bytes, start, end);
        at = point < end && bytes[point] == '.' ? Bytes.firstNonDigit(bytes, point + 1, end) : point;
        if (at - start > MOST_DIGITS || at == point + 1 || (first == '0' && point > start + 1)) {
            return null;
        }

        long digits = Bytes.number(bytes, start, point);
        for (int i = point + 1; i < at; i++) {
            digits = digits * 10 + (bytes[i] - '0');
        }
        return TypedDraft.typed(field, digits, Math.max(0, at - point - 1));
    }

    /** Takes {@code 2004-07-01T09:30:00}, any fraction, and {@code Z} or an offset such as {@code -04:00}. */
    private boolean time() {
        int start = next() == '"' ? at : -1;
        boolean room = start >= 0 && offset == null && end - start >= 21;
        if (!room || bytes[start + 13] != ':' || bytes[start + 16] != ':' || bytes[start + 10] != 'T') {
            return false;
        }
        Long day = VALUES.meaning(
                bytes,
                start,
                start + 10,
                FieldName.TIME,
                (use, text) -> LocalDate.parse(text).toEpochDay());
        int hour = twoDigits(start + 11);
        int minute = twoDigits(start + 14);
        int second = twoDigits(start + 17);
        at = start + 19;
        long nanos = 0;
        if (bytes[at] == '.') {
            at = Bytes.firstNonDigit(bytes, start + 20, end);
            if (at == start + 20 || at > start + 29) {
                return false;
            }
            nanos = Bytes.number(bytes, start + 20, at) * Values.tenTo(start + 29 - at);
        }
        int zone = at;
        boolean closed = hour < 24 && minute < 60 && second < 60 && skipText();
        if (!closed || (at - zone != 2 && (at - zone != 7 || bytes[zone + 3] != ':'))) {
            return false;
        }
        ZoneOffset found = requireNonNull(meaning(zone, ZoneOffset.class, (use, text) -> ZoneOffset.of(text)));
        long seconds = requireNonNull(day) * 86_400 + hour * 3600L + minute * 60L + second - found.getTotalSeconds();
        time = seconds * Times.SECOND + nanos;
        offset = found;
        return Times.isInRange(seconds);
    }

    /** 100 if they are not digits. */
    private int twoDigits(int index) {
        boolean digits = isDigit(bytes[index]) && isDigit(bytes[index + 1]);
        return digits ? (bytes[index] - '0') * 10 + bytes[index + 1] - '0' : 100;
    }

    /** Moves past the closing quote. False if anything but plain ASCII comes first. */
    private boolean skipText() {
        int stop = Bytes.firstUnplain(bytes, at, end);
        at = stop + 1;
        return stop < end && bytes[stop] == '"';
    }

    /** The next byte that is no space or tab; negative at the end, and outside ASCII. */
    private int next() {
        return at < end && bytes[at] > ' ' ? bytes[at++] : nextAfterBlanks();
    }

    private int nextAfterBlanks() {
        while (at < end) {
            int found = bytes[at++];
            if (found != ' ' && found != '\t') {
                return found & 0xFF;
            }
        }
        return -1;
    }

    private String text(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }
}
