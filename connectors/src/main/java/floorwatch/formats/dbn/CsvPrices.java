package floorwatch.formats.dbn;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import floorwatch.table.Csv;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** How a CSV file writes its prices: as whole billionths, or as decimals with one mark or the other. */
record CsvPrices(boolean raw, Point point) {
    private static final List<Column> COLUMNS = List.of(
            Column.PRICE,
            Column.BID_PX_00,
            Column.ASK_PX_00,
            Column.MIN_PRICE_INCREMENT,
            Column.UNIT_OF_MEASURE_QTY,
            Column.STRIKE_PRICE);
    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,10}\\.\\d{4,9}");
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,19}");
    private static final Pattern UNDER_A_MILLION = Pattern.compile("-?[1-9]\\d{0,5}");

    /** Told from the first rows, by what most of their prices look like. Throws {@link BadEventException} if they cannot tell. */
    static CsvPrices of(CsvHeader header, List<String> lines) {
        List<String> prices = new ArrayList<>();
        for (String line : lines) {
            try {
                List<String> cells = header.cells(Csv.of(line, header.delimiter()));
                COLUMNS.stream()
                        .map(header.places()::get)
                        .filter(Objects::nonNull)
                        .map(cells::get)
                        .filter(cell -> cell.chars().anyMatch(Character::isDigit) && !cell.endsWith("_00"))
                        .forEach(prices::add);
            } catch (BadEventException becomesADeadLetter) {
                // The row is refused when its turn comes.
            }
        }
        long whole = count(prices, WHOLE);
        long small = count(prices, UNDER_A_MILLION);
        if (small > 0 && small == prices.size()) {
            throw new BadEventException(
                    "prices such as " + prices.get(0)
                            + " could be whole amounts or billionths; export the file with decimal prices (pretty_px), or as DBN");
        }
        boolean raw = 2 * (whole - small) > prices.size() || (whole > 0 && whole == prices.size());
        long commas = prices.stream()
                .filter(price -> price.lastIndexOf(',') > price.lastIndexOf('.'))
                .count();
        long dots = prices.stream()
                .filter(price -> price.lastIndexOf('.') > price.lastIndexOf(','))
                .count();
        return new CsvPrices(raw, commas > dots ? Point.COMMA : Point.DOT);
    }

    /** In billionths. Throws {@link BadEventException}. */
    long read(String field, String text) {
        if (text.isEmpty()) {
            return Cells.NO_PRICE;
        }
        try {
            if (raw) {
                return Long.parseLong(text);
            }
            BigDecimal price =
                    PLAIN.matcher(text).matches() ? new BigDecimal(text) : WrittenNumbers.parse(field, text, point);
            return price.movePointRight(9).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw BadEventException.of(
                    field,
                    text,
                    raw
                            ? "must be whole billionths, as the file's first prices are"
                            : "must have at most 9 digits before the point and 9 after");
        }
    }

    private static long count(List<String> prices, Pattern shape) {
        return prices.stream().filter(shape.asMatchPredicate()).count();
    }
}
