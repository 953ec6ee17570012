package floorwatch.formats.dbn;

import floorwatch.event.Times;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Groups a file's {@code mbo} records by instrument and time. Other instruments' records may lie between a trade and its
 * effects on the book, so a group waits until it is whole. Groups are given in the order of their first records.
 */
final class VenueEvents {
    private static final long PATIENCE = Times.SECOND;
    private static final int MOST_HELD = 100_000;

    private final DbnFile file;
    private final Deque<List<Message>> waiting = new ArrayDeque<>();
    private final Map<Long, List<Message>> growing = new HashMap<>();
    private Head latest = Head.untimed(0);
    private int held;
    private boolean ended;

    VenueEvents(DbnFile file) {
        this.file = file;
    }

    /** Null at the end. */
    @Nullable
    VenueEvent next() {
        while (!ended && (waiting.isEmpty() || mayGrow(waiting.element()))) {
            Optional.ofNullable(file.next()).ifPresentOrElse(this::hold, () -> ended = true);
        }
        List<Message> group = waiting.poll();
        if (group == null) {
            return null;
        }
        held -= group.size();
        boolean cut = ended && mayGrow(group) && !last(group).isLast();
        if (isGrowing(group)) {
            growing.remove(key(group.get(0).head()));
        }
        return new VenueEvent(file, group, cut);
    }

    private void hold(Message message) {
        held++;
        Head head = message.head();
        latest = head.received() > 0 ? head : latest;
        if (!(message instanceof Message.Mbo mbo) || mbo.isSnapshot()) {
            growing.remove(key(head));
            waiting.add(List.of(message));
            return;
        }
        List<Message> group = growing.get(key(head));
        if (group == null || group.get(0).head().time() != head.time()) {
            group = new ArrayList<>(4);
            growing.put(key(head), group);
            waiting.add(group);
        }
        group.add(message);
    }

    /** Some feeds mark every record of an event as its last, so the mark counts only once time has moved on. */
    private boolean mayGrow(List<Message> group) {
        if (!isGrowing(group) || held > MOST_HELD) {
            return false;
        }
        Message.Mbo last = last(group);
        return latest.time() == last.head().time()
                || (!last.isLast() && latest.received() - last.head().received() < PATIENCE);
    }

    private boolean isGrowing(List<Message> group) {
        List<Message> current = growing.get(key(group.get(0).head()));
        return current != null && current.get(0).number() == group.get(0).number();
    }

    private static Message.Mbo last(List<Message> group) {
        return (Message.Mbo) group.get(group.size() - 1);
    }

    private static long key(Head head) {
        return (long) head.publisher() << Integer.SIZE | head.instrument();
    }
}
