package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Fields;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.state.Era;
import java.util.Map;

/**
 * Where the rules stand. It is part of the sequencer's state.
 *
 * @param configured the version that the last leader was started with
 * @param own the hash of its operator's own part of that
 * @param published whether a published bundle has replaced it since
 * @param nextRequest the offset of the first request that has not been answered
 * @param release that of the last leader
 */
record RuleState(String configured, String own, boolean published, long nextRequest, long release) {
    static final RuleState FIRST = new RuleState("", "", false, 0, Era.RELEASE);

    static RuleState of(Map<String, Object> state) {
        return new RuleState(
                (String) field(state, "configuredRules"),
                (String) field(state, "ownRules"),
                (Boolean) field(state, "published"),
                (Long) field(state, "nextRequest"),
                (Long) field(state, "release"));
    }

    void addTo(Fields state) {
        state.with("configuredRules", configured)
                .with("ownRules", own)
                .with("published", published)
                .with("nextRequest", nextRequest)
                .with("release", release);
    }

    /** An upgrade of the shipped rules must not undo what staff have published; the operator's own change does. */
    boolean yieldTo(RulePolicy policy) {
        return !configured.equals(policy.configured().version()) && (!published || !own.equals(policy.ownHash()));
    }

    private static Object field(Map<String, Object> state, String name) {
        return requireNonNull(state.get(name), name);
    }
}
