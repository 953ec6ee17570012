package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.event.Values;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the quantities and prices of one table. */
final class Numbers {
    static final List<String> PRICES =
            List.of("price", "limitPrice", "fillPrice", "avgPrice", "exitPrice", "stopPrice", "bid", "ask");
    static final Set<String> FIELDS = Set.of((String.join(" ", PRICES) + " " + String.join(" ", Synonyms.QUANTITIES)
                    + " leavesQty displayQty minQty bidQty askQty strike multiplier tickSize previousClose contraQty contraPrice autoExSize seq rank")
            .split(" ", -1));

    private static final Pattern DECORATION =
            Pattern.compile("(?i)^@|[\u20ac\u00a3\u00a5]|^US(?=\\$)|\\s*(shares?|shs|lots?|contracts?|USD)$|^USD");
    private static final Pattern NEGATIVE = Pattern.compile("^\\$?\\((.+)\\)$|^(.+)-$");
    private static final Pattern TICKS =
            Pattern.compile("(\\d{1,4})(['\u2019-])(\\d{1,2})(?:(\\d)|(\\+)|(\\.\\d+)| ([1-7])/([248]))?");
    /** The third digit of a price in 32nds is the first decimal of an eighth. */
    private static final String EIGHTHS = "01235678";

    private final Matcher plain =
            Pattern.compile("\\d{1,18}(?:\\.\\d(?:\\d|\\d{3,7})?)?").matcher("");
    private final Point point;
    private final String notation;
    private final Set<String> remarks;

    Numbers(Columns columns, char separator, Set<String> remarks) {
        RowFields said = columns.settings;
        boolean comma =
                said.has("decimal") ? said.is("decimal", "comma") : columns.shows(Column.Sign.DECIMAL_COMMA, FIELDS);
        boolean dot = said.has("decimal") ? !comma : columns.shows(Column.Sign.DECIMAL_POINT, FIELDS);
        this.point = comma && !dot ? Point.COMMA : !comma && (dot || separator == ',') ? Point.DOT : Point.UNKNOWN;
        boolean grouped = !said.has("prices") && columns.shows(Column.Sign.APOSTROPHE_GROUPS, FIELDS);
        this.notation = grouped ? "decimal" : said.get("prices");
        this.remarks = remarks;
    }

    /** A field of the row, to the places that an event holds. Throws {@link BadEventException}. */
    BigDecimal rounded(String field, RowFields row) {
        BigDecimal number = parse(field, row.get(field), row);
        if (number.scale() > Values.PRICE_PLACES) {
            remarks.add("numbers with more than eight decimal places were rounded to eight");
        }
        return Values.rounded(field, number);
    }

    /** The row gives the symbol and the currency, either of which may stand as a unit. Throws {@link BadEventException}. */
    BigDecimal parse(String field, String cell, RowFields row) {
        if (plain.reset(cell).matches()) {
            return Values.tidy(new BigDecimal(cell));
        }
        boolean price = PRICES.contains(field);
        String text = withoutUnit(StringUtils.strip(cell.substring(price ? cell.lastIndexOf('@') + 1 : 0)), row);
        text = DECORATION.matcher(text).replaceAll("").strip();
        Matcher ticks = TICKS.matcher(text);
        BigDecimal inTicks =
                price && !notation.equals("decimal") && ticks.matches() ? inTicks(field, ticks, row) : null;
        text = NEGATIVE.matcher(text).replaceFirst("-$1$2");
        return inTicks != null ? inTicks : WrittenNumbers.parse(field, text, point);
    }

    /** Null if the apostrophe can only separate thousands. */
    private @Nullable BigDecimal inTicks(String field, Matcher ticks, RowFields row) {
        Symbol symbol = Symbol.read(row.get("symbol"));
        boolean option =
                row.has("putCall") || row.get("assetClass").endsWith("ption") || "option".equals(symbol.kind());
        boolean future = "future".equals(symbol.kind());
        boolean dash = ticks.group(2).equals("-");
        boolean treasury = symbol.root().matches("Z[TFNB]|Z3N|TN|TWE|UB|TU|FV|TY|US") && (future || symbol.ticker());
        String usual = dash || treasury || row.is("assetClass", "bond") ? "32nds" : "";
        usual = future && symbol.root().matches("Z[CSWO]|KE") ? "8ths" : usual;
        String unit = notation.isEmpty() && !option ? usual : notation;
        int parts = unit.isEmpty() ? 0 : Integer.parseInt(unit.replaceAll("\\D", ""));
        int count = Integer.parseInt(ticks.group(3));
        int eighth = ticks.group(5) != null ? 4 : ticks.group(4) == null ? 0 : EIGHTHS.indexOf(ticks.group(4));
        boolean noTicks = count >= 32 || eighth < 0 || ticks.group(1).length() < 2;
        if (unit.isEmpty() && !dash && !option && ticks.group(4) != null && noTicks) {
            return null;
        } else if (count >= parts || eighth < 0 || ticks.group(3).length() != (parts == 8 ? 1 : 2)) {
            String remedy = "or in another fraction; say prices = 32nds, 64ths, 8ths or decimal with --mapping";
            throw BadEventException.of(field, ticks.group(), "is ambiguous: it may be in 32nds, " + remedy);
        } else if (ticks.group(7) != null) {
            eighth = Integer.parseInt(ticks.group(7)) * 8 / Integer.parseInt(ticks.group(8));
        }
        remarks.add("prices with a ' or a - in them were read as points and " + unit);
        BigDecimal steps = new BigDecimal(ticks.group(3) + requireNonNullElse(ticks.group(6), ""));
        BigDecimal fraction = steps.add(BigDecimal.valueOf(125L * eighth, 3)).divide(BigDecimal.valueOf(parts));
        return Values.tidy(fraction.add(new BigDecimal(ticks.group(1))));
    }

    /** As in {@code 0.5BTC} for BTCUSDT, or {@code 20.50 EUR}. */
    private static String withoutUnit(String cell, RowFields row) {
        if (row.has("currency") && cell.contains(row.get("currency"))) {
            return cell.replace(row.get("currency"), "");
        }
        String symbol = row.get("symbol");
        for (int length = symbol.length(); length >= 2; length--) {
            for (String unit : List.of(symbol.substring(0, length), symbol.substring(symbol.length() - length))) {
                if (cell.endsWith(unit) && Character.isLetter(unit.charAt(length - 1))) {
                    return cell.substring(0, cell.length() - length);
                }
            }
        }
        return cell;
    }
}
