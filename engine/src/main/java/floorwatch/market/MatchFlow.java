package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleHost;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import floorwatch.vocabulary.Incoming;
import floorwatch.vocabulary.Remainder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Match mode: the engine is the book, so it makes the fills that the rules call for. */
record MatchFlow(RuleHost rules, AllocationPlanner planner, QuoteWatch watch) {
    private static final Map<String, Object> SELF_TRADE = Map.of("reason", "self-trade prevention");

    /** Lets a known order take what it can. What is left rests, or is ended. */
    void take(Scope scope, BookOrder order) {
        Series series = scope.series();
        if (Tickets.canRest(order) && !series.couldTrade(order)) {
            series.book().rest(order);
            watch.afterResting(scope, order);
        } else {
            wake(scope, meet(scope, order));
        }
    }

    /**
     * Makes fills. Returns the resting orders whose condition the fills have ended: each may now cross an order that it
     * had to pass over, and must be given to {@link #wake} once the taker is dealt with.
     */
    List<BookOrder> commit(Scope scope, List<Fill> fills) {
        Series series = scope.series();
        List<BookOrder> freed = new ArrayList<>(0);
        List<String> ids = new ArrayList<>(fills.size());
        for (Fill fill : fills) {
            HistoryRecorder.recordFill(scope, fill, scope.event());
            BookOrder maker = fill.maker();
            if (maker != null) {
                if (maker.isConditional()) {
                    freed.add(maker);
                }
                series.fill(maker, fill.qty(), true);
            }
            series.fill(requireNonNull(fill.taker()), fill.qty(), false);
            ids.add(scope.outbox().allocation(scope, fill));
        }
        for (int i = 0; i < fills.size(); i++) {
            Trades.show(rules, scope, ids.get(i), fills.get(i), false);
        }
        return freed;
    }

    void wake(Scope scope, List<BookOrder> freed) {
        if (freed.isEmpty()) {
            return;
        }
        Deque<BookOrder> queue = new ArrayDeque<>(freed);
        for (BookOrder order = queue.poll(); order != null; order = queue.poll()) {
            if (order.isResting() && scope.series().couldTrade(order)) {
                queue.addAll(meet(scope, order));
            }
        }
    }

    private List<BookOrder> meet(Scope scope, BookOrder order) {
        Series series = scope.series();
        Side other = order.side().opposite();
        IncomingOrder.Found found =
                new IncomingOrder.Found(series.book().side(other).best(), series.displayed(other), Prices.NONE);
        IncomingOrder incoming = new IncomingOrder(order, order.side(), order.open(), found);
        rules.show(scope, new Incoming(scope, incoming));
        if (incoming.manualBy() != null) {
            Entries.end(scope, incoming.manualBy(), order, "manual", Map.of());
            watch.after(scope, "trade");
            return List.of();
        }
        SelfTrades selfTrades = new SelfTrades(scope, order);
        List<Fill> fills = planner.walk(scope, series.book(), incoming, order.open(), Long.MAX_VALUE, selfTrades);
        long left = order.open() - Fill.total(fills);
        AllocationPlanner.Dealt dealt = null;
        if (left > 0 && !selfTrades.endsTaker() && order.side().reaches(incoming.bound(), incoming.onlyPrice())) {
            dealt = planner.deal(
                    scope, List.of(new AllocationPlanner.Want(order, left)), order.side(), incoming.onlyPrice());
            fills.addAll(dealt.fills());
        }
        boolean conditionMet = Fill.total(fills) >= order.minimum();
        boolean trades = conditionMet && !fills.isEmpty();
        List<BookOrder> freed = trades ? commit(scope, fills) : List.of();
        if (conditionMet) {
            selfTrades.endedMakers().forEach(maker -> Entries.end(scope, null, maker, "cancelled", SELF_TRADE));
        }
        if (selfTrades.endsTaker()) {
            Entries.end(scope, null, order, "cancelled", SELF_TRADE);
        }
        if (dealt != null) {
            Entries.end(scope, dealt.rule(), order, "manual", Map.of());
        }
        if (order.open() > 0) {
            settleRemainder(scope, order, incoming);
        }
        if (trades || dealt != null) {
            watch.after(scope, "trade");
        }
        return freed;
    }

    private void settleRemainder(Scope scope, BookOrder order, IncomingOrder incoming) {
        Series series = scope.series();
        rules.show(scope, new Remainder(scope, incoming));
        boolean wouldCross = !order.isConditional()
                && order.reaches(series.book().side(order.side().opposite()).bestFirm());
        if (incoming.isDisposed()) {
            series.remove(order);
        } else if (wouldCross || !Tickets.canRest(order)) {
            Entries.end(
                    scope,
                    null,
                    order,
                    "cancelled",
                    Map.of("reason", "no rule filled or ended it, and it cannot rest"));
        } else if (!order.isResting()) {
            series.book().rest(order);
        }
    }
}
