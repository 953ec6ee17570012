package floorwatch.state;

import floorwatch.kernel.Timers;
import floorwatch.kernel.Triggers;

/** When a series' orders end with no event to say so: its trading day's end, and each good-till-date order's own. */
public final class Lapses extends Deadline.InSeries {
    /** The day's end has yet to be worked out. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    private final Triggers expiries = new Triggers();
    private long dayEnds = UNKNOWN;

    Lapses(Series series) {
        super(series);
    }

    public Triggers expiries() {
        return expiries;
    }

    /** {@link Long#MAX_VALUE} where no day ends. */
    public long dayEnds() {
        return dayEnds;
    }

    public void dayEnds(long time) {
        dayEnds = time;
    }

    /** Works out the day's end if anything depends on it, and makes sure that the timer is set no later than the next lapse. */
    public void watch(World world, long time) {
        if (dayEnds == UNKNOWN
                && (!series.book().isEmpty() || series.state().equals(Series.CLOSED) || series.published() != null)) {
            dayEnds = world.whereabouts()
                    .market(series, time)
                    .dayEndAfter(time, world.whereabouts().terms(series, time));
        }
        await(world.timers());
    }

    /** Makes sure that the timer is set no later than the next lapse that is known. */
    public void await(Timers<Deadline> timers) {
        long due = Math.min(dayEnds == UNKNOWN ? Long.MAX_VALUE : dayEnds, expiries.first());
        if (due < dueAt()) {
            start(timers, due);
        }
    }
}
