package floorwatch.kafka.sequencer;

import floorwatch.state.Era;

/**
 * Where the rules stand, beyond what their history says. It is part of the sequencer's state.
 *
 * @param nextRequest the offset of the first request that has not been answered
 * @param release that of the last leader
 */
record RuleState(long nextRequest, long release) {
    static final RuleState FIRST = new RuleState(0, Era.RELEASE);
}
