package floorwatch.formats.blotter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A header, the first rows under it, and what each column was seen to hold. */
final class Table {
    private static final int SAMPLE = 500;

    /** The file, and the sheet if it is not the first. */
    final String origin;

    final String title;
    final long line;
    final Header header;
    final List<ColumnSurvey> surveys;
    final List<Row> sample = new ArrayList<>();
    long dataRows;

    Table(String origin, String title, long line, Header header) {
        this.origin = origin;
        this.title = title;
        this.line = line;
        this.header = header;
        this.surveys = header.names().stream().map(name -> new ColumnSurvey()).toList();
    }

    boolean isHeaded() {
        return !surveys.isEmpty();
    }

    void see(Row row) {
        if (dataRows++ < SAMPLE) {
            sample.add(row);
        }
        for (int column = 0; column < surveys.size(); column++) {
            surveys.get(column).see(row.cell(column));
        }
    }

    /** Of the columns whose names fit, how many cells the fullest has; -1 if there is none. */
    long filled(Pattern name) {
        return IntStream.range(0, surveys.size())
                .filter(column -> header.fits(column, name))
                .mapToLong(column -> surveys.get(column).filled)
                .max()
                .orElse(-1);
    }

    /** For rows with no known header: under the first that fills most of the commonest width. */
    Optional<Table> likeliest() {
        Map<Integer, Long> widths = sample.stream()
                .collect(Collectors.groupingBy(row -> row.filled().size(), TreeMap::new, Collectors.counting()));
        int width = widths.keySet().stream()
                .reduce((one, other) -> widths.get(one) > widths.get(other) ? one : other)
                .orElse(0);
        List<Row> rows = sample.stream()
                .dropWhile(row -> 4 * row.filled().size() < 3 * width)
                .toList();
        if (rows.isEmpty() || String.join("", rows.get(0).cells()).contains("\0")) {
            return Optional.empty();
        }
        Table table =
                new Table(origin, "", rows.get(0).line(), new Header(rows.get(0).cells()));
        rows.stream().skip(1).forEach(table::see);
        return Optional.of(table);
    }
}
