package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Sorts a file's rows into tables as they are read, and keeps them to be read again. */
final class Tables {
    private static final Pattern TITLE = Pattern.compile("(\\D|\\d+ \\p{L}{4})[^;|\\t]*([;|\\t][^;|\\t]*){0,2}");
    private static final int MOST_LINES_IN_A_ROW = 20;
    private static final int MOST_LINES_ABOVE_THE_HEADER = 5_000;
    private static final int MOST_COLUMNS = 2_000;

    final List<RowTable> all = new ArrayList<>();
    final Spool rows = new Spool();
    final String file;
    char separator = ',';
    private final Mapping mapping;
    private RowTable current;
    private String title = "";
    private long lastLine;
    private int sheets;
    private boolean headed;
    private boolean afterGap = true;

    /** The last comment, which may be the header of the rows under it. */
    private List<String> comment = List.of();

    Tables(String file, Mapping mapping) {
        this.file = file;
        this.mapping = mapping;
        this.current = new RowTable(file, "", 0, List.of());
        all.add(current);
    }

    static Optional<Character> separatorOf(List<String> lines, Mapping mapping) {
        return Csv.separatorOf(lines, cells -> new Header(cells).isBlotters(mapping));
    }

    void readText(Lines lines) {
        List<String> top = lines.ahead(whole -> false);
        separator = separatorOf(top, mapping).orElseGet(() -> Csv.separatorOf(top));
        Csv csv = new Csv(() -> lines.next() ? lines.requireWhole().text() : null, separator, MOST_LINES_IN_A_ROW);
        for (long line = 1; headed || line < MOST_LINES_ABOVE_THE_HEADER; line = lines.number() + 1) {
            try {
                List<String> cells = csv.next();
                if (cells == null) {
                    return;
                } else if (cells.size() > 1 ? isComment(cells) : Lines.isIdle(String.join("", cells))) {
                    comment = cells;
                } else {
                    add(cells, line);
                    lastLine = lines.number();
                }
            } catch (BadEventException e) {
                String extent = lines.number() > line ? " (the row runs to line " + lines.number() + ")" : "";
                String text = csv.written().isEmpty() ? lines.text() : String.join("\n", csv.written());
                keep(Row.Kind.BROKEN, List.of(text, e.reason() + extent), line);
            }
        }
    }

    void forEach(Consumer<Row> taker) {
        rows.read(Row::of).forEachRemaining(taker);
    }

    /** The rows of any sheet but the first are known by its name. */
    void sheet(String name) {
        current = new RowTable(sheets++ == 0 ? file : file + "!" + name, "", 0, List.of());
        all.add(current);
        title = name;
        afterGap = true;
    }

    /** For a row that ends with the last cell that is in use. */
    void addPadded(List<String> cells, long line) {
        cells.addAll(Collections.nCopies(Math.max(0, current.columns.size() - cells.size()), ""));
        add(cells, line);
        lastLine = line;
    }

    void open(List<String> names, long line) {
        if (names.size() > MOST_COLUMNS) {
            throw new CannotStartException(file + ":" + line + ": too many columns; the limit is " + MOST_COLUMNS);
        }
        if (!names.equals(current.header.names()) || !title.isEmpty()) {
            current = new RowTable(current.origin, title, line, names);
            all.add(current);
        }
        keep(Row.Kind.HEADING, names, line);
        title = "";
        afterGap = false;
        headed = true;
    }

    void addData(List<String> cells, long line) {
        current.see(keep(Row.Kind.DATA, cells, line));
        title = "";
        afterGap = false;
    }

    private void add(List<String> cells, long line) {
        afterGap |= line > lastLine + 1;
        if (!headed && isPlainlyData(cells) && new Header(comment).isBlotters(mapping)) {
            open(comment, line - 1);
        }
        if (current.isHeaded() && isPlainlyData(cells)) {
            addData(cells, line);
            return;
        }
        List<String> filled = select(cells, cell -> !cell.isEmpty());
        if (filled.isEmpty() || (filled.size() == 1 && (!current.isHeaded() || isTitle(filled.get(0))))) {
            keep(filled.isEmpty() ? Row.Kind.EMPTY : Row.Kind.HEADING, cells, line);
            title = filled.isEmpty() ? title : filled.get(0);
            afterGap = true;
        } else if (isHeader(new Header(cells), filled)) {
            open(cells, line);
        } else if (current.isHeaded()) {
            addData(cells, line);
        } else {
            current.see(keep(Row.Kind.HEADING, cells, line));
        }
    }

    private Row keep(Row.Kind kind, List<String> cells, long line) {
        Row row = new Row(all.size() - 1, line, kind, cells);
        rows.add(row.addTo(new ArrayList<>(cells.size() + 3)));
        return row;
    }

    /** An id may begin with the mark of a comment. A time, a word or a symbol may not. */
    private boolean isComment(List<String> cells) {
        if (!cells.get(0).startsWith("#") || !current.isHeaded()) {
            return cells.get(0).startsWith("#");
        }
        Synonyms.Synonym first = current.columns.get(0).usual;
        boolean mayBeId = first == null || first.field().matches("id|.*Id|account|ref|order|trade");
        return !(mayBeId && cells.get(0).matches("#[^\\s#].*") && 2 * cells.size() > current.columns.size());
    }

    private boolean isTitle(String text) {
        return text.length() < 1000 && TITLE.matcher(text).matches() && (afterGap || hasNoDigit(text));
    }

    /** A header of anything, such as positions or cash, ends the table above it. */
    private boolean isHeader(Header header, List<String> filled) {
        boolean names = headed && filled.size() > 2 && matchesAll(filled, Tables::hasNoDigit);
        return header.isBlotters(mapping)
                || (names && (!title.isEmpty() || header.knownFields(mapping).size() >= 2));
    }

    /** No title has several cells, and no column's name begins and ends with a digit. */
    static boolean isPlainlyData(List<String> cells) {
        List<String> filled = select(cells, cell -> !cell.isEmpty());
        Predicate<String> endsInDigit = cell -> Character.isDigit(cell.charAt(cell.length() - 1));
        return filled.size() > 1
                && matchesAny(filled, cell -> Character.isDigit(cell.charAt(0)) && endsInDigit.test(cell));
    }

    static boolean hasNoDigit(String text) {
        return text.chars().noneMatch(Character::isDigit);
    }
}
