package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.service.Backlog;
import floorwatch.kafka.service.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@Tag("slow")
class GreedyRulesTest {
    private static final String RULE = """
            rule "%1$s"
                @id("%1$s") @title("A test") @severity("info") @citation("A test") @meaning("It matched.") @next("Nothing.")
            when
                $order : Order( %2$s )
            then
                %3$s
                $order.alert("matched {id}");
            end
            """;
    private static final String ORDER = """
            {"type":"order","time":"2026-03-02T14:30:00Z","market":"M","symbol":"XYZ","id":"%s","account":"%s","side":"buy","qty":1,"price":2}""";

    @Test
    void theServiceGoesOnPastAPatternThatWouldBacktrackAndATextThatWouldFillTheHeap(@TempDir Path folder)
            throws Exception {
        Path rules = Files.createDirectory(folder.resolve("rules"));
        Files.writeString(
                rules.resolve("greedy.drl"),
                RULE.formatted("test.pattern", "account matches \"(.*-?){1,20}TEST\"", "")
                        + RULE.formatted(
                                "test.heap", "id == \"long\"", "String s = $order.id();" + " s = s + s;".repeat(40)));
        Object[] run = {"run", "--data", folder.resolve("data"), "--rules", rules, "--kafka-port", 0, "--http-port", 0};
        try (Child service = new Child(folder, Map.of(), Main.class, run)) {
            Cluster cluster = new Cluster(service.await("Kafka: (\\S+)"), new Settings(Map.of()));
            try (Publisher publisher = new Publisher(cluster)) {
                publisher.publish(JsonReader.event(
                        ORDER.formatted("long", "A-".repeat(120)).getBytes(UTF_8)));
                publisher.publish(
                        JsonReader.event(ORDER.formatted("next", "A-TEST").getBytes(UTF_8)));
                publisher.confirm();
            }
            Backlog.awaitCleared(cluster, service::assertAlive);

            assertThat(Outputs.byRoot(cluster).get("alerts XYZ"))
                    .satisfiesExactly(
                            failure -> assertThat(failure)
                                    .contains("engine.rule-failure", "test.heap", "1,000,000 characters"),
                            alert -> assertThat(alert).contains("test.pattern", "matched next"));
        }
    }
}
