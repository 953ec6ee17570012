package floorwatch.market;

import static java.util.Objects.requireNonNullElse;

import floorwatch.decision.Instructions;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.ActionType;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.state.Cancellation;
import floorwatch.state.Dispute;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import floorwatch.state.World;
import floorwatch.vocabulary.Cancel;
import floorwatch.vocabulary.Entry;
import floorwatch.vocabulary.ImprovingQuote;
import floorwatch.vocabulary.Order;
import floorwatch.vocabulary.Quote;
import floorwatch.vocabulary.Replace;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Orders and quotes on their way into and out of the book, in both modes. */
record OrderFlow(RuleHost rules, MatchFlow matcher, AuctionFlow auctions, QuoteWatch watch) {
    void order(Scope scope) {
        Instructions instructions = new Instructions();
        enter(scope, Ticket.ORDER, new Order(scope, instructions), instructions);
    }

    void improvingQuote(Scope scope) {
        Instructions instructions = new Instructions();
        enter(scope, Ticket.IMPROVING_QUOTE, new ImprovingQuote(scope, instructions), instructions);
    }

    void quote(Scope scope) {
        Series series = scope.series();
        series.changed(scope.time());
        String member = scope.event().text(Field.MEMBER);
        List<BookOrder> last = sides(side -> series.quoteOf(member, side));
        boolean sameId =
                !last.isEmpty() && last.get(0).id().equals(scope.event().text(Field.ID));
        if (!sameId && Entries.isDuplicate(rules, scope, Field.ID)) {
            return;
        }
        Instructions instructions = new Instructions();
        List<BookOrder> sides = Tickets.quoteSides(scope);
        HistoryRecorder.recordQuote(scope, sides);
        HistoryRecorder.recordEnded(scope, last);
        rules.show(scope, new Quote(scope, instructions));
        if (Entries.rejected(scope, instructions, sides)) {
            return;
        }
        last.forEach(series::remove);
        series.quoteIds().put(member, scope.event().text(Field.ID));
        for (BookOrder side : sides) {
            series.book().enter(side);
            admit(scope, side);
        }
    }

    void cancel(Scope scope) {
        Event event = scope.event();
        String id = event.text(Field.ID);
        String named = event.optionalText(Field.SIDE);
        List<BookOrder> targets = scope.hasSeries()
                ? sides(side -> named == null || named.equals(side.label())
                        ? scope.series().book().find(id, side)
                        : null)
                : List.of();
        if (!targets.isEmpty() && !event.flag(Field.UNSEEN)) {
            BookOrder first = targets.get(0);
            long qty = Math.min(first.open(), scope.steps(Field.QTY, first.open()));
            long shown = scope.series().isDormant(first) ? 0 : Math.max(0, first.shown() - (first.open() - qty));
            HistoryRecorder.record(scope, ActionType.CANCEL, first, qty, shown, first.price());
            HistoryRecorder.recordEnded(scope, targets.subList(1, targets.size()));
        }
        rules.show(scope, new Cancel(scope, targets.isEmpty() ? null : targets.get(0)));
        if (targets.isEmpty()) {
            Entries.unknown(rules, scope, Field.ID);
            return;
        }
        for (int i = 0; i < targets.size(); i++) {
            BookOrder order = targets.get(i);
            if (isPaired(order)) {
                auctions.withdraw(scope, order);
            } else {
                reduce(scope, order, Math.min(order.open(), scope.steps(Field.QTY, order.open())));
            }
        }
        watch.after(scope, "cancel");
    }

    void replace(Scope scope) {
        Event event = scope.event();
        Series series = scope.series();
        BookOrder order = series.book().find(event.text(Field.ID));
        if (order == null) {
            Entries.unknown(rules, scope, Field.ID);
            return;
        }
        if (!order.ticket().is(Ticket.ORDER) && !order.ticket().is(Ticket.RESPONSE)) {
            throw BadEventException.of(
                    "id",
                    order.id(),
                    "is no plain order or response (its kind is "
                            + order.ticket().kind() + "): cancel it or quote again");
        }
        long qty = scope.steps(Field.QTY, 0);
        long peak = Tickets.peak(scope, order.peak());
        long price = event.has(Field.PRICE) ? Prices.of(event.decimal(Field.PRICE)) : order.price();
        HistoryRecorder.record(
                scope, ActionType.REPLACE, order, qty, series.isDormant(order) ? 0 : Math.min(qty, peak), price);
        Instructions instructions = new Instructions();
        rules.show(scope, new Replace(scope, order, instructions));
        if (instructions.refusedBy() != null && !scope.market().observed()) {
            scope.outbox().outcome(scope, instructions.refusedBy(), order, "replaceRejected", Map.of());
            return;
        }
        series.changed(scope.time());
        series.named(order);
        boolean keepsPlace = price == order.price() && qty <= order.open() && Math.min(qty, peak) <= order.peak();
        boolean forTheBook = order.ticket().is(Ticket.ORDER)
                && (order.isResting() || !series.owed().containsKey(order));
        if (keepsPlace) {
            reduce(scope, order, order.open() - qty);
            series.book().showAtMost(order, peak);
        } else {
            series.book().restate(order, price, qty);
            order.showing(peak).arrived(scope.time(), scope.world().nextNumber());
            if (forTheBook) {
                series.letGo(order);
                order.reserve(-order.reserved());
            }
        }
        order.lastReplace(event);
        if (series.stops(order.side()).numberOf(order) != null) {
            awaitStop(scope, order);
        }
        if (!keepsPlace && forTheBook) {
            admit(scope, order);
        }
    }

