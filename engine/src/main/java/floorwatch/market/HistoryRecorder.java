package floorwatch.market;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.MemberDay;
import floorwatch.history.OrderSizes;
import floorwatch.history.Retention;
import floorwatch.history.SeriesStatistics;
import floorwatch.history.Standing;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.provision.Parameters;
import floorwatch.provision.Rates;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes each message and trade into its series' history, and lets go of what is too old. */
final class HistoryRecorder {
    private HistoryRecorder() {}

    /** For an order or a side of a quote that has just arrived. */
    static void recordEntry(Scope scope, ActionType type, BookOrder order) {
        record(
                scope,
                type,
                order,
                order.open(),
                Tickets.startsOffBook(order.ticket().entry()) ? 0 : order.shown(),
                order.price());
    }

    /** {@code shown} is how much of the quantity others can see, or for a cancel can see go. */
    static void record(Scope scope, ActionType type, BookOrder order, long qty, long shown, long price) {
        Ticket ticket = order.ticket();
        String owner = scope.owner(ticket.member(), ticket.account());
        BigDecimal quantity = scope.quantity(qty);
        BigDecimal seen = shown == qty ? quantity : scope.quantity(shown);
        if (scope.world().parameters().readsOwners()) {
            SeriesStatistics statistics = scope.series().statistics();
            statistics.message(scope.time());
            if ((type == ActionType.ORDER || type == ActionType.QUOTE) && shown > 0) {
                statistics.sizes().add(OrderSizes.keyOf(owner), seen);
            }
            if (ticket.member() != null) {
                MemberDay day = today(scope, ticket.member());
                day.sent(1, quantity);
                if (type == ActionType.REPLACE) {
                    day.replaced(1, scope.quantity(order.open()));
                } else if (type == ActionType.ORDER && Tickets.isImmediate(order)) {
                    day.imply(1, quantity);
                } else if (type == ActionType.CANCEL && Tickets.isImmediate(order)) {
                    day.imply(qty == order.open() ? -1 : 0, quantity.negate());
                }
            }
        }
        if (ticket.member() != null || ticket.account() != null) {
            boolean resting = scope.series().stands(order) && ticket.is(Ticket.ORDER);
            Event entry = type == ActionType.CANCEL && resting ? ticket.entry() : null;
            Action action = new Action(scope.time(), quantity, price, dollarsFor1(scope), order.id())
                    .message(seen, entry)
                    .tif(Tickets.tif(order))
                    .standing(resting ? standing(scope, order, order.shown()) : null);
            keep(scope, type, ticket.member(), ticket.account(), owner, order.side(), action);
        }
    }

    /** For the sides of a quote that go with no message of their own. */
    static void recordEnded(Scope scope, List<BookOrder> sides) {
        for (BookOrder side : sides) {
            String member = side.ticket().member();
            if (member != null && scope.world().parameters().readsOwners()) {
                today(scope, member).imply(1, scope.quantity(side.open()));
            }
        }
    }

    /** Comes just before a fill changes its orders. An order that is not known counts as one with a single fill. */
    static void recordFill(Scope scope, Fill fill, Event report) {
        if (scope.world().parameters().readsOwners()) {
            for (TradeSide trader : List.of(TradeSide.taker(fill, report), TradeSide.maker(fill, report))) {
                BookOrder order = trader.order();
                if (trader.member() != null) {
                    MemberDay day = today(scope, trader.member());
                    day.executed(order == null || order.filled() == 0 ? 1 : 0);
                    if (order != null && order.open() > 0 && Tickets.isImmediate(order)) {
                        day.imply(
                                fill.qty() >= order.open() ? -1 : 0,
                                scope.quantity(Math.min(fill.qty(), order.open()))
                                        .negate());
                    }
                }
            }
        }
    }

