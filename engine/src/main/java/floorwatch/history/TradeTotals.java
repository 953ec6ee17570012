package floorwatch.history;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sums over rows, in today's shares. Units are quantity x multiplier, and a net counts a put the other way.
 *
 * @param unsized how many fills are left out of the units, because their multiplier is not known
 * @param money the values, apart for each currency
 */
public record TradeTotals(
        long fills,
        BigDecimal bought,
        BigDecimal sold,
        BigDecimal netQuantity,
        long unsized,
        BigDecimal units,
        BigDecimal netUnits,
        BigDecimal unitsAsTraded,
        List<TradeTotals.Money> money) {
    /**
     * The value of some fills.
     *
     * @param valued false for the fills whose worth is not known, whose sums then mean nothing
     */
    public record Money(@Nullable String currency, boolean valued, long fills, BigDecimal bought, BigDecimal sold) {}

    static final TradeTotals NONE = new TradeTotals(
            0,
            BigDecimal.ZERO,
            BigDecimal.ZERO,
            BigDecimal.ZERO,
            0,
            BigDecimal.ZERO,
            BigDecimal.ZERO,
            BigDecimal.ZERO,
            List.of());

    TradeTotals plus(DayRow row, Security security) {
        BigDecimal moreBought = security.quantityNow(row.bought());
        BigDecimal moreSold = security.quantityNow(row.sold());
        BigDecimal net = security.direction() < 0 ? moreSold.subtract(moreBought) : moreBought.subtract(moreSold);
        BigDecimal multiplier = requireNonNullElse(security.multiplier(), BigDecimal.ZERO);
        BigDecimal moreUnits = sum(moreBought, moreSold).multiply(multiplier);
        return new TradeTotals(
                fills + row.fills(),
                sum(bought, moreBought),
                sum(sold, moreSold),
                netQuantity.add(net),
                unsized + (security.multiplier() == null ? row.fills() : 0),
                sum(units, moreUnits),
                netUnits.add(net.multiply(multiplier)),
                sum(
                        unitsAsTraded,
                        security.restated() == null
                                ? moreUnits
                                : sum(row.bought(), row.sold()).multiply(multiplier)),
                moneyWith(row, security));
    }

    /** A fill is on one side, so half of what it adds is nothing. */
    static BigDecimal sum(BigDecimal total, BigDecimal more) {
        return more.signum() == 0 ? total : total.signum() == 0 ? more : total.add(more);
    }

    private List<Money> moneyWith(DayRow row, Security security) {
        Money more = new Money(
                security.currency(), security.worth() != null, row.fills(), row.boughtValue(), row.soldValue());
        List<Money> all = new ArrayList<>(money.size() + 1);
        for (Money one : money) {
            if (one.valued == more.valued && Objects.equals(one.currency, more.currency)) {
                more = new Money(
                        one.currency,
                        one.valued,
                        one.fills + more.fills,
                        sum(one.bought, more.bought),
                        sum(one.sold, more.sold));
            } else {
                all.add(one);
            }
        }
        if (more.fills != 0) {
            all.add(more);
        }
        return all;
    }
}