    /** Carries out the cancels that rules have asked for. An observer is not the book, and an auction keeps its own two orders. */
    void cancelAsAsked(World world, long time, @Nullable Event cause) {
        for (Cancellation asked = world.cancellations().poll();
                asked != null;
                asked = world.cancellations().poll()) {
            BookOrder order = asked.order();
            Scope scope = Scope.in(
                    world,
                    asked.series(),
                    time,
                    requireNonNullElse(cause, order.ticket().entry()));
            if (!scope.market().observed()
                    && !isPaired(order)
                    && order.equals(asked.series().book().find(order.id(), order.side()))) {
                asked.series().changed(time);
                Entries.end(scope, asked.rule(), order, "cancelled", Map.of());
                watch.after(scope, "cancel");
                QuoteRecorder.record(scope);
            }
        }
    }

    /** Brings a known order to the book, or has it wait for the open. A dormant one stays out. */
    void admit(Scope scope, BookOrder order) {
        Series series = scope.series();
        cancelAsAsked(scope.world(), scope.time(), scope.event());
        if (order.open() == 0 || series.stops(order.side()).numberOf(order) != null) {
            return;
        }
        if (Tickets.isForAuction(order)) {
            series.forAuction().add(order);
            return;
        }
        if (series.isOpen() && scope.market().observed()) {
            restAsReported(scope, order);
        } else if (series.isOpen()) {
            matcher.take(scope, order);
        } else if (Tickets.isImmediate(order) && !scope.market().observed()) {
            Entries.end(scope, null, order, "cancelled", Map.of("reason", series.state()));
        } else {
            series.waiting().add(order);
        }
    }

    private void enter(Scope scope, String kind, Entry fact, Instructions instructions) {
        if (Entries.isDuplicate(rules, scope, Field.ID)) {
            return;
        }
        Series series = scope.series();
        BookOrder order = Tickets.order(scope, kind, Side.of(scope.event().text(Field.SIDE)));
        HistoryRecorder.recordEntry(scope, kind.equals(Ticket.ORDER) ? ActionType.ORDER : ActionType.QUOTE, order);
        rules.show(scope, fact);
        if (Entries.rejected(scope, instructions, List.of(order))
                || (instructions.isDiverted() && !scope.market().observed())) {
            return;
        }
        series.changed(scope.time());
        series.book().enter(order);
        if (instructions.isDiverted()) {
            Entries.keepUnjudged(series, order);
            return;
        }
        if (kind.equals(Ticket.IMPROVING_QUOTE)) {
            series.improving().add(order);
        }
        awaitStop(scope, order);
        long expires = Tickets.expiry(scope);
        if (expires <= scope.time()) {
            Entries.end(scope, null, order, "expired", Map.of());
            return;
        }
        if (expires != Long.MAX_VALUE) {
            series.lapses().expiries().add(order, expires);
        }
        admit(scope, order);
    }

    /** A match that waits for its verdict must know what went in its instant. */
    private static void reduce(Scope scope, BookOrder order, long qty) {
        Series series = scope.series();
        series.changed(scope.time());
        for (Dispute dispute : series.disputes()) {
            dispute.cancel(order, qty, scope.time());
        }
        series.named(order);
        series.reduce(order, qty);
    }

    private static void awaitStop(Scope scope, BookOrder order) {
        if (scope.event().get(Field.STOP_PRICE) instanceof BigDecimal stop) {
            scope.series().stops(order.side()).add(order, order.side().eagerness(Prices.of(stop)));
        }
    }

    private void restAsReported(Scope scope, BookOrder order) {
        Series series = scope.series();
        Side other = order.side().opposite();
        boolean couldTrade = series.couldTrade(order);
        if (couldTrade && order.reaches(series.displayed(other))) {
            series.insideAtArrival().put(order, series.book().side(other).best());
        }
        if (Tickets.canRest(order)) {
            series.book().rest(order);
            if (!couldTrade) {
                watch.afterResting(scope, order);
            }
        } else {
            series.aside().add(order);
        }
    }

    private static boolean isPaired(BookOrder order) {
        return order.ticket().is(Ticket.AGENCY) || order.ticket().is(Ticket.SOLICITED);
    }

    private static List<BookOrder> sides(Function<Side, @Nullable BookOrder> find) {
        BookOrder bid = find.apply(Side.BUY);
        BookOrder ask = find.apply(Side.SELL);
        if (bid == null) {
            return ask == null ? List.of() : List.of(ask);
        }
        return ask == null ? List.of(bid) : List.of(bid, ask);
    }
}
