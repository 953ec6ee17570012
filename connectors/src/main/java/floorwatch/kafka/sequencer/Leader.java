package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.journal.JournalEntry.Origin;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.Closeables;
import floorwatch.lifecycle.SteadyClock;
import floorwatch.migration.sequencer.EarlierRoots;
import floorwatch.output.DeadLetter;
import floorwatch.reference.Routes;
import floorwatch.state.Timekeeper;
import floorwatch.state.Timekeeper.Neighbours;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One spell as the leading sequencer. After any failure it is thrown away, and the next starts from what was committed. */
final class Leader {
    private static final long MOST_AHEAD = 3600 * Times.SECOND;

    /** A commit costs as much as a thousand events, so the next waits this long unless a whole batch has come. */
    private static final long BETWEEN_COMMITS = 20 * Times.MILLISECOND;

    /** Nobody waits on each event of a file of history, so that is committed less often. */
    private static final long BETWEEN_COMMITS_OF_FILES = 250 * Times.MILLISECOND;

    private static final int BATCH = 16_000;

    /** So many records at once are decoded on all cores. Fewer mean that the sequencer keeps up. */
    private static final int WORTH_SHARING = 500;

    /** The trader stage goes no further than the idlest partition, so every one hears the time this often. */
    private static final long BETWEEN_WATERMARKS = 250 * Times.MILLISECOND;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final JournalWriter writer;
    private final JournaledSince journaled;
    private final Sequencer.Listener listener;
    private final InputTopics inputs;
    private final Trailing trailing;
    private final Timekeeper keeper;
    private final Routes routes = new Routes();
    private final RecordDecoder decoder;
    private final Merger merger;
    private final FeedClock clock = new FeedClock(SteadyClock.SYSTEM);
    private final Ticker ticker;
    private final FeedTracker tracker;
    private final RuleKeeper rules;
    private final NextTimers timers;

    /** The last tick, if no timer has needed it. It still goes before the next entry, which may be late by it. */
    private @Nullable Event heldTick;

    private boolean hasRoutes;
    private long deadLetters;
    private long committedAt;
    private int takenSinceJournal;
    private boolean tookOnlyFiles;
    private boolean owesWatermark;
    private long watermarkAt;

    /** What it opens it adds to {@code opened}, for the caller to close. */
    Leader(
            Cluster cluster,
            KafkaConsumer<byte[], byte[]> consumer,
            Closeables opened,
            RulePolicy policy,
            JournaledSince journaled,
            Sequencer.Listener listener) {
        this.journaled = journaled;
        this.consumer = consumer;
        this.writer = opened.add(new JournalWriter(cluster, routes, journaled));
        this.decoder = RecordDecoder.of(cluster);
        this.listener = listener;
        SequencerState state = SequencerState.load(cluster);
        if (state.journalPartitions() == 0) {
            // The state may have been lost while this instance stood by.
            cluster.topics().prepare(toldAtTheStart -> {});
        }
        Sequencer.requireSamePartitions(cluster, state.journalPartitions(), writer.partitions());
        BiConsumer<String, String> losses = (origin, reason) -> {
            deadLetter(origin, reason, new byte[0], SteadyClock.SYSTEM.millis());
            listener.notice(origin + ": " + reason);
        };
        writer.chains().recover(state.chains(), state.rules().release(), losses);
        inputs = new InputTopics(cluster, consumer, losses);
        opened.add(inputs).open(state, listener::notice);
        trailing = new Trailing(
                cluster.settings().duration("sequencer.hold"),
                cluster.settings().duration("sequencer.wait"),
                state.learned().trails(),
                System.nanoTime());
        keeper = new Timekeeper(state.learned().timelines());
        merger = new Merger(inputs.all(), trailing, keeper::isJump, state.feeds(), System.nanoTime());
        ticker = new Ticker(state.clock());
        timers = opened.add(new NextTimers(cluster, writer.partitions()));
        owesWatermark = state.clock().owesPause();
        watermarkAt = System.nanoTime();
        tracker = new FeedTracker(state.feedStatus());
        hasRoutes = state.learned().hasRoutes();
        if (hasRoutes) {
            StoredRoutes.load(cluster, routes);
        }
        routes.onLearning(route -> {
            hasRoutes = true;
            writer.route(route);
        });
        EarlierRoots.keep(cluster, state.rules().release(), routes);
        rules = opened.add(new RuleKeeper(
                cluster,
                policy,
                writer,
                routes,
                new RuleKeeper.Lead(
                        this::watermark,
                        (origin, reason) -> deadLetter(origin, reason, new byte[0], SteadyClock.SYSTEM.millis()),
                        listener::notice)));
        rules.takeOver(state.rules());
        commit();
        writer.awaitCommit();
        rules.listen();
    }

    boolean isIdle() {
        return merger.pending() == 0;
    }

    boolean isDue(long now) {
        return takenSinceJournal >= BATCH
                || now - committedAt
                        >= (tookOnlyFiles && takenSinceJournal > 0 ? BETWEEN_COMMITS_OF_FILES : BETWEEN_COMMITS);
    }

