package floorwatch.kafka.sequencer;

import floorwatch.formats.journal.JournalEntry;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One input partition: its records from the first that is not yet journaled, in offset order. */
final class InputPartition {
    private static final int MOST_RECORDS = 20_000;
    private static final int ENOUGH_AHEAD = 2_000;
    private static final long MOST_BYTES = 8 << 20;

    /**
     * Where to read again after a restart.
     *
     * @param released which of the records from that offset on, counted from 0, are already in the journal: a bit set in Base64
     * @param read the offset up to which it has been read
     * @param epoch the leader epoch of what came last
     */
    record Position(
            String topic,
            int partition,
            long offset,
            String released,
            long read,
            @Nullable Integer epoch) {
        static Position of(TopicPartition input, long offset, BitSet released, OffsetAndMetadata read) {
            return new Position(
                    input.topic(),
                    input.partition(),
                    offset,
                    Base64.getEncoder().encodeToString(released.toByteArray()),
                    read.offset(),
                    read.leaderEpoch().orElse(null));
        }

        static Position of(TopicPartition input, long offset) {
            return of(input, offset, new BitSet(), new OffsetAndMetadata(offset));
        }

        TopicPartition input() {
            return new TopicPartition(topic, partition);
        }

        BitSet releasedBits() {
            return BitSet.valueOf(Base64.getDecoder().decode(released));
        }

        OffsetAndMetadata readUpTo() {
            return new OffsetAndMetadata(read, Optional.ofNullable(epoch), "");
        }
    }

    private final TopicPartition partition;
    private final String name;
    private final int rank;
    private final Deque<PendingRecord> records = new ArrayDeque<>();

    /** Each end that the broker has given, with when it was last asked and gave it. */
    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    private BitSet releasedEarlier;
    private int readSinceStart;
    private long next;
    private OffsetAndMetadata read;
    private long bytes;
    private long lastTime = Long.MIN_VALUE;
    private boolean caughtUp;

    /** The rank orders inputs on a tie. */
    InputPartition(int rank, Position start) {
        this.partition = start.input();
        this.name = start.topic + " partition " + start.partition;
        this.rank = rank;
        this.next = start.offset;
        this.read = start.readUpTo();
        this.releasedEarlier = start.releasedBits();
    }

    TopicPartition partition() {
        return partition;
    }

    int rank() {
        return rank;
    }

    JournalEntry.Origin origin(long offset) {
        return new JournalEntry.Origin(name, offset);
    }

    /** Takes the partition's next record. It comes marked as released if it was journaled before a restart. */
    void add(PendingRecord pending) {
        if (readSinceStart < releasedEarlier.length()) {
            pending.released = releasedEarlier.get(readSinceStart++);
        }
        records.add(pending);
        pending.before = lastTime == Long.MIN_VALUE ? Long.MAX_VALUE : lastTime;
        bytes += pending.size;
        next = pending.offset + 1;
        lastTime = pending.time == Long.MIN_VALUE ? lastTime : pending.time;
        trim();
    }

    void trim() {
        while (!records.isEmpty() && records.element().released) {
            bytes -= records.remove().size;
        }
    }

    /** Records how far the consumer has read, which may be past commit markers, and whether that is the end. */
    void reached(long position, boolean atEnd) {
        next = Math.max(next, position);
        caughtUp = atEnd;
    }

    /** After a restart, it is some time before the consumer is back where it was. */
    void read(OffsetAndMetadata upTo) {
        read = upTo.offset() >= read.offset() ? upTo : read;
    }

    /** The records before this offset are gone from the broker. */
    void skipTo(long offset) {
        read(new OffsetAndMetadata(offset));
        next = offset;
        releasedEarlier = new BitSet();
    }

    /** Records the offset up to which producers have written, whether or not they have committed. */
    void written(long end, long askedNanos) {
        ends.put(end, askedNanos);
        Long needed = ends.floorKey(next);
        if (needed != null) {
            ends.headMap(needed).clear();
        }
    }

    /** For how long after that moment the record at this offset is known not to have been written; 0 if it is not. */
    long absentAfter(long offset, long nanos) {
        Map.Entry<Long, Long> last = ends.floorEntry(offset);
        return last == null ? 0 : Math.max(0, last.getValue() - nanos);
    }

    /** Whether it has records that have not been read, or cannot be yet, and that may be from before this time. */
    boolean withholds(long time) {
        return ends.higherKey(next) != null && lastTime < time && !isFull();
    }

    /** The events that follow a record that has not been released. */
    Stream<PendingRecord> after(PendingRecord record) {
        return records.stream().dropWhile(other -> !other.equals(record)).skip(1);
    }

    boolean isCaughtUp() {
        return caughtUp;
    }

    /** A full input is not read until it has room, so a backlog cannot fill the heap. */
    boolean isFull() {
        return records.size() >= MOST_RECORDS || bytes >= MOST_BYTES;
    }

    /**
     * What is read beyond the horizon of all inputs can only wait, and the longer a record waits the more it costs to keep. An input
     * that is caught up is always read, or it would not be seen to fall behind.
     */
    boolean needsReading(long horizonOfAll) {
        return !isFull() && (caughtUp || records.size() < ENOUGH_AHEAD || lastTime <= horizonOfAll);
    }

    /** Nothing unread here is expected to come before this time. */
    long horizon() {
        return caughtUp || isFull() ? Long.MAX_VALUE : lastTime;
    }

    Position position() {
        BitSet released = new BitSet();
        int index = 0;
        for (PendingRecord pending : records) {
            released.set(index++, pending.released);
        }
        for (int later = readSinceStart; later < releasedEarlier.length(); later++) {
            released.set(index++, releasedEarlier.get(later));
        }
        return Position.of(partition, records.isEmpty() ? next : records.element().offset, released, read);
    }
}
