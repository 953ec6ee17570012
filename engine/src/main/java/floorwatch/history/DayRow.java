package floorwatch.history;

import java.math.BigDecimal;

/** What one owner traded in one security on one day, or a change to that. It is in the shares and the currency of that day. */
public record DayRow(
        int security, long fills, BigDecimal bought, BigDecimal sold, BigDecimal boughtValue, BigDecimal soldValue) {
    /** With a sign of -1 it takes the fill out again. */
    static DayRow of(int security, boolean buys, BigDecimal qty, BigDecimal value, int sign) {
        BigDecimal amount = sign < 0 ? qty.negate() : qty;
        BigDecimal worth = sign < 0 ? value.negate() : value;
        BigDecimal none = BigDecimal.ZERO;
        return buys
                ? new DayRow(security, sign, amount, none, worth, none)
                : new DayRow(security, sign, none, amount, none, worth);
    }

    DayRow plus(DayRow other) {
        return new DayRow(
                security,
                fills + other.fills,
                TradeTotals.sum(bought, other.bought),
                TradeTotals.sum(sold, other.sold),
                TradeTotals.sum(boughtValue, other.boughtValue),
                TradeTotals.sum(soldValue, other.soldValue));
    }
}
