package floorwatch.history;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Side;
import org.jspecify.annotations.Nullable;

/** Who was on one side of a fill: what its order and the venue's report say. The side is null if neither says. */
public record TradeSide(
        @Nullable BookOrder order,
        @Nullable String member,
        @Nullable String account,
        @Nullable Side side,
        boolean aggressive)
        implements Actor {
    public static TradeSide taker(Fill fill, Event event) {
        return taker(fill.taker(), isSided(fill, event) ? fill.side() : null, event);
    }

    public static TradeSide taker(@Nullable BookOrder order, @Nullable Side side, Event event) {
        return new TradeSide(
                order,
                order != null && order.ticket().member() != null
                        ? order.ticket().member()
                        : event.optionalText(Field.TAKER_MEMBER),
                account(order, event, Field.TAKER_ACCOUNT),
                side,
                true);
    }

    public static TradeSide maker(Fill fill, Event event) {
        BookOrder order = fill.maker();
        String member = fill.makerMember() != null ? fill.makerMember() : event.optionalText(Field.MAKER_MEMBER);
        return new TradeSide(
                order,
                member,
                account(order, event, Field.MAKER_ACCOUNT),
                isSided(fill, event) ? fill.side().opposite() : null,
                false);
    }

    private static boolean isSided(Fill fill, Event event) {
        return fill.taker() != null || fill.maker() != null || event.has(Field.SIDE);
    }

    /** Whether it took liquidity. One that only stands as the taker, since the feed does not say, did not if its order had been resting. */
    public boolean took(Event execution) {
        return aggressive && !Values.isTrue(execution.attributes().get("takerRested"));
    }

    /** A fill is booked to the account that its report names, though its order was entered for another. */
    private static @Nullable String account(@Nullable BookOrder order, Event execution, Field reported) {
        return execution.has(reported) || order == null
                ? execution.optionalText(reported)
                : order.ticket().account();
    }
}
