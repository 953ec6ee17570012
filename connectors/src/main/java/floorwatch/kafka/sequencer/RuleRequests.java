package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads requests to change the rules and judges them, on a thread of its own: compiling must not hold up the events. */
final class RuleRequests implements AutoCloseable {
    /** An answered request, or the reason why a record was none. */
    record Verdict(long offset, @Nullable RuleChange change, String fault) {}

    private final Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
    private volatile @Nullable RuntimeException failure;
    private volatile boolean closed;

    /** Each request is weighed against the history with all the answers before it, committed or not: they are committed in order. */
    void start(Cluster cluster, Decider decider, RuleHistory history, long offset) {
        Thread thread = new Thread(() -> run(cluster, decider, history, offset), "floorwatch-rule-requests");
        thread.setDaemon(true);
        thread.start();
    }

    /** Throws what stopped the thread, if anything has. */
    @Nullable
    Verdict poll() {
        RuntimeException stopped = failure;
        if (stopped != null) {
            throw stopped;
        }
        return verdicts.poll();
    }

    @Override
    public void close() {
        closed = true;
    }

    private void run(Cluster cluster, Decider decider, RuleHistory first, long offset) {
        AtomicReference<RuleHistory> history = new AtomicReference<>(first);
        TopicPartition requests = new TopicPartition(cluster.name(Topic.RULES), 0);
        try (Subscriber subscriber = new Subscriber(cluster, List.of(requests))) {
            subscriber.seek(requests, Math.max(offset, subscriber.beginning(requests)));
            while (!closed) {
                subscriber.poll(record -> verdicts.add(judge(decider, history, record)));
            }
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    private static Verdict judge(
            Decider decider, AtomicReference<RuleHistory> history, ConsumerRecord<byte[], byte[]> record) {
        RuleChange request;
        try {
            request = RuleChange.read(record.value());
        } catch (BadEventException e) {
            return new Verdict(record.offset(), null, e.reason());
        }
        RuleHistory before = requireNonNull(history.get());
        RuleChange answer = decider.answer(before, request);
        history.set(before.with(List.of(answer)));
        return new Verdict(record.offset(), answer, "");
    }
}
