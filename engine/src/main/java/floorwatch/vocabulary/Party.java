package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One side of a Trade. Rules see the Trade, then its taker and its maker. */
public final class Party extends Fact {
    private final Trade trade;
    private final TradeSide own;
    private final TradeSide other;

    public Party(Scope scope, Trade trade, TradeSide own, TradeSide other) {
        super(scope, own);
        this.trade = trade;
        this.own = own;
        this.other = other;
    }

    /** The trade's id. */
    public String trade() {
        return trade.id();
    }

    /** buy or sell; null when neither the execution nor its orders say. */
    public @Nullable String side() {
        return own.side() == null ? null : own.side().label();
    }

    /** The side in the underlying that it amounts to: its own, or for a put the other. */
    public @Nullable String direction() {
        return directionOf(side());
    }

    /** The price. */
    public BigDecimal price() {
        return trade.price();
    }

    /** The quantity. */
    public BigDecimal quantity() {
        return trade.quantity();
    }

    /** Whether it is the taker. False where the feed does not say, and its order had been resting at that price. */
    public boolean aggressive() {
        return own.took(scope.event());
    }

    /** The exchange on which it traded, where its market is a broker that names one. */
    public @Nullable String exchange() {
        return Objects.toString(scope.event().attributes().get("exchange"), null);
    }

    /** Whether it is one of several trades at a single price, as at an opening or a close. */
    public boolean singlePriced() {
        return trade.singlePriced();
    }

    /** Whether its own order, or the reported execution, claims an exception. */
    public boolean exempt() {
        return (scope.event().type() == EventType.EXECUTION && scope.event().flag(Field.EXEMPT))
                || (own.order() != null && own.order().ticket().entry().flag(Field.EXEMPT));
    }

    /** Its order, if that is known. */
    public @Nullable OpenOrder order() {
        return view(own.order());
    }

    /** Its member. */
    public @Nullable String member() {
        return own.member();
    }

    /** Its account. */
    public @Nullable String account() {
        return own.account();
    }

    /** Its order's capacity, or else the reported execution's attribute takerCapacity or makerCapacity. */
    public @Nullable String capacity() {
        BookOrder order = own.order();
        return order != null
                ? order.ticket().capacity()
                : Objects.toString(
                        scope.event().attributes().get(own.aggressive() ? "takerCapacity" : "makerCapacity"), null);
    }

    /** What its owner took within this time on a side of this symbol, in any market. */
    public Push push(@Nullable String side, Duration within) {
        return push(symbol(), side, within);
    }

    /** The same in any symbol of the root. */
    public Push push(@Nullable String symbol, @Nullable String side, Duration within) {
        return Push.of(this, requireNonNullElse(symbol, ""), side, within);
    }

    /** Its member's open customer orders on its side, in every market, that its price would satisfy or betters by less than this. */
    public HeldOrders heldForCustomers(@Nullable Object improvement) {
        return HeldOrders.of(this, improvement == null ? BigDecimal.ZERO : Arithmetic.decimal(improvement));
    }

    /** The other side's order, if that is known. */
    public @Nullable OpenOrder contraOrder() {
        return view(other.order());
    }

    /** The other side's account. */
    public @Nullable String contraAccount() {
        return other.account();
    }

    /** The other side's owner. */
    public @Nullable String contraOwner() {
        return scope.owner(other);
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(order())
                .cite(scope.event())
                .word("qty", quantity())
                .word("price", price())
                .word("side", side());
    }
}
