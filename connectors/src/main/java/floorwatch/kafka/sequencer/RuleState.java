package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Fields;
import floorwatch.state.Era;
import java.util.Map;

/**
 * Where the rules stand, beyond what their history says. It is part of the sequencer's state.
 *
 * @param nextRequest the offset of the first request that has not been answered
 * @param release that of the last leader
 */
record RuleState(long nextRequest, long release) {
    static final RuleState FIRST = new RuleState(0, Era.RELEASE);

    static RuleState of(Map<String, Object> state) {
        return new RuleState(
                (Long) requireNonNull(state.get("nextRequest")), (Long) requireNonNull(state.get("release")));
    }

    void addTo(Fields state) {
        state.with("nextRequest", nextRequest).with("release", release);
    }
}
