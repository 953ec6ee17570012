package floorwatch.market;

import static java.util.Objects.requireNonNullElse;

import floorwatch.decision.Comparison;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.state.Auction;
import floorwatch.state.Counts;
import floorwatch.state.Counts.Doubt;
import floorwatch.state.Counts.Reason;
import floorwatch.state.Dispute;
import floorwatch.state.Entitlement;
import floorwatch.state.Entitlement.Claim;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.EarlyExecution;
import floorwatch.vocabulary.Match;
import floorwatch.vocabulary.Misallocation;
import floorwatch.vocabulary.Shortfall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds one match in one symbol against the rulebook, then lets the book follow what the venue did. */
final class MatchAudit {
    private final Scope scope;
    private final Series series;
    private final List<Event> executions;
    private final RuleHost rules;

    private final Comparison comparison;
    private final BookAudit audit;
    private @Nullable Reason doubt;
    private @Nullable Auction jumped;

    MatchAudit(Scope scope, Side side, List<Event> executions, AllocationPlanner planner) {
        this.scope = scope;
        this.series = scope.series();
        this.executions = executions;
        this.rules = planner.rules();

        this.comparison = new Comparison(series, side, executions);
        this.audit = new BookAudit(scope, planner, comparison);
    }

    /** Until the instant is over, more events with the match's own timestamp may come. */
    void run(boolean instantOver) {
        counted(() -> judge(instantOver));
    }

    /** Judges the fills of a dispute whose instant is over. The real book has followed them already. */
    void resume(Dispute dispute) {
        counted(() -> settle(dispute));
    }

    private void counted(Runnable work) {
        Counts counts = scope.world().counts();
        Event outer = counts.audited();
        counts.auditing(executions.get(0));
        try {
            work.run();
        } finally {
            counts.auditing(outer);
        }
    }

    private void judge(boolean instantOver) {
        List<ReportedFill> reports = new ArrayList<>(executions.size());
        for (Event execution : executions) {
            reports.add(ReportedFill.in(series, series.book(), execution));
        }
        for (ReportedFill report : reports) {
            report.revive(scope);
            Field unknown = report.unknown();
            if (unknown != null && isComplexLeg(report.event())) {
                doubt = Doubt.OFF_BOOK.reason();
            } else if (unknown != null) {
                doubt = Doubt.UNKNOWN_ORDER.reason();
                Entries.unknown(
                        rules, Scope.in(scope.world(), series, report.event().time(), report.event()), unknown);
            }
        }
        if (!scope.market().fullBook()) {
            doubt = Doubt.PART_OF_BOOK.reason();
        }
        for (List<ReportedFill> part : byTaker(reports)) {
            hold(part, instantOver);
            for (ReportedFill report : part) {
                HistoryRecorder.recordFill(scope, report.asFill(), report.event());
                report.apply(series);
            }
        }
        boolean judged = doubt == null && jumped == null;
        if (judged) {
            audit.entitled().forEach(fill -> scope.outbox().allocation(scope, fill));
        }
        for (ReportedFill report : reports) {
            Scope own = Scope.in(scope.world(), series, report.event().time(), report.event());
            Trades.show(rules, own, report.event().text(Field.ID), report.asFill(), judged);
        }
        if (judged) {
            for (Dispute dispute : audit.waiting()) {
                series.disputes().add(dispute);
                dispute.await(scope.world().timers());
            }
        }
        if (!judged || audit.waiting().isEmpty() || !comparison.lines().isEmpty()) {
            conclude();
        }
    }

    private void settle(Dispute dispute) {
        doubt = audit.resume(dispute);
        if (doubt == null) {
            audit.entitled().forEach(fill -> scope.outbox().allocation(scope, fill));
        }
        conclude();
    }

    private void conclude() {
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
        return series.listing().complexOrders().containsKey(taker)
                || series.listing().finished().hasComplex(taker);
    }

    private static Collection<List<ReportedFill>> byTaker(List<ReportedFill> reports) {
        if (reports.size() == 1) {
            return List.of(reports);
        }
        Map<List<Object>, List<ReportedFill>> parts = new LinkedHashMap<>();
        reports.forEach(report -> parts.computeIfAbsent(
                        Arrays.asList(report.taker(), report.side()), unused -> new ArrayList<>())
                .add(report));
        return parts.values();
    }

    private void hold(List<ReportedFill> part, boolean instantOver) {
        List<ReportedFill> onBook = new ArrayList<>(part.size());
        for (ReportedFill report : part) {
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
            doubt = series.isOpen() ? audit.hold(onBook, instantOver) : Doubt.NOT_OPEN.reason();
        }
    }

    private @Nullable Entitlement fixedFor(ReportedFill report) {
        if (series.owed().isEmpty()) {
            return null;
        }
        BookOrder agency = report.agency();
        return series.owed().get(agency != null ? agency : report.taker() != null ? report.taker() : report.maker());
    }

    /** The two parties are checked apart, since the venue may pair them otherwise, or swap their roles. */
    private void holdAgainst(Entitlement fixed, ReportedFill report) {
        if (fixed.doubt() != null && (report.taker() == null || report.maker() == null)) {
            doubt = requireNonNullElse(doubt, fixed.doubt().reason());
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
        comparison.tradeComplete(fixed.isComplete());
        boolean swapped = report.maker() != null
                && (report.maker().equals(report.agency()) || (report.taker() == null && fixed.auction() == null));
        comparison.addTaker(swapped ? report.maker() : report.taker());
        long excess = Math.max(takerExcess, makerExcess);
        Claim judged =
                takerExcess == makerExcess ? (swapped ? taker : maker) : takerExcess > makerExcess ? taker : maker;
        comparison.add(judged, report.qty() - excess, report.qty());
        if (excess > 0 && doubt == null) {
            doubt = Math.min(takerExcess, makerExcess) == 0 || fixed.doubt() == null
                    ? null
                    : fixed.doubt().reason();
            fixed.due().forEach((claim, qty) -> {
                if (claim.side() == judged.side()
                        && comparison.lines().stream()
                                .noneMatch(line -> line.claim().equals(claim) && line.entitled() > line.received())) {
                    comparison.add(claim, qty, 0);
                }
            });
        }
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
