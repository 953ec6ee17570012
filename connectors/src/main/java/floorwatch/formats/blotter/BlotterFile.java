package floorwatch.formats.blotter;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.countMatches;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.formats.text.Parquet;
import floorwatch.formats.text.Workbooks;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file, a workbook or a Parquet file, read to its end so that its meaning can be settled from the whole of it. */
public final class BlotterFile {
    private static final Pattern DATE_IN_NAME =
            Pattern.compile("(?<!\\d)(20\\d\\d)([-_.]?)(0[1-9]|1[0-2])\\2([0-2]\\d|3[01])(?!\\d)");
    private static final Set<String> NO_TRADING =
            Set.of(TableReader.HEADINGS, TableReader.EMPTY, TableReader.OTHER_TABLES, RowFilter.CASH, RowFilter.TOTALS);

    final Mapping mapping;
    final Tables tables;
    final long size;
    final List<TableReader> readers = new ArrayList<>();
    /** What was assumed. */
    final Set<String> remarks = new LinkedHashSet<>();

    final FileClock clock = new FileClock(remarks);

    /** Throws {@link CannotStartException}. The lines are those of a text file, and null for any other. */
    public BlotterFile(FileBytes bytes, @Nullable Lines lines, Mapping mapping) {
        this.mapping = mapping;
        this.tables = new Tables(bytes.name(), mapping);
        try (bytes) {
            if (lines != null) {
                tables.readText(lines);
            } else if (bytes.peek(2)[1] == 'A') {
                Parquet.read(bytes, names -> tables.open(names, 0), tables::addData);
            } else {
                Workbooks.read(bytes, tables::sheet, tables::addPadded);
            }
            this.size = bytes.bytesRead();
            settle(matchesAny(tables.all, RowTable::isHeaded));
        } catch (CannotStartException e) {
            close();
            throw e;
        }
    }

    /** Whether it starts as a zip, an {@code .xls} or Parquet does. */
    public static boolean isBinary(FileBytes bytes) {
        return HexFormat.of().formatHex(bytes.peek(4)).matches("504b0304|d0cf11e0|50415231");
    }

    /** Whether a file that starts with these lines is a blotter, or at least a table with a header. */
    public static boolean fits(List<String> lines, Mapping mapping) {
        char separator = Csv.separatorOf(lines);
        List<String> last = Csv.split(lines.get(lines.size() - 1), separator);
        Stream<List<String>> rows = lines.stream().map(line -> Csv.split(line, separator));
        boolean headed = rows.anyMatch(cells -> cells.size() == last.size() && !Tables.isPlainlyData(cells));
        return (last.size() > 3 && headed) || Tables.separatorOf(lines, mapping).isPresent();
    }

    /** How each table is read, as the lines of a mapping. */
    public List<String> explanation() {
        List<String> lines = new ArrayList<>();
        headed().forEach(reader -> lines.addAll(TableOutline.asMapping(reader, mapping)));
        return lines;
    }

    /** How each table's columns are read. */
    public List<TableOutline> outline() {
        return List.copyOf(collect(headed(), one -> TableOutline.of(one, one.description())));
    }

    /** Removes its temporary file. */
    public void close() {
        tables.rows.close();
    }

    /** Learns what only the whole of each table shows. It comes before {@link #read}. */
    void survey() {
        tables.forEach(row -> readers.get(row.table()).survey(row));
        readers.forEach(TableReader::surveyed);
    }