    /** A party whose side is not known is in no log of its own. Nobody takes in a single-price print. */
    static void recordTrade(Scope scope, String id, Fill fill, TradeSide trader) {
        BookOrder order = trader.order();
        Action action = new Action(
                        scope.time(),
                        scope.quantity(fill.qty()),
                        fill.price(),
                        dollarsFor1(scope),
                        order == null ? null : order.id())
                .trade(id, trader.took(scope.event()) && !scope.event().flag(Field.SINGLE_PRICE))
                .tif(order == null ? null : Tickets.tif(order))
                .standing(
                        order == null
                                ? null
                                : standing(
                                        scope,
                                        order,
                                        Math.min(
                                                order.peak(),
                                                Math.max(order.filled(), order.filled() + order.open()))));
        if (scope.world().parameters().readsOwners()) {
            if (trader.member() != null) {
                today(scope, trader.member()).fill(id, action.qty());
            }
            if (trader.aggressive()) {
                // One log for both sides, so that the last price is the last trade's.
                add(
                        scope,
                        Grouping.EVERYONE,
                        "",
                        ActionType.TRADE,
                        Side.BUY,
                        action.copy().taker(trader.side()));
            }
        }
        if (trader.side() != null) {
            keep(
                    scope,
                    ActionType.TRADE,
                    trader.member(),
                    trader.account(),
                    scope.owner(trader.member(), trader.account()),
                    trader.side(),
                    action);
        }
    }

    static void forgetOld(Scope scope, Series series) {
        forget(scope, series, true);
    }

    /** Whether a series has had trades tells what kind of feed it has, so those wait for its own next event. */
    static void forgetOldMessages(Scope scope) {
        forget(scope, scope.series(), false);
    }

    private static void forget(Scope scope, Series series, boolean tradesToo) {
        if (!series.traders().all().isEmpty()) {
            Scope own = scope.in(series.symbol());
            for (Grouping grouping : Grouping.values()) {
                series.traders()
                        .forgetBefore(
                                grouping,
                                oldestKept(own, grouping, ActionType.ORDER),
                                tradesToo ? oldestKept(own, grouping, ActionType.TRADE) : Long.MIN_VALUE);
            }
        }
    }

    /** What a quantity of 1 at a price of 1 is worth in dollars, if that is known. */
    private static @Nullable BigDecimal dollarsFor1(Scope scope) {
        BigDecimal worth = scope.terms().worth();
        Rates.Rate rate = scope.world().parameters().rates().of(scope.terms().currency(), scope.time());
        return worth == null || rate == null ? null : rate.inDollars(worth);
    }

    private static MemberDay today(Scope scope, String member) {
        return scope.series().statistics().today(scope.time(), scope.market().clock(), member);
    }

    private static Standing standing(Scope scope, BookOrder order, long shown) {
        return new Standing(order.ticket().entry().time(), order.time(), order.price(), scope.quantity(shown));
    }

    private static long oldestKept(Scope scope, Grouping grouping, ActionType type) {
        Duration retained = Retention.of(scope.world().parameters(), scope, grouping, type);
        return retained == null ? Long.MAX_VALUE : scope.time() - retained.toNanos();
    }

    /** An event with no member, or no account, is in no log of that sort. */
    private static void keep(
            Scope scope,
            ActionType type,
            @Nullable String member,
            @Nullable String account,
            @Nullable String owner,
            Side side,
            Action action) {
        Parameters parameters = scope.world().parameters();

        if (member != null && parameters.readsMembers()) {
            add(scope, Grouping.MEMBER, member, type, side, action.copy());
        }
        if (account != null && parameters.readsMembers()) {
            add(scope, Grouping.ACCOUNT, account, type, side, action.copy());
        }

        if (owner != null && parameters.readsOwners()) {
            add(scope, Grouping.OWNER, owner, type, side, action);
            if (type == ActionType.TRADE) {
                scope.root().filledIn().add(owner, scope.series());
            }
        }
    }

    private static void add(Scope scope, Grouping grouping, String trader, ActionType type, Side side, Action action) {
        Event event = grouping == Grouping.EVERYONE ? null : scope.event();
        scope.series().traders().of(grouping, trader).add(type, side, action, event, oldestKept(scope, grouping, type));
    }
}
