package floorwatch.formats.record;

import floorwatch.event.BadEventException;
import floorwatch.event.EventType;
import floorwatch.formats.record.MappingSection.Target;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.collections4.SetUtils;
import org.jspecify.annotations.Nullable;

/** Gives the fields of one topic's records Floorwatch's names and words. What it does not name is left as it is. */
public final class FieldMapping {
    /** All that is said of one field in one type of event. */
    private record Rule(
            String field, List<String> paths, @Nullable String constant, Map<String, String> words) {}

    private final List<MappingSection> sections;
    private final Rule typeRule;
    private final List<String> ignored;
    private final Map<EventType, List<Rule>> rules = new ConcurrentHashMap<>();
    private final @Nullable ZoneId zone;
    private final @Nullable DateTimeFormatter timeFormat;

    /** The strongest section comes first. */
    FieldMapping(List<MappingSection> sections) {
        this.sections = sections;
        typeRule = rule(sections, "type", null);
        ignored = sections.stream().flatMap(section -> section.ignored.stream()).toList();
        zone = first(sections, section -> section.zone);
        timeFormat = first(sections, section -> section.timeFormat);
    }

    /** Throws {@link BadEventException} for a local time in no zone. */
    Map<String, @Nullable Object> apply(Map<String, @Nullable Object> record) {
        List<Rule> holding = rulesFor(record);
        Map<String, @Nullable Object> rest = new LinkedHashMap<>(record);
        ignored.forEach(path -> FieldPaths.remove(rest, path));
        holding.forEach(rule -> rule.paths.forEach(path -> FieldPaths.remove(rest, path)));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Rule rule : holding) {
            Object value = value(rule, record, rest);
            fields.put(rule.field, rule.field.equals("time") && value != null ? time(value) : value);
            FieldPaths.remove(rest, rule.field);
        }
        rest.forEach(fields::putIfAbsent);
        return fields;
    }

    private List<Rule> rulesFor(Map<String, @Nullable Object> record) {
        Map<String, @Nullable Object> kept = ignored.isEmpty() ? record : new LinkedHashMap<>(record);
        ignored.forEach(path -> FieldPaths.remove(kept, path));
        EventType type = EventType.labelled(String.valueOf(value(typeRule, record, kept)));
        return type == null ? List.of(typeRule) : rules.computeIfAbsent(type, this::rulesOf);
    }

    private List<Rule> rulesOf(EventType type) {
        Set<String> fields = new LinkedHashSet<>(List.of("type", "time"));
        for (MappingSection section : sections) {
            SetUtils.union(section.paths.keySet(), section.constants.keySet()).forEach(one -> fields.add(one.field()));
            fields.addAll(section.words.keySet());
        }
        return fields.stream().map(field -> rule(sections, field, type)).toList();
    }

    private static Rule rule(List<MappingSection> sections, String field, @Nullable EventType type) {
        Target own = new Target(field, type);
        Target any = new Target(field, null);
        List<String> paths = first(sections, section -> section.paths.get(section.paths.containsKey(own) ? own : any));
        String constant =
                first(sections, section -> section.constants.get(section.constants.containsKey(own) ? own : any));
        Map<String, String> words = new HashMap<>();
        sections.forEach(section -> section.words.getOrDefault(field, Map.of()).forEach(words::putIfAbsent));
        return new Rule(field, Objects.requireNonNullElse(paths, List.of()), constant, words);
    }

    private static <T> @Nullable T first(List<MappingSection> sections, Function<MappingSection, @Nullable T> part) {
        return sections.stream().map(part).filter(Objects::nonNull).findFirst().orElse(null);
    }

    /** The first path that has a value, or else the field under its own name, or else the constant. */
    private static @Nullable Object value(Rule rule, Map<?, ?> record, Map<?, ?> rest) {
        Object blank = null;
        for (int i = 0; i <= rule.paths.size(); i++) {
            boolean last = i == rule.paths.size();
            Object value = FieldPaths.find(last ? rest : record, last ? rule.field : rule.paths.get(i));
            if (value instanceof String text && text.isBlank()) {
                blank = value;
            } else if (value != null) {
                String word =
                        rule.words.isEmpty() ? "" : value.toString().strip().toLowerCase(Locale.ROOT);
                return rule.words.containsKey(word) ? rule.words.get(word) : value;
            }
        }
        // A blank is passed on, since a blank price must not make a market order.
        return rule.constant != null ? rule.constant : blank;
    }

    private Object time(Object value) {
        if (timeFormat == null && zone == null) {
            return value;
        }
        String text = value.toString().strip();
        TemporalAccessor time = timeFormat == null ? null : parsed(text, timeFormat);
        if (time == null && value instanceof String) {
            time = parsed(text.replace(' ', 'T'), DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        if (time instanceof LocalDateTime && zone == null) {
            throw BadEventException.of("time", value, "has no offset, and the mapping gives no zone");
        }
        time = time instanceof LocalDateTime local ? local.atZone(zone) : time;
        return time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : value;
    }

    private static @Nullable TemporalAccessor parsed(String text, DateTimeFormatter format) {
        try {
            return format.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
        } catch (DateTimeException ofAnotherForm) {
            return null;
        }
    }
}
