package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.console.Client;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Once the journal's beginning has been deleted, what is left is played from a restart point. */
@Timeout(180)
@Tag("slow")
class AgedJournalTest {
    private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-03T15:00:00Z");
    private static final int TRADES = 200;

    @TempDir
    Path folder;

    @Test
    void booksReplaysAndBacktestsStartAtTheNearestRestartPoint() throws IOException {
        // Every trade passes over this order, so each is judged rightly only by an engine that knows of it.
        List<Event> events = new ArrayList<>(List.of(
                EventDraft.of(EventType.MARKET, START)
                        .put("market", "V")
                        .put("rulebook", "price-time")
                        .put("mode", "observe")
                        .build(),
                event(EventType.ORDER, 0, "first").build()));
        for (int second = 1; second <= TRADES; second++) {
            events.add(event(EventType.ORDER, second, "o" + second).build());
            events.add(event(EventType.EXECUTION, second, "e" + second)
                    .put("side", "buy")
                    .put("maker", "o" + second)
                    .build());
        }
        Path config = Files.writeString(
                folder.resolve("aged.properties"), "topic.prefix=aged\nbootstrap.servers=" + SharedBroker.bootstrap());
        try (Desk desk = new Desk(folder.resolve("aged"), "topic.partitions", "1", "checkpoint.every", "20")) {
            // A restart point lies between two records, so the first comes after the second of these feeds.
            desk.feed(events.subList(0, 2));
            desk.feed(events.subList(2, TRADES / 2));
            desk.feed(events.subList(TRADES / 2, events.size()));
            List<String> alerts = desk.records(Topic.ALERTS);
            List<String> last = alerts.stream()
                    .filter(alert -> alert.contains("\"time\":\"2026-03-03T15:03:1"))
                    .toList();
            assertThat(alerts).hasSize(TRADES);
            Cluster cluster = desk.cluster();
            cluster.ask(
                    "delete records",
                    admin -> admin.deleteRecords(Map.of(
                                    new TopicPartition(cluster.name(Topic.JOURNAL), 0),
                                    RecordsToDelete.beforeOffset(5)))
                            .all()
                            .get());
            Cli all = Cli.run("replay", "--journal", "--json", "--config", config);
            assertThat(all.err()).contains("has lost its older entries");
            assertThat(alerts).containsAll(alertsIn(all));
            assertThat(alertsIn(all)).hasSizeBetween(TRADES / 2, TRADES - 1);

            Cli late = Cli.run("replay", "--journal", "--json", "--config", config, "--from", "2026-03-03T15:03:10Z");
            assertThat(late.err()).doesNotContain("has lost");
            assertThat(alertsIn(late)).containsAll(last).hasSize(TRADES - 189);

            Cli backtest =
                    Cli.run("backtest", "--journal", "--json", "--config", config, "--from", "2026-03-03T15:03:10Z");
            assertThat(backtest.out()).contains("\"rule\":\"book.misallocation\",\"current\":11,\"candidate\":11");

            Client user = desk.stranger();
            user.await(
                    "/api/alerts",
                    page -> page.objects("alerts").stream()
                            .anyMatch(alert -> alert.text("id").equals("XYZ#" + 2 * TRADES)));
            assertThat(user.awaitDone("/api/alerts/" + URLEncoder.encode("XYZ#" + 2 * TRADES, UTF_8) + "/book")
                            .fields())
                    .containsKey("steps");
        }
    }

    private static List<String> alertsIn(Cli run) {
        return run.out()
                .lines()
                .filter(line -> line.startsWith("{\"type\":\"alert\""))
                .toList();
    }

    private static EventDraft event(EventType type, int second, String id) {
        EventDraft draft = EventDraft.of(type, START.plusSeconds(second))
                .put("market", "V")
                .put("symbol", "XYZ")
                .put("id", id)
                .put("qty", 1L)
                .put("price", "10");
        return type == EventType.ORDER ? draft.put("side", "sell") : draft;
    }
}
