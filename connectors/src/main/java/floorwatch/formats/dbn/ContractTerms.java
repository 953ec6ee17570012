package floorwatch.formats.dbn;

import static org.apache.commons.collections4.IterableUtils.find;

import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.formats.source.Hundredths;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a definition says of an instrument. Amounts are in billionths. */
record ContractTerms(
        char instrumentClass,
        long tick,
        long tickValue,
        long displayFactor,
        long contractSize,
        long strike,
        long expiration,
        long roundLot,
        String currency,
        String asset,
        char algorithm) {
    void fill(EventDraft instrument, DbnPublisher publisher, String symbol) {
        String kind =
                switch (instrumentClass) {
                    case 'K' -> "stock";
                    case 'F' -> "future";
                    case 'C', 'P' -> "option";
                    case 'S', 'T', 'M' -> "spread";
                    case 'B' -> "bond";
                    case 'X' -> "fx";
                    case 0 -> publisher.kindOf(symbol);
                    default -> "other";
                };
        boolean stock = "stock".equals(kind);
        BigDecimal size = stock ? null : positive(contractSize);
        BigDecimal unit =
                size == null ? null : priceUnit(size, publisher.read(symbol).root());
        instrument.put(Field.INSTRUMENT_KIND, kind).put(Field.TICK_SIZE, positive(tick));
        instrument.put(Field.MULTIPLIER, unit == null ? null : size);
        instrument.put(Field.PRICE_UNIT, unit == null || unit.compareTo(BigDecimal.ONE) == 0 ? null : unit);
        instrument.put(Field.ON_FUTURE, ("option".equals(kind) && isOnFuture(publisher, symbol)) ? true : null);
        instrument.put(Field.EXPIRY, expiration > 0 ? expiry(publisher).toString() : null);
        instrument.put(Field.ROUND_LOT, roundLot > 0 && roundLot < Integer.MAX_VALUE ? roundLot : null);
        instrument.put(Field.CURRENCY, currency.isEmpty() ? null : currency);
        instrument.put(Field.FAMILY, stock || asset.isEmpty() ? null : asset);
        instrument.put(Field.ALGORITHM, !stock && Character.isLetter(algorithm) ? String.valueOf(algorithm) : null);
        if (instrumentClass == 'C' || instrumentClass == 'P') {
            instrument.put(Field.PUT_CALL, instrumentClass == 'C' ? "call" : "put");
            instrument.put(Field.STRIKE, positive(strike));
        }
    }

    /** A US futures exchange lists no other options. */
    private static boolean isOnFuture(DbnPublisher publisher, String symbol) {
        Venue home = publisher.home();
        return Symbol.read(symbol).onFuture()
                || (publisher.listsFutures() && home != null && "US".equals(home.country()));
    }

    /**
     * What a point is worth, over the contract's size: 0.01 for cents and percent of par. A tick's value may come multiplied by the
     * display factor, so with one only the usual units are believed. Null if it cannot be told.
     */
    private @Nullable BigDecimal priceUnit(BigDecimal size, String root) {
        BigDecimal step = positive(tick);
        BigDecimal stepValue = positive(tickValue);
        BigDecimal factor = positive(displayFactor);
        if (Hundredths.apply(root, size, null)) {
            return Hundredths.UNIT;
        }
        if (step == null || stepValue == null) {
            return BigDecimal.ONE;
        }
        BigDecimal unit = stepValue.divide(step.multiply(size), Values.PRICE_PLACES, RoundingMode.HALF_EVEN);
        if (factor == null || factor.compareTo(BigDecimal.ONE) == 0) {
            return unit.signum() > 0 ? Values.tidy(unit) : null;
        }
        Predicate<BigDecimal> fits =
                one -> one.compareTo(unit) == 0 || one.multiply(factor).compareTo(unit) == 0;
        return find(List.of(BigDecimal.ONE, Hundredths.UNIT), fits::test);
    }

    /** Some publishers give only a date, as its midnight in UTC. */
    private LocalDate expiry(DbnPublisher publisher) {
        ZoneId zone = expiration % Head.DAY == 0 ? ZoneOffset.UTC : publisher.clock();
        return Times.at(expiration, zone).toLocalDate();
    }

    /** An amount with a ninth decimal place cannot be held, and is not worth losing the other terms for. */
    private static @Nullable BigDecimal positive(long amount) {
        return amount > 0 && amount % 10 == 0 ? EventQueue.decimal(amount) : null;
    }
}
