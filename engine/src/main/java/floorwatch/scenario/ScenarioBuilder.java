package floorwatch.scenario;

import floorwatch.event.BadEventException;
import floorwatch.event.Durations;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.event.TypedDraft;
import floorwatch.event.WrittenDates;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.TextFile;
import floorwatch.table.Csv;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one scenario's lines into its events and expectations. */
final class ScenarioBuilder {
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    private static final List<String> OUTPUT_TYPES = List.of("alert", "allocation", "outcome", "deadLetter");
    private static final Set<String> LISTS = Set.of("affiliates", "accounts", "omnibus", "symbols");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    private record Draft(String place, Map<String, Object> fields, List<Map<String, String>> legs) {}

    private final Map<String, String> defaults = new HashMap<>(Map.of("market", "TEST", "symbol", "XYZ"));
    private final List<TextFile> settings = new ArrayList<>();
    private final Map<String, List<Map<String, String>>> sheets = new LinkedHashMap<>();
    private final List<Draft> drafts = new ArrayList<>();
    private final List<Expectation> expected = new ArrayList<>();
    private @Nullable Set<String> checked;
    private OffsetDateTime time =
            LocalDateTime.parse("2026-01-05T09:30").atZone(NEW_YORK).toOffsetDateTime();

    Scenario build(String title, String place, List<ScenarioLine> lines) {
        for (ScenarioLine line : lines) {
            try {
                take(line);
            } catch (BadEventException e) {
                throw new BadRulesException(line.place() + ": " + e.reason());
            }
        }
        if (checked == null) {
            throw new BadRulesException(place + ": the scenario has no `expect` line");
        }
        sheets.forEach((name, rows) -> settings.add(sheet(place, name, rows)));
        return new Scenario(
                title,
                place,
                settings,
                drafts.stream().map(ScenarioBuilder::event).toList(),
                checked,
                expected);
    }

    private void take(ScenarioLine line) {
        if (line.words().isEmpty()) {
            throw new BadEventException("the line must start with an event's or an output's type");
        } else if (line.startsWith("with")) {
            defaults.putAll(line.fields());
        } else if (line.startsWith("set")) {
            line.fields().forEach((key, value) -> set(line.place(), key, value));
        } else if (line.startsWith("list") && line.words().size() == 2) {
            sheets.computeIfAbsent(line.words().get(1), unused -> new ArrayList<>())
                    .add(line.fields());
        } else if (line.startsWith("exempt")) {
            sheets.computeIfAbsent("exemptions", unused -> new ArrayList<>()).add(line.fields());
        } else if (line.startsWith("expect")) {
            checked = checkedTypes(line.words().subList(1, line.words().size()));
        } else if (checked != null) {
            expect(line, checked);
        } else if (line.startsWith("leg") && !drafts.isEmpty()) {
            drafts.get(drafts.size() - 1).legs().add(line.fields());
        } else if (!line.startsWith("given")) {
            give(line);
        }
    }

    /** The row is put on the line that it has in the scenario, so that a message about it names that line. */
    private void set(String place, String key, String value) {
        int dot = key.lastIndexOf('.', key.contains("[") ? key.indexOf('[') : key.length());
        int colon = place.lastIndexOf(':');
        String blankLines = "\n".repeat(Math.max(1, Integer.parseInt(place.substring(colon + 1)) - 1));
        settings.add(new TextFile(
                place.substring(0, colon),
                "rule,parameter,value" + blankLines + key.substring(0, Math.max(0, dot)) + "," + key.substring(dot + 1)
                        + ",\"" + value + "\""));
    }

    /** Its path is the scenario's place and its own name, so that a message about a row leads to the scenario. */
    private static TextFile sheet(String place, String name, List<Map<String, String>> rows) {
        List<String> columns =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        return new TextFile(place + "/" + name + ".csv", Csv.table(columns, rows));
    }

