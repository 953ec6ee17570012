package floorwatch.formats.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.event.BadEventException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A record that is stored as a JSON object, with its version in the field {@code format}.
 *
 * @param version the one that is written. It and all before it are read, and a later one is refused.
 * @param upgrade gives the fields of any version that is read as today's has them
 */
public record StoredFormat<T>(Class<T> type, int version, UnaryOperator<Map<String, Object>> upgrade) {
    private record Versioned(int format, @JsonUnwrapped Object record) {}

    /** For a record that reads its earlier versions as they are. */
    public StoredFormat(Class<T> type, int version) {
        this(type, version, UnaryOperator.identity());
    }

    public byte[] write(T record) {
        return Json.write(versioned(record));
    }

    /** What {@link #write} writes, to stand within another record. */
    public Object versioned(T record) {
        return new Versioned(version, record);
    }

    /** Throws {@link BadEventException}. */
    public T read(byte @Nullable [] json) {
        return from(JsonReader.object(requireNonNullElse(json, new byte[0])));
    }

    /** Throws {@link BadEventException}. */
    public T from(Map<String, Object> fields) {
        if (!(fields.get("format") instanceof Long format) || format < 1 || format > version) {
            throw new BadEventException(
                    "its format is " + fields.get("format") + ", which this Floorwatch does not read");
        }
        return Json.from(upgrade.apply(fields), type);
    }
}
