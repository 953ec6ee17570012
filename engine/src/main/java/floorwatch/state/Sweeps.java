package floorwatch.state;

import floorwatch.event.Times;

/** When a series' old messages are let go, so that an idle one does not keep them. It shares no timer with {@link Lapses}: one that is set again loses its place among those due at once. */
public final class Sweeps extends Deadline.InSeries {
    /** A sweep comes this often, and goes by the time this long before, so that a feed which lags by less loses nothing. */
    public static final long BETWEEN = 30 * Times.SECOND;

    Sweeps(Series series) {
        super(series);
    }

    /** Follows an event of the series. One that lags by more sets no timer. */
    public void watch(World world, long time) {
        if (!isRunning() && time + BETWEEN > world.clock() && !series.traders().isEmpty()) {
            start(world.timers(), time + BETWEEN);
        }
    }
}
