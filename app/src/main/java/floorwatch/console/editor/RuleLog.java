package floorwatch.console.editor;

import floorwatch.bundle.Bundles;
import floorwatch.console.request.Refusal;
import floorwatch.event.BadEventException;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The rule history and the proposals, held in memory. Any thread may call it. */
public final class RuleLog implements AutoCloseable {
    private final Map<String, Proposal> proposals = new ConcurrentHashMap<>();
    private final String proposalsTopic;
    private final Follower follower;
    private volatile RuleHistory history = new RuleHistory(Bundles.packs());
    private volatile @Nullable String unreadable;

    public RuleLog(Cluster cluster) {
        proposalsTopic = cluster.name(Topic.RULE_PROPOSALS);
        follower = new Follower(
                cluster,
                List.of(Topic.RULE_HISTORY, Topic.RULE_PROPOSALS),
                Map.of(),
                (topic, records) -> records.forEach(record -> take(topic, record)));
    }

    /** Returns when all that the topics hold now is known. */
    public void catchUp() {
        follower.catchUp();
    }

    public RuleChange inForce() {
        return history.inForce().orElseThrow(() -> new Refusal(503, "no rules have been journaled yet"));
    }

    /** Why what is known may be out of date; null if it is not. */
    public @Nullable String fault() {
        return unreadable != null ? unreadable : follower.fault();
    }

    @Override
    public void close() {
        follower.close();
    }

    RuleHistory history() {
        return history;
    }

    /** In no order. */
    List<Proposal> proposals() {
        return List.copyOf(proposals.values());
    }

    void store(Proposal proposal) {
        follower.append(List.of(proposal.record(proposalsTopic)));
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // only the follower's thread writes
    private void take(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        try {
            if (topic == Topic.RULE_HISTORY) {
                history = history.with(List.of(RuleChange.read(record.value())));
            } else {
                Proposal proposal = Proposal.FORMAT.read(record.value());
                proposals.put(proposal.change().id(), proposal);
            }
        } catch (BadEventException e) {
            unreadable = record.topic() + " offset " + record.offset() + " cannot be read: " + e.getMessage();
        }
    }
}
