package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import java.math.BigDecimal;
import java.util.List;

/** Fingerprints of a listing's executions, by which one that is sent again is known for a day at least, and until some thousands more have come. */
public final class RecentExecutions {
    private static final long DAY = 86_400 * Times.SECOND;
    private static final int LEAST_KEPT = 4096;
    private static final List<Field> TERMS = List.of(
            Field.ID,
            Field.SYMBOL,
            Field.QTY,
            Field.PRICE,
            Field.SIDE,
            Field.TAKER,
            Field.MAKER,
            Field.TAKER_ACCOUNT,
            Field.MAKER_ACCOUNT,
            Field.TAKER_MEMBER,
            Field.MAKER_MEMBER);

    private FingerprintSet latest = new FingerprintSet();
    private FingerprintSet earlier = new FingerprintSet();

    /** The time of the first of the latest. */
    private long since;

    /** The two parties' reports of one trade have different ones. Checkpoints hold them, so they must not change. */
    public static long fingerprint(Event execution) {
        long print = execution.time();
        for (Field term : TERMS) {
            Object value = execution.get(term);
            String text = value instanceof String name ? name : "";
            for (int at = 0; at < text.length(); at++) {
                print = mix(print, text.charAt(at));
            }
            print = mix(print, value instanceof BigDecimal number ? number.hashCode() : -1);
        }
        return print;
    }

    public boolean has(long print) {
        return latest.has(print) || earlier.has(print);
    }

    public void add(long print, long time) {
        if (time - since >= DAY && latest.size() >= LEAST_KEPT) {
            earlier = latest;
            latest = new FingerprintSet();
            since = time;
        }
        latest.add(print);
    }

    public FingerprintSet latest() {
        return latest;
    }

    public FingerprintSet earlier() {
        return earlier;
    }

    public long since() {
        return since;
    }

    public void since(long time) {
        since = time;
    }

    private static long mix(long print, int part) {
        return Long.rotateLeft((print ^ part) * 0x9e3779b97f4a7c15L, Integer.SIZE - 1);
    }
}
