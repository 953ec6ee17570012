package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.decision.Comparison;
import floorwatch.decision.Ruling;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Counts;
import floorwatch.state.Counts.Doubt;
import floorwatch.state.Dispute;
import floorwatch.state.Entitlement.Claim;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.Incoming;
import floorwatch.vocabulary.MatchReport;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what the book owed for one match's fills, taker by taker, and sets that beside what the venue gave. */
final class BookAudit {
    private final Scope scope;
    private final Series series;
    private final RuleHost rules;
    private final AllocationPlanner planner;
    private final Comparison comparison;
    private final List<Fill> entitled = new ArrayList<>(2);
    private final List<Dispute> waiting = new ArrayList<>(0);

    BookAudit(Scope scope, AllocationPlanner planner, Comparison comparison) {
        this.scope = scope;
        this.series = scope.series();
        this.rules = planner.rules();
        this.planner = planner;
        this.comparison = comparison;
    }

    List<Fill> entitled() {
        return entitled;
    }

    /** The takers' fills that differ from the rulebook's, where a cancel that is yet to come could excuse that. */
    List<Dispute> waiting() {
        return waiting;
    }

    /** Takes one taker's fills, before the book has followed them. Returns why they cannot be judged, if they cannot. */
    Counts.@Nullable Reason hold(List<ReportedFill> part, boolean instantOver) {
        BookOrder taker = part.get(0).taker();
        Side side = part.get(0).side();
        List<Event> executions = new ArrayList<>(part.size());
        List<BookOrder> makers = new ArrayList<>(part.size());
        long qty = 0;
        for (ReportedFill report : part) {
            if (report.maker() != null) {
                makers.add(report.maker());
            } else if (!report.isCrowds()) {
                return Doubt.NO_MAKER.reason();
            }
            executions.add(report.event());
            qty += report.qty();
        }
        Ruling ruling = new Ruling();
        rules.show(scope, new MatchReport(scope, executions, taker, makers, ruling));
        if (ruling.by() != null && !ruling.isOnlyIfDifferent()) {
            return Counts.Reason.of(false, ruling.by());
        }
        long horizon = horizon(taker, makers);
        IncomingOrder incoming =
                new IncomingOrder(taker, side, taker == null ? qty : taker.open(), found(taker, side, horizon));
        rules.show(scope, new Incoming(scope, incoming));
        if (incoming.manualBy() != null) {
            return Doubt.MANUAL.reason();
        }
        if (makers.size() < part.size() && incoming.onlyPrice() == Prices.NONE && series.autoQuote() == null) {
            return Doubt.NO_MAKER.reason();
        }
        List<Fill> fills = planner.walk(scope, series.book(), incoming, Math.min(qty, incoming.qty()), horizon, null);
        if (agree(fills, part)) {
            return compare(incoming, Math.min(qty, incoming.qty()), fills, part);
        }
        if (ruling.by() != null) {
            return Counts.Reason.of(false, ruling.by());
        }
        Dispute dispute = dispute(incoming, horizon, executions, makers, fills);
        if (!instantOver && scope.parameters().readsCancelsWithTrade()) {
            waiting.add(dispute);
            return null;
        }
        Excuses excuses = new Excuses(scope, planner, dispute);
        List<Fill> owed = new ArrayList<>();
        for (Fill fill : excuses.hear()) {
            owed.add(Fill.between(
                    taker,
                    requireNonNull(dispute.original(requireNonNull(fill.maker()))),
                    fill.price(),
                    fill.qty(),
                    fill.reason()));
        }
        return compare(incoming, excuses.wanted(), owed, part);
    }

    /** As {@link #hold}, for fills that have waited. All its orders are the dispute's copies. */
    Counts.@Nullable Reason resume(Dispute dispute) {
        Excuses excuses = new Excuses(scope, planner, dispute);
        comparison.recall(dispute.histories());
        List<Fill> owed = excuses.hear();
        Counts.Reason doubt = compare(dispute.incoming(), excuses.wanted(), owed, excuses.reports());
        for (ReportedFill report : excuses.reports()) {
            Stream.of(report.taker(), report.maker())
                    .filter(Objects::nonNull)
                    .forEach(order -> dispute.book().fill(order, report.qty(), false));
        }
        return doubt;
    }

