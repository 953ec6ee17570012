package floorwatch.console.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.Layer;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A change of rules that waits for a second person, as it stands on the proposals topic. An approval is not written
 * there: it is the change's appearing in the rule history.
 *
 * @param base the version that was in force when it was made
 * @param rejection null unless someone has turned it down
 */
public record Proposal(
        RuleChange change, String base, @Nullable Rejection rejection) {
    static final StoredFormat<Proposal> FORMAT = new StoredFormat<>(Proposal.class, 1);

    /** Who turned it down, and why. */
    public record Rejection(String by, Instant time, String reason) {}

    /** One that was stored as a whole bundle asks for what sets that apart from its base. */
    Edit edit(RuleHistory history) {
        Edit edit = change.edit();
        if (edit != null) {
            return edit;
        }
        RuleChange target = history.version(change.version()).orElse(null);
        return change.action().equals(RuleChange.ROLLBACK) && target != null
                ? history.rollbackTo(target)
                : Edit.between(
                        history.version(base).map(RuleChange::layer).orElse(Layer.EMPTY),
                        history.layered(change).layer());
    }

    ProducerRecord<byte[], byte[]> record(String topic) {
        return new ProducerRecord<>(topic, 0, change.id().getBytes(UTF_8), FORMAT.write(this));
    }
}
