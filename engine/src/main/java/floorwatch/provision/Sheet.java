package floorwatch.provision;

import floorwatch.event.BadEventException;
import floorwatch.event.Spelling;
import floorwatch.event.WrittenDates;
import floorwatch.event.WrittenDates.Moment;
import floorwatch.event.WrittenNumbers.Point;
import floorwatch.table.Csv;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of settings however a spreadsheet saved it: any of four delimiters, a title, empty rows, any case, the usual other names for columns. */
public final class Sheet {
    private static final Map<String, String> COLUMNS = columns(
            "rule ruleid",
            "parameter param parametername",
            "value",
            "market exchange venue mic",
            "symbol symbols ticker tickers tickersymbol stocksymbol underlying root",
            "account accounts acct accountid accountno accountnumber",
            "member members memberid mpid",
            NameList.ANY_COLUMN,
            "from effective effectivedate effectivefrom start startdate validfrom since added dateadded",
            "until to through end enddate expires expiry expirydate validto validuntil effectiveto effectiveuntil removed dateremoved",
            "reason note notes comment comments why");
    private static final Pattern INVISIBLE = Pattern.compile("[\u00a0\u200b\ufeff]");
    private static final int MOST_TITLE_LINES = 20;

    /** A header row: its cells as they are written, and the column that each stands for, or an empty name. */
    public record Header(String place, long line, char delimiter, List<String> written, List<String> columns) {
        /** Whether a row of the one could stand under the other. */
        boolean isLike(Header other) {
            return delimiter == other.delimiter && written.equals(other.written) && columns.equals(other.columns);
        }

        /** Whether a heading that is not read is only a further name for one of the usual columns, or stands twice. */
        boolean isRepeated(int index) {
            String name = bare(written.get(index));
            return columns.contains(COLUMNS.getOrDefault(name, name)) || written.indexOf(written.get(index)) < index;
        }

        /** The column that a heading which is not read repeats or nearly spells; null if there is none. */
        public @Nullable String meant(int index, List<String> known) {
            String name = written.get(index).toLowerCase(Locale.ROOT);
            String near = Spelling.hint(
                    name,
                    known.stream().filter(column -> !columns.contains(column)).toList());
            return known.contains(columns.get(index))
                    ? null
                    : known.stream()
                            .filter(column ->
                                    known.contains(name) ? column.equals(name) : near.contains("`" + column + "`"))
                            .findFirst()
                            .orElse(null);
        }
    }

    /** A row under its header. A quoted cell may make it of several lines. */
    public record Row(TextFile file, long line, int lines, Header header, List<String> cells, Point point) {
        String place() {
            return file.path() + ":" + line;
        }

        /** Throws {@link BadEventException} if it goes on beyond its header. */
        void refuseExtraCells() {
            if (cells.stream().skip(header.columns.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadEventException(
                        "the row has more cells than the header; put quotes round a value that holds the delimiter");
            }
        }

        /** Null if it is empty. */
        public @Nullable String cell(String column) {
            int index = header.columns.indexOf(column);
            return index < 0 || index >= cells.size() || cells.get(index).isEmpty() ? null : cells.get(index);
        }

        /** Null if it is empty. Throws {@link BadEventException}. */
        public @Nullable Moment date(String column) {
            String text = cell(column);
            return text == null ? null : WrittenDates.parse(column, text);
        }
    }

    private Sheet() {}

