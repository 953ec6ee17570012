package floorwatch.kafka.publish;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.Packs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** A client's side of changing the rules. */
public final class RuleDesk {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Cluster cluster;

    public RuleDesk(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every change that a service has answered, over these packs. */
    public RuleHistory history(Packs packs) {
        return new RuleHistory(packs).with(answers());
    }

    public RuleChange inForce() {
        return answers().stream()
                .filter(RuleChange::tookEffect)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new CannotStartException("no service has run on " + cluster.bootstrap() + " yet"));
    }

    /** Sends the request, and returns the service's answer. Once that is accepted, the change is in the journal. */
    public RuleChange submit(RuleChange request) {
        cluster.topics().partitions(Topic.RULES);
        try (Subscriber answers = Subscriber.to(cluster, Topic.RULE_HISTORY)) {
            answers.skipToEnd();
            cluster.write("publish the rules", List.of(request.record(cluster.name(Topic.RULES))));
            List<RuleChange> own = new ArrayList<>();
            for (long began = System.nanoTime(); own.isEmpty() && System.nanoTime() - began < PATIENCE.toNanos(); ) {
                answers.poll(record -> Stream.of(RuleChange.read(record.value()))
                        .filter(answer -> answer.id().equals(request.id()))
                        .forEach(own::add));
            }
            return own.stream()
                    .findFirst()
                    .orElseThrow(() -> new CannotStartException("no service has answered; the request stays on "
                            + cluster.name(Topic.RULES) + " and is taken when one runs"));
        } catch (KafkaException e) {
            throw cluster.explain("publish the rules", e);
        }
    }

    private List<RuleChange> answers() {
        List<RuleChange> changes = new ArrayList<>();
        try (Subscriber answers = Subscriber.to(cluster, Topic.RULE_HISTORY)) {
            answers.readToEnd(record -> changes.add(RuleChange.read(record.value())));
        }
        return changes;
    }
}