    /** Gives every entry. Its tables are numbered from {@code first}. Throws {@link CannotStartException} if all trading is skipped. */
    void read(int first, boolean amongOthers, Consumer<RowEntry> taker) {
        List<TableReader> trading = select(headed(), reader -> reader.lacking.isEmpty());
        boolean listed = matchesAny(
                trading, one -> one.table.dataRows > 0 && one.types.isOfFills() && !one.columns.has("status"));
        for (TableReader reader : readers) {
            boolean main = first == 0 && reader.table.origin.equals(tables.file);
            reader.idPrefix = main ? "row" : "table" + (first + readers.indexOf(reader)) + ".row";
            reader.fillsAreListed = listed && trading.size() > 1;
        }
        Set<String> reasons = new TreeSet<>();
        Consumer<RowEntry> counted =
                entry -> reasons.add(entry.step == RowEntry.Step.SKIPPED ? entry.fields.get("reason") : "");
        boolean several = amongOthers || headed().size() > 1;
        tables.forEach(row -> readers.get(row.table()).read(row, first + row.table(), several, counted.andThen(taker)));
        close();
        reasons.removeAll(NO_TRADING);
        if (!reasons.isEmpty() && !reasons.contains("")) {
            throw refusal(": no row gave an event; they were " + String.join(", or ", reasons));
        }
    }

    /** A file with no known header is refused, by the table that it most likely holds. */
    private void settle(boolean known) {
        RowTable largest = Collections.max(tables.all, Comparator.comparingLong(table -> table.dataRows));
        List<Columns> all = new ArrayList<>();
        (known ? tables.all : largest.likeliest()).forEach(table -> all.add(new Columns(table, mapping)));
        String shown = Dates.orderOf(all);
        for (Columns columns : all) {
            String said = columns.settings.get("dates");
            boolean usersWord =
                    matchesAny(mapping.own(columns.table.header), part -> part.settings.containsKey("dates"));
            takeDateFromName(columns);
            Dates dates = new Dates(usersWord || shown.isEmpty() || said.equals("year-first") ? said : shown, remarks);
            readers.add(new TableReader(columns, dates, this, countMatches(tables.all, RowTable::isHeaded) > 1));
        }
        if (headed().isEmpty()) {
            throw refusal(": it holds no table with a header");
        }
        check(headed().get(0), known);
    }

    private void check(TableReader first, boolean known) {
        String place = ":" + first.table.line + ": ";
        String columns = "; the columns are " + first.table.header;
        for (String column : mapping.general().columns()) {
            if (matchesAll(headed(), reader -> reader.table.header.indexOf(column) < 0)) {
                throw refusal(place + "the mapping's column `" + column + "` is not in this header" + columns);
            }
        }
        boolean hasRows = matchesAny(headed(), reader -> reader.table.dataRows > 0);
        if (!known || (hasRows && matchesAll(headed(), reader -> !reader.lacking.isEmpty()))) {
            String missing = first.lacking.isEmpty() ? "a header" : String.join(" is missing, and ", first.lacking);
            throw refusal(place + missing + " is missing" + columns + "; name them with --mapping");
        }
        if (mapping.missesAll(collect(headed(), reader -> reader.table.header))) {
            remarks.add("none of the mapping's `table` lines fits it");
        }
        for (TableReader reader : headed()) {
            if (!reader.contradiction.isEmpty() && reader.lacking.isEmpty()) {
                throw refusal(":" + reader.table.line + ": " + reader.contradiction + "; name them with --mapping");
            }
            reader.remark();
        }
    }

    private UnreadBlotter refusal(String cause) {
        List<TableOutline> outline = List.copyOf(collect(headed(), one -> TableOutline.of(one, null)));
        headed().forEach(reader -> Guesses.fillIn(reader.columns));
        return new UnreadBlotter(tables.file + cause, outline, explanation());
    }

    private List<TableReader> headed() {
        return select(readers, reader -> reader.table.isHeaded());
    }

    private void takeDateFromName(Columns columns) {
        Set<String> dates = new HashSet<>();
        for (Matcher date = DATE_IN_NAME.matcher(tables.file.replaceFirst(".*[/\\\\]", "")); date.find(); ) {
            dates.add(date.group(1) + "-" + date.group(3) + "-" + date.group(4));
        }
        boolean clocksOnly = matchesAny(
                Synonyms.TIMES, field -> String.join("", columns.held(field)).matches("(?s)\\d\\d?:.*"));
        if (dates.size() == 1 && clocksOnly && !columns.has("date")) {
            columns.constants.set("date", dates.iterator().next());
            remarks.add("its rows have no date, so " + columns.constants.get("date") + " was taken from its name");
        }
    }
}
