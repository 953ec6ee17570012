package floorwatch.market;

import floorwatch.decision.CrowdDeal;
import floorwatch.drools.session.RuleHost;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Filtered;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Rounds;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.state.Scope;
import floorwatch.vocabulary.CrowdTrade;
import floorwatch.vocabulary.PriceLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Works out who is entitled to what, without changing the book. Both modes use it; only what follows differs. */
record AllocationPlanner(RuleHost rules) {
    /** What the crowd does with some orders. With no fills they are left to be allocated by hand. */
    record Dealt(List<Fill> fills, @Nullable String rule) {}

    /** How much one taker brings to the crowd. */
    record Want(@Nullable BookOrder taker, long qty) {}

    /**
     * One price that a taker meets.
     *
     * @param orderQty the taker's whole size
     * @param available the most that each order there can be given
     */
    record Offer(
            @Nullable BookOrder taker,
            long orderQty,
            long price,
            ToLongFunction<BookOrder> available,
            boolean mayConceal) {}

    /**
     * A book's fills for up to this much of a taker, among the orders that arrived no later than the horizon.
     *
     * @param selfTrades null in observe mode, where preventing them is the venue's business
     */
    List<Fill> walk(
            Scope scope,
            OrderBook book,
            IncomingOrder incoming,
            long qty,
            long horizon,
            @Nullable SelfTrades selfTrades) {
        Ladder ladder = book.side(incoming.side().opposite());
        long bound = incoming.bound();
        long only = incoming.onlyPrice();
        List<Fill> fills = new ArrayList<>(2);
        long left = qty;
        Level level = only == Prices.NONE ? ladder.top() : null;
        long next = level == null ? only : level.price();
        while (left > 0 && incoming.side().reaches(bound, next) && (selfTrades == null || !selfTrades.endsTaker())) {
            Iterable<BookOrder> all = level == null ? ladder.at(only) : level;
            Iterable<BookOrder> orders = Rounds.arrivedBy(all, horizon);
            Offer offer = new Offer(incoming.order(), incoming.qty(), next, BookOrder::open, book.mayConceal());
            List<Fill> here = share(scope, offer, orders, left);
            if (selfTrades != null) {
                here = selfTrades.prevent(
                        here, left, (again, among) -> share(scope, offer, new Filtered(orders, among), again));
            }
            fills.addAll(here);
            left -= Fill.total(here);
            level = level == null || left == 0 ? null : ladder.after(level);
            next = level == null ? Prices.NONE : level.price();
        }
        return fills;
    }

    /** Has the rules share out up to this much at one price. */
    List<Fill> share(Scope scope, Offer offer, Iterable<BookOrder> orders, long qty) {
        boolean auction = offer.taker != null && offer.taker.ticket().is(Ticket.AGENCY);
        Rounds rounds = new Rounds(
                qty,
                offer.available,
                (round, allotment) -> rules.show(
                        scope, new PriceLevel(scope, offer.price, round, allotment, offer.orderQty, auction)));
        List<Fill> fills = new ArrayList<>(2);
        for (Allotment.Share share : rounds.over(orders, offer.mayConceal)) {
            fills.add(Fill.between(offer.taker, share.order(), offer.price, share.qty(), share.reason()));
        }
        return fills;
    }

    /** Has the rules deal the takers' total once; the takers, in order, use up each member's part in turn. */
    Dealt deal(Scope scope, List<Want> wants, Side side, long price) {
        CrowdDeal deal = new CrowdDeal(wants.stream().mapToLong(Want::qty).sum(), price);
        rules.show(scope, new CrowdTrade(scope, deal));
        List<Fill> fills = new ArrayList<>();
        int taker = 0;
        long given = 0;
        for (CrowdDeal.Hand hand : deal.hands()) {
            for (long left = hand.qty(); left > 0; ) {
                Want want = wants.get(taker);
                long qty = Math.min(left, want.qty - given);
                fills.add(new Fill(want.taker, null, hand.member(), side, price, qty, hand.reason()));
                left -= qty;
                given += qty;
                if (given == want.qty) {
                    taker++;
                    given = 0;
                }
            }
        }
        return new Dealt(fills, deal.decidedBy());
    }
}
