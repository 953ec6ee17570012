package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Outputs;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Markets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a machine's clock and disks do to {@code run}. */
@Tag("faults")
@Timeout(400)
@EnabledOnOs(OS.LINUX)
class MachineFaultsTest {
    @TempDir
    Path folder;

    @Test
    void aStepOfTheClockMovesNoMarketsTimeAndStopsNothing() throws Exception {
        WallClock clock = new WallClock(folder);
        Path data = folder.resolve("data");
        try (Running service = Running.of(Running.start(List.of(), folder, clock.in(Map.of()), data))) {
            service.feed(List.of(now("order", "resting")));
            for (Duration step : List.of(Duration.ofHours(2), Duration.ofDays(1), Duration.ofHours(-2))) {
                clock.set(step);
                service.await(() -> service.metric("warnings") == 1);
                Pauses.pause(Duration.ofSeconds(2));
                isProcessing(service);
                clock.set(Duration.ZERO);
                service.await(() -> service.metric("warnings") == 0);
                isProcessing(service);
            }
            clock.set(Duration.ofDays(1));
        }
        // It is started in the middle of a step, and then again when that is over.
        try (Running service = Running.of(Running.start(List.of(), folder, clock.in(Map.of()), data))) {
            Pauses.pause(Duration.ofSeconds(2));
            clock.set(Duration.ZERO);
            service.await(() -> service.metric("warnings") == 1);
            isProcessing(service);
        }
        try (Running service = Running.on(folder, data)) {
            isProcessing(service);
            service.feed(List.of(now("cancel", "resting")));
            service.awaitCleared();
            assertThat(service.read(Topic.ALERTS))
                    .as("the day order was still there to cancel")
                    .noneMatch(alert ->
                            List.of("resting").equals(alert.get("orders")) || "feed.clock".equals(alert.get("rule")));
            assertThat(service.read(Topic.DEAD_LETTERS)).isEmpty();
            assertThat(service.read(Topic.JOURNAL))
                    .anyMatch(entry -> "clock".equals(entry.get("type")))
                    .allMatch(entry -> OffsetDateTime.parse(entry.get("time").toString())
                            .toInstant()
                            .isBefore(Instant.now()));
        }
    }

    @Test
    void aDiskThatFillsIsWarnedOfAndThenNamed() throws Exception {
        List<Event> events = Markets.mixed(12, 4, 100);
        Path data = folder.resolve("disk/data");
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"), "size=400m")) {
            try (Running service = Running.of(Running.start(disk.within(), folder, Map.of(), data))) {
                assertThat(service.metric("warnings")).isZero();
                service.feed(events);
                disk.fill(100);
                assertThat(service.metric("warnings")).isOne();
                assertThat(service.metric("disk_free_bytes{folder=\"data\"}")).isBetween(50e6, 110e6);
                assertThat(service.get("/health").statusCode()).isEqualTo(200);
                assertThat(service.get("/health").body()).contains("nearly full");
                disk.fill(20);
                assertThat(service.child().awaitEnd()).isEqualTo(2);
                assertThat(service.child().output())
                        .contains("floorwatch: " + data + ": the disk of the data folder is full");
            }
            try (Child refused = Running.start(disk.within(), folder, Map.of(), data)) {
                assertThat(refused.awaitEnd()).isEqualTo(2);
                assertThat(refused.output()).contains("is full");
            }
            disk.empty();
            try (Running service = Running.of(Running.start(disk.within(), folder, Map.of(), data))) {
                service.awaitCleared();
                Outputs.assertSame(Outputs.byRoot(service.cluster()), Outputs.ofReplay(events));
            }
        }
    }

    @Test
    void aTemporaryFolderThatAllowsNoProgramsIsNamed() throws Exception {
        Path temporary = folder.resolve("tmp");
        try (SmallDisk disk = new SmallDisk(temporary, "size=400m,noexec");
                Child refused = Running.start(disk.within(), temporary, Map.of(), folder.resolve("data"))) {
            assertThat(refused.awaitEnd()).isEqualTo(2);
            assertThat(refused.output().lines())
                    .singleElement()
                    .asString()
                    .contains(temporary.toString(), "noexec", "java.io.tmpdir");
        }
    }

    /** A cancel of an unknown order gives an alert. */
    private static void isProcessing(Running service) {
        String id = "U" + System.nanoTime();
        service.feed(List.of(now("cancel", id)));
        service.await(() -> service.read(Topic.ALERTS).toString().contains(id));
        assertThat(service.get("/health").statusCode()).isEqualTo(200);
    }

    private static Event now(String type, String id) {
        EventDraft draft = EventDraft.of(Map.of(
                "type",
                type,
                "time",
                Instant.now().toString(),
                "market",
                "XNAS",
                "symbol",
                id.equals("resting") ? "ACME" : id,
                "id",
                id));
        return type.equals("order")
                ? draft.put("side", "buy")
                        .put("qty", 100L)
                        .put("price", "10")
                        .put("tif", "day")
                        .build()
                : draft.build();
    }
}
