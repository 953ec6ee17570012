package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.json.JsonReader;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives an entry's fields and its row's attributes as an event of some type takes them. */
final class Events {
    private static final Set<String> LISTS = Set.of("affiliates", "accounts", "symbols");

    /** Each type's fields, in any letter case. */
    private static final Map<EventType, Map<String, Field>> OWN = new EnumMap<>(EventType.class);

    static {
        for (EventType type : EventType.values()) {
            Map<String, Field> own = OWN.computeIfAbsent(type, unused -> new HashMap<>());
            type.fields().forEach(field -> own.put(field.label().toLowerCase(Locale.ROOT), field));
        }
    }

    private Events() {}

    /** The names are those of the attributes, by column. Throws {@link BadEventException}. */
    static Map<String, Object> fieldsOf(EventType type, Entry entry, Map<Integer, String> names) {
        Map<String, Field> own = requireNonNull(OWN.get(type));
        Map<String, Object> values = new LinkedHashMap<>();
        entry.fields.forEach((field, text) -> {
            boolean isOwn = own.containsKey(field.toLowerCase(Locale.ROOT));
            if (isOwn || !(Synonyms.READERS_OWN.contains(field) || field.equals("type"))) {
                values.put(field, isOwn ? value(field, text) : text);
            }
        });
        names.forEach((column, name) -> {
            Field field = own.get(name.toLowerCase(Locale.ROOT));
            if (!entry.row.cell(column).isEmpty() && (field == null || !Synonyms.READERS_OWN.contains(field.label()))) {
                boolean taken = field != null || name.equalsIgnoreCase("type") || name.equalsIgnoreCase("time");
                values.putIfAbsent(taken ? Header.numbered(column) : name, entry.row.cell(column));
            }
        });
        return values;
    }

    private static Object value(String field, String text) {
        if (LISTS.contains(field)) {
            return Stream.of(text.replaceAll("[\\[\\]\"]", "").split("[,;|]", -1))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        return field.equals("legs")
                ? requireNonNullElse(
                        JsonReader.object(("{\"legs\":" + text + "}").getBytes(UTF_8))
                                .get("legs"),
                        text)
                : text;
    }
}
