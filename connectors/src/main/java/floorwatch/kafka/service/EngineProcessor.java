package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.SteadyClock;
import floorwatch.provision.BadRulesException;
import floorwatch.trader.TraderStage;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage over one partition of its input. An aborted transaction does not roll back memory, so whenever the task
 * starts, the engine is made anew from the last checkpoint and brought up to date with its outputs muted.
 */
final class EngineProcessor implements Processor<byte[], byte[], byte[], byte[]> {

    /** Each turn costs a commit. */
    private static final Duration BETWEEN_TURNS = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final Stage.Job job;
    private final Metrics metrics;
    private final EngineTasks tasks;

    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable CheckpointStore store;
    private @Nullable CommitPace pace;
    private volatile @Nullable Checkpointer checkpointer;
    private volatile @Nullable Recovery recovery;
    private volatile @Nullable Player player;
    private int partitionNumber;
    private boolean gave;
    private long next;
    private long toldDue;

    private volatile long turnAt;
    private final AtomicLong inHand = new AtomicLong(-1);

    EngineProcessor(Cluster cluster, Stage.Job job, Metrics metrics, EngineTasks tasks) {
        this.tasks = tasks;
        this.cluster = cluster;
        this.job = job;
        this.metrics = metrics;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> taskContext) {
        close();
        context = taskContext;
        pace = new CommitPace(taskContext);
        store = CheckpointStore.in(taskContext.getStateStore(CheckpointStore.NAME));
        partitionNumber = taskContext.taskId().partition();
        turnAt = System.nanoTime();
        toldDue = Long.MIN_VALUE;
        checkpointer = new Checkpointer(
                store, tasks, metrics, cluster.settings().count("checkpoint.every"), job.input() == Topic.JOURNAL);
        recovery = new Recovery(store, checkpointer);
        taskContext.schedule(BETWEEN_TURNS, PunctuationType.WALL_CLOCK_TIME, time -> turn());
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = requireNonNull(context).recordMetadata().orElseThrow();
        Player playing = player != null ? player : adopt();
        if (requireNonNull(recovery).muted) {
            next = recovery.goLive(playing, next, place.offset());
        }
        // Only a group whose offsets have expired, or been reset, is sent entries that it has been through.
        if (place.offset() < next) {
            return;
        }
        next = place.offset() + 1;
        int entries = play(playing, record, place.offset());
        requireNonNull(pace).took(record.timestamp(), gave);
        if (gave) {
            requireNonNull(store).position(next);
            gave = false;
        }
        requireNonNull(checkpointer).played(playing, entries, next);
    }

    @Override
    public void close() {
        tasks.ended(this);
        Optional.ofNullable(pace).ifPresent(CommitPace::stop);
        Optional.ofNullable(recovery).ifPresent(Recovery::abandon);
        recovery = null;
        player = null;
    }

    boolean hasRecovered() {
        Recovery present = recovery;
        return present != null && present.done.isDone() && !present.done.isCompletedExceptionally();
    }

    boolean isSaved() {
        Checkpointer present = checkpointer;
        return present == null || present.isSaved();
    }

    /** When, by {@link System#nanoTime}, its thread last came round to it. */
    long turnAt() {
        return turnAt;
    }

    /** The place of the record that is being played, if one is. Any thread may ask. */
    Optional<String> inHand() {
        long offset = inHand.get();
        Player playing = player;
        int entry = playing == null ? -1 : playing.entryInHand();
        return offset < 0
                ? Optional.empty()
                : Optional.of(cluster.name(job.input()) + " partition " + partitionNumber + " offset " + offset
                        + (entry < 0 ? "" : " entry " + entry));
    }

    private int play(Player playing, Record<byte[], byte[]> record, long offset) {
        inHand.setRelease(offset);
        try {
            return playing.play(record.headers(), record.value(), offset, record.timestamp());
        } catch (KafkaException | CannotStartException | BadRulesException explained) {
            throw explained;
        } catch (RuntimeException | VirtualMachineError e) {
            throw new CannotStartException(
                    "the engine has failed at " + inHand().orElseThrow() + " with " + e
                            + "; if it does so again, `floorwatch skip` gets past that",
                    e);
        } finally {
            inHand.setRelease(-1);
        }
    }

