package floorwatch.bench;

import floorwatch.console.request.Page;
import floorwatch.console.request.Request;
import floorwatch.console.request.TimeRange;
import floorwatch.console.store.AlertQueue;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.Database;
import floorwatch.console.store.DeadLetters;
import floorwatch.console.store.Indexer;
import floorwatch.console.store.TraderIndexer;
import floorwatch.event.Fields;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.provision.Provision;
import floorwatch.state.Timelines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Times the console's alert list and queue, with and without filters, over ten thousand stored alerts and over a million. It fails if
 * anything that the queue's page asks for costs more than twice as much.
 */
public final class AlertListBench {
    private static final int ROUNDS = 300;
    private static final int BATCH = 2000;
    private static final double GOAL = 2;
    private static final Instant START = Instant.parse("2024-03-01T14:30:00Z");
    private static final Duration SPAN = Duration.ofDays(30);

    /** The same traffic, at two sizes. */
    private record Pair(Database small, Database large) implements AutoCloseable {
        /** Prints the times of a request, and returns their ratio. */
        double compare(String name, Function<Database, Supplier<Page<?>>> request) {
            List<Supplier<Page<?>>> sides = List.of(request.apply(small), request.apply(large));
            long[][] nanos = new long[2][ROUNDS];
            for (int round = -ROUNDS; round < ROUNDS; round++) {
                for (int side = 0; side < 2; side++) {
                    long began = System.nanoTime();
                    Json.write(sides.get(side).get());
                    nanos[side][Math.max(0, round)] = System.nanoTime() - began;
                }
            }
            Stream.of(nanos).forEach(Arrays::sort);
            double few = nanos[0][ROUNDS / 2] / 1e6;
            double many = nanos[1][ROUNDS / 2] / 1e6;
            System.out.printf(
                    Locale.ROOT,
                    "%-40s %9.2f ms %9.2f ms %7.2f  %d, %d%n",
                    name,
                    few,
                    many,
                    many / few,
                    sides.get(0).get().items().size(),
                    sides.get(1).get().items().size());
            return many / few;
        }

        @Override
        public void close() throws IOException {
            small.close();
            large.close();
        }
    }

    private AlertListBench() {}

    public static void main(String[] arguments) throws IOException {
        double worst = 0;
        for (boolean growing : List.of(false, true)) {
            Path folder = Files.createTempDirectory("floorwatch-bench");
            try (Pair pair = new Pair(
                    filled(folder.resolve("small"), 10_000, growing),
                    filled(folder.resolve("large"), 1_000_000, growing))) {
                if (!growing) {
                    list(pair);
                }
                worst = Math.max(worst, queue(pair, growing));
            } finally {
                PathUtils.deleteDirectory(folder);
            }
        }
        System.out.printf(Locale.ROOT, "%nThe queue's worst ratio is %.2f; the goal is at most %.0f.%n", worst, GOAL);
        System.exit(worst > GOAL ? 1 : 0);
    }

    private static void list(Pair pair) {
        Map<String, Map<String, Object>> queries = new LinkedHashMap<>();
        queries.put("the list", Map.of());
        queries.put(
                "a page from the middle",
                Map.of("to", START.plus(SPAN.dividedBy(2)).toString()));
        queries.put("a rule", Map.of("rule", "pack1.rule9"));
        queries.put("a member", Map.of("member", "M3"));
        queries.put("a symbol", Map.of("symbol", "S3"));
        queries.put("closed, which only old alerts are", Map.of("status", "closed"));
        queries.put("severity, market and member", Map.of("severity", "violation", "market", "K0", "member", "M0"));
        queries.put("a member and a symbol that never meet", Map.of("member", "M3", "symbol", "none"));
        heading("The list");
        queries.forEach((name, query) -> pair.compare(name, database -> () -> {
            Request request = new Request(query);
            return new Alerts(database)
                    .find(request.as(Alerts.Filter.class), request.as(TimeRange.class), request.as(Page.Cursor.class));
        }));
    }

    /** Returns the worst ratio. */
    private static double queue(Pair pair, boolean growing) {
        Map<String, Map<String, Object>> queries = new LinkedHashMap<>();
        queries.put("the queue", Map.of());
        queries.put("a rule", Map.of("rule", "pack1.rule9"));
        queries.put("a family of rules", Map.of("rule", "pack1"));
        queries.put("the last severity", Map.of("severity", "info"));
        queries.put("a family and a severity", Map.of("rule", "pack1", "severity", "warning"));
        queries.put("a rule and a severity that never meet", Map.of("rule", "pack1.rule9", "severity", "info"));
        queries.put("the busiest owner", Map.of("owner", growing ? "FUND0" : "M0"));
        if (growing) {
            queries.put("the busiest account", Map.of("account", "A0"));
        }
        Map<String, Function<Database, Supplier<Page<?>>>> requests = new LinkedHashMap<>();
        queries.forEach((name, query) -> requests.put(name, database -> () -> find(new AlertQueue(database), query)));
        requests.put("a page from the middle", database -> {
            Map<String, Object> middle = Map.of("before", middle(new AlertQueue(database)));
            return () -> find(new AlertQueue(database), middle);
        });
        requests.put("the last arrivals", database -> () -> new Page<>(new AlertQueue(database).arrivals(), null));
        requests.put(
                "the counts",
                database -> () -> new Page<>(List.of(Map.of("alerts", new Alerts(database).counts())), null));
        heading(growing ? "The queue, an account to 5 alerts" : "The queue, 200 owners");
        double worst = 0;
        for (Map.Entry<String, Function<Database, Supplier<Page<?>>>> request : requests.entrySet()) {
            worst = Math.max(worst, pair.compare(request.getKey(), request.getValue()));
        }
        return worst;
    }

