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
    void add(MappingLine line) {
        String value = unquoted(line.value());
        String word = line.word();
        if (line.name().matches("(?i)skip|keep|prefer|carry|attribute|table|layout|dates|decimal|prices|quantities")) {
            throw line.refusal("`" + line.name() + "` is for blotters, not for topics");
        } else if (line.sets("ignore")) {
            ignored.add(value);
        } else if (line.sets("zone") && !line.isConstant()) {
            zone = zone(line);
        } else if (line.sets("timeFormat")) {
            timeFormat = MappingLine.timeFormat(value, line.place());
        } else if (word != null) {
            words.computeIfAbsent(field(line), unused -> new HashMap<>())
                    .put(unquoted(word).toLowerCase(Locale.ROOT), meaning(line));
        } else if (line.isConstant()) {
            constants.put(target(line), meaning(line));
        } else {
            paths.computeIfAbsent(target(line), unused -> new ArrayList<>()).add(value);
        }
    }

    private static Target target(MappingLine line) {
        String field = field(line);
        if (line.qualifier() != null && field.equals("type")) {
            throw line.refusal("the type cannot depend on the type");
        }
        return new Target(field, line.type(field));
    }

    private static String field(MappingLine line) {
        String field = find(FIELDS, line.name()::equalsIgnoreCase);
        if (field == null) {
            throw line.refusal("`" + line.name() + "` is no field of an event" + Spelling.hint(line.name(), FIELDS));
        }
        return field;
    }

    /** A label that two fields share, such as {@code kind}, may be free text in one of them. */
    private static String meaning(MappingLine line) {
        String field = field(line);
        String value = unquoted(line.value());
        List<Field> named = select(List.of(Field.values()), one -> one.label().equals(field));
        List<String> choices = field.equals("type")
                ? Stream.of(EventType.values()).map(EventType::label).toList()
                : named.size() == 1 ? named.get(0).choices() : List.of();
        if (!choices.isEmpty() && choices.stream().noneMatch(value::equalsIgnoreCase)) {
            throw line.refusal(field + " cannot be `" + value + "`; it must be one of " + String.join(", ", choices));
        }
        return value;
    }

    private static ZoneId zone(MappingLine line) {
        try {
            return ZoneId.of(line.value());
        } catch (DateTimeException e) {
            throw line.refusal("zone must be a time zone such as Europe/London or UTC");
        }
    }
}
