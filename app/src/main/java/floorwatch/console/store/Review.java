package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.formats.json.StoredFormat;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One thing that one person did to one alert, as it stands on the reviews topic.
 *
 * @param text the comment, or the reason
 * @param assignee for {@code assign}; null takes the alert from whoever had it
 */
public record Review(
        String alert,
        Action action,
        String by,
        Instant time,
        @Nullable String text,
        @Nullable String assignee) {
    static final StoredFormat<Stored> FORMAT = new StoredFormat<>(Stored.class, 1);

    /** What was done. */
    public enum Action {
        ASSIGN,
        COMMENT,
        ESCALATE,
        CLOSE,
        REOPEN
    }

    /** An alert's first review holds a copy of it, since the alerts topic forgets and the reviews topic does not. */
    record Stored(
            @JsonUnwrapped Review review,
            @Nullable Map<String, Object> copy,
            @Nullable String raised) {}

    /** The status that it gives the alert; null if it leaves that alone. */
    public StoredAlert.@Nullable Status status() {
        return switch (action) {
            case ESCALATE -> StoredAlert.Status.ESCALATED;
            case CLOSE -> StoredAlert.Status.CLOSED;
            case REOPEN -> StoredAlert.Status.OPEN;
            case ASSIGN, COMMENT -> null;
        };
    }

    public ProducerRecord<byte[], byte[]> record(String topic, StoredAlert subject, Alerts alerts) {
        Stored stored = subject.reviewed()
                ? new Stored(this, null, null)
                : new Stored(
                        this,
                        alerts.copyOf(alert),
                        subject.raised() == null ? null : subject.raised().text());
        return new ProducerRecord<>(topic, 0, alert.getBytes(UTF_8), FORMAT.write(stored));
    }
}
