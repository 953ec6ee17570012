package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import floorwatch.table.Csv;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** How a CSV file writes its prices: as whole billionths, or as decimals with one mark or the other. */
record CsvPrices(boolean raw, Point point) {
    private static final String COLUMNS = "(strike_)?price|..._px_00|min_price_increment|unit_of_measure_qty";
    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,10}\\.\\d{4,9}");
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,19}");
    private static final Pattern UNDER_A_MILLION = Pattern.compile("-?[1-9]\\d{0,5}");

    /** Told from the first rows, by what most of their prices look like. Throws {@link BadEventException} if they cannot tell. */
    static CsvPrices of(CsvHeader header, List<String> lines) {
        List<String> prices = new ArrayList<>();
        List<DbnField> places = select(header.places().keySet(), column -> column.label.matches(COLUMNS));
        for (String line : lines) {
            try {
                List<String> cells = header.cells(Csv.of(line, header.delimiter()));
                places.forEach(column ->
                        prices.add(cells.get(requireNonNull(header.places().get(column)))));
            } catch (BadEventException becomesADeadLetter) {
                // The row is refused when its turn comes.
            }
        }
        prices.removeIf(cell -> !cell.matches(".*\\d.*") || cell.endsWith("_00"));
        long whole = count(prices, WHOLE);
        long small = count(prices, UNDER_A_MILLION);
        if (small > 0 && small == prices.size()) {
            String remedy = "export the file with decimal prices (pretty_px), or as DBN";
            throw new BadEventException(
                    "prices such as " + prices.get(0) + " could be whole amounts or billionths; " + remedy);
        }
        boolean raw = 2 * (whole - small) > prices.size() || (whole > 0 && whole == prices.size());
        long commas = count(prices, Pattern.compile(".*,[^.]*"));
        long dots = count(prices, Pattern.compile(".*\\.[^,]*"));
        return new CsvPrices(raw, commas > dots ? Point.COMMA : Point.DOT);
    }

    /** In billionths. Throws {@link BadEventException}. */
    long read(String field, String text) {
        if (text.isEmpty()) {
            return DbnCells.NO_PRICE;
        }
        try {
            if (raw) {
                return Long.parseLong(text);
            }
            BigDecimal price =
                    PLAIN.matcher(text).matches() ? new BigDecimal(text) : WrittenNumbers.parse(field, text, point);
            return price.movePointRight(9).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            String form = raw
                    ? "be whole billionths, as the file's first prices are"
                    : "have at most 9 digits before the point and 9 after";
            throw BadEventException.of(field, text, "must " + form);
        }
    }

    private static long count(List<String> prices, Pattern shape) {
        return prices.stream().filter(shape.asMatchPredicate()).count();
    }
}
