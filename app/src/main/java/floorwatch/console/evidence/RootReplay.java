package floorwatch.console.evidence;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.store.Snapshots;
import floorwatch.console.store.Snapshots.Snapshot;
import floorwatch.drools.session.RuleSet;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.RestartPoints;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.service.JournalPlayer;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.RuleBundle;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Plays one root's journal entries, with the reference data and rules, up to an alert and a little beyond. Nothing in a
 * root depends on another, so the rest of the partition is passed over. The last entries before the alert are held
 * back, and only they are recorded.
 */
final class RootReplay {
    private static final int HELD_BACK = 2000;

    /** The least that is read from a restart point, in entries before the alert. */
    private static final int LEAD_IN = 50_000;

    /** Evidence is looked for this many times as far back. */
    private static final int MOST_LEAD_INS = 20;

    private static final int ENTRIES_BETWEEN_SNAPSHOTS = 50_000;
    private static final int ENTRIES_WORTH_A_SNAPSHOT = 10_000;

    /** One that is made from a restart point holds the partition's other roots too. */
    private static final int LARGEST_SNAPSHOT = 4 << 20;

    private static final int MOST_ENTRIES_AFTER = 200_000;

    private final Cluster cluster;
    private final Function<RuleBundle, RuleSet> compiler;
    private final Snapshots snapshots;
    private final String root;

    private final TopicPartition partition;
    private final long raisedAt;
    private volatile long percent;

    RootReplay(
            Cluster cluster,
            Function<RuleBundle, RuleSet> compiler,
            Snapshots snapshots,
            String root,
            JournalPlace raised) {
        this.cluster = cluster;
        this.compiler = compiler;
        this.snapshots = snapshots;
        this.root = root;

        this.partition = new TopicPartition(cluster.name(Topic.JOURNAL), raised.partition());
        this.raisedAt = raised.offset();
    }

    long percent() {
        return percent;
    }

    /**
     * The journal is played at most twice, and from a bounded distance: from the nearest start that leaves a lead-in and then, if the
     * root has been too quiet since, from before the alert's evidence.
     */
    RebuiltBook record(Supplier<BookRecorder> recorders) {
        try (RootJournal journal = new RootJournal(cluster, partition, root)) {
            long beginning = journal.beginning();
            long leadIn = raisedAt - journal.before(raisedAt, LEAD_IN);
            RestartPoints.Start point = restartPoint(start -> start.next() <= raisedAt - leadIn);
            Snapshot own = ownUpTo(raisedAt, beginning);
            Snapshot start = point == null || (own != null && own.next() > point.next()) ? own : snapshot(point);
            if (start == null) {
                return RebuiltBook.none(
                        "The journal has been deleted up to offset " + beginning + ", so this book cannot be rebuilt.");
            }
            for (boolean first = true; ; first = false) {
                BookRecorder recorder = recorders.get();
                try (JournalPlayer player = new JournalPlayer(compiler, Skip.allOf(cluster), partition, recorder)) {
                    Held held = approach(journal, player, start);
                    Snapshot earlier = !first || held.isFull()
                            ? null
                            : point == null
                                    ? ownUpTo(start.next() - 1, beginning)
                                    : beforeEvidence(
                                            point, recorder.firstEvidence(), raisedAt - MOST_LEAD_INS * leadIn);
                    if (earlier == null || earlier.next() >= start.next()) {
                        recorder.begin(held.records.stream()
                                .flatMap(record -> record.events().stream())
                                .toList());
                        held.records.forEach(player::play);
                        recorder.raised();
                        goOn(journal, player, recorder);
                        return recorder.book();
                    }
                    start = earlier;
                }
            }
        }
    }

    private Snapshot beforeEvidence(RestartPoints.Start point, Instant evidence, long farthest) {
        Predicate<RestartPoints.Start> earlyEnough =
                start -> start.next() <= point.next() && (!start.isAfter(evidence) || start.next() <= farthest);
        return snapshot(earlyEnough.test(point) ? point : requireNonNullElse(restartPoint(earlyEnough), point));
    }

    private @Nullable Snapshot ownUpTo(long offset, long beginning) {
        return snapshots
                .upTo(root, offset)
                .filter(snapshot -> snapshot.next() >= beginning)
                .orElse(null);
    }

    /** As {@link RestartPoints#nearest}; null if the journal is whole from none that lies before the alert. */
    private RestartPoints.@Nullable Start restartPoint(Predicate<RestartPoints.Start> earlyEnough) {
        try {
            RestartPoints.Start point = RestartPoints.nearest(cluster, partition, earlyEnough);
            return point.next() > raisedAt ? null : point;
        } catch (CannotStartException none) {
            if (Cluster.mayPass(none)) {
                throw none;
            }
            return null;
        }
    }

    private static Snapshot snapshot(RestartPoints.Start point) {
        return new Snapshot(point.next(), requireNonNullElse(point.state(), new byte[0]));
    }

    /** Plays all but the last entries up to the alert, and returns those. */
    private Held approach(RootJournal journal, JournalPlayer player, Snapshot start) {
        if (start.next() > 0) {
            player.restore(start.bytes());
        }
        long from = start.next();
        Held held = new Held(player);
        journal.read(from, raisedAt + 1, Long.MAX_VALUE, record -> {
            percent = (record.offset() - from) * 100 / (raisedAt + 1 - from);
            held.add(record);
            return true;
        });
        if (held.isFull() && journal.passed() >= ENTRIES_WORTH_A_SNAPSHOT && held.first() > from) {
            keep(player, held.first());
        }
        return held;
    }

    private void goOn(RootJournal journal, JournalPlayer player, BookRecorder recorder) {
        journal.read(raisedAt + 1, journal.end(), MOST_ENTRIES_AFTER, record -> {
            player.play(record);
            return !recorder.isFull();
        });
    }

    private static boolean isTick(JournalRecord record) {
        return record.entries().stream()
                .allMatch(entry -> entry instanceof JournalEntry.OfWatermark
                        || (entry instanceof JournalEntry.OfEvent event && event.isTick()));
    }

    private void keep(JournalPlayer player, long next) {
        byte[] bytes = player.checkpoint();
        if (bytes != null && bytes.length <= LARGEST_SNAPSHOT) {
            snapshots.keep(root, new Snapshot(next, bytes));
        }
    }

    /** The last records. Those before them are played, each whole, so a snapshot falls between two offsets. */
    private final class Held {
        final Deque<JournalRecord> records = new ArrayDeque<>();
        private final JournalPlayer player;
        private int entries;
        private int sinceSnapshot;

        Held(JournalPlayer player) {
            this.player = player;
        }

        boolean isFull() {
            return entries >= HELD_BACK;
        }

        long first() {
            return records.getFirst().offset();
        }

        void add(JournalRecord record) {
            // A tick fires every timer that the one before it would have.
            if (!records.isEmpty() && isTick(record) && isTick(records.getLast())) {
                entries -= records.removeLast().entries().size();
            }
            records.add(record);
            entries += record.entries().size();
            while (entries - records.getFirst().entries().size() >= HELD_BACK) {
                JournalRecord oldest = records.remove();
                player.play(oldest);
                entries -= oldest.entries().size();
                sinceSnapshot += oldest.entries().size();
            }
            if (sinceSnapshot >= ENTRIES_BETWEEN_SNAPSHOTS) {
                sinceSnapshot = 0;
                keep(player, first());
            }
        }
    }
}
