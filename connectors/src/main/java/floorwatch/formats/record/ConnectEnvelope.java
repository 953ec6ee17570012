package floorwatch.formats.record;

import static java.time.temporal.ChronoUnit.MILLIS;
import static org.apache.commons.collections4.CollectionUtils.collect;

import floorwatch.event.BadEventException;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Kafka Connect's JSON converter writes with schemas enabled: a {@code schema}, which may be null, and a {@code payload}. */
final class ConnectEnvelope {
    private static final String LOGICAL = "org.apache.kafka.connect.data.";

    private ConnectEnvelope() {}

    static boolean is(Map<String, @Nullable Object> fields) {
        boolean named = fields.size() == 2 && fields.containsKey("schema") && fields.containsKey("payload");
        return named && (fields.get("schema") == null || fields.get("schema") instanceof Map);
    }

    /** The payload with its logical types read, or the fields themselves if they are no envelope. */
    static Map<String, @Nullable Object> opened(Map<String, @Nullable Object> fields) {
        if (!is(fields)) {
            return fields;
        }
        if (!(fields.get("payload") instanceof Map<?, ?> payload)) {
            throw new BadEventException("the payload of the Connect envelope is not a JSON object");
        }
        return object("", fields.get("schema") instanceof Map<?, ?> schema ? schema : Map.of(), payload);
    }

    /** A struct has a schema for each field, and a map one for all its values. */
    private static Map<String, @Nullable Object> object(String prefix, Map<?, ?> schema, Map<?, ?> payload) {
        Map<Object, @Nullable Object> schemas = new HashMap<>();
        for (Object member : schema.get("fields") instanceof List<?> members ? members : List.of()) {
            if (member instanceof Map<?, ?> described && described.get("field") instanceof String name) {
                schemas.put(name, described);
            }
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        Object forAll = schema.get("values");
        payload.forEach((key, value) ->
                fields.put(key.toString(), value(prefix + key, schemas.getOrDefault(key, forAll), value)));
        return fields;
    }

    private static @Nullable Object value(String path, @Nullable Object described, @Nullable Object value) {
        if (value == null || !(described instanceof Map<?, ?> schema)) {
            return value;
        }
        if (value instanceof Map<?, ?> fields) {
            return object(path + ".", schema, fields);
        }
        if (value instanceof List<?> items) {
            return collect(items, item -> value(path, schema.get("items"), item));
        }
        return switch (String.valueOf(schema.get("name"))) {
            case LOGICAL + "Decimal" -> value instanceof String text ? decimal(path, schema, text) : value;
            case LOGICAL + "Timestamp" ->
                value instanceof Long millis ? LogicalValues.timestamp(millis, MILLIS) : value;
            case LOGICAL + "Time" -> value instanceof Long millis ? LogicalValues.timeOfDay(millis, MILLIS) : value;
            case LOGICAL + "Date" -> value instanceof Long days ? LogicalValues.date(path, days) : value;
            default -> value;
        };
    }

    private static Object decimal(String path, Map<?, ?> schema, String base64) {
        String scale = schema.get("parameters") instanceof Map<?, ?> given ? String.valueOf(given.get("scale")) : "";
        if (!scale.matches("-?\\d{1,3}")) {
            throw new BadEventException(path + " is a Connect Decimal whose schema gives no scale");
        }
        try {
            return LogicalValues.decimal(path, Base64.getDecoder().decode(base64), Integer.parseInt(scale));
        } catch (IllegalArgumentException e) {
            throw BadEventException.of(path, base64, "is a Connect Decimal, and must be Base64 or a number");
        }
    }
}
