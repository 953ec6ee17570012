package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.decision.Ruling;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.state.Counts;
import floorwatch.state.Dispute;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.Overfill;
import floorwatch.vocabulary.PassedOver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks the rules about each order in a dispute that got more than it had, or less than it was owed. What they excuse is put
 * right in the dispute's book, and the rest of the match is then judged as strictly as ever.
 */
final class Excuses {
    private final Scope scope;
    private final Series series;
    private final RuleHost rules;
    private final AllocationPlanner planner;
    private final Dispute dispute;
    private final List<ReportedFill> reports = new ArrayList<>();
    private final Map<BookOrder, Long> received = new LinkedHashMap<>();

    Excuses(Scope scope, AllocationPlanner planner, Dispute dispute) {
        this.scope = scope;
        this.series = scope.series();
        this.rules = planner.rules();
        this.planner = planner;
        this.dispute = dispute;
        for (Event execution : dispute.executions()) {
            ReportedFill report = ReportedFill.in(series, dispute.book(), execution);
            reports.add(report);
            receive(report.maker(), report.qty());
            receive(report.taker(), report.qty());
        }
    }

    /** For each resting order that either list names, what it was owed less what it got. */
    static Map<BookOrder, Long> shortfalls(List<Fill> owed, List<ReportedFill> reports) {
        Map<BookOrder, Long> shortfalls = new LinkedHashMap<>();
        owed.forEach(fill -> shortfalls.merge(requireNonNull(fill.maker()), fill.qty(), Long::sum));
        for (ReportedFill report : reports) {
            if (report.maker() != null) {
                shortfalls.merge(report.maker(), -report.qty(), Long::sum);
            }
        }
        return shortfalls;
    }

    /** The executions, with the dispute's copies as their orders. */
    List<ReportedFill> reports() {
        return reports;
    }

    /** How much of what was executed the taker had open. */
    long wanted() {
        BookOrder taker = dispute.incoming().order();
        return Math.min(executed(), taker == null ? Long.MAX_VALUE : taker.open());
    }

    /** What the book owed once every excuse has been allowed for. */
    List<Fill> hear() {
        received.forEach(this::askIfOverfilled);
        // An earlier verdict of the same instant may have set an order aside since the book was copied.
        dispute.histories().keySet().stream()
                .filter(copy -> dispute.originalIs(copy, BookOrder.Mark.STALE))
                .forEach(dispute.book()::lift);
        Set<BookOrder> asked = new HashSet<>();
        while (true) {
            List<Fill> owed =
                    planner.walk(scope, dispute.book(), dispute.incoming(), wanted(), dispute.horizon(), null);
            Map<BookOrder, Long> shortfalls = shortfalls(owed, reports);
            shortfalls.values().removeIf(qty -> qty <= 0);
            // In a share by size, an order that got some may only seem short because one that got none is counted.
            if (!excuseAny(shortfalls, order -> !received.containsKey(order) && asked.add(order))
                    && !excuseAny(shortfalls, asked::add)) {
                for (BookOrder copy : shortfalls.keySet()) {
                    BookOrder original = dispute.wasTradedThrough(copy) ? dispute.original(copy) : null;
                    if (original != null) {
                        original.mark(BookOrder.Mark.TRADED_THROUGH, true);
                    }
                }
                return owed;
            }
        }
    }

    private void askIfOverfilled(BookOrder copy, long got) {
        if (got > copy.open()) {
            Ruling ruling = new Ruling();
            rules.show(scope, new Overfill(scope, dispute, copy, got, ruling));
            if (isGiven(ruling)) {
                dispute.book().grow(copy, got - copy.open());
            }
        }
    }

    private boolean excuseAny(Map<BookOrder, Long> shortfalls, Predicate<BookOrder> toAsk) {
        boolean excused = false;
        for (Map.Entry<BookOrder, Long> shortfall : shortfalls.entrySet()) {
            excused |= toAsk.test(shortfall.getKey()) && isExcused(shortfall.getKey(), shortfall.getValue());
        }
        return excused;
    }

    /** An excuse never takes from an order what the venue gave it. */
    private boolean isExcused(BookOrder copy, long shortfall) {
        Ruling ruling = new Ruling();
        rules.show(scope, new PassedOver(scope, dispute, copy, shortfall, ruling));
        if (!isGiven(ruling)) {
            return false;
        }

        long qty = Math.min(ruling.qty(), copy.open() - received.getOrDefault(copy, 0L));
        if (qty == copy.open()) {
            dispute.book().lift(copy);
        } else {
            dispute.book().reduce(copy, qty);
        }
        BookOrder original = ruling.setsAside() ? dispute.original(copy) : null;
        if (original != null && original.isResting()) {
            series.book().lift(original);
            original.mark(BookOrder.Mark.STALE, true);
        }
        return true;
    }

    private boolean isGiven(Ruling ruling) {
        if (ruling.by() != null) {
            scope.world().counts().add(Counts.Reason.of(true, ruling.by()), 1);
        }
        return ruling.by() != null;
    }

    private long executed() {
        long qty = 0;
        for (ReportedFill report : reports) {
            qty += report.qty();
        }
        return qty;
    }

    private void receive(@Nullable BookOrder order, long qty) {
        if (order != null) {
            received.merge(order, qty, Long::sum);
        }
    }
}
