package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.Action;
import floorwatch.history.ActionLog;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.LogKind;
import floorwatch.history.MemberDay;
import floorwatch.history.MemberDay.Tally;
import floorwatch.history.OrderSizes;
import floorwatch.history.Retention;
import floorwatch.history.SeriesStatistics;
import floorwatch.history.Standing;
import floorwatch.history.TradeSide;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.provision.Rates;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes each message and trade into its series' history, and lets go of what is too old. */
final class HistoryRecorder {
    /**
     * What goes into a trader's logs.
     *
     * @param paired whether it is one side of a two-sided quote
     * @param action made for each log that keeps more than its time
     */
    private record Act(ActionType type, Side side, boolean paired, Supplier<Action> action) {}

    private HistoryRecorder() {}

    static void recordQuote(Scope scope, List<BookOrder> sides) {
        for (BookOrder side : sides) {
            record(scope, ActionType.QUOTE, side, side.open(), side.shown(), side.price(), sides.size() == 2);
        }
    }

    /** For an order or an improving quote that has just arrived. */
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
        record(scope, type, order, qty, shown, price, false);
    }

    private static void record(
            Scope scope, ActionType type, BookOrder order, long qty, long shown, long price, boolean paired) {
        Ticket ticket = order.ticket();
        String owner = scope.owner(ticket);
        BigDecimal quantity = scope.quantity(qty);
        BigDecimal seen = shown == qty ? quantity : scope.quantity(shown);
        if (scope.world().retention().keepsStatistics()) {
            SeriesStatistics statistics = scope.series().statistics();
            statistics.message(scope.time());
            if ((type == ActionType.ORDER || type == ActionType.QUOTE) && shown > 0) {
                statistics.sizes().add(OrderSizes.keyOf(owner), seen);
            }
            if (ticket.member() != null) {
                MemberDay day = today(scope, ticket.member());
                day.add(Tally.MESSAGES, 1, quantity);
                if (type == ActionType.REPLACE) {
                    day.add(Tally.REPLACES, 1, scope.quantity(order.open()));
                } else if (type == ActionType.ORDER && Tickets.isImmediate(order)) {
                    day.add(Tally.IMPLIED, 1, quantity);
                } else if (type == ActionType.CANCEL && Tickets.isImmediate(order)) {
                    day.add(Tally.IMPLIED, qty == order.open() ? -1 : 0, quantity.negate());
                }
            }
        }
        keep(scope, ticket, owner, new Act(type, order.side(), paired, () -> {
            boolean resting = scope.series().stands(order) && ticket.is(Ticket.ORDER);
            return new Action(scope.time(), quantity, price, dollarsFor1(scope), order.id())
                    .message(seen, type == ActionType.CANCEL && resting ? ticket.entry() : null)
                    .tif(Tickets.tif(order))
                    .standing(resting ? standing(scope, order, order.shown()) : null);
        }));
    }

    /** For the sides of a quote that go with no message of their own. */
    static void recordEnded(Scope scope, List<BookOrder> sides) {
        for (BookOrder side : sides) {
            String member = side.ticket().member();
            if (member != null && scope.world().retention().keepsStatistics()) {
                today(scope, member).add(Tally.IMPLIED, 1, scope.quantity(side.open()));
            }
        }
    }

    /** Comes just before a fill changes its orders. An order that is not known counts as one with a single fill. */
    static void recordFill(Scope scope, Fill fill, Event report) {
        if (scope.world().retention().keepsStatistics()) {
            for (TradeSide trader : List.of(TradeSide.taker(fill, report), TradeSide.maker(fill, report))) {
                BookOrder order = trader.order();
                if (trader.member() != null) {
                    MemberDay day = today(scope, trader.member());
                    day.executed(order == null || order.filled() == 0 ? 1 : 0);
                    if (order != null && order.open() > 0 && Tickets.isImmediate(order)) {
                        day.add(
                                Tally.IMPLIED,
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
        if (scope.world().retention().keepsStatistics() && trader.member() != null) {
            today(scope, trader.member()).fill(id, scope.quantity(fill.qty()));
        }
        if (trader.aggressive()) {
            // One log for both sides, so that the last price is the last trade's.
            add(
                    scope,
                    Grouping.EVERYONE,
                    "",
                    new Act(
                            ActionType.TRADE,
                            Side.BUY,
                            false,
                            () -> trade(scope, id, fill, trader).taker(trader.side())));
        }
        Side side = trader.side();
        if (side != null) {
            String owner = scope.owner(trader);
            keep(
                    scope,
                    trader,
                    owner,
                    new Act(
                            ActionType.TRADE,
                            side,
                            false,
                            () -> trade(scope, id, fill, trader).standing(filled(scope, trader.order()))));
            if (owner != null && scope.world().retention().log(Grouping.OWNER, ActionType.TRADE, side) != null) {
                scope.root().filledIn().add(scope, owner, side);
            }
        }
    }

    static void forgetOld(Scope scope, Series series) {
        forget(scope, series, true);
    }

    /** Trades stay until the listing's next event, since a series that has only trades which name nobody is taken for a public tape. */
    static void forgetOldMessages(Scope scope) {
        forget(scope, scope.series(), false);
    }

    private static void forget(Scope scope, Series series, boolean tradesToo) {
        if (!series.traders().isEmpty()) {
            Scope own = scope.in(series.symbol());
            series.traders()
                    .forgetBefore(kind -> kind.isTrades() && !tradesToo
                            ? Long.MIN_VALUE
                            : scope.world().retention().oldest(kind, own));
        }
    }

    private static Action trade(Scope scope, String id, Fill fill, TradeSide trader) {
        BookOrder order = trader.order();
        return new Action(
                        scope.time(),
                        scope.quantity(fill.qty()),
                        fill.price(),
                        dollarsFor1(scope),
                        order == null ? null : order.id())
                .trade(id, trader.took(scope.event()) && !scope.event().flag(Field.SINGLE_PRICE))
                .tif(order == null ? null : Tickets.tif(order));
    }

    private static @Nullable Standing filled(Scope scope, @Nullable BookOrder order) {
        return order == null
                ? null
                : standing(
                        scope, order, Math.min(order.peak(), Math.max(order.filled(), order.filled() + order.open())));
    }

    /** What a quantity of 1 at a price of 1 is worth in dollars, if that is known. */
    private static @Nullable BigDecimal dollarsFor1(Scope scope) {
        BigDecimal worth = scope.terms().worth();
        Rates.Rate rate = scope.parameters().rates().of(scope.terms().currency(), scope.time());
        return worth == null || rate == null ? null : rate.inDollars(worth);
    }

    private static MemberDay today(Scope scope, String member) {
        return scope.series().statistics().today(scope.time(), scope.market().clock(), member);
    }

    private static Standing standing(Scope scope, BookOrder order, long shown) {
        return new Standing(order.ticket().entry().time(), order.time(), order.price(), scope.quantity(shown));
    }

    /** An event with no member, or no account, is in no log of that sort. */
    private static void keep(Scope scope, Actor actor, @Nullable String owner, Act act) {
        add(scope, Grouping.MEMBER, actor.member(), act);
        add(scope, Grouping.ACCOUNT, actor.account(), act);
        add(scope, Grouping.OWNER, owner, act);
    }

    private static void add(Scope scope, Grouping grouping, @Nullable String trader, Act act) {
        Retention retention = scope.world().retention();
        LogKind kind = retention.log(grouping, act.type, act.side);
        if (kind == null || trader == null) {
            return;
        }
        if (kind.whole()) {
            ActionLog log = scope.series().traders().log(kind, trader);
            log.forgetBefore(retention.oldest(kind, scope));
            log.add(act.action.get(), grouping == Grouping.EVERYONE ? null : scope.event());
        } else if (!act.paired || act.side == Side.BUY) {
            LogKind counted = act.paired ? requireNonNull(retention.log(grouping, act.type, null)) : kind;
            scope.series().traders().count(counted, trader, scope.time(), retention.oldest(kind, scope));
        }
    }
}
