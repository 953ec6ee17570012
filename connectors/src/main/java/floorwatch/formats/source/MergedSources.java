package floorwatch.formats.source;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.state.Timekeeper;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several sources merged by time. Each keeps its own order; among their next events, {@link Ties} settles a tie. */
public final class MergedSources implements Source {
    private final List<Run> runs;
    private final Deque<Run> unread;

    public MergedSources(List<Source> sources) {
        this.runs = sources.stream().map(Run::new).toList();
        this.unread = new ArrayDeque<>(runs);
    }

    @Override
    public @Nullable Item next() {
        for (Run run = unread.peek(); run != null; run = unread.peek()) {
            Item item = run.next();
            if (item != null && run.head == null) {
                return item;
            }
            unread.remove();
        }
        List<Run> going = select(runs, run -> run.head != null);
        long earliest = going.stream().mapToLong(run -> run.time).min().orElse(0);
        going.removeIf(run -> run.time != earliest);
        if (going.isEmpty()) {
            return null;
        }
        unread.add(Ties.inOrder(going, run -> requireNonNull(run.head).event()).get(0));
        return unread.element().head;
    }

    @Override
    public List<String> remarks() {
        return runs.stream().flatMap(run -> run.source.remarks().stream()).toList();
    }

    /** A source with its next event, and the time by which that is merged. */
    private static final class Run {
        private final Source source;
        private Item.@Nullable Good head;
        private @Nullable Item ahead;
        private long time = Long.MAX_VALUE;

        Run(Source source) {
            this.source = source;
        }

        /** A record that is far ahead of both its neighbours must not hold up the rest of its file. */
        @Nullable
        Item next() {
            Item item = ahead != null ? ahead : source.next();
            head = item instanceof Item.Good good ? good : null;
            long own = head == null ? time : head.event().time();
            ahead = own - time > Timekeeper.FAR ? source.next() : null;
            long following = ahead instanceof Item.Good next ? next.event().time() : own;
            time = following < own - Timekeeper.FAR ? Math.max(time, following) : own;
            return item;
        }
    }
}
