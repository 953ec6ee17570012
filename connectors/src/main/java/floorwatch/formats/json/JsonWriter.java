package floorwatch.formats.json;

import static org.apache.commons.collections4.ListUtils.select;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import floorwatch.output.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object as UTF-8 bytes, with no line end. Decimals are written plainly, never with an exponent. */
public final class JsonWriter {
    /** Under the record limit of a Kafka broker as it ships. */
    private static final int LARGEST_OUTPUT = 900_000;

    private static final int LONGEST_TEXT_KEPT = 2000;
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonWriter() {}

    /** An output that would be too large for a topic loses its bulkiest parts, and says so in {@code truncated}. */
    public static byte[] output(Output output) {
        Map<String, Object> fields = output.fields();
        byte[] bytes = object(fields);
        if (bytes.length > LARGEST_OUTPUT && fields.remove("rawBase64") != null) {
            fields.put("truncated", true);
            bytes = object(fields);
        }
        for (String bulky : List.of("evidence", "values", "message", "orders")) {
            if (bytes.length > LARGEST_OUTPUT) {
                fields.computeIfPresent(bulky, (name, value) -> shrunk(value));
                fields.put("truncated", true);
                bytes = object(fields);
            }
        }
        return bytes;
    }

    public static byte[] object(Map<String, ?> fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            write(json, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Object shrunk(Object value) {
        if (value instanceof String text) {
            return text.length() > LONGEST_TEXT_KEPT ? text.substring(0, LONGEST_TEXT_KEPT) + "..." : text;
        }
        if (value instanceof List<?> items) {
            return items.stream().limit(100).map(JsonWriter::shrunk).toList();
        }
        if (value instanceof Map<?, ?> fields) {
            Map<Object, Object> small = new LinkedHashMap<>();
            var brief = select(fields.entrySet(), field -> (field.getKey() + "" + field.getValue()).length() < 64);
            brief.stream().limit(16).forEach(field -> small.put(field.getKey(), field.getValue()));
            return small;
        }
        return value;
    }

    static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof BigDecimal number) {
            json.writeNumber(number.toPlainString());
        } else if (value == null || value instanceof Long || value instanceof Integer || value instanceof Boolean) {
            json.writeObject(value);
        } else if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                json.writeFieldName(field.getKey().toString());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeString(value.toString());
        }
    }
}
