package floorwatch.console.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.console.request.JsonFields;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.Layer;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A change of rules that waits for a second person, as it stands on the proposals topic. An approval is not written
 * there: it is the change's appearing in the rule history.
 *
 * @param base the version that was in force when it was made
 * @param rejection null unless someone has turned it down
 */
record Proposal(RuleChange change, String base, @Nullable Rejection rejection) {
    private static final long FORMAT = 1;

    record Rejection(String by, Instant time, String reason) {
        Map<String, Object> fields() {
            return new Fields()
                    .with("by", by)
                    .with("time", time.toString())
                    .with("reason", reason)
                    .map();
        }
    }

    static Proposal of(JsonFields record) {
        JsonFields rejection = record.ofFormat(FORMAT).object("rejection");
        return new Proposal(
                RuleChange.of(record.object("change").fields()),
                record.text("base"),
                rejection.fields().isEmpty()
                        ? null
                        : new Rejection(
                                rejection.text("by"),
                                Times.parse("time", rejection.text("time")).toInstant(),
                                rejection.text("reason")));
    }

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
        return new ProducerRecord<>(
                topic,
                0,
                change.id().getBytes(UTF_8),
                JsonWriter.object(new Fields()
                        .with("format", FORMAT)
                        .with("base", base)
                        .with("rejection", rejection == null ? null : rejection.fields())
                        .with("change", change.fields())
                        .map()));
    }
}
