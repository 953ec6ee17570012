package floorwatch.kafka.sequencer;

import static floorwatch.kafka.journal.RestartPoints.CHUNK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.fix.FixRouting;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.sequencer.EarlierCheckpoint;
import floorwatch.state.Era;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The FIX order chains of each journal partition. They follow from the messages that the partition holds. So a snapshot goes to the sequencer's
 * topic now and then, and a new leader translates again the messages that were journaled after it. Only the sequencer's thread calls it.
 */
final class FixChains {
    /**
     * Its part of the sequencer's state.
     *
     * @param unsavedFrom an offset of each partition, before which is no message that the snapshot lacks; empty if it lacks none
     */
    record State(boolean hasSnapshot, List<Long> unsavedFrom) {
        static final State NONE = new State(false, List.of());
    }

    /** One partition's chains, as they were before an offset. A snapshot is each partition's offset, length and chains, deflated, in chunks that each begin with their count. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Saved(long next, byte[] chains) {}

    private static final String KEY = "chains ";
    private static final long LONGEST_UNSAVED = 600 * Times.SECOND;

    private final Cluster cluster;
    private final List<TopicPartition> journal;
    private final long entriesBetweenSnapshots;
    private final List<FixRecords> chains = new ArrayList<>();
    private State state = State.NONE;
    private boolean changed;
    private long changedAt;
    private long entriesSinceChange;
    private @Nullable CompletableFuture<byte[]> saving;

    FixChains(Cluster cluster, List<TopicPartition> journal) {
        this.cluster = cluster;
        this.journal = journal;
        this.entriesBetweenSnapshots = cluster.settings().count("checkpoint.every");
    }

    /** Makes the chains of the journal as it now ends. {@code losses} hears the place and the cause of messages that have been deleted. */
    void recover(State stored, long lastRelease, BiConsumer<String, String> losses) {
        state = stored;
        boolean upgrades = lastRelease == Era.FIRST_RELEASE;
        List<Long> ends = ends();
        try {
            List<Saved> last = Collections.nCopies(ends.size(), new Saved(0, new byte[0]));
            boolean wentBack = state.hasSnapshot;
            List<byte[]> snapshots = state.hasSnapshot ? snapshots() : List.of();
            // A journal that has lost its end has no use for the snapshots of what it lost.
            for (int age = 1; age <= snapshots.size(); age++) {
                List<Saved> one = read(snapshots.get(snapshots.size() - age));
                if (IntStream.range(0, ends.size()).allMatch(i -> one.get(i).next <= ends.get(i))) {
                    last = one;
                    wentBack = age > 1;
                    break;
                }
            }
            changed = wentBack;
            for (TopicPartition partition : journal) {
                int number = partition.partition();
                Saved saved = last.get(number);
                if (upgrades) {
                    EarlierCheckpoint earlier = EarlierCheckpoint.of(cluster, partition);
                    saved = new Saved(earlier.next(), earlier.state().chains());
                    changed |= saved.chains.length > 0;
                }
                chains.add(new FixRecords(saved.chains));
                long unsaved =
                        upgrades || wentBack ? 0 : (state.unsavedFrom.isEmpty() ? ends : state.unsavedFrom).get(number);
                translateAgain(partition, Math.max(saved.next, unsaved), ends.get(number), losses);
            }
        } catch (IOException e) {
            throw CannotStartException.of("the FIX order chains", e);
        }
        state = new State(state.hasSnapshot, List.of());
        if (changed) {
            beginSnapshot().join();
        }
    }

    /** For a notice that is about to be journaled on that partition. */
    FixRecords.Translated translate(int partition, Event notice) {
        if (state.unsavedFrom.isEmpty()) {
            state = new State(state.hasSnapshot, ends());
        }
        if (!changed) {
            changed = true;
            changedAt = System.nanoTime();
            entriesSinceChange = 0;
        }
        return chains.get(partition).translate(notice);
    }

    void journaled(int entries) {
        entriesSinceChange += entries;
    }

