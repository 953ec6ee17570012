package floorwatch.formats.blotter;

import floorwatch.formats.source.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes how a table is read as a mapping, which gives the same events when it is handed back. */
final class Explanation {
    private Explanation() {}

    static List<String> of(TableReader reader, Mapping mapping) {
        Table table = reader.table;
        Columns columns = reader.columns;
        List<String> lines = new ArrayList<>();
        BiConsumer<String, Collection<Integer>> bind = (key, places) -> places.forEach(column -> {
            if (columns.guessed.contains(column) && !key.equals("attribute")) {
                lines.add("# A guess, from " + Source.some(columns.held(column), 3) + ":");
            }
            lines.add(key + " = " + table.header.reference(column));
        });
        lines.add("# " + table.origin + ", line " + table.line + (table.title.isEmpty() ? "" : ": " + table.title));
        mapping.layout(table.header)
                .ifPresent(layout -> lines.add("# The shipped layout `" + layout.origin + "` fits it."));
        lines.addAll(columns.guessed.isEmpty() ? List.of("# " + reader.description()) : List.of());
        lines.add("table = "
                + IntStream.range(0, table.surveys.size())
                        .mapToObj(table.header::reference)
                        .collect(Collectors.joining(", ")));
        columns.byField.forEach(bind);
        columns.constants.forEach((field, value) -> lines.add(field + " = \"" + value + "\""));
        columns.surveys("side")
                .flatMap(survey -> survey.words.stream())
                .filter(word -> columns.words.meaning("side", word).isEmpty())
                .limit(3)
                .forEach(word -> lines.add("# side." + word + " = buy or sell"));
        bind.accept("attribute", columns.attributes.keySet());
        bind.accept("ignore", columns.ignored);
        bind.accept("carry", columns.carried);
        List<Directives> parts = new ArrayList<>(mapping.about(table.header));
        Collections.reverse(parts);
        parts.forEach(part -> part.otherLines.stream()
                .filter(line -> !line.matches("(?i)dates\\W.*"))
                .forEach(lines::add));
        lines.addAll(reader.dates.order().isEmpty() ? List.of("") : List.of("dates = " + reader.dates.order(), ""));
        return lines.stream().map(line -> line.replaceAll("\\R", " ")).toList();
    }
}
