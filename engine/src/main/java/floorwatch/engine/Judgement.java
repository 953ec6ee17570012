package floorwatch.engine;

import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.venue.Auction;
import floorwatch.venue.Comparison;
import floorwatch.venue.Counts;
import floorwatch.venue.Counts.Doubt;
import floorwatch.venue.Entitlement;
import floorwatch.venue.Entitlement.Claim;
import floorwatch.venue.Fill;
import floorwatch.venue.Scope;
import floorwatch.venue.Series;
import floorwatch.venue.Taking;
import floorwatch.vocabulary.EarlyExecution;
import floorwatch.vocabulary.Incoming;
import floorwatch.vocabulary.Match;
import floorwatch.vocabulary.Misallocation;
import floorwatch.vocabulary.Shortfall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Holds one match in one symbol against the rulebook, then lets the book follow what the venue did. */
final class Judgement {
    private final Scope scope;
    private final Series series;
    private final List<Event> executions;
    private final RuleHost rules;
    private final Planner planner;
    private final Comparison comparison;
    private final List<Fill> entitled = new ArrayList<>(2);
    private @Nullable Doubt doubt;
    private @Nullable Auction jumped;

    Judgement(Scope scope, List<Event> executions, RuleHost rules, Planner planner) {
        this.scope = scope;
        this.series = scope.series();
        this.executions = executions;
        this.rules = rules;
        this.planner = planner;
        this.comparison = new Comparison(series, executions);
    }

    void run() {
        List<Reported> reports = new ArrayList<>(executions.size());
        for (Event execution : executions) {
            reports.add(Reported.in(series, execution));
        }
        for (Reported report : reports) {
            Field unknown = report.unknown();
            if (unknown != null && isComplexLeg(report.event())) {
                doubt = Doubt.OFF_BOOK;
            } else if (unknown != null) {
                doubt = Doubt.UNKNOWN_ORDER;
                Entries.unknown(
                        rules, Scope.in(scope.world(), series, report.event().time(), report.event()), unknown);
            }
        }
        if (!scope.market().fullBook()) {
            doubt = Doubt.PART_OF_BOOK;
        }
        for (List<Reported> part : byTaker(reports)) {
            hold(part);
            part.forEach(report -> report.apply(series));
        }
        boolean judged = doubt == null && jumped == null;
        if (judged) {
            entitled.forEach(fill -> scope.world().outbox().allocation(scope, fill));
        }
        for (Reported report : reports) {
            Scope own = Scope.in(scope.world(), series, report.event().time(), report.event());
            Trades.show(rules, own, report.asFill(), judged);
        }
        Counts counts = scope.world().counts();
        if (jumped != null) {
            counts.add(Counts.Of.MATCHES_DIFFERED, 1);
            rules.show(scope, new EarlyExecution(scope, jumped, executions));
        } else if (doubt != null) {
            counts.add(doubt, 1);
        } else {
            counts.add(comparison.wrongQty() == 0 ? Counts.Of.MATCHES_AGREED : Counts.Of.MATCHES_DIFFERED, 1);
            report();
        }
    }

    private boolean isComplexLeg(Event execution) {
        String taker = execution.optionalText(Field.TAKER);
        return series.venue().complexOrders().containsKey(taker)
                || series.venue().finished().hasComplex(taker);
    }

    private static Collection<List<Reported>> byTaker(List<Reported> reports) {
        if (reports.size() == 1) {
            return List.of(reports);
        }
        Map<List<Object>, List<Reported>> parts = new LinkedHashMap<>();
        reports.forEach(report -> parts.computeIfAbsent(
                        Arrays.asList(report.taker(), report.side()), unused -> new ArrayList<>())
                .add(report));
        return parts.values();
    }

    private void hold(List<Reported> part) {
        List<Reported> onBook = new ArrayList<>(part.size());
        for (Reported report : part) {
            BookOrder agency = report.agency();
            Auction auction = agency == null ? null : series.auctions().get(agency.id());
            Entitlement fixed = fixedFor(report);
            if (auction != null && auction.isRunning()) {
                jumped = auction;
            } else if (fixed != null) {
                holdAgainst(fixed, report);
            } else {
                onBook.add(report);
            }
        }
        if (!onBook.isEmpty() && doubt == null) {
            doubt = series.isOpen() ? holdAgainstBook(onBook) : Doubt.NOT_OPEN;
        }
    }

    private @Nullable Entitlement fixedFor(Reported report) {
        if (series.owed().isEmpty()) {
            return null;
        }
        BookOrder agency = report.agency();
        return series.owed().get(agency != null ? agency : report.taker() != null ? report.taker() : report.maker());
    }

