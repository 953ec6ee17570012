package floorwatch.state;

import floorwatch.kernel.Timers;
import org.jspecify.annotations.Nullable;

/** What a timer can be set for. Each has one timer at most. */
public abstract sealed class Deadline permits Deadline.InSeries, ReportedMatch, StoredMemo {
    /** One that belongs to a series. */
    public abstract static sealed class InSeries extends Deadline
            permits Auction, Dispute, Entitlement, Lapses, Sweeps {
        final Series series;

        InSeries(Series series) {
            this.series = series;
        }

        public Series series() {
            return series;
        }

        @Override
        Timelines.Owner owner() {
            return new Timelines.Owner(
                    series.listing().root().name(), series.listing().market());
        }
    }

    private Timers.@Nullable Timer<Deadline> timer;

    /** Sets its timer, in the place of any that it had. */
    public void start(Timers<Deadline> timers, long due) {
        timers.cancel(timer);
        timer = timers.set(due, this);
    }

    public void stop(Timers<Deadline> timers) {
        timers.cancel(timer);
        timer = null;
    }

    /** True from its start until it is stopped, though its timer may have fired. */
    public boolean isRunning() {
        return timer != null;
    }

    /** {@link Long#MAX_VALUE} unless it is running. */
    long dueAt() {
        return timer == null ? Long.MAX_VALUE : timer.due();
    }

    abstract Timelines.Owner owner();
}
