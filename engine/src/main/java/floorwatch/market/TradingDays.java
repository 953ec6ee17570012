package floorwatch.market;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.provision.ParameterUse;
import floorwatch.state.Lapses;
import floorwatch.state.Root;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Sweeps;
import floorwatch.state.World;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Ends trading days and good-till-date orders when their time comes, and lets go of idle series' messages. */
record TradingDays(World world, ObserveFlow observer, TradingStates states) {
    /** A declaration may have moved the day's end of any series that it concerns. */
    void redeclared(Scope scope) {
        for (Root root : scope.symbol() == null ? world.roots() : List.of(scope.root())) {
            Stream<Series> concerned = scope.symbol() != null
                    ? root.series(scope.symbol())
                    : root.allSeries()
                            .filter(series -> series.listing().market().equals(scope.marketName()));
            for (Series series : concerned.toList()) {
                series.lapses().dayEnds(Lapses.UNKNOWN);
                series.lapses().watch(world, Math.max(scope.time(), root.latest()));
            }
        }
    }

    void watchAll() {
        for (Root root : world.roots()) {
            root.allSeries().forEach(series -> series.lapses().watch(world, root.latest()));
        }
    }

    void lapse(Lapses lapses, long due) {
        Series series = lapses.series();
        boolean dayEnded = lapses.dayEnds() != Lapses.UNKNOWN && lapses.dayEnds() <= due;
        lapses.stop(world.timers());
        if (dayEnded && goesOn(at(series, due), lapses)) {
            dayEnded = false;
        }
        if (dayEnded || lapses.expiries().first() <= due) {
            observer.close(series.listing(), due);
            Scope scope = at(series, due);
            for (BookOrder order = lapses.expiries().poll(due);
                    order != null;
                    order = lapses.expiries().poll(due)) {
                Entries.end(scope, null, order, "expired", Map.of());
            }
            if (dayEnded) {
                endDay(scope, lapses);
            }
            states.admitTriggered(scope);
            QuoteRecorder.record(scope);
        }

        lapses.await(world.timers());
    }

    void sweep(Sweeps sweeps, long due) {
        Series series = sweeps.series();
        // The events of a listing that is in use see to it.
        if (series.listing().tidied() < due - Sweeps.BETWEEN) {
            HistoryRecorder.forgetOldMessages(at(series, due - Sweeps.BETWEEN));
        }
        sweeps.stop(world.timers());
        if (series.traders().hasMessages()) {
            sweeps.start(world.timers(), due + Sweeps.BETWEEN);
        }
    }

    /** Where it is not known that a session ends by midnight, it ends once the series has been quiet for a while. */
    private boolean goesOn(Scope scope, Lapses lapses) {
        if (scope.market().dayEnds() != null
                || (scope.market().zoned() && scope.terms().kind() != null)
                || !scope.series().isOpen()) {
            return false;
        }
        Duration quiet = (Duration) world.parameters().orUsual(ParameterUse.QUIET_BETWEEN_DAYS, scope);
        long ends = scope.series().changed() + quiet.toNanos();
        lapses.dayEnds(Math.max(ends, lapses.dayEnds()));
        return ends > scope.time();
    }

    private Scope at(Series series, long time) {
        return Scope.in(
                world,
                series,
                time,
                EventDraft.of(EventType.CLOCK, Times.at(time, ZoneOffset.UTC)).build());
    }

    /** Where nothing is left that could lapse, the next day's end waits for the next event, so an idle series costs nothing. */
    private void endDay(Scope scope, Lapses lapses) {
        boolean wasClosed = scope.series().state().equals(Series.CLOSED);
        lapses.dayEnds(Lapses.UNKNOWN);
        states.endTradingDay(scope);
        if (wasClosed) {
            lapses.watch(world, scope.time());
        }
    }
}
