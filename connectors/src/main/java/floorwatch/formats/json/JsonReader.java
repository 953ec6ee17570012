package floorwatch.formats.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object from UTF-8 bytes. Numbers stay exact. Every fault is a {@link BadEventException}. */
public final class JsonReader {
    /** The most bytes that an input record may have. */
    public static final int LARGEST_RECORD = 1_000_000;

    private static final int DEEPEST_NESTING = 32;
    private static final byte[] BYTE_ORDER_MARK = ByteOrderMark.UTF_8.getBytes();
    private static final JsonFactory EVENTS = factory(DEEPEST_NESTING);

    /** An output wraps events, so it lies deeper. */
    private static final JsonFactory OWN = factory(4 * DEEPEST_NESTING);

    private JsonReader() {}

    public static Event event(byte[] bytes) {
        return event(bytes, 0, bytes.length);
    }

    public static Event event(byte[] bytes, int offset, int length) {
        requireWithinLimit(length);
        Event plain = PlainEvents.read(bytes, offset, length);
        return plain != null ? plain : anyEvent(bytes, offset, length);
    }

    static Event anyEvent(byte[] bytes, int offset, int length) {
        EventDraft draft = new EventDraft();
        read(EVENTS, bytes, offset, length, draft::put);
        return draft.build();
    }

    /** Fields with a null value are left out. */
    public static Map<String, Object> object(byte[] bytes) {
        Fields fields = new Fields();
        read(OWN, bytes, 0, bytes.length, fields::with);
        return fields.map();
    }

    /** An input record that need not be an event, within an event's limits. Its own fields with a null value are kept. */
    public static Map<String, @Nullable Object> record(byte[] bytes, int offset, int length) {
        requireWithinLimit(length);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        read(EVENTS, bytes, offset, length, (name, value) -> {
            if (fields.put(name, value) != null) {
                throw new BadEventException(name + " repeats a field that the record already has");
            }
        });
        return fields;
    }

    public static void requireWithinLimit(long length) {
        if (length > LARGEST_RECORD) {
            throw new BadEventException("the record has " + length + " bytes, over the limit of " + LARGEST_RECORD);
        }
    }

    private static void read(
            JsonFactory factory, byte[] bytes, int offset, int length, BiConsumer<String, @Nullable Object> field) {
        int mark = length >= 3 && Arrays.equals(bytes, offset, offset + 3, BYTE_ORDER_MARK, 0, 3) ? 3 : 0;
        String name = null;
        try (JsonParser parser = factory.createParser(bytes, offset + mark, length - mark)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadEventException("the record is not a JSON object");
            }
            for (name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                field.accept(name, value(parser, parser.nextToken()));
            }
            if (parser.nextToken() != null) {
                throw new BadEventException("the record holds more than one JSON value");
            }
        } catch (StreamConstraintsException e) {
            String problem = String.valueOf(e.getOriginalMessage()).contains("nesting")
                    ? "is nested more than " + DEEPEST_NESTING + " deep"
                    : "has a name or a number that is too long";
            throw new BadEventException(requireNonNullElse(name, "the record") + " " + problem);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String problem = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s)( \\(start marker|: enable `| \\(for \\w+ starting|\n).*", "");
            throw new BadEventException("not valid JSON" + (at == null ? "" : " at column " + at.getColumnNr())
                    + (name == null ? "" : ", in or after " + name) + ": " + problem);
        } catch (IOException | NumberFormatException | IllegalStateException e) {
            throw new BadEventException("not valid JSON" + (name == null ? "" : " in " + name) + ": " + e.getMessage());
        }
    }

    private static @Nullable Object value(JsonParser parser, JsonToken token) throws IOException {
        return switch (token) {
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? (Object) parser.getDecimalValue()
                        : (Object) parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                    items.add(value(parser, next));
                }
                yield items;
            }
            case START_OBJECT -> {
                Fields fields = new Fields();
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    fields.with(name, value(parser, parser.nextToken()));
                }
                yield fields.map();
            }
            default -> null;
        };
    }

    private static JsonFactory factory(int depth) {
        var limits = StreamReadConstraints.builder().maxNestingDepth(depth).maxNameLength(1024);
        JsonFactoryBuilder factory = new JsonFactoryBuilder().disable(JsonFactory.Feature.CHARSET_DETECTION);
        factory.disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW);
        return factory.streamReadConstraints(limits.build()).build();
    }
}
