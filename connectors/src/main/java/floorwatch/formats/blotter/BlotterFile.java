package floorwatch.formats.blotter;

import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.formats.text.Workbooks;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file, a workbook or a Parquet file, read to its end so that its meaning can be settled from the whole of it. */
public final class BlotterFile {
    private static final Pattern DATE_IN_NAME =
            Pattern.compile("(?<!\\d)(20\\d\\d)([-_.]?)(0[1-9]|1[0-2])\\2([0-2]\\d|3[01])(?!\\d)");
    private static final Set<String> NO_TRADING =
            Set.of(TableReader.HEADINGS, TableReader.EMPTY, RowFilter.CASH, RowFilter.TOTALS, TableReader.OTHER_TABLES);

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
            } else if (start(bytes).equals("50415231")) {
                Parquet.read(bytes, tables);
            } else {
                Workbooks.read(bytes, tables::sheet, tables::addPadded);
            }
            this.size = bytes.bytesRead();
            settle();
        } catch (CannotStartException e) {
            close();
            throw e;
        }
    }

    /** Whether it starts as a zip, an {@code .xls} or Parquet does. */
    public static boolean isBinary(FileBytes bytes) {
        return Set.of("504b0304", "d0cf11e0", "50415231").contains(start(bytes));
    }

    /** Whether a file that starts with these lines is a blotter, or at least a table with a header. */
    public static boolean fits(List<String> lines, Mapping mapping) {
        char separator = Csv.separatorOf(lines);
        int width = lines.isEmpty()
                ? 0
                : Csv.split(lines.get(lines.size() - 1), separator).size();
        return Tables.separatorOf(lines, mapping).isPresent()
                || (width > 3
                        && lines.stream()
                                .anyMatch(line -> Tables.hasNoDigit(line)
                                        && Csv.split(line, separator).size() == width));
    }

    /** How each table is read, as the lines of a mapping. */
    public List<String> explanation() {
        return headed().flatMap(reader -> Explanation.of(reader, mapping).stream())
                .toList();
    }

    /** How each table's columns are read. */
    public List<TableOutline> outline() {
        return headed().map(reader -> TableOutline.of(reader, mapping, reader.description()))
                .toList();
    }

    /** Removes its temporary file. */
    public void close() {
        tables.rows.close();
    }

    /** Learns what only the whole of each table shows. It comes before {@link #read}. */
    void survey() {
        tables.rows.forEach(texts -> {
            Row row = Row.of(texts);
            readers.get(row.table()).survey(row);
        });
        trading().forEach(TableReader::surveyed);
    }

    /** Gives every entry. Its tables are numbered from {@code firstTable}. Throws {@link CannotStartException} if all trading is skipped. */
    void read(int firstTable, boolean amongOthers, Consumer<Entry> taker) {
        boolean fillsAreListed = trading().count() > 1
                && trading()
                        .anyMatch(reader ->
                                reader.table.dataRows > 0 && reader.types.isOfFills() && !reader.columns.has("status"));
        for (int i = 0; i < readers.size(); i++) {
            boolean first = firstTable == 0 && readers.get(i).table.origin.equals(tables.file);
            readers.get(i).setting = new TableReader.Setting(
                    firstTable + i,
                    first ? "row" : "table" + (firstTable + i) + ".row",
                    fillsAreListed,
                    amongOthers || headed().count() > 1);
        }
        Set<String> reasons = new TreeSet<>();
        tables.rows.forEach(texts -> {
            Row row = Row.of(texts);
            for (Entry entry : readers.get(row.table()).read(row)) {
                reasons.add(entry.step == Entry.Step.SKIPPED ? entry.reason() : "");
                taker.accept(entry);
            }
        });
        close();
        reasons.removeAll(NO_TRADING);
        if (!reasons.isEmpty() && !reasons.contains("")) {
            throw refusal(": no row gave an event; they were " + String.join(", or ", reasons));
        }
    }

    private void settle() {
        boolean known = tables.all.stream().anyMatch(Table::isHeaded);
        List<Table> all = known
                ? tables.all
                : Collections.max(tables.all, Comparator.comparingLong(table -> table.dataRows)).likeliest().stream()
                        .toList();
        List<Columns> columns =
                all.stream().map(table -> new Columns(table, mapping)).toList();
        String shown =
                Dates.orderOf(columns.stream().flatMap(Columns::dateSurveys).toList());
        for (Columns own : columns) {
            String said = own.settings.getOrDefault("dates", shown);
            boolean usersWord =
                    mapping.own(own.table.header).stream().anyMatch(part -> part.settings.containsKey("dates"));
            takeDateFromName(own);
            Dates dates = new Dates(usersWord || shown.isEmpty() || said.equals("year-first") ? said : shown, remarks);
            readers.add(new TableReader(
                    own, dates, this, all.stream().filter(Table::isHeaded).count() > 1));
        }
        TableReader first = headed().findFirst().orElseThrow(() -> refusal(": it holds no table with a header"));
        for (String column : mapping.general().columns()) {
            if (headed().allMatch(reader -> reader.table.header.indexOf(column) < 0)) {
                throw refusal(":" + first.table.line + ": the mapping's column `" + column
                        + "` is not in this header; the columns are " + first.table.header);
            }
        }
        if (!known || (trading().findAny().isEmpty() && headed().anyMatch(reader -> reader.table.dataRows > 0))) {
            List<String> missing = first.lacking.isEmpty() ? List.of("a header") : first.lacking;
            throw refusal(":" + first.table.line + ": " + String.join(" is missing, and ", missing)
                    + " is missing; the columns are " + first.table.header + "; name them with --mapping");
        }
        if (mapping.hasSections()
                && headed().allMatch(reader -> mapping.own(reader.table.header).size() == 1)) {
            remarks.add("none of the mapping's `table` lines fits it");
        }
        for (TableReader reader : headed().toList()) {
            if (reader.contradiction != null && reader.lacking.isEmpty()) {
                throw refusal(":" + reader.table.line + ": " + reader.contradiction
                        + "; name the right columns with --mapping");
            }
            reader.remark();
        }
    }

    private UnreadBlotter refusal(String cause) {
        List<TableOutline> outline =
                headed().map(reader -> TableOutline.of(reader, mapping, null)).toList();
        headed().forEach(reader -> Guesses.fillIn(reader.columns));
        return new UnreadBlotter(tables.file + cause, outline, explanation());
    }

    private Stream<TableReader> headed() {
        return readers.stream().filter(reader -> reader.table.isHeaded());
    }

    private Stream<TableReader> trading() {
        return headed().filter(reader -> reader.lacking.isEmpty());
    }

    private void takeDateFromName(Columns columns) {
        List<String> dates = DATE_IN_NAME
                .matcher(tables.file.replaceFirst(".*[/\\\\]", ""))
                .results()
                .map(date -> date.group(1) + "-" + date.group(3) + "-" + date.group(4))
                .distinct()
                .toList();
        boolean clocksOnly = Synonyms.TIMES.stream()
                .flatMap(columns::surveys)
                .flatMap(survey -> survey.words.stream().limit(1))
                .anyMatch(cell -> cell.matches("\\d{1,2}:.*"));
        if (dates.size() == 1 && clocksOnly && !columns.has("date")) {
            columns.constants.put("date", dates.get(0));
            remarks.add("its rows have no date, so " + dates.get(0) + " was taken from its name");
        }
    }

    private static String start(FileBytes bytes) {
        return HexFormat.of().formatHex(bytes.peek(4));
    }
}