    private static Set<String> checkedTypes(List<String> words) {
        Set<String> types = new HashSet<>();
        for (String word : words) {
            String type = word.toLowerCase(Locale.ROOT).replaceAll("s?[,:]?$", "");
            if (OUTPUT_TYPES.contains(type) || type.equals("feed")) {
                types.add(type);
            } else if (!Set.of("no", "nothing", "and", "or").contains(type)) {
                throw BadEventException.of(
                        "expect",
                        word,
                        "must be followed only by alerts, feed alerts, allocations, outcomes or nothing");
            }
        }
        return types.isEmpty() ? Set.copyOf(OUTPUT_TYPES) : types;
    }

    private void expect(ScenarioLine line, Set<String> types) {
        String type = line.words().get(0);
        if (line.words().size() > 1 || !OUTPUT_TYPES.contains(type)) {
            throw BadEventException.of(
                    "the output", String.join(" ", line.words()), "must be one of " + String.join(", ", OUTPUT_TYPES));
        }
        if (!types.contains(type) && !type.equals("deadLetter")) {
            throw new BadEventException("the `expect` line leaves out " + type + "s, so none can be expected");
        }
        expected.add(new Expectation(type, line.fields(), line.place()));
    }

    private void give(ScenarioLine line) {
        List<String> words = line.words();
        time = next(String.join(" ", words.subList(0, words.size() - 1)));
        String label = words.get(words.size() - 1);
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("type", label, "time", time));
        EventType type = EventType.labelled(label);
        Set<String> defined = type == null
                ? Set.of()
                : type.fields().stream().map(Field::label).collect(Collectors.toSet());
        Map<String, String> given = new LinkedHashMap<>(defaults);
        given.put("id", "e" + (drafts.size() + 1));
        if (!defined.contains("symbol")) {
            given.put("underlying", Event.rootOf(defaults.getOrDefault("symbol", "")));
        }
        given.keySet().retainAll(type == EventType.CANCEL ? Set.of("market", "symbol") : defined);
        given.entrySet().removeIf(one -> type != null && isForNamesake(type, one.getKey(), one.getValue()));
        given.putAll(line.fields());
        given.forEach((name, value) -> {
            if (!value.isEmpty()) {
                fields.put(name, typed(name, value, defined.contains(name)));
            }
        });
        drafts.add(new Draft(line.place(), fields, new ArrayList<>()));
    }

    /** One name may be two fields, as {@code auction} is a response's auction and an execution's flag. A {@code with} is for those that it fits. */
    private static boolean isForNamesake(EventType type, String name, String value) {
        List<Field> fitting = Stream.of(Field.values())
                .filter(field -> field.label().equals(name) && TypedDraft.fits(field, value))
                .toList();
        return !fitting.isEmpty() && Collections.disjoint(fitting, type.fields());
    }

    /** A defined field is typed by its event; an attribute is typed by its looks. */
    private static Object typed(String name, String value, boolean defined) {
        if (defined) {
            return LISTS.contains(name) ? List.of(value.split(",", -1)) : value;
        }
        if (value.equals("true") || value.equals("false")) {
            return Boolean.valueOf(value);
        }
        return PLAIN_NUMBER.matcher(value).matches() ? new BigDecimal(value) : value;
    }

    private OffsetDateTime next(String written) {
        if (written.isEmpty()) {
            return drafts.isEmpty() ? time : time.plusNanos(Times.MILLISECOND);
        }
        if (written.startsWith("+")) {
            Duration step = Durations.parse(written.substring(1));
            if (step == null) {
                throw BadEventException.of("the step", written, "must be like +500ms, +10s, +15m or +2d");
            }
            return time.plus(step).atZoneSameInstant(NEW_YORK).toOffsetDateTime();
        }
        return WrittenDates.parse("time", written.matches("\\d\\d?:.*") ? time.toLocalDate() + " " + written : written)
                .in(NEW_YORK);
    }

    private static Event event(Draft draft) {
        try {
            return EventDraft.of(draft.fields)
                    .put("legs", draft.legs.isEmpty() ? null : draft.legs)
                    .build();
        } catch (BadEventException e) {
            throw new BadRulesException(draft.place + ": " + e.reason());
        }
    }
}
