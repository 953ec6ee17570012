package floorwatch.history;

import java.math.BigDecimal;

/** Sums over rows. Units are quantity x multiplier, and a net counts a put the other way. */
public record Totals(
        long fills,
        BigDecimal bought,
        BigDecimal sold,
        BigDecimal boughtValue,
        BigDecimal soldValue,
        BigDecimal units,
        BigDecimal netUnits) {
    static final Totals NONE = new Totals(
            0, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

    Totals plus(DayRow row, Security security) {
        BigDecimal unitsBought = row.bought().multiply(security.multiplier());
        BigDecimal unitsSold = row.sold().multiply(security.multiplier());
        return new Totals(
                fills + row.fills(),
                sum(bought, row.bought()),
                sum(sold, row.sold()),
                sum(boughtValue, row.boughtValue()),
                sum(soldValue, row.soldValue()),
                sum(units, sum(unitsBought, unitsSold)),
                netUnits.add(
                        security.direction() < 0 ? unitsSold.subtract(unitsBought) : unitsBought.subtract(unitsSold)));
    }

    /** A fill is on one side, so half of what it adds is nothing. */
    static BigDecimal sum(BigDecimal total, BigDecimal more) {
        return more.signum() == 0 ? total : total.add(more);
    }
}
