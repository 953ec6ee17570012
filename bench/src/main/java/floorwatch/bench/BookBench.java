package floorwatch.bench;

import floorwatch.bundle.Bundles;
import floorwatch.bundle.ServicePolicy;
import floorwatch.console.evidence.Books;
import floorwatch.console.evidence.RebuiltBook;
import floorwatch.console.store.Database;
import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.Snapshots;
import floorwatch.console.store.StoredAlert;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.kafka.service.Backlog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;

/**
 * Times the first book of an alert near the end of a short journal and of a long one, both written by the service. No root is opened
 * twice. Exits with 1 if the long one takes over twice as long.
 */
public final class BookBench {
    /** The market's one day holds no more. */
    private static final int MOST_EVENTS = 10_000_000;

    private static final int FEWEST_EVENTS = 20_000;
    private static final SteadyMarket.Shape SHAPE = new SteadyMarket.Shape(64, 1, 6400, 200);
    private static final int WARM_UP = 3;
    private static final int TIMED = 12;

    /** The alerts are spread over so many of the last events, or over the last half. */
    private static final int NEAR_THE_END = 300_000;

    /** The roots of the steady market have the first, and those that have only their alert's order the second. */
    private static final String BUSY = "R";

    private static final String QUIET = "Q";

    /** A journal that has been written, with the planted alerts by root. */
    private record Journal(Books books, Database database, Map<String, StoredAlert> alerts) implements AutoCloseable {
        double millisToOpen(String root) {
            StoredAlert alert = Objects.requireNonNull(alerts.get(root), () -> "no alert was raised in " + root);
            System.gc();
            long began = System.nanoTime();
            RebuiltBook book = books.around(alert, Duration.ofMinutes(10)).result();
            double millis = (System.nanoTime() - began) / 1e6;
            if (book == null
                    || book.steps() == null
                    || book.steps().stream().allMatch(step -> step.evidence() == null)) {
                throw new IllegalStateException("the book of " + root + " does not show its evidence: " + book);
            }
            return millis;
        }

        @Override
        public void close() throws IOException {
            books.close();
            database.close();
        }
    }

    private BookBench() {}

    public static void main(String[] arguments) throws IOException {
        int[] sizes = arguments.length == 0
                ? new int[] {1_000_000, MOST_EVENTS}
                : Arrays.stream(arguments)
                        .mapToInt(size -> size.matches("\\d{1,9}") ? Integer.parseInt(size) : 0)
                        .toArray();
        if (sizes.length != 2 || Arrays.stream(sizes).anyMatch(size -> size < FEWEST_EVENTS || size > MOST_EVENTS)) {
            System.err.println("usage: bench/run book [SMALL LARGE], each a count of events from " + FEWEST_EVENTS
                    + " to " + MOST_EVENTS);
            System.exit(2);
        }
        Path folder = Files.createTempDirectory("floorwatch-bench");
        RuleSet rules = Bundles.compile(Bundles.shipped());
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
                Journal small = written(broker, folder.resolve("small"), rules, sizes[0]);
                Journal large = written(broker, folder.resolve("large"), rules, sizes[1])) {
            compare("A busy root", BUSY, small, large);
            compare("A quiet root", QUIET, small, large);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
        System.exit(Race.exitStatus());
    }

    private static void compare(String name, String prefix, Journal small, Journal large) {
        double[][] millis = new double[2][TIMED];
        for (int root = 0; root < WARM_UP + TIMED; root++) {
            millis[0][Math.max(0, root - WARM_UP)] = small.millisToOpen(prefix + root);
            millis[1][Math.max(0, root - WARM_UP)] = large.millisToOpen(prefix + root);
        }
        Arrays.stream(millis).forEach(Arrays::sort);
        double ratio = millis[1][TIMED / 2] / millis[0][TIMED / 2];
        Race.verdict(
                String.format(
                        Locale.ROOT,
                        "%s, median of %d: %,.0f ms and %,.0f ms (slowest %,.0f and %,.0f); ratio %.2f, goal at most 2",
                        name,
                        TIMED,
                        millis[0][TIMED / 2],
                        millis[1][TIMED / 2],
                        millis[0][TIMED - 1],
                        millis[1][TIMED - 1],
                        ratio),
                ratio <= 2);
    }

    private static Journal written(EmbeddedBroker broker, Path folder, RuleSet rules, int events) {
        Cluster cluster = new Cluster(
                broker.bootstrap(), new Settings(Map.of("topic.prefix", String.valueOf(folder.getFileName()))));
        try (Pipeline service = Pipeline.service(cluster, rules, folder.resolve("streams"), false)) {
            publish(cluster, events);
            Backlog.awaitCleared(cluster, () -> {});
            System.out.printf(Locale.ROOT, "Journaled %,d events; %s%n", service.processed(), restartPoints(cluster));
        }
        Map<String, StoredAlert> alerts = new HashMap<>();
        try (Subscriber subscriber = Subscriber.to(cluster, Topic.ALERTS)) {
            subscriber.readToEnd(record -> {
                PublishedAlert alert = Json.read(record.value(), PublishedAlert.class);
                if ("nms.612.sub-penny".equals(alert.rule())) {
                    alerts.put(
                            alert.underlying(),
                            new StoredAlert(
                                    alert, StoredAlert.Status.OPEN, null, JournalPlace.in(record.headers()), false));
                }
            });
        }
        Database database = new Database(folder.resolve("console"), "bench");
        return new Journal(
                new Books(cluster, new ServicePolicy(rules)::compile, new Snapshots(database)), database, alerts);
    }

    private static void publish(Cluster cluster, int events) {
        SteadyMarket market = new SteadyMarket(SHAPE);
        int between = Math.min(NEAR_THE_END, events / 2) / (WARM_UP + TIMED);
        try (Publisher publisher = new Publisher(cluster)) {
            market.opening().forEach(publisher::publish);
            for (int left = events - SHAPE.resting() - between * (WARM_UP + TIMED); left > 0; left -= between) {
                market.next(Math.min(left, between)).forEach(publisher::publish);
            }
            for (int root = 0; root < WARM_UP + TIMED; root++) {
                List<Event> flow = market.next(between);
                publisher.publish(subPenny(BUSY + root, flow.get(0)));
                publisher.publish(subPenny(QUIET + root, flow.get(0)));
                flow.forEach(publisher::publish);
            }
            publisher.confirm();
        }
    }

    /** It rests far below the market, and raises an alert. */
    private static Event subPenny(String root, Event beside) {
        return EventDraft.of(EventType.ORDER, beside.stamp())
                .put("market", "X")
                .put("symbol", root)
                .put("id", "planted")
                .put("account", "PLANTED")
                .put("side", "buy")
                .put("qty", 100L)
                .put("price", "40.005")
                .build();
    }

    private static String restartPoints(Cluster cluster) {
        long[] bytes = {0};
        try (Subscriber points = Subscriber.to(cluster, Topic.RESTART_POINTS)) {
            points.readToEnd(record -> bytes[0] += record.value().length);
        }
        return String.format(Locale.ROOT, "the restart points hold %.1f MB", bytes[0] / 1e6);
    }
}