    /** The two parties are checked apart, since the venue may pair them otherwise, or swap their roles. */
    private void holdAgainst(Entitlement fixed, Reported report) {
        if (fixed.doubt() != null && (report.taker() == null || report.maker() == null)) {
            doubt = requireNonNullElse(doubt, fixed.doubt());
            return;
        }
        Claim taker = new Claim(report.taker(), report.side(), report.price());
        Claim maker = new Claim(report.maker(), report.side().opposite(), report.price());
        long takerExcess =
                report.taker() != null || fixed.due().containsKey(taker) ? fixed.settle(taker, report.qty()) : 0;
        long makerExcess =
                report.maker() != null || report.isCrowds() || fixed.due().containsKey(maker)
                        ? fixed.settle(maker, report.qty())
                        : 0;
        fixed.count(report.qty());
        comparison.tradeComplete(fixed.executed() >= fixed.total());
        boolean swapped = report.maker() != null
                && (report.maker().equals(report.agency()) || (report.taker() == null && fixed.auction() == null));
        comparison.addTaker(swapped ? report.maker() : report.taker());
        long excess = Math.max(takerExcess, makerExcess);
        Claim judged =
                takerExcess == makerExcess ? (swapped ? taker : maker) : takerExcess > makerExcess ? taker : maker;
        comparison.add(judged, report.qty() - excess, report.qty());
        if (excess > 0 && doubt == null) {
            doubt = Math.min(takerExcess, makerExcess) == 0 ? null : fixed.doubt();
            fixed.due().forEach((claim, qty) -> {
                if (claim.side() == judged.side()
                        && comparison.lines().stream()
                                .noneMatch(line -> line.claim().equals(claim) && line.entitled() > line.received())) {
                    comparison.add(claim, qty, 0);
                }
            });
        }
    }

    private @Nullable Doubt holdAgainstBook(List<Reported> part) {
        BookOrder taker = part.get(0).taker();
        Side side = part.get(0).side();
        long qty = 0;
        boolean crowd = false;
        for (Reported report : part) {
            if (report.maker() == null && !report.isCrowds()) {
                return Doubt.NO_MAKER;
            }
            crowd |= report.maker() == null;
            qty += report.qty();
        }
        long horizon = horizon(taker, part);

        Taking taking = new Taking(taker, side, taker == null ? qty : taker.open(), found(taker, side, horizon));
        rules.show(scope, new Incoming(scope, taking));
        if (taking.manualBy() != null) {
            return Doubt.MANUAL;
        }
        if (crowd && taking.onlyPrice() == Prices.NONE && series.autoQuote() == null) {
            return Doubt.NO_MAKER;
        }
        long wanted = Math.min(qty, taking.qty());
        List<Fill> fills = planner.walk(scope, taking, wanted, horizon);
        long left = wanted - Fill.total(fills);
        if (left > 0 && side.reaches(taking.bound(), taking.onlyPrice())) {
            List<Fill> dealt = planner.deal(scope, List.of(new Planner.Want(taker, left)), side, taking.onlyPrice())
                    .fills();
            if (dealt.isEmpty()) {
                return Doubt.MANUAL;
            }
            fills.addAll(dealt);
        }
        comparison.taking(taking);
        comparison.addTaker(taker);
        fills.forEach(fill -> comparison.add(new Claim(fill.maker(), side.opposite(), fill.price()), fill.qty(), 0));
        part.forEach(
                report -> comparison.add(new Claim(report.maker(), side.opposite(), report.price()), 0, report.qty()));
        entitled.addAll(fills);
        return null;
    }

    /**
     * The latest arrival that the taker could have met. An order that came after the taker is owed nothing by it, even
     * if the feed shows that order before the execution. The exceptions are a taker that the venue itself filled
     * against a later order, and a resting order that takes because a fill has just ended its condition.
     */
    private long horizon(@Nullable BookOrder taker, List<Reported> part) {
        if (taker == null) {
            return Long.MAX_VALUE;
        }
        boolean metLater = part.stream()
                .anyMatch(report -> report.maker() != null && report.maker().arrival() > taker.arrival());
        return metLater || series.freed().contains(taker) ? Long.MAX_VALUE : taker.arrival();
    }

    private Taking.Found found(@Nullable BookOrder taker, Side side, long horizon) {
        Predicate<BookOrder> there = order -> order.arrival() <= horizon && !order.equals(taker);
        Long atArrival = taker == null ? null : series.insideAtArrival().get(taker);
        long inside = atArrival != null
                ? atArrival
                : series.book().side(side.opposite()).best(there);
        if (taker != null && taker.reaches(inside)) {
            series.insideAtArrival().put(taker, inside);
        }
        return new Taking.Found(inside, series.displayed(side.opposite(), there), series.displayed(side, there));
    }

    private void report() {
        rules.show(scope, new Match(scope, comparison));
        if (comparison.wrongQty() == 0) {
            return;
        }
        Map<BookOrder, long[]> totals = new LinkedHashMap<>();
        for (Comparison.Line line : comparison.lines()) {
            if (line.claim().order() != null) {
                long[] total = totals.computeIfAbsent(line.claim().order(), unused -> new long[2]);
                total[0] += line.entitled();
                total[1] += line.received();
            }
        }
        totals.forEach((order, total) -> {
            if (total[0] > total[1]) {
                rules.show(scope, new Shortfall(scope, comparison, order, total[0], total[1]));
            }
        });
        if (!comparison.isExplained()) {
            rules.show(scope, new Misallocation(scope, comparison));
        }
    }
}
