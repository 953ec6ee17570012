package floorwatch.history;

import floorwatch.kernel.Side;
import org.jspecify.annotations.Nullable;

/**
 * One trader's logs in one series. It is a view, and must not be kept beyond the fact at hand.
 *
 * @param chain others' logs may be in it too
 */
public record TraderHistory(@Nullable ActionLog chain, Grouping grouping, String trader) {
    /** Of a trader that has done nothing. */
    public static final TraderHistory NONE = new TraderHistory(null, Grouping.EVERYONE, "");

    public ActionWindow since(ActionType type, Side side, long time) {
        ActionLog log = log(type, side, true);
        return log == null ? ActionWindow.NONE : log.since(time);
    }

    /** {@link Long#MIN_VALUE} if none is kept. */
    public long lastFill(Side side) {
        ActionLog log = log(ActionType.TRADE, side, true);
        return log == null ? Long.MIN_VALUE : log.latest();
    }

    public boolean hasTrades() {
        return fillsSince(Long.MIN_VALUE) > 0;
    }

    public long fillsSince(long time) {
        return countSince(true, time);
    }

    /** How many actions other than trades there have been from a time on. */
    public long messagesSince(long time) {
        return countSince(false, time);
    }

    @Nullable
    ActionLog log(ActionType type, @Nullable Side side, boolean whole) {
        ActionLog log = chain;
        while (log != null && !(log.kind.is(grouping, type, side, whole) && isOwn(log))) {
            log = log.next;
        }
        return log;
    }

    /** The time at which an action on a side would be counted: a late one as if it came with the last. */
    long countedAt(ActionType type, Side side, long time) {
        long latest = time;
        for (ActionLog log = chain; log != null; log = log.next) {
            if (log.latest() > latest
                    && (log.kind.is(grouping, type, side, false) || log.kind.is(grouping, type, null, false))
                    && isOwn(log)) {
                latest = log.latest();
            }
        }
        return latest;
    }

    private long countSince(boolean trades, long time) {
        long count = 0;
        for (ActionLog log = chain; log != null; log = log.next) {
            if (log.kind.grouping() == grouping && log.kind.isTrades() == trades && isOwn(log)) {
                count += (log.kind.side() == null ? 2L : 1L) * log.countSince(time);
            }
        }
        return count;
    }

    private boolean isOwn(ActionLog log) {
        return log.hash == trader.hashCode() && log.trader.equals(trader);
    }
}
