package floorwatch.kafka.sequencer;

import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalEntry;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.reference.Routes;
import floorwatch.state.Era;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The leading sequencer's part in changing the rules. Only the sequencer's thread calls it. */
final class RuleKeeper implements AutoCloseable {
    /**
     * What it asks of the leader.
     *
     * @param reach brings every partition to the journal's time, so that a change takes effect at the same time on all
     * @param deadLetter takes the origin of a record that is no request, and the reason
     */
    record Lead(Runnable reach, BiConsumer<String, String> deadLetter, Consumer<String> notice) {}

    private final Cluster cluster;
    private final RulePolicy policy;
    private final JournalWriter writer;
    private final Routes routes;
    private final Lead lead;
    private final Vetter vetter = new Vetter();
    private RuleState state = RuleState.FIRST;

    RuleKeeper(Cluster cluster, RulePolicy policy, JournalWriter writer, Routes routes, Lead lead) {
        this.cluster = cluster;
        this.policy = policy;
        this.writer = writer;
        this.routes = routes;
        this.lead = lead;
    }

    /** Writes what this leader's start changes, for its first transaction. */
    void takeOver(RuleState stored) {
        RuleSet configured = policy.configured();
        boolean replaces = stored.yieldTo(policy)
                && !(stored.published()
                        && new RuleDesk(cluster)
                                .lastStart()
                                .map(RuleChange::bundle)
                                .filter(policy::isUpgradeOf)
                                .isPresent());
        boolean upgrades = stored.release() < Era.RELEASE;
        if (replaces || upgrades) {
            lead.reach().run();
        }
        if (replaces) {
            write(RuleChange.request(
                    RuleChange.START,
                    System.getProperty("user.name"),
                    "The service was started with these rules",
                    configured.version(),
                    configured.bundle(),
                    List.of()));
        } else if (stored.published()) {
            lead.notice().accept("The published rules stay in force; `floorwatch rules history` shows them.");
        }
        boolean published = !replaces && stored.published();
        List<RuleChange> running = !replaces && (published || upgrades) ? new RuleDesk(cluster).running() : List.of();
        if (upgrades) {
            running.forEach(this::journal);
        }
        routeBy(running.isEmpty() ? configured : policy.compile(running.get(0).bundle()));
        state = new RuleState(configured.version(), policy.ownHash(), published, stored.nextRequest(), Era.RELEASE);
    }

    /** Begins to read requests, once the first transaction is committed. */
    void listen() {
        vetter.start(cluster, policy, state.nextRequest());
    }

    /** Writes the answers that are ready. */
    void answer() {
        for (Vetter.Verdict verdict = vetter.poll(); verdict != null; verdict = vetter.poll()) {
            answer(verdict);
        }
    }

    /** What must be committed with all that it has written. */
    RuleState state() {
        return state;
    }

    @Override
    public void close() {
        vetter.close();
    }

    private void answer(Vetter.Verdict verdict) {
        RuleChange change = verdict.change();
        if (change == null) {
            lead.deadLetter()
                    .accept(cluster.name(Topic.RULES) + " partition 0 offset " + verdict.offset(), verdict.fault());
        } else {
            lead.reach().run();
            write(change);
        }
        boolean published = state.published();
        if (change != null && change.isAccepted() && !change.action().equals(RuleChange.SHADOW)) {
            published = !change.version().equals(state.configured());
            routeBy(policy.compile(change.bundle()));
        }
        state = new RuleState(state.configured(), state.own(), published, verdict.offset() + 1, state.release());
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
        writer.onEveryPartition(partition -> JournalEntry.ofRules(partition, change));
    }

    private void routeBy(RuleSet inForce) {
        routes.use(inForce.parameters().instruments()::rootOf);
    }
}
