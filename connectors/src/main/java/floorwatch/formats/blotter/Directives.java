package floorwatch.formats.blotter;

import static floorwatch.formats.text.MappingLine.unquoted;

import floorwatch.event.EventType;
import floorwatch.event.Spelling;
import floorwatch.formats.text.MappingLine;
import floorwatch.lifecycle.CannotStartException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of a mapping that hold for every table, or those that follow one {@code table} line. */
final class Directives {
    private static final Map<String, String> CHOICES = Map.ofEntries(
            Map.entry("dates", "day-first|month-first|year-first"),
            Map.entry("decimal", "point|comma"),
            Map.entry("prices", "decimal|32nds|64ths|8ths"),
            Map.entry("quantities", "signed"),
            Map.entry("layout", "none"));

    /** Where a row type has a field of its own for what any row has. */
    private static final Map<String, Map<String, String>> SPECIAL = Map.of(
            "execution", Map.of("qty", "fillQty", "price", "fillPrice", "time", "fillTime", "id", "execId"),
            "order", Map.of("time", "orderTime"),
            "cancel", Map.of("time", "cancelTime"));

    /** The file or the layout that they come from. */
    final String origin;

    /** The columns that a table must have. */
    final List<String> signature;

    /** A field may be {@code attribute}, {@code ignore} or {@code carry}, or end in {@code for} and a row type. */
    final List<Binding> bindings = new ArrayList<>();

    final List<Filter> filters = new ArrayList<>();
    final Map<String, String> constants = new LinkedHashMap<>();
    final Map<String, String> words = new LinkedHashMap<>();
    final Map<String, String> settings = new LinkedHashMap<>();

    /** The lines other than bindings, constants and the order of dates, as they were written. */
    final List<String> otherLines = new ArrayList<>();

    record Binding(String field, String column) {}

    /** The verb is {@code skip}, {@code keep} or {@code prefer}. */
    record Filter(String verb, String column, List<Pattern> values) {}

    Directives(String origin, List<String> signature) {
        this.origin = origin;
        this.signature = signature;
    }

    /** Every column that a line names. */
    List<String> columns() {
        Stream<String> bound = bindings.stream().map(Binding::column);
        return Stream.concat(bound, filters.stream().map(Filter::column)).toList();
    }

    /** Throws {@link CannotStartException}, naming the place. */
    void add(MappingLine line) {
        String key = line.name().toLowerCase(Locale.ROOT);
        String value = line.value();
        boolean isZone = Zones.named(value) != null || Zones.isLikeOne(value);
        if (key.matches("skip|keep|prefer") && line.qualifier() != null) {
            Stream<Pattern> values = Stream.of(value.split("\\|", -1)).map(Directives::glob);
            filters.add(new Filter(key, line.qualifier(), values.toList()));
        } else if (key.matches("attribute|ignore|carry")) {
            bindings.add(new Binding(key, unquoted(value)));
            return;
        } else if (CHOICES.containsKey(key)) {
            if (!value.matches("(?i)" + CHOICES.get(key))) {
                throw line.refusal(key + " must be " + CHOICES.get(key).replace("|", " or "));
            }
            settings.put(key, value.toLowerCase(Locale.ROOT));
        } else if (key.equals("timeformat")) {
            var unused = MappingLine.timeFormat(unquoted(value), line.place());
            settings.put(key, unquoted(value));
        } else if (key.equals("encoding") || (key.equals("zone") && line.word() == null && isZone)) {
            set(key, value, line.place() + ": " + key);
        } else if (line.word() != null) {
            words.put(field(line) + "." + Synonyms.bare(line.word()), value);
        } else if (line.isConstant()) {
            constants.put(field(line), unquoted(value));
            return;
        } else {
            bindings.add(new Binding(field(line), value));
            return;
        }
        otherLines.addAll(key.equals("dates") ? List.of() : List.of(line.text()));
    }

    /** For the zone and the encoding, which a command's options give too. Throws {@link CannotStartException}. */
    void set(String key, String value, String said) {
        try {
            String zone = Objects.toString(Zones.named(value), value);
            settings.put(key, String.valueOf(key.equals("zone") ? ZoneId.of(zone) : Charset.forName(value)));

        } catch (DateTimeException | IllegalArgumentException e) {
            String examples =
                    key.equals("zone") ? "time zone; give one such as Europe/London or UTC" : "encoding that is known";
            throw new CannotStartException(said + " " + value + " is no " + examples, e);
        }
    }

    private static String field(MappingLine line) {
        String name = line.name();
        Synonyms.Synonym known = Synonyms.of(name);
        if (known == null) {
            throw line.refusal("`" + name + "` is no field of an event" + Spelling.hint(name, Synonyms.fields()));
        }
        EventType type = line.type(name);
        if (type == null) {
            return known.field();
        }
        return SPECIAL.getOrDefault(type.label(), Map.of())
                .getOrDefault(known.field(), known.field() + " for " + type.label());
    }

    private static Pattern glob(String value) {
        return Pattern.compile("(?isu)" + Pattern.quote(unquoted(value.strip())).replace("*", "\\E.*\\Q"));
    }
}
