package floorwatch.console.evidence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.Jobs;
import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.Snapshots;
import floorwatch.console.store.StoredAlert;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.provision.RuleBundle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Rebuilds the book round any alert, by playing its root's part of the journal through an engine. Any thread may call it. */
public final class Books implements AutoCloseable {
    private final Cluster cluster;
    private final Function<RuleBundle, RuleSet> compiler;
    private final Snapshots snapshots;
    private final Jobs<RebuiltBook> jobs = new Jobs<>("books", 2, 8);

    public Books(Cluster cluster, Function<RuleBundle, RuleSet> compiler, Snapshots snapshots) {
        this.cluster = cluster;
        this.compiler = compiler;
        this.snapshots = snapshots;
    }

    /** Answers as {@link Jobs#await} does, with the progress in percent. */
    public Jobs.State<RebuiltBook> around(StoredAlert stored, Duration wait) {
        PublishedAlert alert = stored.alert();
        JournalPlace raised = stored.raised();
        List<PublishedAlert.Occasion> candidates = new ArrayList<>(alert.occasions());
        // The book is the alert's own, or else that of its last evidence.
        Collections.rotate(candidates, -1);
        PublishedAlert.Occasion named = candidates.stream()
                .filter(one -> one.market() != null && one.symbol() != null)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (alert.underlying() == null || named == null) {
            return Jobs.State.of(RebuiltBook.none("This alert is about no one order book."));
        } else if (raised == null) {
            return Jobs.State.of(RebuiltBook.none("This alert's record names no place in the journal."));
        }
        String key = requireNonNullElse(raised.root(), alert.underlying());
        RootReplay replay = new RootReplay(cluster, compiler, snapshots, key, raised);
        Supplier<BookRecorder> recorders =
                () -> new BookRecorder(alert, key, requireNonNull(named.market()), requireNonNull(named.symbol()));
        return jobs.run(alert.id(), () -> replay.record(recorders), replay::percent, wait);
    }

    @Override
    public void close() {
        jobs.close();
    }
}
