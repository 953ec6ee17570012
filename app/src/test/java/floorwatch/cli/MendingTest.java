package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Outputs;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Markets;
import floorwatch.market.TraderFlow;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Data folders whose topics do not agree. {@code -Dseed} changes the order of the copy. */
@Tag("faults")
@Timeout(400)
@DisabledOnOs(OS.WINDOWS)
class MendingTest {
    private static final Map<String, String> OFTEN = Map.of("FLOORWATCH_CHECKPOINT_EVERY", "2000");

    @TempDir
    Path folder;

    private final List<Event> events = Stream.concat(Markets.mixed(9, 40, 400).stream(), TraderFlow.events(9).stream())
            .sorted(Comparator.comparingLong(Event::time))
            .toList();

    @Test
    void outputsThatAreBehindThePositionAreMadeAgainAndWhatPeopleDidIsReportedLost() throws Exception {
        Path data = folder.resolve("data");
        Path earlier = folder.resolve("earlier");
        List<String> lost = List.of(
                "floorwatch.alerts-0",
                "floorwatch.alerts-3",
                "floorwatch.activity-1",
                "floorwatch.journal-2",
                "floorwatch.access-0");
        int alerts;
        String coverage;
        try (Running service = start(data);
                Publisher publisher = new Publisher(service.cluster())) {
            events.subList(0, events.size() / 2).forEach(publisher::publish);
            publisher.confirm();
            service.awaitCleared();
            for (String partition : lost) {
                copy(data.resolve("kafka").resolve(partition), earlier.resolve(partition));
            }

            events.subList(events.size() / 2, events.size()).forEach(publisher::publish);
            publisher.confirm();
            service.awaitCleared();
            alerts = service.read(Topic.ALERTS).size();
            Pauses.pause(Duration.ofSeconds(3));
            coverage = service.get("/api/coverage").body();
            assertThat(coverage).contains("\"processed\":" + events.size());
            Cli.run(
                    "users",
                    "add",
                    "desk",
                    "--roles",
                    "admin",
                    "--bootstrap",
                    service.cluster().bootstrap());
            assertThat(service.child().stop()).isZero();
        }
        for (String partition : lost) {
            FileUtils.deleteDirectory(data.resolve("kafka").resolve(partition).toFile());
            copy(earlier.resolve(partition), data.resolve("kafka").resolve(partition));
        }
        // The copies' indexes are not trimmed, as those of a broker that has stopped would be.
        Files.delete(data.resolve("kafka/.kafka_cleanshutdown"));

        try (Running service = start(data)) {
            assertThat(service.child().await("have been made again: ([\\d,]+)")).isNotEqualTo("0");
            assertThat(service.child().output())
                    .contains(
                            "has lost the last records of floorwatch.access, floorwatch.activity, floorwatch.alerts, floorwatch.journal");
            Map<String, List<String>> seen = Outputs.byRoot(service.cluster());
            assertThat(seen.get("dead-letters null"))
                    .singleElement()
                    .asString()
                    .contains("floorwatch.access partition 0");
            seen.remove("dead-letters null");
            Outputs.assertSame(seen, Outputs.ofReplay(events));
            // The console's own figures are a moment behind.
            for (int tries = 0;
                    tries < 100 && !service.get("/api/coverage").body().equals(coverage);
                    tries++) {
                Pauses.pause(Duration.ofMillis(200));
            }
            assertThat(service.get("/api/coverage").body()).isEqualTo(coverage);
            assertThat(service.read(Topic.ALERTS)).hasSize(alerts);
            assertThat(service.child().stop()).isZero();
        }
        try (Running service = start(data)) {
            assertThat(service.child().output()).doesNotContain("data folder");
        }
    }

    /** Only the inputs are copied at the end, so that there is something to compare with. */
    @Test
    void aCopyThatTakesEachPartitionAtAnotherMomentGivesEveryOutputOnce() throws Exception {
        Path data = folder.resolve("data");
        Path copy = folder.resolve("copy");
        try (Running service = start(data);
                Publisher publisher = new Publisher(service.cluster())) {
            events.subList(0, events.size() / 3).forEach(publisher::publish);
            service.awaitCleared();
            List<Path> parts = new ArrayList<>(List.of(data.resolve("marks"), data.resolve("console")));
            try (Stream<Path> logs = Files.list(data.resolve("kafka"))) {
                logs.sorted().forEach(parts::add);
            }
            List<Path> inputs = parts.stream()
                    .filter(part -> part.toString().matches(".*\\.(orders|executions)-\\d+"))
                    .toList();
            parts.removeAll(inputs);
            Collections.shuffle(parts, new Random(Long.getLong("seed", 1)));
            List<Event> rest = events.subList(events.size() / 3, events.size());
            for (int i = 0; i < parts.size(); i++) {
                rest.subList(rest.size() * i / parts.size(), rest.size() * (i + 1) / parts.size())
                        .forEach(publisher::publish);
                Pauses.pause(Duration.ofMillis(150));
                copy(parts.get(i), copy.resolve(data.relativize(parts.get(i))));
            }
            publisher.confirm();
            for (Path input : inputs) {
                copy(input, copy.resolve(data.relativize(input)));
            }
        }
        try (Running service = start(copy)) {
            service.child().await("(The data folder is whole)");
            service.awaitCleared();
            Outputs.assertSame(Outputs.byRoot(service.cluster()), Outputs.ofReplay(events));
            service.await(() -> service.get("/api/coverage").body().contains("\"processed\":" + events.size() + ","));
        }
    }

    private Running start(Path data) throws IOException {
        return Running.of(Running.start(List.of(), folder, OFTEN, data));
    }

    private static void copy(Path from, Path to) throws IOException {
        File[] held = from.toFile().listFiles();
        Files.createDirectories(held == null ? to.getParent() : to);
        if (held != null) {
            for (File file : held) {
                copy(file.toPath(), to.resolve(file.getName()));
            }
            return;
        }
        try {
            Files.copy(from, to);
        } catch (NoSuchFileException gone) {
            assertThat(from).doesNotExist();
        }
    }
}
