package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.table.Csv;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The header row of Databento's CSV. */
record CsvHeader(char delimiter, int width, Map<DbnField, Integer> places) {
    static final List<DbnField> REQUIRED =
            List.of(DbnField.TS_EVENT, DbnField.RTYPE, DbnField.PUBLISHER_ID, DbnField.INSTRUMENT_ID);

    /** Null unless the line names the columns that every schema has. */
    static @Nullable CsvHeader of(String line) {
        String lower = line.toLowerCase(Locale.ROOT);
        if (!lower.contains("rtype")) {
            return null;
        }
        char delimiter = Csv.separatorOf(List.of(lower));
        List<String> names = Csv.split(lower.replaceAll("(?<=\\w) (?=\\w)", "_"), delimiter);
        Map<DbnField, Integer> places = new EnumMap<>(DbnField.class);
        List.of(DbnField.values()).forEach(column -> places.put(column, names.indexOf(column.label)));
        places.values().removeIf(place -> place < 0);
        List<String> filled = select(names, name -> !name.isEmpty());
        int width = names.lastIndexOf(filled.get(filled.size() - 1)) + 1;
        return places.keySet().containsAll(REQUIRED) ? new CsvHeader(delimiter, width, places) : null;
    }

    /** The next row. Throws {@link BadEventException} unless it has the header's columns. */
    List<String> cells(Csv rows) {
        List<String> cells = requireNonNullElse(rows.next(), List.of());
        if (cells.size() < width || cells.subList(width, cells.size()).stream().anyMatch(cell -> !cell.isEmpty())) {
            throw new BadEventException("the row has " + cells.size() + " columns and the header " + width
                    + (cells.size() < width ? ": it is cut short" : ""));
        }
        return cells;
    }
}
