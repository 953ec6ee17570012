package floorwatch.state;

import floorwatch.event.Times;
import floorwatch.kernel.Timers;
import org.jspecify.annotations.Nullable;

/** When a series' old messages are let go, so that an idle one does not keep them. It shares no timer with {@link Lapses}: one that is set again loses its place among those due at once. */
public final class Sweeps implements Deadline {
    /** A sweep comes this often, and goes by the time this long before, so that a feed which lags by less loses nothing. */
    public static final long BETWEEN = 30 * Times.SECOND;

    private final Series series;
    private Timers.@Nullable Timer<Deadline> timer;

    Sweeps(Series series) {
        this.series = series;
    }

    public Series series() {
        return series;
    }

    /** Follows an event of the series. One that lags by more sets no timer. */
    public void watch(World world, long time) {
        if (timer == null && time + BETWEEN > world.clock() && !series.traders().isEmpty()) {
            start(world.timers(), time + BETWEEN);
        }
    }

    public void start(Timers<Deadline> timers, long due) {
        timer = timers.set(due, this);
    }

    public void stop(Timers<Deadline> timers) {
        timers.cancel(timer);
        timer = null;
    }
}
