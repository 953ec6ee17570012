package floorwatch.formats.blotter;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.formats.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How each column of a table is read, for a person who is to mend its mapping.
 *
 * @param description what its rows are taken for; null if the file cannot be read
 */
public record TableOutline(
        String title,
        long line,
        @Nullable String layout,
        @Nullable String description,
        List<Reading> columns) {
    private static final int EXAMPLES = 3;
    private static final int MOST_WORDS = 40;

    /**
     * One column, and what it was seen to hold.
     *
     * @param reference what a mapping calls it
     * @param attribute the name under which rules see it, if they do
     * @param words its first distinct cells, if its first field is told in words
     */
    public record Reading(
            String name,
            String reference,
            List<String> fields,
            @Nullable String attribute,
            List<String> examples,
            List<Word> words) {}

    /** The meaning is empty for a word that is not known. */
    public record Word(String word, String meaning) {}

    static TableOutline of(TableReader reader, @Nullable String description) {
        RowTable table = reader.table;
        List<Reading> readings = new ArrayList<>();
        for (Column column : table.columns) {
            List<String> fields = select(column.roles, reader.columns.byField::containsKey);
            List<String> words = column.words.stream().limit(MOST_WORDS).toList();
            List<Word> meanings = new ArrayList<>();
            if (!fields.isEmpty() && Mapping.meanings().containsKey(fields.get(0))) {
                words.forEach(word -> meanings.add(new Word(word, reader.columns.words.meaning(fields.get(0), word))));
            }
            String attribute = column.roles.contains("attribute") ? table.header.attribute(column) : null;
            List<String> examples = words.subList(0, Math.min(EXAMPLES, words.size()));
            readings.add(
                    new Reading(column.name, table.header.reference(column), fields, attribute, examples, meanings));
        }
        return new TableOutline(table.title, table.line, reader.layout, description, readings);
    }

    /** The same as the lines of a mapping, which gives the same events when it is handed back. */
    static List<String> asMapping(TableReader reader, Mapping mapping) {
        RowTable table = reader.table;
        Columns columns = reader.columns;
        List<String> lines = new ArrayList<>();
        lines.add("# " + table.origin + ", line " + table.line + (table.title.isEmpty() ? "" : ": " + table.title));
        Optional.ofNullable(reader.layout).ifPresent(name -> lines.add("# The shipped layout `" + name + "` fits it."));
        boolean guessed = matchesAny(table.columns, one -> one.roles.contains("guess"));
        lines.addAll(guessed ? List.of() : List.of("# " + reader.description()));
        lines.add("table = " + String.join(", ", collect(table.columns, table.header::reference)));
        Map<String, List<Column>> named = new LinkedHashMap<>(columns.byField);
        Stream.of("attribute", "ignore", "carry")
                .forEach(role -> named.put(role, select(table.columns, one -> one.roles.contains(role))));
        named.forEach((role, places) -> places.forEach(column -> {
            if (column.roles.contains("guess") && !role.equals("attribute")) {
                lines.add("# A guess, from " + Source.some(column.words, EXAMPLES) + ":");
            }
            lines.add(role + " = " + table.header.reference(column));
        }));
        columns.constants.map().forEach((field, value) -> lines.add(field + " = \"" + value + "\""));
        List<String> unknown = select(columns.held("side"), word -> !columns.words.knows("side", word));
        unknown.stream().limit(EXAMPLES).forEach(word -> lines.add("# side." + word + " = buy or sell"));
        int end = lines.size();
        mapping.about(table.header).forEach(part -> lines.addAll(end, part.otherLines));
        lines.addAll(reader.dates.order().isEmpty() ? List.of("") : List.of("dates = " + reader.dates.order(), ""));
        return lines.stream().map(line -> line.replaceAll("\\R", " ")).toList();
    }

    public List<String> header() {
        return columns.stream().map(Reading::name).toList();
    }
}
