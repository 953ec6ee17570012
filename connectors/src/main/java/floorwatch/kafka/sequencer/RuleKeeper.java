package floorwatch.kafka.sequencer;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.kafka.publish.Startup;
import floorwatch.reference.Routes;
import floorwatch.state.Era;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The leading sequencer's part in changing the rules. Only the sequencer's thread calls it. */
final class RuleKeeper implements AutoCloseable {
    /**
     * What it asks of the leader.
     *
     * @param watermark brings every partition to the journal's time, so that a change takes effect at the same time on all
     * @param deadLetter takes the origin of a record that is no request, and the reason
     */
    record Lead(Runnable watermark, BiConsumer<String, String> deadLetter, Consumer<String> notice) {}

    private final Cluster cluster;
    private final RulePolicy policy;
    private final JournalWriter writer;
    private final Routes routes;
    private final Lead lead;
    private final RuleRequests requests = new RuleRequests();
    private final Decider decider;
    private RuleHistory history;
    private RuleState state = RuleState.FIRST;

    RuleKeeper(Cluster cluster, RulePolicy policy, JournalWriter writer, Routes routes, Lead lead) {
        this.cluster = cluster;
        this.policy = policy;
        this.writer = writer;
        this.routes = routes;
        this.lead = lead;
        this.decider = new Decider(policy);
        this.history = new RuleHistory(policy.packs());
    }

    /** Writes what this leader's start changes, for its first transaction. */
    void takeOver(RuleState stored) {
        RuleHistory before = new RuleDesk(cluster).history(policy.packs());
        Startup startup = new Startup(policy, before, System.getProperty("user.name"));
        history = startup.history();
        boolean changes = startup.changes().stream().anyMatch(RuleChange::tookEffect);
        boolean repeats = !changes && stored.release() < Era.RELEASE;
        if (changes || repeats) {
            lead.watermark().run();
        }
        startup.changes().forEach(this::write);
        if (repeats) {
            history.inForce().ifPresent(this::journal);
            history.shadow().ifPresent(this::journal);
        }
        startup.notices().forEach(lead.notice());
        history.inForce().ifPresent(this::routeBy);
        state = new RuleState(stored.nextRequest(), Era.RELEASE);
    }

    /** Begins to read requests, once the first transaction is committed. */
    void listen() {
        requests.start(cluster, decider, history, state.nextRequest());
    }

    /** Writes the answers that are ready. */
    void answer() {
        for (RuleRequests.Verdict verdict = requests.poll(); verdict != null; verdict = requests.poll()) {
            answer(verdict);
        }
    }

    /** What must be committed with all that it has written. */
    RuleState state() {
        return state;
    }

    @Override
    public void close() {
        requests.close();
    }

    private void answer(RuleRequests.Verdict verdict) {
        RuleChange change = verdict.change();
        if (change == null) {
            lead.deadLetter()
                    .accept(cluster.name(Topic.RULES) + " partition 0 offset " + verdict.offset(), verdict.fault());
        } else {
            lead.watermark().run();
            write(change);
        }
        if (change != null && change.tookEffect()) {
            routeBy(change);
        }
        state = new RuleState(verdict.offset() + 1, state.release());
    }

    /** Every answer goes in the history, and an accepted change on every partition, in one transaction. */
    private void write(RuleChange change) {
        writer.send(change.record(cluster.name(Topic.RULE_HISTORY)));
        if (change.isAccepted()) {
            journal(change);
        }
    }

    /** It also tells every partition that this release writes from here on. */
    private void journal(RuleChange change) {
        writer.rules(change);
    }

    private void routeBy(RuleChange inForce) {
        routes.use(decider.compile(inForce.bundle()).parameters().instruments()::rootOf);
    }
}
