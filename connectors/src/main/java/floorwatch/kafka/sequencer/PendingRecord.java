package floorwatch.kafka.sequencer;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.FeedMark;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** An input record that has been read and decoded, but not yet journaled. It is an event or else a fault. */
final class PendingRecord {
    final InputPartition input;
    final String topic;
    final long offset;
    final int size;

    /** The value, for a dead letter; empty for an event. */
    final byte[] raw;

    final long arrivedNanos;
    final @Nullable FeedMark mark;
    final @Nullable Event event;
    final @Nullable String fault;

    /** The time to sort by. A fault has none, so it goes at once unless a feed gave it a place. */
    final long time;

    /** When it reached its topic. */
    long sentMillis;

    /** The time of the record before it in its partition. */
    long before = Long.MAX_VALUE;

    /** When the first record with a later time arrived, or else this one. */
    long dueNanos;

    /** Whether it is stamped far ahead of the wall clock. */
    boolean ahead;

    boolean released;

    /** The event that it would have been, if its only fault is a stamp too far ahead. */
    @Nullable
    Event premature;

    private PendingRecord(
            InputPartition input,
            ConsumerRecord<byte[], byte[]> record,
            long arrivedNanos,
            @Nullable Event event,
            @Nullable String fault) {
        this.input = input;
        this.topic = record.topic();
        this.offset = record.offset();
        this.size = record.value() == null ? 0 : record.value().length;
        this.raw = event != null || size == 0 ? ArrayUtils.EMPTY_BYTE_ARRAY : record.value();
        this.sentMillis = record.timestamp();
        this.arrivedNanos = arrivedNanos;
        this.dueNanos = arrivedNanos;
        this.mark = FeedMark.in(record.headers());
        this.event = event;
        this.fault = fault;
        this.time = mark != null ? mark.time() : event != null ? event.time() : Long.MIN_VALUE;
    }

    /** An event stamped after {@code latestAllowed} is a fault: one bad stamp must not fire every timer. */
    static PendingRecord decode(
            RecordDecoder decoder,
            InputPartition input,
            ConsumerRecord<byte[], byte[]> record,
            long arrivedNanos,
            long latestAllowed) {
        Event premature = null;
        try {
            if (record.value() == null) {
                throw new BadEventException("the record has no value");
            }
            Event event = decoder.decode(record.topic(), record.value());
            if (event.time() > latestAllowed) {
                premature = event;
                throw BadEventException.of(
                        "time", Times.format(event.stamp()), "is more than an hour ahead of the wall clock");
            }
            return new PendingRecord(input, record, arrivedNanos, event, null);
        } catch (BadEventException e) {
            PendingRecord refused = new PendingRecord(input, record, arrivedNanos, null, e.reason());
            refused.premature = premature;
            return refused;
        }
    }

    JournalEntry.Origin origin() {
        return input.origin(offset);
    }
}
