package floorwatch.market;

import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Side;
import floorwatch.state.Dispute;
import floorwatch.state.Listing;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.World;
import floorwatch.vocabulary.Execution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Observe mode: gathers the venue's executions into matches, and has each judged when it is whole. */
record ObserveFlow(World world, RuleHost rules, AllocationPlanner planner, QuoteWatch watch) {
    void execution(Scope scope) {
        Event event = scope.event();
        if (!scope.market().observed()) {
            throw BadEventException.of(
                    "market",
                    event.text(Field.MARKET),
                    "is in match mode, where Floorwatch makes the fills: it takes no execution");
        }
        rules.show(scope, new Execution(scope));
        if (ReportedMatch.standsAlone(event)) {
            judge(scope.series(), ReportedFill.sideOf(scope.series().book(), event), List.of(event), scope.time());
            return;
        }
        Listing listing = scope.listing();
        ReportedMatch match = requireNonNullElse(listing.openMatch(), new ReportedMatch(listing));
        listing.openMatch(match);
        match.executions().add(event);
        match.await(world.timers());
    }

    void closeUnlessContinued(Listing listing, Event next) {
        ReportedMatch match = listing.openMatch();
        if (match != null && !match.continuesWith(next)) {
            close(listing, next.time());
        }
    }

    /** A match that spans symbols or sides is judged for each apart, since each meets its own side of a book. {@code now} is the time of whatever has ended it. */
    void close(Listing listing, long now) {
        ReportedMatch match = listing.openMatch();
        if (match != null) {
            listing.openMatch(null);
            match.stop(world.timers());
            Map<List<String>, List<Event>> parts = new LinkedHashMap<>(2);
            for (Event execution : match.executions()) {
                Series series = listing.series(listing.root().names().present(execution.text(Field.SYMBOL)));
                parts.computeIfAbsent(
                                List.of(
                                        series.symbol(),
                                        ReportedFill.sideOf(series.book(), execution)
                                                .label()),
                                unused -> new ArrayList<>())
                        .add(execution);
            }
            parts.forEach((key, executions) -> judge(listing.series(key.get(0)), Side.of(key.get(1)), executions, now));
        }
    }

    /** Ends the root's open match in every market. */
    void closeAll(Scope scope) {
        List.copyOf(scope.root().listings()).forEach(listing -> close(listing, scope.time()));
    }

    /** The same, and gives every verdict that was waiting there. */
    void settleAll(Scope scope) {
        closeAll(scope);
        scope.root()
                .allSeries()
                .flatMap(series -> series.disputes().stream())
                .toList()
                .forEach(this::settle);
    }

    /** Gives the verdict that was waiting. */
    void settle(Dispute dispute) {
        dispute.stop(world.timers());
        dispute.series().disputes().remove(dispute);
        Scope scope = Scope.in(world, dispute.series(), dispute.last().time(), dispute.last());
        new MatchAudit(scope, dispute.incoming().side(), dispute.executions(), planner).resume(dispute);
        QuoteRecorder.record(scope);
    }

    private void judge(Series series, Side side, List<Event> executions, long now) {
        Event last = executions.get(executions.size() - 1);
        Scope scope = Scope.in(world, series, last.time(), last);
        new MatchAudit(scope, side, executions, planner).run(now > last.time());
        series.changed(last.time());
        watch.after(scope, "trade");
        QuoteRecorder.record(scope);
    }
}
