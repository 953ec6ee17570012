package floorwatch.console;

import static java.util.Objects.requireNonNull;

import floorwatch.bundle.ServicePolicy;
import floorwatch.console.access.Accounts;
import floorwatch.console.coverage.Coverage;
import floorwatch.console.editor.Catalogue;
import floorwatch.console.editor.Publishing;
import floorwatch.console.editor.RuleLog;
import floorwatch.console.editor.Trials;
import floorwatch.console.evidence.Books;
import floorwatch.console.evidence.Charts;
import floorwatch.console.imports.Imports;
import floorwatch.console.review.CaseDesk;
import floorwatch.console.review.CsvExport;
import floorwatch.console.review.Dossiers;
import floorwatch.console.review.ReviewDesk;
import floorwatch.console.store.AlertQueue;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.Allocations;
import floorwatch.console.store.Cases;
import floorwatch.console.store.Closings;
import floorwatch.console.store.Database;
import floorwatch.console.store.DeadLetters;
import floorwatch.console.store.Indexer;
import floorwatch.console.store.JournalIndex;
import floorwatch.console.store.Reviews;
import floorwatch.console.store.Snapshots;
import floorwatch.console.store.TraderIndexer;
import floorwatch.console.store.Traders;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Metrics;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Closeables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Everything that the console's routes call, for one cluster. Any thread may use its parts. */
public final class Console implements AutoCloseable {
    /** If one of these is made anew, so is the database. Another list would have every older database made anew too. */
    private static final List<Topic> SOURCES =
            List.of(Topic.ALERTS, Topic.REVIEWS, Topic.DEAD_LETTERS, Topic.ALLOCATIONS, Topic.OUTCOMES, Topic.JOURNAL);

    /** The classes whose methods are routes. The console has one of each. */
    public static final List<Class<?>> PARTS = List.of(
            Vitals.class,
            Alerts.class,
            AlertQueue.class,
            Dossiers.class,
            Reviews.class,
            ReviewDesk.class,
            Cases.class,
            CaseDesk.class,
            Traders.class,
            Allocations.class,
            DeadLetters.class,
            CsvExport.class,
            RuleUsage.class,
            Catalogue.class,
            Closings.class,
            Trials.class,
            Publishing.class,
            Imports.class);

    public final Accounts accounts;

    private final Map<Class<?>, Object> parts = new HashMap<>();

    private final RuleLog log;
    private final Closeables started = new Closeables(
            e -> org.slf4j.LoggerFactory.getLogger(Console.class).warn("a part of the console did not close", e));

    /** The topics must exist. The accounts stay the caller's to close. Throws {@link CannotStartException}. */
    public Console(Cluster cluster, Path folder, Accounts accounts, ServicePolicy policy, Metrics metrics) {
        this.accounts = accounts;
        try {

            Database database = started.add(
                    new Database(folder, cluster.topics().ids(SOURCES).toString()));
            Indexer indexer = new Indexer(database);
            Follower urgent = started.add(new Follower(cluster, Indexer.URGENT, indexer.positions(), indexer));
            Follower bulk = started.add(new Follower(cluster, Indexer.BULK, indexer.positions(), indexer));
            Follower activity = started.add(
                    new Follower(cluster, TraderIndexer.TOPICS, indexer.positions(), new TraderIndexer(database)));
            log = started.add(new RuleLog(cluster));
            Alerts alerts = part(new Alerts(database));
            Reviews reviews = part(new Reviews(database));
            Allocations allocations = part(new Allocations(database));
            Traders traders = part(new Traders(database));
            Catalogue catalogue = part(new Catalogue(log, policy));
            Books books = started.add(new Books(cluster, policy::compile, new Snapshots(database)));
            Charts charts = new Charts(cluster, new JournalIndex(database), traders, allocations);
            Dossiers dossiers =
                    part(new Dossiers(alerts, reviews, part(new Cases(database)), traders, catalogue, books, charts));
            ReviewDesk desk = part(new ReviewDesk(alerts, accounts, urgent, cluster.name(Topic.REVIEWS)));
            part(new CaseDesk(dossiers, desk, urgent, cluster.name(Topic.CASES)));
            part(new DeadLetters(database));
            part(new AlertQueue(database));
            part(new Closings(database));
            part(new CsvExport(alerts, reviews, allocations));
            part(new Publishing(cluster, log, policy, accounts));
            part(started.add(new Trials(cluster, log, catalogue)));
            part(started.add(new Imports(cluster, folder.resolve("imports"))));
            Coverage coverage = started.add(new Coverage(cluster, folder.resolve("coverage")));
            Vitals vitals =
                    part(started.add(new Vitals(cluster, metrics, database, List.of(urgent, bulk, activity), log)));
            part(new RuleUsage(catalogue, policy, vitals, alerts, coverage));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns when the rules that have been journaled so far are known. */
    public void awaitRules() {
        log.catchUp();
    }

    /** One of {@link #PARTS}. */
    public <T> T get(Class<T> part) {
        return part.cast(requireNonNull(parts.get(part)));
    }

    @Override
    public void close() {
        started.close();
    }

    private <T> T part(T part) {
        parts.put(part.getClass(), part);
        return part;
    }
}
