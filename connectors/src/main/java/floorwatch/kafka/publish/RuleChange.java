package floorwatch.kafka.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.provision.Layer;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A request to change the rules, as it stands on the rules topic; with its answer, as it stands in the history.
 *
 * @param action {@code publish}, {@code shadow}, {@code rollback}, {@code undo}, or {@code start} for what a service's start has changed
 * @param approver the second person, where one has approved it
 * @param edit null in a change that gives a whole bundle, as those of format 1 do
 * @param result in a request, what its sender expects; the service works it out again
 */
public record RuleChange(
        String id,
        String action,
        String author,
        @Nullable String approver,
        String reason,
        Instant time,
        @Nullable Edit edit,
        Result result) {
    public static final String PUBLISH = "publish";
    public static final String SHADOW = "shadow";
    public static final String ROLLBACK = "rollback";
    public static final String UNDO = "undo";
    public static final String START = "start";

    private static final int MOST_LINES = 50;

    /**
     * What comes of a change.
     *
     * @param version the content hash that alerts name
     * @param bundle the layer over the packs, as it runs
     * @param layer null beside a whole bundle
     * @param problems why the service refused it; empty in a request and in an accepted change
     * @param notes where the layer differs from what the author gave, and who won a conflict
     * @param setAside what of the layer does not fit, and is not in the bundle
     */
    public record Result(
            String version,
            RuleBundle bundle,
            List<TextFile> scenarios,
            @Nullable Layer layer,
            List<String> problems,
            List<String> notes,
            List<String> setAside) {
        static final Result NONE = whole("none", new RuleBundle(List.of(), List.of(), List.of()), List.of());

        public Result {
            problems = firstOf(problems);
            notes = firstOf(notes);
            setAside = firstOf(setAside);
        }

        static Result whole(String version, RuleBundle bundle, List<TextFile> scenarios) {
            return new Result(version, bundle, scenarios, null, List.of(), List.of(), List.of());
        }

        Result refused(List<String> why) {
            return new Result(version, bundle, scenarios, layer, why, notes, setAside);
        }

        private static List<String> firstOf(List<String> lines) {
            if (lines.size() <= MOST_LINES) {
                return List.copyOf(lines);
            }
            List<String> first = new ArrayList<>(lines.subList(0, MOST_LINES - 1));
            first.add("and " + (lines.size() - first.size()) + " more");
            return List.copyOf(first);
        }
    }

    /** Who did what and why, without the files. */
    public record Summary(
            String id,
            String action,
            String author,
            @Nullable String approver,
            String reason,
            Instant time,
            String version,
            List<String> problems,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> setAside) {}

    public static RuleChange request(String action, String author, String reason, Edit edit) {
        return new RuleChange(
                UUID.randomUUID().toString(), action, author, null, reason, Instant.now(), edit, Result.NONE);
    }

    /** With a whole bundle in place of an edit. */
    public static RuleChange request(
            String action, String author, String reason, String version, RuleBundle bundle, List<TextFile> scenarios) {
        return request(action, author, reason, Edit.NONE).with(null, Result.whole(version, bundle, scenarios));
    }

    /** Throws {@link BadEventException} when the record is no rule change of a known format. */
    public static RuleChange read(byte @Nullable [] json) {
        return StoredChange.FORMAT.read(json).change();
    }

    /** As {@link #read}. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static RuleChange of(Map<String, Object> fields) {
        return StoredChange.FORMAT.from(fields).change();
    }

    public String version() {
        return result.version;
    }

    public RuleBundle bundle() {
        return result.bundle;
    }

    public List<TextFile> scenarios() {
        return result.scenarios;
    }

    /** Empty beside a whole bundle; a {@link RuleHistory} gives every change in it a layer. */
    public Layer layer() {
        return requireNonNullElse(result.layer, Layer.EMPTY);
    }

    public List<String> problems() {
        return result.problems;
    }

    public boolean isAccepted() {
        return problems().isEmpty();
    }

    /** Whether it was accepted, and is no shadow. */
    public boolean tookEffect() {
        return isAccepted() && !action.equals(SHADOW);
    }

    public RuleChange approvedBy(String name) {
        return new RuleChange(id, action, author, name, reason, time, edit, result);
    }

    public RuleChange with(@Nullable Edit other, Result found) {
        return new RuleChange(id, action, author, approver, reason, time, other, found);
    }

    /** The service's answer, at the time that it gives it. */
    RuleChange answered() {
        return new RuleChange(
                id, action, author, approver, reason, Instant.now(), edit == null ? null : edit.done(), result);
    }

    public Summary summary() {
        return new Summary(
                id, action, author, approver, reason, time, version(), problems(), result.notes, result.setAside);
    }

    @JsonValue
    Object stored() {
        return StoredChange.FORMAT.versioned(StoredChange.of(this));
    }

    public ProducerRecord<byte[], byte[]> record(String topic) {
        return new ProducerRecord<>(topic, 0, id.getBytes(UTF_8), Json.write(this));
    }
}
