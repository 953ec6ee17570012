package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAll;

import floorwatch.event.Symbol;
import java.util.function.Predicate;

/** Guesses from their cells what the columns of a refused table are. A guess is shown to the user, and never read by. */
final class Guesses {
    private static final String TIMES = "time orderTime fillTime updateTime";

    private Guesses() {}

    static void fillIn(Columns columns) {
        Predicate<String> contract =
                cell -> Symbol.read(cell).kind() != null || Symbol.read(cell).country() != null;
        guess(columns, TIMES, cell -> cell.matches(".*\\d:\\d\\d.*|1\\d{9}(\\d{3})*"));
        guess(columns, "date", cell -> cell.matches("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2,4}|20\\d{6}"));
        guess(columns, "side", cell -> !cell.matches("\\d") && columns.words.knows("side", cell));
        guess(columns, "status", cell -> columns.words.knows("status", cell));
        guess(columns, "symbol", cell -> cell.matches("[A-Z][A-Z./-]{0,11}") || contract.test(cell));
        String price = "\\D?[\\d,.' ]*[.,](\\d\\d?|\\d{4,})";
        guess(columns, "price fillPrice avgPrice limitPrice", cell -> cell.matches(price));
        guess(columns, String.join(" ", Synonyms.QUANTITIES), cell -> cell.matches("[-+]?[1-9][\\d,.' ]{0,3}0{0,6}"));
        guess(columns, "side type", cell -> cell.matches("\\p{L}{1,12}"));
    }

    /** The first of the fields, unless the table has any of them. */
    private static void guess(Columns columns, String names, Predicate<String> fits) {
        String[] fields = names.split(" ", -1);
        Column column = find(columns.free(), one -> !one.words.isEmpty() && matchesAll(one.words, fits::test));
        if (column != null && !columns.has(fields)) {
            columns.move(column, fields[0]);
            column.roles.add("guess");
        }
    }
}
