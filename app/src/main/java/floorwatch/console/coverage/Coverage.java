package floorwatch.console.coverage;

import floorwatch.console.store.Database;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.Closeables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** What was not looked at, from an index of the coverage topic. Any thread may call it. */
public final class Coverage implements AutoCloseable {
    private final Closeables opened = new Closeables(
            e -> LoggerFactory.getLogger(Coverage.class).warn("the coverage page's index did not close", e));
    private final String topic;
    private final Database database;
    private final Follower follower;

    /** The folder is its own. The topic must exist. */
    public Coverage(Cluster cluster, Path folder) {
        List<Topic> topics = List.of(Topic.COVERAGE);
        topic = cluster.name(Topic.COVERAGE);
        try {
            database =
                    opened.add(new Database(folder, cluster.topics().ids(topics).toString(), "coverage.sql"));
            TallyIndexer indexer = new TallyIndexer(database);
            follower = opened.add(new Follower(cluster, topics, indexer.positions(topic), indexer));
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** The figures of the days and the feed that the query names, with what makes them incomplete. */
    public CoverageReport report(CoverageReport.Query query) {
        List<String> faults = new ArrayList<>();
        Optional.ofNullable(follower.fault()).ifPresent(faults::add);
        long lag = follower.lag();
        return database.read(sql -> {
            long unreadable = sql.one("SELECT COUNT(*) FROM unreadable", row -> row.getLong(1));
            if (unreadable > 0) {
                faults.add("the figures leave out " + unreadable + " of the records on " + topic
                        + ", which are damaged or of a later Floorwatch");
            }
            return CoverageReport.read(sql, query, lag, faults);
        });
    }

    @Override
    public void close() {
        opened.close();
    }
}
