package floorwatch.console.evidence;

import static java.util.Objects.requireNonNull;

import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.journal.JournalRecord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads what concerns one root in a journal partition: its own events, and the entries that are for every root. An offset may hold one
 * entry or hundreds, so distances are counted in entries, and reading goes in spans that grow.
 */
final class RootJournal implements AutoCloseable {
    private static final int FIRST_SPAN = 200;
    private static final int GROWTH = 4;

    private record Sized(long offset, int entries) {}

    private final Subscriber journal;
    private final TopicPartition partition;
    private final String root;

    private long passed;
    private boolean stopped;

    RootJournal(Cluster cluster, TopicPartition partition, String root) {
        this.journal = new Subscriber(cluster, List.of(partition));
        this.partition = partition;
        this.root = root;
    }

    long beginning() {
        return journal.beginning(partition);
    }

    long end() {
        return requireNonNull(journal.ends().get(partition));
    }

    /** How many entries, of any root, the last reading has come past. */
    long passed() {
        return passed;
    }

    /** The offset that lies so many entries before another. It may be before the beginning. */
    long before(long offset, long entries) {
        long beginning = beginning();
        long found = offset - entries;
        for (long to = offset, span = FIRST_SPAN; to > Math.max(found, beginning); to -= span, span *= GROWTH) {
            Deque<Sized> lastFirst = new ArrayDeque<>();
            journal.seek(partition, Math.max(to - span, Math.max(found, beginning)));
            journal.readUpTo(
                    Map.of(partition, to),
                    record -> lastFirst.push(new Sized(record.offset(), JournalRecord.size(record.headers()))));
            for (Sized record : lastFirst) {
                found = Math.max(found, Math.min(record.offset, found + record.entries - 1));
            }
        }
        return found;
    }

    /** Gives each record, with the other roots' entries left out, until the reader says false or more than the most entries have passed. */
    void read(long from, long end, long most, Predicate<JournalRecord> reader) {
        passed = 0;
        stopped = false;
        journal.seek(partition, from);
        for (long next = from, span = FIRST_SPAN; next < end && !stopped; next += span, span *= GROWTH) {
            journal.readUpTo(Map.of(partition, Math.min(end, next + span)), record -> {
                if (!stopped) {
                    passed += JournalRecord.size(record.headers());
                    stopped = passed > most || !give(record, reader);
                }
            });
        }
    }

    @Override
    public void close() {
        journal.close();
    }

    private boolean give(ConsumerRecord<byte[], byte[]> record, Predicate<JournalRecord> reader) {

        JournalRecord whole = JournalRecord.of(record);
        List<JournalEntry> own = whole.entries().stream().filter(this::concerns).toList();
        return own.isEmpty() || reader.test(new JournalRecord(whole.offset(), whole.millis(), own));
    }

    private boolean concerns(JournalEntry entry) {
        return entry instanceof JournalEntry.OfEvent one
                ? one.event().root() == null || root.equals(one.event().root())
                : !(entry instanceof JournalEntry.OfFault || entry instanceof JournalEntry.OfPulse);
    }
}
