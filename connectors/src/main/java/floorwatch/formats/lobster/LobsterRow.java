package floorwatch.formats.lobster;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import floorwatch.table.Csv;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One row of a message file. The price is in ten-thousandths of a dollar, and the side is the resting order's. */
public record LobsterRow(long nanosOfDay, int type, long order, long size, long price, boolean buy) {
    private static final List<String> COLUMNS = List.of("time", "type", "order id", "size", "price", "direction");
    private static final Pattern SHAPE = Pattern.compile("\\d+([.,]\\d+)?\\W+[1-7](\\W+\\d+){3}\\W+1\\W*");
    private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    /** Whether a line has the shape of a message row. */
    public static boolean fits(String line) {
        return line.length() < 200
                && SHAPE.matcher(line.replace("\"", "").strip()).matches();
    }

    /** The cells of a row of either file, also as a spreadsheet saves it. */
    static String[] cells(String line) {
        return Csv.split(line, Csv.separatorOf(List.of(line))).toArray(String[]::new);
    }

    /** Throws {@link BadEventException}. A seventh column, which some files have, is passed over. */
    static LobsterRow parse(String line) {
        String[] cells = cells(line);
        if (cells.length < COLUMNS.size()
                || Stream.of(cells).skip(COLUMNS.size() + 1L).anyMatch(cell -> !cell.isBlank())) {
            throw new BadEventException(
                    "the row has " + cells.length + " columns; a message row has " + String.join(", ", COLUMNS));
        }
        BigDecimal seconds = Values.number("time", cells[0].replace(',', '.'));
        if (seconds.signum() < 0 || seconds.compareTo(DAY) >= 0) {
            throw BadEventException.of("time", cells[0], "must be seconds after midnight");
        }
        long type = whole(cells, 1);
        long direction = whole(cells, 5);
        if (type < 1 || type > 7) {
            throw BadEventException.of("type", cells[1], "must be from 1 to 7");
        } else if (direction != 1 && direction != -1) {
            throw BadEventException.of("direction", cells[5], "must be 1 or -1");
        }
        long nanos = seconds.movePointRight(9).setScale(0, RoundingMode.HALF_UP).longValueExact();
        return new LobsterRow(nanos, (int) type, whole(cells, 2), whole(cells, 3), whole(cells, 4), direction == 1);
    }

    private static long whole(String[] cells, int column) {
        try {
            return Values.number(COLUMNS.get(column), cells[column]).longValueExact();
        } catch (ArithmeticException e) {
            throw BadEventException.of(COLUMNS.get(column), cells[column], "must be a whole number");
        }
    }
}
