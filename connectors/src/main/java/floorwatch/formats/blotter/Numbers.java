package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.event.Values;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the quantities and prices of one table. */
final class Numbers {
    static final List<String> PRICES =
            List.of("price", "limitPrice", "fillPrice", "avgPrice", "exitPrice", "stopPrice", "bid", "ask");
    private static final List<String> OTHERS = List.of(
            "leavesQty displayQty minQty bidQty askQty strike multiplier tickSize previousClose contraQty contraPrice autoExSize seq rank"
                    .split(" ", -1));
    static final Set<String> FIELDS = Stream.of(PRICES, Synonyms.QUANTITIES, OTHERS)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern PLAIN = Pattern.compile("\\d{1,18}(\\.(\\d{1,2}|\\d{4,8}))?");
    private static final Pattern DECORATION =
            Pattern.compile("(?i)^@|[\u20ac\u00a3\u00a5]|^US(?=\\$)|\\s*(shares?|shs|lots?|contracts?|USD)$|^USD");
    private static final Pattern NEGATIVE = Pattern.compile("\\$?\\((.+)\\)|(.+)-");
    private static final Pattern TICKS =
            Pattern.compile("(\\d{1,4})(['\u2019-])(\\d{1,2})(?:(\\d)|(\\+)|(\\.\\d+)| ([1-7])/([248]))?");
    private static final Set<String> TREASURIES =
            Set.of("ZT", "Z3N", "ZF", "ZN", "TN", "TWE", "ZB", "UB", "TU", "FV", "TY", "US");
    private static final Set<String> GRAINS = Set.of("ZC", "ZS", "ZW", "ZO", "KE");

    /** The third digit of a price in 32nds is the first decimal of an eighth. */
    private static final String EIGHTHS = "01235678";

    private final Point point;
    private final @Nullable String notation;
    private final Set<String> remarks;

    Numbers(Columns columns, char delimiter, Set<String> remarks) {
        this.remarks = remarks;
        List<ColumnSurvey> surveys = FIELDS.stream().flatMap(columns::surveys).toList();
        boolean comma = surveys.stream().anyMatch(survey -> survey.decimalComma);
        boolean dot = surveys.stream().anyMatch(survey -> survey.decimalPoint);
        String said = columns.settings.get("decimal");
        this.point = said != null
                ? (said.equals("comma") ? Point.COMMA : Point.DOT)
                : comma && !dot ? Point.COMMA : !comma && (dot || delimiter == ',') ? Point.DOT : Point.UNKNOWN;
        this.notation = columns.settings.getOrDefault(
                "prices", surveys.stream().anyMatch(survey -> survey.apostropheGroups) ? "decimal" : null);
    }

    /** As {@link #parse}, to the places that an event holds. */
    BigDecimal rounded(String field, String cell, Map<String, String> row) {
        BigDecimal number = parse(field, cell, row);
        if (number.scale() > Values.PRICE_PLACES) {
            remarks.add("numbers with more than eight decimal places were rounded to eight");
        }
        return Values.rounded(field, number);
    }

    /** The row gives the symbol and the currency, either of which may stand as a unit. Throws {@link BadEventException}. */
    BigDecimal parse(String field, String cell, Map<String, String> row) {
        if (PLAIN.matcher(cell).matches()) {
            return Values.tidy(new BigDecimal(cell));
        }
        String amount = PRICES.contains(field)
                ? cell.substring(cell.lastIndexOf('@') + 1).strip()
                : cell;
        String text =
                DECORATION.matcher(withoutUnit(amount, row)).replaceAll("").strip();
        Matcher ticks = TICKS.matcher(text);
        if (PRICES.contains(field) && !"decimal".equals(notation) && ticks.matches()) {
            BigDecimal price = inTicks(field, ticks, row);
            if (price != null) {
                return Values.tidy(price);
            }
        }
        Matcher negative = NEGATIVE.matcher(text);
        return negative.matches()
                ? WrittenNumbers.parse(field, requireNonNullElse(negative.group(1), negative.group(2)), point)
                        .negate()
                : WrittenNumbers.parse(field, text, point);
    }

    /** Null if the apostrophe can only separate thousands. */
    private @Nullable BigDecimal inTicks(String field, Matcher ticks, Map<String, String> row) {
        Symbol symbol = Symbol.read(row.getOrDefault("symbol", ""));
        String kind = row.getOrDefault("assetClass", "");
        boolean outright = !row.containsKey("putCall")
                && !kind.equals("option")
                && !kind.equals(Symbols.FUTURE_OPTION)
                && !"option".equals(symbol.kind());
        boolean future = "future".equals(symbol.kind());
        boolean dash = ticks.group(2).equals("-");
        boolean inThirtySeconds =
                dash || kind.equals("bond") || (TREASURIES.contains(symbol.root()) && (future || symbol.ticker()));
        String usual = future && GRAINS.contains(symbol.root()) ? "8ths" : inThirtySeconds ? "32nds" : "";
        String unit = notation != null ? notation : outright ? usual : "";
        int parts = unit.isEmpty() ? 0 : Integer.parseInt(unit.replaceAll("\\D", ""));
        int count = Integer.parseInt(ticks.group(3));
        int eighth = ticks.group(4) == null ? 0 : EIGHTHS.indexOf(ticks.group(4));
        if (unit.isEmpty()
                && !dash
                && outright
                && ticks.group(4) != null
                && (count >= 32 || eighth < 0 || ticks.group(1).length() < 2)) {
            return null;
        }
        if (count >= parts || eighth < 0 || ticks.group(3).length() != (parts == 8 ? 1 : 2)) {
            throw BadEventException.of(
                    field,
                    ticks.group(),
                    "is ambiguous: it may be in 32nds, or in another fraction; say prices = 32nds, 64ths, 8ths or decimal with --mapping");
        }
        if (ticks.group(7) != null) {
            eighth = Integer.parseInt(ticks.group(7)) * 8 / Integer.parseInt(ticks.group(8));
        }
        remarks.add("prices with a ' or a - in them were read as points and " + unit);
        return new BigDecimal(ticks.group(3) + requireNonNullElse(ticks.group(6), ""))
                .add(BigDecimal.valueOf(125L * (ticks.group(5) != null ? 4 : eighth), 3))
                .divide(BigDecimal.valueOf(parts), MathContext.DECIMAL128)
                .add(new BigDecimal(ticks.group(1)));
    }

    /** As in {@code 0.5BTC} for BTCUSDT, or {@code 20.50 EUR}. */
    private static String withoutUnit(String cell, Map<String, String> row) {
        String currency = row.getOrDefault("currency", "");
        if (!currency.isEmpty() && cell.contains(currency)) {
            return cell.replace(currency, "");
        }
        String symbol = row.getOrDefault("symbol", "");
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
