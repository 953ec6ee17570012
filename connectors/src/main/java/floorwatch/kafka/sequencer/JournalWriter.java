package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.fix.FixRouting;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.EventBatch;
import floorwatch.kafka.journal.JournalEntry;
import floorwatch.kafka.journal.JournalHeader;
import floorwatch.output.DeadLetter;
import floorwatch.reference.Routes;
import floorwatch.state.Pulses;
import floorwatch.state.Timelines.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Writes journal entries and dead letters in transactions. Making one fences every earlier writer. */
final class JournalWriter implements AutoCloseable {

    private static final long BETWEEN_OFFSETS = 250 * Times.MILLISECOND;

    private final Cluster cluster;
    private final Committer committer;
    private final List<TopicPartition> journal;
    private final List<String> inputs;

    /** One for each partition, or none if each event has a record of its own. */
    private final List<EventBatch> batches;

    private final Pulses pulses = new Pulses();
    private final Routes routes;
    private final JournaledSince journaled;
    private final FixRouting fix;
    private final InputTally tally = new InputTally();
    private List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private boolean open;
    private boolean owesOffsets;
    private long offsetsDueAt = System.nanoTime();

    JournalWriter(Cluster cluster, Routes routes, JournaledSince journaled) {
        this.journaled = journaled;
        this.routes = routes;
        this.fix = new FixRouting(routes::route);
        this.cluster = cluster;
        this.inputs = cluster.inputs();
        this.journal = cluster.topics().partitions(Topic.JOURNAL);
        this.batches = cluster.settings().flag("journal.batch")
                ? journal.stream().map(EventBatch::new).toList()
                : List.of();
        this.committer = new Committer(cluster);
    }

    int partitions() {
        return journal.size();
    }

    /** Deals by the event's root, whatever its record's key was. Reference data goes to every partition. */
    void event(Event event, byte[] json, Place place, String origin, long sentMillis) {
        open = true;
        if (pulses.isPulse(event) && !journaled.hasPulse(event)) {
            append(place, JournalEntry.ofPulse(journal.get(0), event));
        }
        if (!FixRouting.isWrapped(event)) {
            deal(event, routes.route(event).root(), json, place, origin, sentMillis);
            return;
        }
        List<FixRouting.Dealt> notices = fix.deal(event);
        for (int i = 0; i < notices.size(); i++) {
            Event notice = notices.get(i).notice();
            deal(
                    notice,
                    notices.get(i).root(),
                    notice.equals(event) ? json : JsonWriter.object(notice.fields()),
                    place,
                    origin,
                    sentMillis);
            if (i > 0) {
                tally.copied(notice);
            }
        }
    }

    void route(Routes.Route learnt) {
        send(StoredRoutes.record(cluster, learnt));
    }

    private void deal(Event event, @Nullable String root, byte[] json, Place place, String from, long sentMillis) {
        String origin = root == null || root.equals(event.root()) ? from : JournalHeader.dealtTo(root, from);
        if (root == null) {
            journal.stream()
                    .filter(partition -> !journaled.has(partition.partition(), from))
                    .forEach(partition ->
                            append(place, JournalEntry.ofEvent(partition, null, json, origin, sentMillis)));
            return;
        }
        int partition = Utils.toPositive(Utils.murmur2(root.getBytes(UTF_8))) % journal.size();
        if (journaled.has(partition, from)) {
            return;
        }
        if (batches.isEmpty()
                || !place.equals(Place.USUAL)
                || !gather(batches.get(partition), json, origin, sentMillis)) {
            append(place, JournalEntry.ofEvent(journal.get(partition), root, json, origin, sentMillis));
        }
    }

    /** False if not even an empty batch takes the event. */
    private boolean gather(EventBatch batch, byte[] json, String origin, long sentMillis) {
        if (batch.add(json, origin, sentMillis)) {
            return true;
        }
        flush(batch);
        return batch.add(json, origin, sentMillis);
    }

    void pause(long time) {
        journal.forEach(
                partition -> append(Place.USUAL, JournalEntry.ofTime(partition, JournalHeader.Kind.PAUSE, time)));
    }

    /** Lets the partitions that have had no event of this time move on to it. */
    void reach(long time) {
        journal.forEach(
                partition -> append(Place.USUAL, JournalEntry.ofTime(partition, JournalHeader.Kind.REACH, time)));
    }

    void onEveryPartition(Function<TopicPartition, ProducerRecord<byte[], byte[]>> entry) {
        journal.forEach(partition -> append(Place.USUAL, entry.apply(partition)));
    }

    void deadLetter(DeadLetter letter) {
        send(new ProducerRecord<>(
                cluster.name(Topic.DEAD_LETTERS),
                Publisher.key(letter.heading().underlying()),
                JsonWriter.output(letter)));
    }

    /** What is counted here is committed with the entries and dead letters that it is about. */
    InputTally tally() {
        return tally;
    }

    boolean hasUncommitted() {
        return open || (owesOffsets && offsetsAreDue());
    }

    /**
     * Begins to commit what has been written, once the commit before is through; {@code afterwards} is run on another thread.
     *
     * <p>The group's offsets are written too, for lag monitors, and so that an instance that has lost the lead cannot begin to lead.
     * They slow a commit and recovery does not read them, so after the first they go in only some.
     */
    void commit(SequencerState state, ConsumerGroupMetadata group, Runnable afterwards) {
        batches.forEach(this::flush);
        send(state.record(cluster));
        tally.takeChanges()
                .forEach(total -> send(new ProducerRecord<>(cluster.name(Topic.COVERAGE), total.key(), total.value())));
        owesOffsets = !offsetsAreDue();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        if (!owesOffsets) {
            state.inputs()
                    .forEach((partition, position) -> offsets.put(partition, new OffsetAndMetadata(position.offset())));
            offsets.keySet().removeIf(partition -> !inputs.contains(partition.topic()));

            offsetsDueAt = System.nanoTime() + BETWEEN_OFFSETS;
        }
        committer.begin(records, offsets, group, afterwards);
        records = new ArrayList<>();
        open = false;
    }

    /** Throws if the last commit has failed. */
    void awaitCommit() {
        committer.await();
    }

    @Override
    public void close() {
        committer.close();
    }

    /** The events that have been gathered for its partition go first. */
    private void append(Place place, ProducerRecord<byte[], byte[]> entry) {
        if (!batches.isEmpty()) {
            flush(batches.get(entry.partition()));
        }
        JournalHeader.add(entry.headers(), place);
        send(entry);
    }

    private void flush(EventBatch batch) {
        ProducerRecord<byte[], byte[]> record = batch.take();
        if (record != null) {
            send(record);
        }
    }

    private boolean offsetsAreDue() {
        return System.nanoTime() - offsetsDueAt >= 0;
    }

    /** Adds a record to the open transaction. */
    void send(ProducerRecord<byte[], byte[]> record) {
        open = true;
        records.add(record);
    }
}