    private void turn() {
        turnAt = System.nanoTime();
        Player playing = player != null ? player : adopt();
        requireNonNull(checkpointer).turn(playing, next);
        long due = playing.nextDue();
        if (due != toldDue) {
            toldDue = due;
            requireNonNull(recovery)
                    .send(
                            Topic.TIMERS,
                            Publisher.key(job.name() + " " + partitionNumber),
                            ByteBuffer.allocate(Long.BYTES).putLong(due).array(),
                            null);
        }
    }

    private Player adopt() {
        Recovery done = requireNonNull(recovery);
        player = done.done.join();
        next = done.reached;
        player.tally().write();
        return player;
    }

    /** Brings one player up to date with its outputs muted, and from then on sends them to their topics. */
    private final class Recovery implements Player.Outlet {
        private final TopicPartition partition = new TopicPartition(cluster.name(job.input()), partitionNumber);
        private final CompletableFuture<Player> done;
        private final Checkpointer saver;
        private final Queue<Long> cuts;
        private volatile boolean abandoned;
        private boolean muted = true;
        private long reached;

        Recovery(CheckpointStore saved, Checkpointer saver) {
            this.saver = saver;
            cuts = saved.cuts();
            byte[] checkpoint = saved.checkpoint();
            long from = saved.checkpointOffset();
            long position = saved.position();
            done = tasks.start(EngineProcessor.this, () -> {
                Player fresh = job.players().apply(partition, this);
                if (checkpoint != null && !abandoned) {
                    fresh.restore(checkpoint);
                }
                try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster)) {
                    reached = replay(
                            fresh,
                            from,
                            Math.max(
                                    position,
                                    clusterAdmin
                                            .committed(cluster.name(job.name()))
                                            .getOrDefault(partition, 0L)));
                }
                cutUpTo(fresh, Long.MAX_VALUE);
                return fresh;
            });
        }

        /** Only commit markers should lie before the first entry that Streams gives. */
        long goLive(Player recovered, long from, long first) {
            long upTo = replay(recovered, from, first);
            muted = false;
            return upTo;
        }

        void abandon() {
            abandoned = true;
            var unused = done.thenAccept(Player::close);
        }

        private void cutUpTo(Player into, long offset) {
            while (!cuts.isEmpty() && cuts.element() <= offset) {
                cuts.remove();
                into.tally().cutAgain();
            }
        }

        private long replay(Player into, long from, long end) {
            if (from >= end || abandoned) {
                return from;
            }
            try (Subscriber journal = new Subscriber(cluster, List.of(partition))) {
                // A lone offset after the checkpoint is its transaction's commit marker, which a quiet journal loses
                // first.
                if (journal.beginning(partition) == end && end == from + 1) {
                    return end;
                }
                if (journal.beginning(partition) > from) {
                    throw new CannotStartException(partition + " has been deleted up to offset "
                            + journal.beginning(partition) + ", but its state needs it from " + from
                            + "; raise its retention, and start afresh under a new topic.prefix");
                }
                journal.seek(partition, from);
                journal.readUpTo(Map.of(partition, end), record -> {
                    if (abandoned) {
                        throw new CancellationException();
                    }
                    cutUpTo(into, record.offset());
                    int entries = into.play(record.headers(), record.value(), record.offset(), record.timestamp());
                    saver.replayed(entries);
                    metrics.replayed(entries);
                });
            }
            return end;
        }

        @Override
        public boolean isLive() {
            return !muted;
        }

        @Override
        public boolean lacks(int target, TraderStage.Sent input) {
            return job.written().lacks(target, input);
        }

        @Override
        @SuppressWarnings("NullAway") // a record may have no key
        public void send(Topic topic, byte @Nullable [] key, byte[] value, @Nullable Headers headers) {
            gave = true;
            if (Stage.OUTPUTS.contains(topic) && !job.written().admits(topic, value, partition, next - 1)) {
                return;
            }
            context.forward(new Record<>(key, value, SteadyClock.SYSTEM.millis(), headers), topic.suffix());
        }
    }
}
