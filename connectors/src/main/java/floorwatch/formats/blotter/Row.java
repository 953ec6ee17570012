package floorwatch.formats.blotter;

import java.util.Collections;
import java.util.List;

/**
 * A row of a file or a sheet. A broken one has two cells: its text, and why it cannot be read.
 *
 * @param table its table's place in the file
 */
record Row(int table, long line, Kind kind, List<String> cells) {
    enum Kind {
        DATA,
        HEADING,
        EMPTY,
        BROKEN
    }

    /** From what {@link #addTo} gave. */
    static Row of(List<String> texts) {
        return new Row(
                Integer.parseInt(texts.get(0)),
                Long.parseLong(texts.get(1)),
                Kind.valueOf(texts.get(2)),
                texts.subList(3, texts.size()));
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
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
