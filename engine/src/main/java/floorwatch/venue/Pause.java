package floorwatch.venue;

import floorwatch.kernel.BookOrder;

/**
 * Arrival numbers that tell an observer which orders a taker could have met. Orders that waited for the open are taken
 * one by one, so each meets only those that came before it, although all of them already rest as reported.
 */
public final class Pause {
    private long began;
    private long ended;
    private long horizon = Long.MAX_VALUE;

    /** The arrivals between these two numbers waited for the latest open. */
    public void span(long lastBefore, long lastDuring) {
        began = lastBefore;
        ended = lastDuring;
    }

    public long began() {
        return began;
    }

    public long ended() {
        return ended;
    }

    public boolean held(BookOrder order) {
        return order.arrival() > began && order.arrival() <= ended;
    }

    /** The latest arrival that the last match could meet. */
    public long horizon() {
        return horizon;
    }

    public void horizon(long arrival) {
        horizon = arrival;
    }
}
