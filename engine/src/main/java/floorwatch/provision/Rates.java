package floorwatch.provision;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import floorwatch.event.WrittenNumbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The users' sheet of exchange rates against the US dollar. A rate holds from its date, in UTC, until the next. Immutable once read. */
public final class Rates {
    private static final String DOLLARS = "USD";
    static final Set<String> NAMES =
            Set.of("rates", "fx rates", "fx-rates", "fx_rates", "exchange rates", "exchange-rates");
    static final Map<String, String> COLUMNS = Sheet.columns(
            "currency ccy pair currencypair symbol",
            "dollars usd inusd indollars usdperunit",
            "perdollar perusd unitsperusd",
            "rate fxrate exchangerate",
            "from date asof effective effectivedate validfrom");
    private static final Pattern PAIR = Pattern.compile("([A-Z]{3})[/.-]?([A-Z]{3})");

    /** So many dollars are so many units, which keeps a rate exact whichever way round it was written. */
    public record Rate(BigDecimal dollars, BigDecimal units) {
        static final Rate PAR = new Rate(BigDecimal.ONE, BigDecimal.ONE);

        public BigDecimal inDollars(BigDecimal amount) {
            return dollars.compareTo(units) == 0
                    ? amount
                    : amount.multiply(dollars).divide(units, Values.PRICE_PLACES, RoundingMode.HALF_EVEN);
        }
    }

    private final Map<String, NavigableMap<Long, Rate>> byCurrency = new TreeMap<>();

    Rates() {}

    /** Null if there is none for that time. */
    public @Nullable Rate of(@Nullable String currency, long time) {
        if (DOLLARS.equals(currency)) {
            return Rate.PAR;
        }
        NavigableMap<Long, Rate> rates = currency == null ? null : byCurrency.get(currency);
        Map.Entry<Long, Rate> latest = rates == null ? null : rates.floorEntry(time);
        return latest == null ? null : latest.getValue();
    }

    void describe(StringBuilder canonical) {
        byCurrency.forEach((currency, rates) -> canonical.append(currency).append(rates));
    }

    /** Throws {@link BadEventException}. */
    void add(Sheet.Row line) {
        line.refuseExtraCells();
        String currency = requireNonNullElse(line.cell("currency"), "").toUpperCase(Locale.ROOT);
        Matcher pair = PAIR.matcher(currency);
        String column = Stream.of("dollars", "perdollar", "rate")
                .filter(name -> line.cell(name) != null)
                .findFirst()
                .orElseThrow(() -> new BadEventException("the row has no rate; the columns are currency,dollars,from"));
        BigDecimal number = Values.tidy(WrittenNumbers.parse(column, requireNonNull(line.cell(column)), line.point()));
        if (number.signum() <= 0 || currency.isEmpty()) {
            throw new BadEventException("the row needs a currency, and a rate of more than 0");
        }
        boolean perDollar = column.equals("perdollar");
        if (pair.matches() && (pair.group(1).equals(DOLLARS) || pair.group(2).equals(DOLLARS))) {
            perDollar = pair.group(1).equals(DOLLARS);
            currency = pair.group(perDollar ? 2 : 1);
        } else if (!currency.matches("[A-Z0-9]{2,10}")) {
            throw BadEventException.of(
                    "currency", currency, "must be a code such as EUR, or a pair with the dollar such as EUR/USD");
        } else if (column.equals("rate")) {
            throw new BadEventException(
                    "the rate of " + currency
                            + " could be either way round; call the column dollars or perDollar, or name a pair with the dollar, such as EUR/USD");
        }
        long from = new RowScope(null, null, null, null, line.date("from"), null).begins(ZoneOffset.UTC);
        byCurrency
                .computeIfAbsent(currency, unused -> new TreeMap<>())
                .put(from, perDollar ? new Rate(BigDecimal.ONE, number) : new Rate(number, BigDecimal.ONE));
    }
}
