package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import floorwatch.formats.json.StoredFormat;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One thing that one person did to one case, as it stands on the cases topic.
 *
 * @param text the title of a case that is opened; otherwise the note, or the reason
 * @param value the assignee, the due date or the outcome; null takes away the first two
 */
public record CaseAct(
        @JsonProperty("case") String id,
        Action action,
        String by,
        Instant time,
        @Nullable String text,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> alerts,
        @Nullable String value) {
    static final StoredFormat<CaseAct> FORMAT = new StoredFormat<>(CaseAct.class, 1);

    /** What was done. */
    public enum Action {
        OPEN,
        ADD,
        REMOVE,
        NOTE,
        ASSIGN,
        DUE,
        CLOSE,
        REOPEN
    }

    /** How a case was closed. */
    public enum Verdict {
        @JsonProperty("no action")
        NO_ACTION,
        REPORTED
    }

    public ProducerRecord<byte[], byte[]> record(String topic) {
        return new ProducerRecord<>(topic, 0, id.getBytes(UTF_8), FORMAT.write(this));
    }
}
