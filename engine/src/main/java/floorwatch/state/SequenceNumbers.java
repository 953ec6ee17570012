package floorwatch.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;

/** The sequence numbers seen from one source in one root, which may have started again several times. */
public final class SequenceNumbers {
    private static final int MOST_NUMBERINGS = 64;
    private static final int MOST_REFUSED = 100_000;

    /** The numbers of the events stamped after a moment, until the next numbering began. */
    public record Numbering(long after, SeenNumbers seen) {}

    private final Deque<Numbering> numberings = new ArrayDeque<>(1);
    private final Set<Long> refused = new LinkedHashSet<>(0);
    private long latest = Long.MIN_VALUE;

    /** The numbers of the events that were refused, oldest first. Each may come again, mended, and leaves no gap meanwhile. */
    public Set<Long> refused() {
        return refused;
    }

    public void refuse(long number) {
        refused.add(number);
        if (refused.size() > MOST_REFUSED) {
            refused.remove(refused.iterator().next());
        }
    }

    /** The numbers among which an event with this time belongs. */
    public SeenNumbers at(long time) {
        if (numberings.isEmpty()) {
            startAgain();
        }
        Numbering newest = numberings.getFirst();
        return time > newest.after
                ? newest.seen
                : numberings.stream()
                        .filter(one -> time > one.after)
                        .findFirst()
                        .orElse(numberings.getLast())
                        .seen;
    }

    /** Events stamped after the latest so far are numbered afresh. */
    public SeenNumbers startAgain() {
        refused.clear();
        numberings.addFirst(new Numbering(latest, new SeenNumbers()));
        if (numberings.size() > MOST_NUMBERINGS) {
            numberings.removeLast();
        }
        return numberings.getFirst().seen;
    }

    /** The latest time of any event that was taken. */
    public long latest() {
        return latest;
    }

    public void reach(long time) {
        latest = Math.max(latest, time);
    }

    /** Newest first. */
    public Deque<Numbering> numberings() {
        return numberings;
    }
}
