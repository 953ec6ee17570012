package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Closeables;
import floorwatch.lifecycle.Pauses;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** The sequencer's thread: it stands by in the group, leads when it is given the partitions, and starts over after a failure. */
public final class Sequencer implements AutoCloseable {
    /** Hears from the sequencer's threads. */
    public interface Listener {
        void notice(String message);

        /** The sequencer has stopped for good. */
        void failed(Throwable failure);

        /** How many input records are not yet journaled. */
        default void behind(long records) {}

        /** More records have been committed as dead letters. */
        void refused(long records);
    }

    private static final Duration BUSY_POLL = Duration.ofMillis(2);
    private static final Duration IDLE_POLL = Duration.ofMillis(50);
    private static final int POLLS_PER_STEP = 8;

    private final Cluster cluster;
    private final RulePolicy rules;
    private final Map<String, Object> membership;
    private final JournaledSince journaled;
    private final Listener listener;
    private final Closeables leading = new Closeables(failure -> {});
    private final Thread thread = new Thread(this::run, "floorwatch-sequencer");
    private volatile @Nullable KafkaConsumer<byte[], byte[]> current;
    private volatile boolean stopping;
    private volatile boolean ready;
    private volatile long steppedAt = System.nanoTime();
    private volatile @Nullable Leader leader;
    private boolean assigned;

    /** {@code membership} is the consumer settings for how an instance joins and leaves its groups. */
    public Sequencer(
            Cluster cluster,
            RulePolicy rules,
            Map<String, Object> membership,
            JournaledSince journaled,
            Listener listener) {
        this.journaled = journaled;
        this.cluster = cluster;
        this.rules = rules;
        this.membership = membership;
        this.listener = listener;
    }

    public static String group(Cluster cluster) {
        return cluster.name("sequencer");
    }

    /** Throws {@link CannotStartException} if the journal no longer has the partitions that it was written with. */
    public static void checkJournal(Cluster cluster, int partitions) {
        requireSamePartitions(cluster, SequencerState.load(cluster).journalPartitions(), partitions);
    }

    /** Roots must stay on the partitions that hold their books. A count of 0 means that nothing has been journaled. */
    public static void requireSamePartitions(Cluster cluster, int before, int now) {
        if (before != 0 && before != now) {
            throw new CannotStartException(
                    "the topic " + cluster.name(Topic.JOURNAL) + " had " + before + " partitions and now has " + now
                            + ", which would part roots from their books; start afresh under a new topic.prefix, as docs/operations.md describes");
        }
    }

    /** Returns when the pause that is owed has been journaled, or more events have come. {@code meanwhile} may throw to give up. */
    public static void awaitPause(Cluster cluster, Runnable meanwhile) {
        SequencerState first = SequencerState.load(cluster);
        for (SequencerState state = first;
                state.clock().owesPause()
                        && state.feedStatus().events() == first.feedStatus().events();
                state = SequencerState.load(cluster)) {
            meanwhile.run();
            Pauses.pause(Duration.ofMillis(100));
        }
    }

    public void start() {
        thread.start();
    }

    /** When, by {@link System#nanoTime}, it last got through a round of its work. */
    public long steppedAt() {
        return steppedAt;
    }

    /** Whether it is in the group, leading or standing by. */
    public boolean isReady() {
        return ready;
    }

    @Override
    public void close() {
        stopping = true;
        KafkaConsumer<byte[], byte[]> consumer = current;
        if (consumer != null) {
            consumer.wakeup();
        }
        try {
            thread.join(5_000);
            thread.interrupt();
            thread.join(5_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!stopping) {
                try {
                    serve();
                } catch (KafkaException | CannotStartException e) {
                    if (e instanceof CannotStartException ? !Cluster.mayPass(e) : isFinal(e)) {
                        throw e;
                    }
                    if (!stopping) {
                        listener.notice("The sequencer starts over from its last commit: "
                                + (e instanceof CannotStartException ? e : cluster.explain("go on", e)).getMessage());
                        Pauses.pause(Duration.ofSeconds(1));
                    }
                }
            }
        } catch (Throwable failure) {
            if (!stopping) {
                listener.failed(failure);
            }
        }
    }

    private void serve() {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(
                membership,
                Map.of(
                        "group.id",
                        group(cluster),
                        "group.protocol",
                        "classic",
                        "partition.assignment.strategy",
                        SoleReader.class.getName()));
        current = consumer;
        try {
            consumer.subscribe(cluster.inputs(), new Elections(consumer));
            while (!stopping) {
                step(consumer);
                steppedAt = System.nanoTime();
            }
        } finally {
            ready = false;
            endLeading();
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
        }
    }

    private void step(KafkaConsumer<byte[], byte[]> consumer) {
        if (assigned) {
            assigned = false;
            beginLeading(consumer);
            ready = true;
        }
        long asOf = System.nanoTime();
        try {
            ConsumerRecords<byte[], byte[]> records =
                    consumer.poll(leader == null || leader.isIdle() ? IDLE_POLL : BUSY_POLL);
            for (int polls = 1; leader != null && !records.nextOffsets().isEmpty(); polls++) {
                leader.take(records);
                records = polls < POLLS_PER_STEP ? consumer.poll(Duration.ZERO) : ConsumerRecords.empty();
            }
        } catch (OffsetOutOfRangeException gone) {
            requireNonNull(leader).recover(gone);
        }
        if (leader != null && leader.isDue(System.nanoTime())) {
            leader.journal(asOf);
        }
    }

    private void beginLeading(KafkaConsumer<byte[], byte[]> consumer) {
        if (consumer.assignment().isEmpty()) {
            return;
        }
        leader = new Leader(cluster, consumer, leading, rules, journaled, listener);
        consumer.resume(consumer.assignment());
    }

    private void endLeading() {
        leader = null;
        leading.close();
    }

    private static boolean isFinal(Throwable failure) {
        return failure instanceof AuthenticationException
                || failure instanceof AuthorizationException
                || failure instanceof org.apache.kafka.common.config.ConfigException
                || failure instanceof org.apache.kafka.common.errors.RecordTooLargeException
                || (failure.getCause() != null && isFinal(failure.getCause()));
    }

    /** Nothing is read between an assignment and the start of the leader that knows where to read. */
    private final class Elections implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;

        Elections(KafkaConsumer<byte[], byte[]> consumer) {
            this.consumer = consumer;
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            endLeading();
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            endLeading();
            consumer.pause(partitions);
            partitions.forEach(partition -> consumer.seek(partition, 0));
            assigned = true;
        }
    }
}
