package floorwatch.vocabulary;

import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Grouping;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.measure.ConsolidatedTape;
import floorwatch.measure.OwnerSide;
import floorwatch.measure.Takes;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an owner took on one side of a symbol, in any market, and what that did to the price. A price or a time is missing when it took nothing. */
public final class Push extends Measurement {

    private final String symbol;
    private final Side side;
    private final ActionWindow taken;

    private @Nullable ConsolidatedTape tape;
    private @Nullable List<BigDecimal> steps;

    private Push(Fact origin, String symbol, Side side, ActionWindow taken) {
        super(origin);
        this.symbol = symbol;
        this.side = side;
        this.taken = taken;
    }

    /** Nothing is taken on a missing side. */
    static Push of(Fact origin, String symbol, @Nullable String side, Duration within) {
        long from = Activity.start(origin.scope, Grouping.OWNER, ActionType.TRADE, within);
        return side == null
                ? new Push(origin, symbol, Side.BUY, ActionWindow.NONE)
                : new Push(
                        origin,
                        symbol,
                        Side.of(side),
                        Takes.of(origin.scope, origin.owner(), symbol, Side.of(side), from));
    }

    /** The part of it, of this length, that has the most quantity. */
    public Push largestBurst(Duration length) {
        if (taken.size() == 0 || taken.lastTime() - taken.get(0).time() < length.toNanos()) {
            return this;
        }
        Recent burst = fills().largestBurst(length);
        return burst.count() == taken.size() ? this : new Push(origin, symbol, side, burst.onBuySide());
    }

    /** The symbol that was pushed. */
    public String pushedSymbol() {
        return symbol;
    }

    /** buy or sell. */
    public String side() {
        return side.label();
    }

    /** Its fills. */
    public Recent fills() {
        return Recent.of(scope, taken, ActionWindow.NONE);
    }

    /** Their quantity. */
    public BigDecimal quantity() {
        return fills().quantity();
    }

    /** At how many prices. */
    public long prices() {
        return fills().prices();
    }

    /** How many decisions it was. The fills of one order are one, and so are those of one moment. */
    public long orders() {
        return Takes.decisions(taken).size();
    }

    /** How many of those took the price further: within themselves or, with public data, beyond the trades before them. */
    public long ordersThatMoved() {
        return steps().size();
    }

    /** How far those took it, in percent of fromPrice. */
    public @Nullable BigDecimal percentMovedByOwner() {
        return percent(steps().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** How far the price went that way from fromPrice to toPrice, in percent; null unless fromPrice is above 0. */
    public @Nullable BigDecimal percentMoved() {
        return percent(Arithmetic.improvement(side, toPrice(), fromPrice()));
    }

    /** The last price before it, or else its own first. */
    public @Nullable BigDecimal fromPrice() {
        ActionWindow before = taken.size() == 0
                ? taken
                : tape().trades(ConsolidatedTape.oldestTrade(scope))
                        .before(taken.get(0).time());
        return before.size() == 0
                ? fills().firstPrice()
                : Prices.decimal(before.get(before.size() - 1).price());
    }

    /** Its own last price. */
    public @Nullable BigDecimal toPrice() {
        return fills().lastPrice();
    }

    /** All that is seen to have traded from its first fill to its last, its own once. */
    public BigDecimal volume() {
        return taken.size() == 0
                ? BigDecimal.ZERO
                : Values.tidy(tape().trades(taken.get(0).time())
                        .before(taken.lastTime() + 1)
                        .total(Action.Measure.QUANTITY)
                        .max(quantity()));
    }

    /** Its share of that; null with no public data. */
    public @Nullable BigDecimal percentOfVolume() {
        return tape().isPublic() ? Arithmetic.ratio(quantity().movePointRight(2), volume()) : null;
    }

    /** The size of other owners' orders, as Flow's typicalQty but from public data where there is any; null if none is seen. */
    public @Nullable BigDecimal typicalOrder() {
        return tape().typicalOrder(owner());
    }

    /** What the owner took on that side before it, as far back as history.ownerTrades. Steady execution has been taking all along. */
    public BigDecimal takenBefore() {
        long first = taken.size() == 0 ? scope.time() : taken.get(0).time();
        return Values.tidy(Takes.of(origin.scope, origin.owner(), symbol, side, ConsolidatedTape.oldestTrade(scope))
                .before(first)
                .total(Action.Measure.QUANTITY));
    }

    /** The owner's fills the other way in that symbol since its last, as taker or as maker. */
    public Recent reversal() {
        return Recent.of(
                scope,
                ActionWindow.of(OwnerSide.everywhere(scope, owner(), symbol, side.opposite()).stream()
                        .flatMap(place -> since(place).stream())),
                ActionWindow.NONE);
    }

    /** By how much their average price is better than what it paid. */
    public @Nullable BigDecimal gain() {
        return Arithmetic.improvement(side, reversal().averagePrice(), fills().averagePrice());
    }

    /** What it has since traded the other way in the root's other symbols, with an option counting for its shares. */
    public BigDecimal reversedElsewhere() {
        return Values.tidy(OwnerSide.related(scope, owner(), symbol, side.opposite()).stream()
                .map(place -> since(place).total(Action.Measure.QUANTITY).multiply(place.factor()))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    @Override
    void describe(AlertDraft draft) {
        origin.describe(draft);
        draft.about(fills()).word("side", side());
    }

    private ActionWindow since(OwnerSide place) {
        return taken.size() == 0 ? taken : place.since(ActionType.TRADE, taken.lastTime());
    }

    private List<BigDecimal> steps() {
        if (steps == null) {
            steps = Takes.priceSteps(
                    taken,
                    side,
                    tape().isPublic() ? tape().trades(ConsolidatedTape.oldestTrade(scope)) : ActionWindow.NONE);
        }
        return steps;
    }

    private @Nullable BigDecimal percent(@Nullable BigDecimal move) {
        BigDecimal from = fromPrice();
        return move == null || from == null || from.signum() <= 0
                ? null
                : Arithmetic.ratio(move.movePointRight(2), from);
    }

    private ConsolidatedTape tape() {
        tape = tape == null ? new ConsolidatedTape(scope, symbol) : tape;
        return tape;
    }
}
