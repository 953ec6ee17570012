package floorwatch.kafka.sequencer;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.fix.FixRouting;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.journal.JournalEntry.Origin;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.output.DeadLetter;
import floorwatch.reference.Routes;
import floorwatch.state.Pulses;
import floorwatch.state.Timelines.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Writes journal entries and dead letters in transactions. Making one fences every earlier writer. */
final class JournalWriter implements AutoCloseable {

    private static final long BETWEEN_OFFSETS = 250 * Times.MILLISECOND;

    private final Cluster cluster;
    private final Committer committer;
    private final List<TopicPartition> journal;
    private final List<String> inputs;

    /** One for each partition. */
    private final List<EntryBatch> batches;

    private final FixChains chains;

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
        this.batches = journal.stream().map(unused -> new EntryBatch()).toList();
        this.chains = new FixChains(cluster, journal);
        this.committer = new Committer(cluster);
    }

    int partitions() {
        return journal.size();
    }

    /** Deals by the event's root, whatever its record's key was. Reference data goes to every partition. */
    void event(Event event, Place place, Origin origin, long sentMillis) {
        open = true;
        if (pulses.isPulse(event) && !journaled.hasPulse(event)) {
            append(0, new JournalEntry.OfPulse(event), place);
        }
        if (!FixRouting.isWrapped(event)) {
            deal(routes.route(event), place, origin, sentMillis);
            return;
        }
        List<FixRouting.Dealt> notices = fix.deal(event);
        for (FixRouting.Dealt dealt : notices) {
            String root = dealt.root();
            deal(root == null ? dealt.notice() : dealt.notice().inRoot(root), place, origin, sentMillis);
        }
        notices.stream().skip(1).forEach(copy -> tally.copied(copy.notice()));
    }

    void route(Routes.Route learnt) {
        send(StoredRoutes.record(cluster, learnt));
    }

    private void deal(Event event, Place place, Origin origin, long sentMillis) {
        String root = event.root();
        int first = root == null ? 0 : Publisher.partitionOf(root, journal.size());
        for (int partition = first; partition < (root == null ? journal.size() : first + 1); partition++) {
            if (!journaled.has(partition, origin)) {
                FixRecords.Translated translated =
                        FixRouting.isWrapped(event) ? chains.translate(partition, event) : null;
                append(partition, new JournalEntry.OfEvent(event, origin, sentMillis, translated), place);
            }
        }
    }

    void onEveryPartition(JournalEntry entry) {
        journal.forEach(partition -> append(partition.partition(), entry, Place.USUAL));
    }

    void rules(RuleChange change) {
        flush();
        journal.forEach(partition -> send(JournalRecord.ofRules(partition, change)));
    }

    FixChains chains() {
        return chains;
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
        flush();
        send(state.record(cluster));
        tally.takeChanges()
                .forEach(total -> send(new ProducerRecord<>(cluster.name(Topic.COVERAGE), total.key(), total.value())));
        owesOffsets = !offsetsAreDue();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        if (!owesOffsets) {
            state.inputs().forEach(position -> offsets.put(position.input(), new OffsetAndMetadata(position.offset())));
            offsets.keySet().removeIf(partition -> !inputs.contains(partition.topic()));

            offsetsDueAt = System.nanoTime() + BETWEEN_OFFSETS;
        }
        committer.begin(records, offsets, group, afterwards);
        records = new ArrayList<>();
        open = false;
        if (chains.isSnapshotDue()) {
            committer.await();
            var unused = chains.beginSnapshot();
        }
    }

    /** Throws if the last commit has failed. */
    void awaitCommit() {
        committer.await();
    }

    @Override
    public void close() {
        committer.close();
    }

    private void append(int partition, JournalEntry entry, Place place) {
        open = true;
        if (batches.get(partition).add(entry, place).isFull()) {
            flush(journal.get(partition));
        }
    }

    private void flush() {
        journal.forEach(this::flush);
    }

    private void flush(TopicPartition partition) {
        EntryBatch batch = batches.get(partition.partition());
        if (batch.entries() > 0) {
            chains.journaled(batch.entries());
            send(JournalRecord.ofBatch(partition, batch));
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
