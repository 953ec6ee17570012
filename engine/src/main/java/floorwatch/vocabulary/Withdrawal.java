package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.ActionWindow;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.measure.ConsolidatedTape;
import floorwatch.measure.PulledOrders;
import floorwatch.provision.ParameterUse;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The orders that an owner pulled from one side of a symbol, in any market, about its last fill the other way in any symbol of the root. To pull is to
 * cancel, shrink or move away. A rule makes one with Due's withdrawal, and the times that bound it are the parameters of abuse.withdrawal.
 */
public final class Withdrawal extends Measurement {
    private final Due due;
    private final Side side;
    private final PulledOrders pulled;
    private final BigDecimal shown;
    private @Nullable BigDecimal shownOnOtherSide;
    private @Nullable BigDecimal typicalOrder;

    Withdrawal(Due due, Side side) {
        super(due);
        this.due = due;
        this.side = side;
        this.pulled = new PulledOrders(scope, atFault(), accountAtFault(), side);
        this.shown = pulled.shown();
    }

    /** The side that was pulled. */
    public String side() {
        return side.label();
    }

    /** The most of what was pulled that others could see at one time. */
    public BigDecimal shown() {
        return shown;
    }

    /** In how many orders. */
    public long orders() {
        return pulled.sizes().count();
    }

    /** At how many prices. */
    public long prices() {
        return pulled.limits().distinct().count();
    }

    /** The most eager of those. */
    public @Nullable BigDecimal bestPrice() {
        return Prices.optionalDecimal(pulled.limits().reduce(Prices.NONE, side::better));
    }

    /** When the first of them was entered. */
    public Instant entered() {
        return Times.instant(pulled.entered());
    }

    /** The cancels and replaces that pulled them. */
    public Recent pulls() {
        return Recent.of(scope, pulled.pulls(), ActionWindow.NONE);
    }

    /** The owner's fills the other way since they were entered, in the symbol of the last. */
    public Recent fills() {
        return Recent.of(scope, pulled.fills(), ActionWindow.NONE);
    }

    /** That symbol. */
    public @Nullable String filledSymbol() {
        return pulled.filledSymbol();
    }

    /** The quantity of those fills. */
    public BigDecimal filledOnOtherSide() {
        return fills().quantity();
    }

    /** The most that it showed or took at one time the other way. An iceberg counts for what it showed, and an option for its shares. */
    public BigDecimal shownOnOtherSide() {
        shownOnOtherSide = shownOnOtherSide == null ? pulled.realInterest() : shownOnOtherSide;
        return shownOnOtherSide;
    }

    /** What it cancelled or replaced on the other side at the same moment, as a market maker does. */
    public BigDecimal pulledOnOtherSide() {
        return pulled.pulledOnOtherSide();
    }

    /** What it showed on the other side then, and still does. */
    public BigDecimal restingOnOtherSide() {
        return pulled.restingOnOtherSide();
    }

    /** What it traded on the pulled side since they were entered. */
    public BigDecimal filledOnSameSide() {
        return pulled.ownFills(pulled.entered(), fill -> true);
    }

    /** What has traded within history.ownerTrades of its resting orders on that side that showed at least this much. */
    public BigDecimal filledInOrdersOf(Object size) {
        BigDecimal least = Arithmetic.decimal(size);

        return pulled.ownFills(
                ConsolidatedTape.oldestTrade(scope),
                fill -> !fill.aggressive()
                        && fill.standing() != null
                        && fill.standing().shown().compareTo(least) >= 0);
    }

    /** The largest of the pulled orders. */
    public BigDecimal largestOrder() {
        return Values.tidy(pulled.sizes().reduce(BigDecimal.ZERO, BigDecimal::max));
    }

    /** What it took the other way, at the pulled orders' prices or through them, within this time of the last pull. */
    public BigDecimal takenAtThosePrices(Duration within) {
        long best = pulled.limits().reduce(Prices.NONE, side::better);
        long last = pulled.pulls().lastTime();
        return !Objects.equals(filledSymbol(), symbol()) || orders() == 0
                ? BigDecimal.ZERO
                : Values.tidy(pulled.fills()
                        .since(last)
                        .before(Times.plus(last, within) + 1)
                        .where(fill -> fill.aggressive() && side.reaches(best, fill.price()))
                        .total(Action.Measure.QUANTITY));
    }

    /** The size of other owners' orders, as Flow's typicalQty but from public data where there is any; null if none is seen. */
    public @Nullable BigDecimal typicalOrder() {
        typicalOrder =
                typicalOrder == null ? new ConsolidatedTape(scope, symbol()).typicalOrder(owner()) : typicalOrder;
        return typicalOrder;
    }

    /** The most that any one market still shows on that side, at its best abuse.withdrawal.bookPrices prices. */
    public BigDecimal shownInBook() {
        return new ConsolidatedTape(scope, symbol())
                .deepest(side, pulled.whole(ParameterUse.WITHDRAWAL + "bookPrices"));
    }

    /** How long ago the cancel, replace or fill came that led to it. */
    public Duration waited() {
        return Duration.between(due.memo().time(), time());
    }

    /** Has it measured again once it has waited this long. */
    public void waitFor(Duration time) {
        due.postponeUntil(due.memo().time().plus(time));
    }

    @Override
    void describe(AlertDraft draft) {
        draft.cite(scope.event()).about(pulls()).about(fills()).word("side", side());
    }
}
