package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fill, in either mode: one that the engine made, or one that the venue reported. The book already shows it. */
public final class Trade extends Fact {
    private final String id;
    private final Fill fill;
    private final boolean judged;

    public Trade(Scope scope, String id, Fill fill, TradeSide taker, boolean judged) {
        super(scope, taker);
        this.id = id;
        this.fill = fill;
        this.judged = judged;
    }

    /** The execution's id, or in match mode the allocation's. */
    public String id() {
        return id;
    }

    /** The price. */
    public BigDecimal price() {
        return Prices.decimal(fill.price());
    }

    /** The quantity. */
    public BigDecimal quantity() {
        return scope.quantity(fill.qty());
    }

    /** The taker's side; null when neither the execution nor its orders say. */
    public @Nullable String side() {
        Side side = TradeSide.taker(fill, scope.event()).side();
        return side == null ? null : side.label();
    }

    /** The incoming order, if it is known. */
    public @Nullable OpenOrder taker() {
        return view(fill.taker());
    }

    /** The resting order, if it is known. A member of the crowd has none. */
    public @Nullable OpenOrder maker() {
        return view(fill.maker());
    }

    /** The taker's member. */
    public @Nullable String takerMember() {
        return atFault();
    }

    /** The maker's member. */
    public @Nullable String makerMember() {
        return fill.makerMember();
    }

    /** The taker's account. */
    public @Nullable String takerAccount() {
        return accountAtFault();
    }

    /** The maker's account. */
    public @Nullable String makerAccount() {
        return TradeSide.maker(fill, scope.event()).account();
    }

    /** How long the earlier of the two orders had been in its place; null unless both are known. */
    public @Nullable Duration rested() {
        return fill.taker() == null || fill.maker() == null
                ? null
                : Duration.ofNanos(scope.time()
                        - Math.min(fill.taker().time(), fill.maker().time()));
    }

    /** Whether either order, or the reported execution, has iso or this attribute set to true. */
    public boolean marked(String name) {
        return isMarked(scope.event(), name) || isMarked(fill.taker(), name) || isMarked(fill.maker(), name);
    }

    private static boolean isMarked(@Nullable BookOrder order, String name) {
        return order != null && isMarked(order.ticket().entry(), name);
    }

    private static boolean isMarked(Event event, String name) {
        return Values.isTrue(event.named(name));
    }

    /** Whether an opening, a block window or a reported auction made it, or it fills an on-open or on-close order, so that it is one of several at a single price. */
    public boolean singlePriced() {
        return scope.event().type() == EventType.OPENING
                || scope.event().type() == EventType.BLOCK_WINDOW
                || scope.event().flag(Field.SINGLE_PRICE)
                || (fill.taker() != null && Tickets.isForAuction(fill.taker()))
                || (fill.maker() != null && Tickets.isForAuction(fill.maker()));
    }

    /** Whether either order, or the reported execution, claims an exception or is not regular way. */
    public boolean exempt() {
        return Stream.concat(
                        Stream.of(scope.event()).filter(event -> event.type() == EventType.EXECUTION),
                        Stream.of(fill.taker(), fill.maker())
                                .filter(Objects::nonNull)
                                .map(order -> order.ticket().entry()))
                .anyMatch(event -> event.flag(Field.EXEMPT));
    }

    /** The other markets' bids above its price, and offers below it. */
    public List<AwayQuote> awayQuotes() {
        return AwayQuote.betterThan(this);
    }

    /** Whether the venue reported it and its match was held against the rulebook. */
    public boolean judged() {
        return judged;
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(maker())
                .about(taker())
                .cite(scope.event())
                .word("qty", quantity())
                .word("price", price())
                .word("side", side());
    }
}
