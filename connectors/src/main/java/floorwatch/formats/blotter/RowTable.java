package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A header, the first rows under it, and its columns. */
final class RowTable {
    private static final int SAMPLE = 500;

    /** The file, and the sheet if it is not the first. */
    final String origin;

    final String title;
    final long line;
    final Header header;
    final List<Column> columns = new ArrayList<>();
    final List<Row> sample = new ArrayList<>();
    long dataRows;

    RowTable(String origin, String title, long line, List<String> names) {
        this.origin = origin;
        this.title = title;
        this.line = line;
        this.header = new Header(List.copyOf(names));
        names.forEach(name -> columns.add(new Column(columns.size(), name)));
    }

    boolean isHeaded() {
        return !columns.isEmpty();
    }

    void see(Row row) {
        if (dataRows++ < SAMPLE) {
            sample.add(row);
        }
        columns.forEach(column -> column.see(row.cell(column.place)));
    }

    /** Whether a column with one of these names has at least so many cells. */
    boolean hasColumn(String pattern, long cells) {
        return matchesAny(columns, column -> column.filled >= cells && column.isNamed(pattern));
    }

    /** For rows with no known header: as a table under the first that fills most of the commonest width, if any does. */
    List<RowTable> likeliest() {
        List<Integer> widths = sample.stream().map(row -> row.filled().size()).toList();
        Comparator<Integer> commoner = Comparator.comparingInt(width -> Collections.frequency(widths, width));
        int width = widths.isEmpty() ? 0 : Collections.max(widths, commoner.thenComparingInt(wider -> wider));
        Row first = find(sample, row -> 4 * row.filled().size() >= 3 * width);
        if (first == null || String.join("", first.cells()).contains("\0")) {
            return List.of();
        }
        RowTable table = new RowTable(origin, "", first.line(), first.cells());
        select(sample, row -> row.line() > first.line()).forEach(table::see);
        return List.of(table);
    }
}