    boolean isSnapshotDue() {
        return changed
                && saving == null
                && (entriesSinceChange >= entriesBetweenSnapshots || System.nanoTime() - changedAt >= LONGEST_UNSAVED);
    }

    /** All that has been translated must be committed. Another thread writes the snapshot. */
    CompletableFuture<?> beginSnapshot() {
        List<Long> ends = ends();
        List<Supplier<byte[]>> copies = chains.stream().map(FixRecords::save).toList();
        changed = false;
        saving = CompletableFuture.supplyAsync(() -> Uncheck.get(() -> write(ends, copies)));
        return saving;
    }

    /** Gives the records of a snapshot that is ready. They must go in one transaction with the state that it returns. */
    State commit(Consumer<ProducerRecord<byte[], byte[]>> records) {
        if (saving != null && saving.isDone()) {
            byte[] bytes = saving.join();
            int count = (bytes.length + CHUNK - 1) / CHUNK;
            for (int chunk = 0; chunk < count; chunk++) {
                int length = Math.min(CHUNK, bytes.length - chunk * CHUNK);
                ByteBuffer value = ByteBuffer.allocate(Integer.BYTES + length)
                        .putInt(count)
                        .put(bytes, chunk * CHUNK, length);
                records.accept(new ProducerRecord<>(
                        cluster.name(Topic.SEQUENCER), 0, (KEY + chunk).getBytes(UTF_8), value.array()));
            }
            saving = null;
            state = new State(true, changed ? state.unsavedFrom : List.of());
        }
        return state;
    }

    private static byte[] write(List<Long> ends, List<Supplier<byte[]>> copies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            for (int partition = 0; partition < ends.size(); partition++) {
                byte[] copy = copies.get(partition).get();
                out.writeLong(ends.get(partition));
                out.writeInt(copy.length);
                out.write(copy);
            }
        }
        return bytes.toByteArray();
    }

    private List<Saved> read(byte[] snapshot) throws IOException {
        List<Saved> all = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(snapshot)))) {
            while (all.size() < journal.size()) {
                all.add(new Saved(in.readLong(), in.readNBytes(in.readInt())));
            }
        }
        return all;
    }

    /** Those that compaction has left whole, oldest first. */
    private List<byte[]> snapshots() {
        List<byte[]> found = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AtomicInteger next = new AtomicInteger();
        try (Subscriber stored = Subscriber.to(cluster, Topic.SEQUENCER)) {
            stored.readToEnd(record -> {
                String key = new String(record.key(), UTF_8);
                if (!key.equals(KEY + next)) {
                    next.set(0);
                    bytes.reset();
                }
                if (key.equals(KEY + next)) {
                    bytes.write(record.value(), Integer.BYTES, record.value().length - Integer.BYTES);
                    if (next.incrementAndGet()
                            == ByteBuffer.wrap(record.value()).getInt()) {
                        found.add(bytes.toByteArray());
                    }
                }
            });
        }
        return found;
    }

    private void translateAgain(TopicPartition partition, long from, long end, BiConsumer<String, String> losses) {
        if (from >= end) {
            return;
        }
        try (Subscriber entries = Subscriber.since(cluster, List.of(partition), unused -> from)) {
            // One offset may be only a commit marker's.
            if (entries.beginning(partition) > from + 1) {
                losses.accept(
                        partition.topic() + " partition " + partition.partition() + " offset " + from,
                        "the journal has been deleted beyond here, so FIX orders that were entered or changed there may be unknown");
            }
            entries.readUpTo(Map.of(partition, end), record -> {
                for (JournalEntry entry : JournalRecord.of(record).entries()) {
                    if (entry instanceof JournalEntry.OfEvent one && FixRouting.isWrapped(one.event())) {
                        var unused = chains.get(partition.partition()).translate(one.event());
                        changed = true;
                    }
                }
            });
        }
    }

    private List<Long> ends() {
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster)) {
            Map<TopicPartition, Long> ends = clusterAdmin.ends(journal, IsolationLevel.READ_UNCOMMITTED);
            return journal.stream()
                    .map(partition -> requireNonNull(ends.get(partition)))
                    .toList();
        }
    }
}
