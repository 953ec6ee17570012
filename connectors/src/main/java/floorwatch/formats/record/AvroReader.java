package floorwatch.formats.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.MICROS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.NANOS;

import com.fasterxml.jackson.core.io.NumberOutput;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.JsonReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads one Avro value into what its JSON would give. It walks the schema itself, because Avro's own reader allocates whatever
 * length a damaged value claims.
 */
final class AvroReader {
    private static final int DEEPEST_NESTING = 32;

    private final ByteArrayInputStream bytes;
    private final Decoder in;
    private String field = "";

    /** A null takes no bytes, so the value's size does not bound its items. */
    private int valuesLeft = JsonReader.LARGEST_RECORD;

    private AvroReader(byte[] value, int from) {
        bytes = new ByteArrayInputStream(value, from, value.length - from);
        in = DecoderFactory.get().directBinaryDecoder(bytes, null);
    }

    /** Throws {@link BadEventException}. */
    static Map<String, @Nullable Object> read(int id, Schema schema, byte[] value, int from) {
        AvroReader reader = new AvroReader(value, from);
        try {
            Schema root = schema.isUnion() ? reader.chosen(schema.getTypes()) : schema;
            if (root.getType() != Schema.Type.RECORD) {
                throw new BadEventException("the Avro schema " + id + " gives " + root.getName() + ", not a record");
            }
            Map<String, @Nullable Object> fields = reader.record(root, 1);
            if (reader.bytes.available() > 0) {
                throw new IOException("it goes on past its last field");
            }
            return fields;
        } catch (IOException | AvroRuntimeException e) {
            throw new BadEventException("the value does not fit the Avro schema " + id
                    + (reader.field.isEmpty() ? "" : ", in or after " + reader.field) + ": "
                    + (e instanceof EOFException ? "it ends too soon" : e.getMessage()));
        }
    }

    private Map<String, @Nullable Object> record(Schema schema, int depth) throws IOException {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Schema.Field member : schema.getFields()) {
            field = member.name();
            fields.put(member.name(), value(member.schema(), depth));
        }
        return fields;
    }

    private @Nullable Object value(Schema schema, int depth) throws IOException {
        if (depth > DEEPEST_NESTING || valuesLeft-- == 0) {
            throw new IOException(valuesLeft < 0 ? "it holds too many values" : "it is nested too deep");
        }
        return switch (schema.getType()) {
            case NULL -> null;
            case BOOLEAN -> in.readBoolean();
            case INT, LONG -> whole(schema, in.readLong());
            case FLOAT -> number(NumberOutput.toString(in.readFloat(), true));
            case DOUBLE -> number(NumberOutput.toString(in.readDouble(), true));
            case STRING -> text();
            case BYTES -> binary(schema, take(in.readLong()));
            case FIXED -> binary(schema, take(schema.getFixedSize()));
            case ENUM -> chosen(schema.getEnumSymbols());
            case UNION -> value(chosen(schema.getTypes()), depth);
            case RECORD -> record(schema, depth + 1);
            case ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
                    items.add(value(schema.getElementType(), depth + 1));
                }
                yield items;
            }
            case MAP -> {
                Map<String, @Nullable Object> entries = new LinkedHashMap<>();
                for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
                    entries.put(text(), value(schema.getValueType(), depth + 1));
                }
                yield entries;
            }
        };
    }

    /** How many items the next block holds. A negative count is followed by the block's size in bytes. */
    private long block() throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return count < 0 ? -count : count;
    }

    private Object whole(Schema schema, long count) {
        String type = String.valueOf(schema.getProp("logicalType"));
        ChronoUnit unit = type.endsWith("millis") ? MILLIS : type.endsWith("micros") ? MICROS : NANOS;
        return switch (type.replaceFirst("-(millis|micros|nanos)$", "-")) {
            case "date" -> LogicalValues.date(field, count);
            case "time-" -> LogicalValues.timeOfDay(count, unit);
            case "timestamp-" -> LogicalValues.timestamp(count, unit);
            case "local-timestamp-" ->
                LocalDate.EPOCH.atStartOfDay().plus(count, unit).toString();
            default -> count;
        };
    }

    /** NaN and the infinities stay text, which no numeric field takes. */
    private static Object number(String shortest) {
        return Character.isDigit(shortest.charAt(shortest.length() - 1)) ? new BigDecimal(shortest) : shortest;
    }

    private Object binary(Schema schema, byte[] content) {
        return schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                ? LogicalValues.decimal(field, content, decimal.getScale())
                : Base64.getEncoder().encodeToString(content);
    }

    private String text() throws IOException {
        return new String(take(in.readLong()), UTF_8);
    }

    private byte[] take(long length) throws IOException {
        if (length < 0 || length > bytes.available()) {
            throw new IOException("it gives a length of " + length + " with " + bytes.available() + " bytes left");
        }
        return bytes.readNBytes((int) length);
    }

    private <T> T chosen(List<T> choices) throws IOException {
        int index = in.readInt();
        if (index < 0 || index >= choices.size()) {
            throw new IOException("it takes choice " + index + " of " + choices.size());
        }
        return choices.get(index);
    }
}
