package floorwatch.provision;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenDates;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import floorwatch.table.Csv;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A sheet as rows that can be compared, taken out and moved to another sheet of its subject, however each was saved.
 *
 * @param subject {@code parameters}, {@code exemptions}, {@code instruments}, {@code rates}, or a list's name with the word "list"
 */
record RowSheet(TextFile file, SheetKind kind, String subject, List<Row> rows) {
    private static final Set<String> NAMES =
            Set.of("rule", "parameter", "market", "symbol", "account", "member", NameList.ANY_COLUMN);
    private static final Set<String> NUMBERS =
            Set.of("value", "multiplier", "priceunit", "tick", "roundlot", "dollars", "perdollar", "rate");
    private static final Pattern MARKED_NUMBER = Pattern.compile("[-+$\\s]*+\\d[\\d' ]*+[.,][\\d.,]++[$%\\s]*+");
    private static final Pattern STEP = Pattern.compile("\\[([^\\[\\]]++)]$");

    /** Its cells are those that are filled, by column, with a dot for any decimal point. */
    record Row(Sheet.Row written, Map<String, String> cells, Part part) {
        /** One line for people. */
        String text() {
            return RowSheet.text(cells);
        }
    }

    /** Takes the lists that rules read. Throws {@link BadRulesException}. */
    static RowSheet of(TextFile file, Set<String> lists) {
        try {
            return of(file, SheetKind.of(file, lists));
        } catch (BadRulesException lacksColumns) {
            // It may be a list whose rule has been taken out. If it is not, the bundle's parameters say what is wrong.
            return of(file, SheetKind.LIST);
        }
    }

    private static RowSheet of(TextFile file, SheetKind kind) {
        String subject = kind == SheetKind.LIST
                ? NameList.nameOf(file) + " list"
                : kind.name().toLowerCase(Locale.ROOT);
        List<Row> rows =
                kind.rows(file).stream().map(line -> row(kind, subject, line)).toList();
        return new RowSheet(file, kind, subject, rows);
    }

    boolean isList() {
        return kind == SheetKind.LIST;
    }

    Stream<Part> parts() {
        return rows.stream().map(Row::part);
    }

    /** Whether a firm has one sheet of this subject, and not one for each file that it has given. */
    boolean isNamed() {
        return kind != SheetKind.PARAMETERS && kind != SheetKind.EXEMPTIONS;
    }

    /** The file without these rows, and all else as it was. */
    TextFile without(Predicate<Row> gone) {
        return replacing(gone, "");
    }

    /** The same with empty lines in their place, so that the other rows keep their numbers. */
    TextFile blanking(Predicate<Row> gone) {
        return replacing(gone, "\n");
    }

    /** The kept rows and then some from other sheets. It is written afresh unless all have one header. Throws {@link BadRulesException}. */
    TextFile with(Predicate<Row> kept, List<Row> more) {
        List<Row> all = Stream.concat(rows.stream().filter(kept), more.stream()).toList();
        Sheet.Header last =
                rows.isEmpty() ? null : rows.get(rows.size() - 1).written.header();
        if (last != null && more.stream().allMatch(row -> row.written.header().isLike(last))) {
            StringBuilder text = new StringBuilder(without(kept.negate()).text());
            text.append(text.isEmpty() || text.charAt(text.length() - 1) == '\n' ? "" : "\n");
            more.forEach(row ->
                    text.append(Csv.line(row.written.cells(), last.delimiter())).append('\n'));
            return new TextFile(file.path(), text.toString());
        }
        Set<String> columns = new LinkedHashSet<>(kind.columns);
        all.forEach(row -> columns.addAll(row.cells.keySet()));
        all.forEach(this::refuseIfUnclear);
        return new TextFile(
                file.path(),
                Csv.table(List.copyOf(columns), all.stream().map(Row::cells).toList()));
    }