    /** What the book does not fill at a fixed price falls to the crowd. */
    private Counts.@Nullable Reason compare(
            IncomingOrder incoming, long wanted, List<Fill> fills, List<ReportedFill> part) {
        Side side = incoming.side();
        long left = wanted - Fill.total(fills);
        if (left > 0 && side.reaches(incoming.bound(), incoming.onlyPrice())) {
            List<Fill> dealt = planner.deal(
                            scope,
                            List.of(new AllocationPlanner.Want(incoming.order(), left)),
                            side,
                            incoming.onlyPrice())
                    .fills();
            if (dealt.isEmpty()) {
                return Doubt.MANUAL.reason();
            }
            fills.addAll(dealt);
        }
        comparison.incoming(incoming);
        comparison.addTaker(incoming.order());
        fills.forEach(fill -> comparison.add(new Claim(fill.maker(), side.opposite(), fill.price()), fill.qty(), 0));
        part.forEach(
                report -> comparison.add(new Claim(report.maker(), side.opposite(), report.price()), 0, report.qty()));
        entitled.addAll(fills);
        return null;
    }

    /** Whether each resting order got as much as the book owed it. */
    private static boolean agree(List<Fill> fills, List<ReportedFill> part) {
        if (fills.size() == 1 && part.size() == 1) {
            return Objects.equals(fills.get(0).maker(), part.get(0).maker())
                    && fills.get(0).qty() == part.get(0).qty();
        }
        for (long qty : Excuses.shortfalls(fills, part).values()) {
            if (qty != 0) {
                return false;
            }
        }
        return true;
    }

    /** Copies the book as deep as the rulebook or the venue went. */
    private Dispute dispute(
            IncomingOrder incoming, long horizon, List<Event> executions, List<BookOrder> makers, List<Fill> fills) {
        Side side = incoming.side();
        BookOrder taker = incoming.order();

        Dispute dispute = new Dispute(series, executions, incoming.withCopy(), horizon);
        if (taker != null) {
            dispute.add(requireNonNull(dispute.incoming().order()), false, series.history(taker));
        }
        long deepest = Prices.NONE;
        for (Fill fill : fills) {
            deepest = side.better(deepest, fill.price());
        }
        for (BookOrder maker : makers) {
            deepest = side.better(deepest, maker.price());
        }
        Set<BookOrder> orders = new LinkedHashSet<>(
                deepest == Prices.NONE
                        ? List.of()
                        : series.book().side(side.opposite()).reachedBy(deepest));
        orders.addAll(makers);
        for (BookOrder order : orders) {
            dispute.add(order.copy(), order.isResting(), series.history(order));
        }
        return dispute;
    }

    /**
     * The latest arrival that the taker could have met. An order that came after the taker is owed nothing by it, even
     * if the feed shows that order before the execution. The exceptions are a taker that the venue itself filled
     * against a later order, and a resting order that takes because a fill has just ended its condition.
     */
    private long horizon(@Nullable BookOrder taker, List<BookOrder> makers) {
        if (taker == null) {
            return Long.MAX_VALUE;
        }
        boolean metLater = makers.stream().anyMatch(maker -> maker.arrival() > taker.arrival());
        return metLater || taker.is(BookOrder.Mark.FREED) ? Long.MAX_VALUE : taker.arrival();
    }

    private IncomingOrder.Found found(@Nullable BookOrder taker, Side side, long horizon) {
        Predicate<BookOrder> there = order -> order.arrival() <= horizon && !order.equals(taker);
        Long atArrival = taker == null ? null : series.insideAtArrival().get(taker);
        long inside = atArrival != null
                ? atArrival
                : series.book().side(side.opposite()).best(there);
        if (taker != null && taker.reaches(inside)) {
            series.insideAtArrival().put(taker, inside);
        }
        return new IncomingOrder.Found(inside, series.displayed(side.opposite(), there), series.displayed(side, there));
    }
}
