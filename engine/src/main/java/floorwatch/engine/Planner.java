package floorwatch.engine;

import floorwatch.drools.RuleHost;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.venue.CrowdDeal;
import floorwatch.venue.Fill;
import floorwatch.venue.Scope;
import floorwatch.venue.Taking;
import floorwatch.vocabulary.CrowdTrade;
import floorwatch.vocabulary.PriceLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Works out who is entitled to what, without changing the book. Both modes use it; only what follows differs. */
final class Planner {
    /** What the crowd does with some orders. With no fills they are left to be allocated by hand. */
    record Dealt(List<Fill> fills, @Nullable String rule) {}

    /** How much one taker brings to the crowd. */
    record Want(@Nullable BookOrder taker, long qty) {}

    private final RuleHost rules;

    Planner(RuleHost rules) {
        this.rules = rules;
    }

    /** The book's fills for up to this much of a taker, among the orders that arrived no later than the horizon. */
    List<Fill> walk(Scope scope, Taking taking, long qty, long horizon) {
        Ladder ladder = scope.series().book().side(taking.side().opposite());
        List<Fill> fills = new ArrayList<>(2);
        long bound = taking.bound();
        long only = taking.onlyPrice();
        if (only != Prices.NONE) {
            if (taking.side().reaches(bound, only)) {
                share(
                        scope,
                        taking.order(),
                        only,
                        upTo(ladder.at(only), horizon),
                        new Allotment(qty, false),
                        taking.qty(),
                        fills);
            }
            return fills;
        }
        long left = qty;
        Level level = ladder.top();
        while (level != null && taking.side().reaches(bound, level.price())) {
            left = share(
                    scope,
                    taking.order(),
                    level.price(),
                    upTo(level, horizon),
                    new Allotment(left, false),
                    taking.qty(),
                    fills);
            level = left == 0 ? null : ladder.after(level);
        }
        return fills;
    }

    /** Has the rules share out one price, adds the fills, and returns what is left. */
    long share(
            Scope scope,
            @Nullable BookOrder taker,
            long price,
            Iterable<BookOrder> orders,
            Allotment allotment,
            long orderQty,
            List<Fill> fills) {
        if (orders.iterator().hasNext()) {
            boolean auction = taker != null && taker.ticket().is(Ticket.AGENCY);
            rules.show(scope, new PriceLevel(scope, price, orders, allotment, orderQty, auction));
            for (Allotment.Share share : allotment.finish()) {
                fills.add(Fill.between(taker, share.order(), price, share.qty(), share.reason()));
            }
        }
        return allotment.left();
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

    private static Iterable<BookOrder> upTo(Iterable<BookOrder> orders, long horizon) {
        return horizon == Long.MAX_VALUE
                ? orders
                : () -> StreamSupport.stream(orders.spliterator(), false)
                        .filter(order -> order.arrival() <= horizon)
                        .iterator();
    }
}
