package floorwatch.formats.blotter;

import floorwatch.event.Symbol;
import java.util.function.Predicate;

/** Guesses from their cells what the columns of a refused table are. A guess is shown to the user, and never read by. */
final class Guesses {
    private static final String WHOLE = "[-+]?[1-9][\\d,.' ]{0,3}0{0,6}";

    private Guesses() {}

    static void fillIn(Columns columns) {
        guess(
                columns,
                "time",
                cell -> cell.matches(".*\\d:\\d\\d.*|1\\d{9}(\\d{3})*"),
                "orderTime",
                "fillTime",
                "updateTime");
        if (columns.surveys("time")
                .noneMatch(survey -> survey.words.stream().anyMatch(cell -> cell.length() > "10:00:00.000".length()))) {
            guess(
                    columns,
                    "date",
                    cell -> cell.matches("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2,4}|20\\d{6}"),
                    "orderTime",
                    "fillTime",
                    "updateTime");
        }
        guess(
                columns,
                "side",
                cell -> !cell.matches("\\d")
                        && !columns.words.meaning("side", cell).isEmpty());
        guess(columns, "status", cell -> !columns.words.meaning("status", cell).isEmpty());
        guess(
                columns,
                "symbol",
                cell -> cell.matches("[A-Z][A-Z0-9./ -]{0,23}")
                        && (!cell.matches(".*\\d.*")
                                || Symbol.read(cell).kind() != null
                                || Symbol.read(cell).country() != null));
        guess(
                columns,
                "price",
                cell -> cell.matches("\\D{0,4}[\\d,.' ]*\\d[.,](\\d\\d?|\\d{4,})\\D{0,4}"),
                "fillPrice",
                "avgPrice",
                "limitPrice");
        guess(columns, "qty", cell -> cell.matches(WHOLE), Synonyms.QUANTITIES.toArray(String[]::new));
        guess(columns, "side", cell -> cell.matches("\\p{L}{1,12}"), "type");
    }

    private static void guess(Columns columns, String field, Predicate<String> fits, String... others) {
        columns.free().stream()
                .filter(column -> !columns.has(field)
                        && !columns.hasAny(others)
                        && !columns.held(column).isEmpty()
                        && columns.held(column).stream().allMatch(fits))
                .findFirst()
                .ifPresent(column -> {
                    columns.assign(field, column);
                    columns.guessed.add(column);
                });
    }
}
