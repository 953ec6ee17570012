package floorwatch.formats.blotter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        List<Column> columns) {
    private static final int EXAMPLES = 3;
    private static final int MOST_WORDS = 40;

    /**
     * One column, and what it was seen to hold.
     *
     * @param reference what a mapping calls it
     * @param fields those that it gives
     * @param attribute the name under which rules see it, if they do
     * @param meanings of its first distinct cells, if its first field is told in words; empty for a word that is not known
     */
    public record Column(
            String name,
            String reference,
            List<String> fields,
            @Nullable String attribute,
            List<String> examples,
            Map<String, String> meanings) {}

    static TableOutline of(TableReader reader, Mapping mapping, @Nullable String description) {
        Table table = reader.table;
        String layout = mapping.layout(table.header).map(part -> part.origin).orElse(null);
        List<Column> columns = IntStream.range(0, table.surveys.size())
                .mapToObj(place -> column(reader.columns, place))
                .toList();
        return new TableOutline(table.title, table.line, layout, description, columns);
    }

    public List<String> header() {
        return columns.stream().map(Column::name).toList();
    }

    private static Column column(Columns columns, int place) {
        List<String> fields = columns.byField.keySet().stream()
                .filter(field -> columns.byField.getOrDefault(field, List.of()).contains(place))
                .toList();
        Map<String, String> meanings = new LinkedHashMap<>();
        boolean inWords = !fields.isEmpty() && Mapping.meanings().containsKey(fields.get(0));
        columns.held(place).stream()
                .limit(inWords ? MOST_WORDS : 0)
                .forEach(word -> meanings.put(word, columns.words.meaning(fields.get(0), word)));
        List<String> examples = columns.held(place).stream().limit(EXAMPLES).toList();
        String reference = columns.table.header.reference(place);
        return new Column(columns.name(place), reference, fields, columns.attributes.get(place), examples, meanings);
    }
}
