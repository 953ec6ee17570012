package floorwatch.formats.blotter;

import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.table.Csv;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;

/** A row of the file's so-manyth table. A broken one has two cells: its text, and why it cannot be read. */
record Row(int table, long line, Kind kind, List<String> cells) {
    enum Kind {
        DATA,
        HEADING,
        EMPTY,
        BROKEN
    }

    /** From what {@link #addTo} gave. */
    static Row of(Iterator<String> texts) {
        int table = Integer.parseInt(texts.next());
        return new Row(table, Long.parseLong(texts.next()), Kind.valueOf(texts.next()), IteratorUtils.toList(texts));
    }

    List<String> addTo(List<String> texts) {
        Collections.addAll(texts, Integer.toString(table), Long.toString(line), kind.name());
        texts.addAll(cells);
        return texts;
    }

    /** Empty beyond the row's end, or for the column -1. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
        return select(cells, cell -> !cell.isEmpty());
    }

    /** For a dead letter. */
    String text(char separator) {
        return kind == Kind.BROKEN ? cell(0) : Csv.line(cells, separator);
    }
}