    void take(ConsumerRecords<byte[], byte[]> records) {
        takenSinceJournal += records.count();
        long arrived = System.nanoTime();
        clock.read();
        long latestAllowed = clock.latest() + MOST_AHEAD;
        for (TopicPartition partition : records.partitions()) {
            InputPartition input = inputs.reading(partition, arrived);
            List<ConsumerRecord<byte[], byte[]>> read = records.records(partition);
            List<PendingRecord> decoded = (read.size() < WORTH_SHARING ? read.stream() : read.parallelStream())
                    .map(record -> PendingRecord.decode(decoder, input, record, arrived, latestAllowed))
                    .toList();
            for (PendingRecord pending : decoded) {
                if (pending.event != null) {
                    clock.hear(pending.event.time());
                    pending.sentMillis = clock.sent(pending.sentMillis, pending.event.time());
                }
                pending.ahead = pending.time > clock.now() + Timekeeper.FAR;
                tookOnlyFiles &= pending.mark != null && pending.time < clock.now() - Timekeeper.FAR;
                merger.add(pending);
            }
        }
        inputs.read(records.nextOffsets());
        inputs.measureLag();
        inputs.steer(merger.horizon());
    }

    /** Journals what was ready at {@code asOf}, a moment before the last poll, so that what came by then has been seen. */
    void journal(long asOf) {
        takenSinceJournal = 0;
        tookOnlyFiles = true;
        long lag = inputs.measureLag();
        long now = clock.read();
        inputs.checkNowAndThen(asOf);
        if (!isIdle()) {
            wake();
        }
        boolean flowing = trailing.mayRelease(asOf, this::hearFromBroker);
        if (flowing || inputs.all().stream().anyMatch(InputPartition::isFull)) {
            merger.release(asOf, (pending, neighbours) -> journal(pending, neighbours, now));
        }
        rules.answer();
        boolean quiet = isIdle() && inputs.areCaughtUp();
        if (quiet && ticker.pauses(now)) {
            watermark();
            writer.onEveryPartition(new JournalEntry.OfPause());
        } else if (owesWatermark && asOf - watermarkAt >= BETWEEN_WATERMARKS) {
            watermark();
        }
        boolean expecting = trailing.isWatching(asOf) && merger.isWithheld(now);
        Event tick = quiet && flowing && !expecting ? ticker.tick(now, trailing.waiting(asOf), clock.isSure()) : null;
        if (tick != null) {
            heldTick = tick;
            if (timers.need(tick.time())) {
                journalTick();
            }
        }
        boolean commits = writer.hasUncommitted();
        if (commits) {
            commit();
        }
        // Only a backlog is read on while a commit is under way. Otherwise that would only hold the next one up.
        if (!commits || lag == 0) {
            writer.awaitCommit();
        }
        listener.behind(lag + merger.pending());
        inputs.steer(merger.horizon());
    }

    /** Where an input has lost its last records, the next leader finds out which, from how far this one had read. */
    void recover(OffsetOutOfRangeException gone) {
        if (!inputs.skipDeleted(gone)) {
            commit();
            writer.awaitCommit();
            throw new KafkaException("the broker has lost the last records of " + gone.partitions());
        }
    }

    private void wake() {
        journalTick();
        timers.wake();
    }

    private void journalTick() {
        if (heldTick != null) {
            keeper.place(
                    heldTick,
                    Neighbours.NONE,
                    heldTick.time(),
                    (event, place, added) ->
                            writer.event(event, place, added ? Origin.named("clock") : Origin.TICK, -1));
            heldTick = null;
        }
    }

    private void watermark() {
        wake();
        if (keeper.usualTime() != Long.MIN_VALUE) {
            writer.onEveryPartition(new JournalEntry.OfWatermark(keeper.usualTime()));
        }
        owesWatermark = false;
        watermarkAt = System.nanoTime();
    }

    private long hearFromBroker() {
        inputs.seeWhatIsWritten();
        return System.nanoTime();
    }

    private void journal(PendingRecord pending, Neighbours neighbours, long now) {
        if (pending.event == null) {
            if (!journaled.hasDeadLetter(pending.origin())) {
                deadLetter(pending.origin().text(), requireNonNull(pending.fault), pending.raw, pending.sentMillis);
                writer.tally().refused(pending);
            }
            owesWatermark = true;
            return;
        }
        keeper.place(pending.event, neighbours, pending.sentMillis * Times.MILLISECOND, (event, place, added) -> {
            writer.event(event, place, pending.origin(), pending.sentMillis);
            owesWatermark = true;
            if (!added) {
                ticker.saw(event, pending.sentMillis, now);
                tracker.saw(event, pending.sentMillis);
                if (!event.equals(pending.event)) {
                    writer.tally().restamped(requireNonNull(pending.event), event);
                }
            }
        });
    }

    private void deadLetter(String origin, String reason, byte[] raw, long millis) {
        OffsetDateTime time = OffsetDateTime.ofInstant(Instant.ofEpochMilli(Math.max(0, millis)), ZoneOffset.UTC);
        writer.deadLetter(DeadLetter.ofValue(origin, reason, raw, time, null));
        deadLetters++;
    }

    private void commit() {
        committedAt = System.nanoTime();
        long refused = deadLetters;
        deadLetters = 0;
        writer.commit(
                new SequencerState(
                        writer.partitions(),
                        rules.state(),
                        inputs.positions(),
                        merger.feeds(),
                        ticker.state(),
                        tracker.feedStatus(),
                        new SequencerState.Learned(inputs.ids(), trailing.known(), keeper.state(), hasRoutes),
                        writer.chains().commit(writer::send)),
                consumer.groupMetadata(),
                () -> listener.refused(refused));
    }
}
