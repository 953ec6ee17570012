package floorwatch.console.request;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import java.io.InputStream;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON body or of a query, to be read as records. Empty text counts as missing, and whatever does not fit is a {@link Refusal}. */
public record Request(Map<String, ?> fields) {
    /** What a person wrote. It loses the space round it. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    public @interface Text {
        int longest();
    }

    /** A whole number from 1 up. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    public @interface Count {
        int usual();

        int most();
    }

    /** A body as it was sent. The declared length is -1 if it is not known. */
    public record Bytes(InputStream stream, long declared) {}

    public static Request parse(byte[] json) {
        return new Request(refusing(() -> JsonReader.object(json)));
    }

    /** A misspelt filter, passed over, would quietly widen the answer. */
    public Request only(Collection<String> known) {
        for (String name : fields.keySet()) {
            if (!known.contains(name)) {
                throw Refusal.bad(Json.unknown(name, known).reason());
            }
        }
        return this;
    }

    /** Takes the fields that the record has, and leaves the others. */
    public <T> T as(Class<T> record) {
        Map<String, Object> own = new LinkedHashMap<>();
        for (RecordComponent component : record.getRecordComponents()) {
            Object value = checked(component.getAccessor(), fields.get(component.getName()));
            if (value != null && !value.equals("")) {
                own.put(component.getName(), value);
            }
        }
        return refusing(() -> Json.exactly(own, record));
    }

    /** As {@link Text} does, for a field that must be there. */
    public static String text(String name, @Nullable String given, int longest) {
        String text = requireNonNullElse(given, "").strip();
        if (text.isEmpty() || text.length() > longest) {
            throw Refusal.bad(name + (text.isEmpty() ? " is missing" : " is longer than " + longest + " characters"));
        }
        return text;
    }

    private static @Nullable Object checked(Method field, @Nullable Object value) {
        Text text = field.getAnnotation(Text.class);
        Count count = field.getAnnotation(Count.class);
        if (text != null && value instanceof String given) {
            return given.isBlank() ? null : text(field.getName(), given, text.longest());
        } else if (count == null) {
            return value;
        }
        String digits = String.valueOf(value == null ? count.usual() : value);
        if (!digits.matches("[1-9]\\d{0,8}") || Integer.parseInt(digits) > count.most()) {
            throw Refusal.bad(
                    field.getName() + " is \"" + digits + "\"; it must be a whole number from 1 to " + count.most());
        }
        return Integer.parseInt(digits);
    }

    private static <T> T refusing(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadEventException e) {
            throw Refusal.bad(e.reason());
        }
    }
}