    private static Page<AlertQueue.Group> find(AlertQueue queue, Map<String, ?> query) {
        Request request = new Request(query);
        return queue.find(request.as(AlertQueue.Filter.class), request.as(Page.Cursor.class));
    }

    private static String middle(AlertQueue queue) {
        List<String> places = Stream.iterate(
                        find(queue, Map.of()).next(),
                        Objects::nonNull,
                        before -> find(queue, Map.of("before", before, "limit", 1000))
                                .next())
                .toList();
        return places.get(places.size() / 2);
    }

    private static void heading(String what) {
        System.out.printf("%n%-40s %12s %12s %7s  %s%n", what, "10,000", "1,000,000", "ratio", "rows");
    }

    /**
     * All goes in as the topics' records do: 40 rules, 3 markets, 200 members and 500 symbols, the first of each the commonest. One
     * alert in 20 is closed, one in 200 escalated and one in 1,000 reported. If owners grow, there is an account for every 5 alerts,
     * and ten funds own a tenth of them.
     */
    private static Database filled(Path folder, int count, boolean growing) {
        long began = System.nanoTime();
        Database database = new Database(folder, "bench");
        Indexer indexer = new Indexer(database);
        Random random = new Random(1);
        int accounts = growing ? count / 5 : 0;
        for (int from = 0; from < count; from += BATCH) {
            indexer.take(
                    Topic.ALERTS, records(Topic.ALERTS, from, from + BATCH, n -> alert(n, count, accounts, random)));
        }
        indexer.take(
                Topic.REVIEWS,
                records(
                        Topic.REVIEWS,
                        0,
                        count / 20 + count / 200,
                        n -> act(n < count / 20 ? "close" : "escalate")
                                .with("alert", "A#" + n)
                                .map()));
        indexer.take(
                Topic.CASES,
                records(
                        Topic.CASES,
                        0,
                        count / 500,
                        n -> (n % 2 == 0
                                        ? act("open").with("alerts", List.of("A#" + n))
                                        : act("close").with("value", "reported"))
                                .with("case", "C" + n / 2)
                                .map()));
        if (growing) {
            new TraderIndexer(database)
                    .take(
                            Topic.JOURNAL,
                            IntStream.range(0, 10)
                                    .mapToObj(fund -> fund(fund, accounts))
                                    .toList());
        }
        if (new DeadLetters(database).count() > 0) {
            throw new IllegalStateException("the console refused some of the records");
        }
        System.out.printf(Locale.ROOT, "Stored %,d alerts in %.1f s%n", count, (System.nanoTime() - began) / 1e9);
        return database;
    }

    private static Fields act(String action) {
        return new Fields()
                .with("format", 1)
                .with("action", action)
                .with("by", "desk")
                .with("time", START.toString())
                .with("text", "Seen");
    }

    private static ConsumerRecord<byte[], byte[]> fund(int number, int accounts) {
        byte[] json = JsonWriter.object(new Fields()
                .with("type", "participant")
                .with("time", START.toString())
                .with("member", "FUND" + number)
                .with(
                        "accounts",
                        IntStream.range(0, accounts / 100)
                                .mapToObj(n -> "A" + (100 * n + number))
                                .toList())
                .map());
        ProducerRecord<byte[], byte[]> batch = JournalRecord.ofBatch(
                new TopicPartition("journal", 0),
                new EntryBatch()
                        .add(
                                new JournalEntry.OfEvent(JsonReader.event(json), JournalEntry.Origin.named("bench"), 0),
                                Timelines.Place.USUAL));
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("journal", 0, number, new byte[0], batch.value());
        batch.headers().forEach(record.headers()::add);
        return record;
    }

    private static Map<String, Object> alert(int number, int count, int accounts, Random random) {
        int rule = skewed(random, 40);
        String symbol = "S" + skewed(random, 500);
        Map<String, Object> order = Map.of(
                "type",
                "order",
                "time",
                START.toString(),
                "symbol",
                symbol,
                "id",
                "o" + number,
                "side",
                "buy",
                "qty",
                100,
                "price",
                20);
        return new Fields()
                .with("type", "alert")
                .with("id", "A#" + number)
                .with(
                        "time",
                        START.plus(SPAN.dividedBy(count).multipliedBy(number)).toString())
                .with("rule", "pack" + rule % 8 + ".rule" + rule)
                .with("severity", Provision.SEVERITIES.get(2 - rule % 3))
                .with("market", "K" + skewed(random, 3))
                .with("symbol", symbol)
                .with("underlying", symbol)
                .with("member", "M" + skewed(random, 200))
                .with("account", accounts == 0 ? null : "A" + skewed(random, accounts))
                .with(
                        "message",
                        "In " + symbol
                                + " the venue gave 300 to one order at $20.01, where the rulebook gives 300 to another at $20.01.")
                .with("values", Map.of("qty", 300, "score", number * 37 % 101))
                .with("evidence", List.of(order, order, order))
                .map();
    }

    private static int skewed(Random random, int bound) {
        return (int) (Math.pow(random.nextDouble(), 2) * bound);
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(
            Topic topic, int from, int to, IntFunction<Map<String, Object>> fields) {
        return IntStream.range(from, to)
                .mapToObj(n ->
                        new ConsumerRecord<>(topic.suffix(), 0, n, new byte[0], JsonWriter.object(fields.apply(n))))
                .toList();
    }
}