    /** What would be refused where it stands must not pass by being written afresh. */
    private void refuseIfUnclear(Row row) {
        List<String> columns = row.written.header().columns();
        try {
            if (kind != SheetKind.LIST
                    && kind != SheetKind.EXEMPTIONS
                    && !columns.get(columns.size() - 1).equals("reason")) {
                row.written.refuseExtraCells();
            }
            columns.forEach(
                    column -> withDot(column, requireNonNullElse(row.written.cell(column), ""), row.written.point()));
        } catch (BadEventException e) {
            throw new BadRulesException(row.written.place() + ": " + e.reason());
        }
    }

    private TextFile replacing(Predicate<Row> gone, String instead) {
        BitSet lines = new BitSet();
        rows.stream()
                .filter(gone)
                .map(Row::written)
                .forEach(row -> lines.set((int) row.line(), (int) row.line() + row.lines()));
        if (lines.isEmpty()) {
            return file;
        }
        StringBuilder text = new StringBuilder();
        int number = 0;
        for (String line : file.text().lines().toList()) {
            text.append(lines.get(++number) ? instead : line + "\n");
        }
        return new TextFile(file.path(), text.toString());
    }

    private static Row row(SheetKind kind, String subject, Sheet.Row line) {
        Map<String, String> cells = new LinkedHashMap<>();
        Map<String, String> meaning = new TreeMap<>();
        Sheet.Header header = line.header();
        for (int i = 0; i < Math.min(header.columns().size(), line.cells().size()); i++) {
            String column = header.columns().get(i);
            String cell = line.cells().get(i);
            if (!cell.isEmpty()) {
                String name = column.isEmpty() ? unread(header, i) : column;
                try {
                    cell = withDot(column, cell, line.point());
                    meaning.put(name.toLowerCase(Locale.ROOT), meaning(column, cell));
                } catch (BadEventException toldWhenItIsRead) {
                    meaning.put(name, cell);
                }
                cells.put(name, cell);
            }
        }
        List<String> key = kind.key.isEmpty()
                ? List.of()
                : List.of(kind.key.stream()
                        .map(column -> meaning.getOrDefault(column, "").toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining("\0", subject, "")));
        StringBuilder identity = new StringBuilder(subject);
        meaning.forEach((column, cell) ->
                identity.append('\0').append(column).append('\0').append(cell));
        return new Row(
                line,
                cells,
                new Part(identity.toString(), key, key, () -> "the row `" + text(cells) + "` of the " + subject));
    }

    /** A heading under which a column that is not read stays unread. */
    private static String unread(Sheet.Header header, int index) {
        String written = header.written().get(index);
        return written.isEmpty() || header.isRepeated(index) ? "column " + (index + 1) : written;
    }

    private static String meaning(String column, String cell) {
        return NAMES.contains(column)
                ? cell.toUpperCase(Locale.ROOT)
                : column.equals("from") || column.equals("until")
                        ? WrittenDates.parse(column, cell).toString()
                        : cell;
    }

    /** Throws {@link BadEventException} for a number that could be two amounts. */
    private static String withDot(String column, String cell, Point point) {
        if (point == Point.DOT) {
            return cell;
        }
        Matcher step = STEP.matcher(cell);
        if (column.equals("parameter") && step.find()) {
            return cell.substring(0, step.start(1)) + withDot("value", step.group(1), point) + "]";
        }
        boolean isDate = cell.matches("\\d{1,2}\\.\\d{1,2}\\.\\d{4}");
        return NUMBERS.contains(column)
                        && !isDate
                        && MARKED_NUMBER.matcher(cell).matches()
                ? WrittenNumbers.parse(column, cell, point).toPlainString()
                : cell;
    }

    private static String text(Map<String, String> cells) {
        Map<String, String> rest = new LinkedHashMap<>(cells);
        List<String> words = new ArrayList<>();
        if (rest.containsKey("rule") && rest.containsKey("parameter")) {
            words.add(SheetKind.PARAMETERS.columns.stream()
                    .map(column -> requireNonNullElse(rest.remove(column), ""))
                    .collect(Collectors.joining(",")));
        }
        rest.forEach((column, cell) -> words.add(column.equals(NameList.ANY_COLUMN) ? cell : column + " " + cell));
        return String.join("; ", words);
    }
}
