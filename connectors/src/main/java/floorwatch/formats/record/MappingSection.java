package floorwatch.formats.record;

import static floorwatch.formats.text.MappingLine.unquoted;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.commons.collections4.ListUtils.union;

import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Spelling;
import floorwatch.formats.text.MappingLine;
import floorwatch.lifecycle.CannotStartException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of a mapping that hold for every topic, or those for one topic. */
final class MappingSection {
    private static final List<String> FIELDS = union(
            List.of("type", "time"), Stream.of(Field.values()).map(Field::label).toList());

    /** A field, in events of one type or of any. */
    record Target(String field, @Nullable EventType type) {}

    final Map<Target, List<String>> paths = new LinkedHashMap<>();
    final Map<Target, String> constants = new LinkedHashMap<>();

    /** By field, and then by word in lower case. */
    final Map<String, Map<String, String>> words = new LinkedHashMap<>();

    final List<String> ignored = new ArrayList<>();

    @Nullable
    ZoneId zone;

    @Nullable
    DateTimeFormatter timeFormat;

    /** Throws {@link CannotStartException}, naming the place. */
    void add(MappingLine line, String place) {
        String key = line.name().toLowerCase(Locale.ROOT);
        String value = unquoted(line.value());
        String word = line.word();
        String qualifier = line.qualifier();
        boolean bare = word == null && qualifier == null;
        if (key.matches("skip|keep|prefer|carry|attribute|table|layout|dates|decimal|prices|quantities")) {
            throw new CannotStartException(place + ": `" + line.name() + "` is for blotters, not for topics");
        } else if (bare && key.equals("ignore")) {
            ignored.add(value);
        } else if (bare && key.equals("zone") && !line.isConstant()) {
            zone = zone(value, place);
        } else if (bare && key.equals("timeformat")) {
            timeFormat = MappingLine.timeFormat(value, place);
        } else if (word != null) {
            String field = field(line.name(), place);
            words.computeIfAbsent(field, unused -> new HashMap<>())
                    .put(unquoted(word).toLowerCase(Locale.ROOT), meaning(field, value, place));
        } else {
            String field = field(line.name(), place);
            if (qualifier != null && field.equals("type")) {
                throw new CannotStartException(place + ": the type cannot depend on the type");
            }
            Target target = new Target(field, qualifier == null ? null : MappingLine.typeFor(field, qualifier, place));
            if (line.isConstant()) {
                constants.put(target, meaning(field, value, place));
            } else {
                paths.computeIfAbsent(target, unused -> new ArrayList<>()).add(value);
            }
        }
    }

    private static String field(String name, String place) {
        String problem = "` is no field of an event" + Spelling.hint(name, FIELDS);
        return Optional.ofNullable(find(FIELDS, name::equalsIgnoreCase))
                .orElseThrow(() -> new CannotStartException(place + ": `" + name + problem));
    }

    /** A label that two fields share, such as {@code kind}, may be free text in one of them. */
    private static String meaning(String field, String value, String place) {
        List<Field> named = select(List.of(Field.values()), one -> one.label().equals(field));
        List<String> choices = field.equals("type")
                ? Stream.of(EventType.values()).map(EventType::label).toList()
                : named.size() == 1 ? named.get(0).choices() : List.of();
        if (!choices.isEmpty() && choices.stream().noneMatch(value::equalsIgnoreCase)) {
            throw new CannotStartException(place + ": " + field + " cannot be `" + value + "`; it must be one of "
                    + String.join(", ", choices));
        }
        return value;
    }

    private static ZoneId zone(String name, String place) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new CannotStartException(place + ": zone must be a time zone such as Europe/London or UTC", e);
        }
    }
}
