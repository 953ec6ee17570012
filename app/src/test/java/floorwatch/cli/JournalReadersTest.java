package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands that read a journal. */
@Timeout(180)
class JournalReadersTest {
    @TempDir
    Path folder;

    @Test
    void tailGivesItsEventsAndReplayAndBacktestItsAlerts() throws IOException {
        List<Event> events = Markets.mixed(5, 4, 200);
        Path data = folder.resolve("mixed");
        Path config = Files.writeString(
                folder.resolve("mixed.properties"),
                "topic.prefix=mixed\nbootstrap.servers=" + SharedBroker.bootstrap());

        try (Desk desk = new Desk(data, "topic.partitions", "1")) {
            desk.feed(events);

            assertThat(Cli.run("tail", "journal", "--json", "--from-start", "--exit", "--config", config)
                            .out()
                            .lines())
                    .containsSubsequence(events.stream()
                            .map(event -> new String(JsonWriter.object(event.fields()), UTF_8))
                            .toList());

            List<String> alerts = desk.records(Topic.ALERTS);
            assertThat(Cli.run("replay", "--journal", "--json", "--config", config)
                            .out()
                            .lines()
                            .filter(line -> line.startsWith("{\"type\":\"alert\"")))
                    .containsExactlyInAnyOrderElementsOf(alerts);

            long misallocations = alerts.stream()
                    .filter(alert -> alert.contains("\"rule\":\"book.misallocation\""))
                    .count();
            assertThat(misallocations).isPositive();
            assertThat(Cli.run("backtest", "--journal", "--json", "--config", config)
                            .out())
                    .contains("\"rule\":\"book.misallocation\",\"current\":" + misallocations + ",");
        }
    }
}