    /** Each line is a column's own name, and then its other names, all as {@link #bare} gives them. */
    static Map<String, String> columns(String... lines) {
        return Stream.of(lines)
                .flatMap(names -> Stream.of(names.split(" ", -1)).map(name -> Map.entry(name, names.split(" ", -1)[0])))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static String bare(String cell) {
        return clean(cell).toLowerCase(Locale.ROOT).replaceAll("[\\s_.#-]", "");
    }

    /** The rows under the header, near the top, of a sheet that has columns of its own. Throws {@link BadRulesException}. */
    static List<Row> rows(TextFile file, Map<String, String> known, String needed) {
        Predicate<List<String>> isHeader = names -> names.contains(needed)
                && names.stream().filter(name -> !name.isEmpty()).count() > 1;
        char delimiter = delimiter(file.text().lines().limit(MOST_TITLE_LINES).toList(), known, isHeader)
                .orElseThrow(() -> new BadRulesException(file.path() + ":1: no header row; the file needs the column "
                        + needed + " and others among " + String.join(",", new TreeSet<>(known.values()))));
        return read(file, delimiter, known, cells -> isHeader.test(columnsOf(cells, known)), null);
    }

    /** Whether some line names all these columns, of which the first is {@code rule}. */
    static boolean has(TextFile file, List<String> columns) {
        return delimiter(rulesLines(file), COLUMNS, names -> names.containsAll(columns))
                .isPresent();
    }

    /** The rows under each header that names all these columns. Throws {@link BadRulesException}. */
    public static List<Row> rows(TextFile file, List<String> columns) {
        Predicate<List<String>> isHeader = names -> names.containsAll(columns);
        char delimiter = delimiter(rulesLines(file), COLUMNS, isHeader)
                .orElseThrow(() -> new BadRulesException(
                        file.path() + ":1: no header row; the file needs the columns " + String.join(",", columns)));
        return read(file, delimiter, COLUMNS, cells -> isHeader.test(columnsOf(cells, COLUMNS)), null);
    }

    /** The rows under a header near the top that names any of these columns; with none, every row, its first cell under {@code otherwise}. */
    static List<Row> rowsUnderAny(TextFile file, List<String> columns, String otherwise) {
        List<String> top = file.text().lines().limit(MOST_TITLE_LINES).toList();
        Predicate<List<String>> isHeader = names -> !Collections.disjoint(names, columns);
        Optional<Character> headed = delimiter(top, COLUMNS, isHeader);
        boolean[] seen = {headed.isEmpty()};
        return read(
                file,
                headed.orElseGet(() -> Csv.separatorOf(top)),
                COLUMNS,
                cells -> {
                    boolean header = !seen[0] && isHeader.test(columnsOf(cells, COLUMNS));
                    seen[0] |= header;
                    return header;
                },
                headed.isPresent()
                        ? null
                        : new Header(file.path() + ":1", 1, ',', List.of(otherwise), List.of(otherwise)));
    }

    /** Gives each row to the reader. One that it refuses with a {@link BadEventException} becomes a problem. */
    static void readEach(List<Row> rows, Collection<String> problems, Consumer<Row> reader) {
        for (Row row : rows) {
            try {
                reader.accept(row);
            } catch (BadEventException e) {
                problems.add(row.place() + ": " + e.reason());
            }
        }
    }

    /** A misspelt scope column, passed over, would make its rows apply everywhere. */
    static void check(List<Row> rows, List<String> known, Collection<String> warnings) {
        for (Row row : rows) {
            Header header = row.header;
            for (int index = 0; index < header.written.size(); index++) {
                String name = header.written.get(index);
                if (known.contains(header.columns.get(index))) {
                    continue;
                }
                String meant = header.meant(index, known);
                if (name.equalsIgnoreCase(meant)) {
                    throw new BadRulesException(header.place + ": the column `" + name + "` stands twice");
                } else if (meant != null) {
                    throw new BadRulesException(
                            header.place + ": no column is called `" + name + "`; did you mean `" + meant + "`?");
                } else if (index < row.cells.size() && !row.cells.get(index).isEmpty()) {
                    warnings.add(header.place + ": warning: the column "
                            + (name.isEmpty() ? "number " + (index + 1) : "`" + name + "`")
                            + " is not read, so its rows apply whatever it says; the columns are "
                            + String.join(", ", known));
                }
            }
        }
    }

    private static List<String> rulesLines(TextFile file) {
        return file.text()
                .lines()
                .filter(line -> line.toLowerCase(Locale.ROOT).contains("rule"))
                .toList();
    }

    private static Optional<Character> delimiter(
            List<String> lines, Map<String, String> known, Predicate<List<String>> isHeader) {
        Predicate<List<String>> heads = cells -> isHeader.test(columnsOf(cells, known));
        boolean oneColumn = lines.stream().anyMatch(line -> heads.test(Csv.split(line, ',')));
        return Csv.separatorOf(lines, heads).or(() -> oneColumn ? Optional.of(',') : Optional.empty());
    }

    private static List<Row> read(
            TextFile file,
            char delimiter,
            Map<String, String> known,
            Predicate<List<String>> isHeader,
            @Nullable Header first) {
        Csv csv = Csv.of(file.text(), delimiter);
        List<Row> rows = new ArrayList<>();
        Header header = first;
        long line = 1;
        try {
            for (List<String> written = csv.next(); written != null; written = csv.next()) {
                List<String> cells = written.stream().map(Sheet::clean).toList();
                if (isHeader.test(cells)) {
                    header = new Header(file.path() + ":" + line, line, delimiter, cells, columnsOf(cells, known));
                } else if (header != null
                        && Collections.frequency(cells, "") < cells.size()
                        && !cells.get(0).startsWith("#")) {
                    rows.add(new Row(
                            file,
                            line,
                            csv.written().size(),
                            header,
                            cells,
                            delimiter == ',' ? Point.DOT : Point.UNKNOWN));
                }
                line += csv.written().size();
            }
        } catch (BadEventException e) {
            throw new BadRulesException(file.path() + ":" + line + ": " + e.reason());
        }
        return rows;
    }

    /** A column's own name wins over another for it, and otherwise the first. */
    private static List<String> columnsOf(List<String> cells, Map<String, String> known) {
        List<String> names = cells.stream().map(Sheet::bare).toList();
        List<String> columns = new ArrayList<>();
        for (String name : names) {
            String column = known.getOrDefault(name, "");
            columns.add(columns.contains(column) || (!column.equals(name) && names.contains(column)) ? "" : column);
        }
        return columns;
    }

    private static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~') {
                return Normalizer.normalize(INVISIBLE.matcher(cell).replaceAll(" "), Normalizer.Form.NFKC)
                        .strip();
            }
        }
        return cell.strip();
    }
}
