package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.service.Backlog;
import floorwatch.kafka.service.Outputs;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Markets;
import floorwatch.market.TraderFlow;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes and a real broker. The profile {@code faults} turns on the run of faults, {@code -Dfaults=18} lengthens it, {@code -Dseed} changes the moments, and {@code -Dtrail=2s} has a plain producer send the executions that much late. */
@DisabledOnOs(OS.WINDOWS)
class FaultTest {
    private static final int FAULTS = Integer.getInteger("faults", Fault.values().length);

    private static final Duration TRAIL = Duration.parse("PT" + System.getProperty("trail", "0s"));
    private static final Duration STUCK = Duration.ofMinutes(3);

    private enum Fault {
        KILL_ENGINE,
        RESTART_BROKER,
        ADD_INSTANCE,
        FREEZE_INSTANCE,
        REMOVE_INSTANCE,
        CLOCK_STEP,
        LOST_TAIL,
        FULL_DISK,
        RESTORE_BACKUP
    }

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("seed", 1));
    private final List<Child> instances = new ArrayList<>();
    private Child broker;
    private Cluster cluster;
    private int started;
    private SmallDisk disk;
    private WallClock clock;
    private Path data;
    private final List<String> lost = new ArrayList<>();

    @AfterEach
    void killAll() {
        instances.forEach(Child::close);
        if (broker != null) {
            broker.close();
        }
        if (disk != null) {
            disk.close();
        }
    }

    @Test
    @Tag("faults")
    @EnabledOnOs(OS.LINUX)
    @Timeout(1800)
    void aSubscriberSeesExactlyTheOutputsOfReplayWhateverFails() throws Exception {
        List<Event> flow = new ArrayList<>(Markets.mixed(6, 100, 80 * FAULTS));
        flow.addAll(TraderFlow.events(6));
        flow.sort(Comparator.comparingLong(Event::time));
        List<Event> events = TRAIL.isZero() ? flow : TrailingFeed.restamped(flow);
        assertThat(events.size()).isGreaterThanOrEqualTo(10_000 * FAULTS);
        disk = new SmallDisk(folder.resolve("disk"), "size=" + (200 + 40 * FAULTS) + "m");
        clock = new WallClock(folder);
        data = folder.resolve("disk/data");
        cluster = new Cluster(startBroker(0), new Settings(Map.of("connect.timeout", "60s")));
        addInstance();
        try (Publisher publisher = new Publisher(cluster);
                TrailingFeed trailing = new TrailingFeed(cluster, TRAIL)) {
            Consumer<List<Event>> feed = TRAIL.isZero() ? some -> some.forEach(publisher::publish) : trailing::publish;
            trailing.leadIn(events.get(0).stamp());
            for (int round = 0; round < FAULTS; round++) {
                List<Event> slice =
                        events.subList(events.size() * round / FAULTS, events.size() * (round + 1) / FAULTS);
                int moment = slice.size() / 4 + random.nextInt(slice.size() / 2);
                feed.accept(slice.subList(0, moment));
                Pauses.pause(Duration.ofMillis(random.nextInt(400)));
                long began = System.nanoTime();
                Fault fault = Fault.values()[round % Fault.values().length];
                Runnable confirm = () -> {
                    publisher.confirm();
                    trailing.confirm();
                };
                inflict(fault, confirm, () -> {
                    feed.accept(slice.subList(moment, slice.size()));
                    confirm.run();
                    Backlog.awaitCleared(cluster, () -> {
                        instances.forEach(Child::assertAlive);
                        assertThat(Duration.ofNanos(System.nanoTime() - began))
                                .as("stuck after " + fault)
                                .isLessThan(STUCK);
                    });
                });
                System.out.printf(
                        Locale.ROOT, "%s: caught up after %.1f s%n", fault, (System.nanoTime() - began) / 1e9);
            }
        }
        Map<String, List<String>> expected = Outputs.ofReplay(events);
        Map<String, List<String>> seen = Outputs.byRoot(cluster);
        seen.keySet().removeIf(key -> key.endsWith(" " + TrailingFeed.LEAD_IN));
        List<String> told = new ArrayList<>();
        seen.computeIfPresent("dead-letters null", (key, letters) -> {
            letters.stream()
                    .filter(letter -> letter.contains("the broker has lost"))
                    .forEach(told::add);
            letters.removeAll(told);
            return letters.isEmpty() ? null : letters;
        });
        assertThat(told).hasSameSizeAs(lost);
        lost.forEach(origin ->
                assertThat(told).anyMatch(letter -> letter.contains(origin) && letter.contains("stay judged")));
        assertThat(expected.keySet()).as("alerts of the trader stage").anyMatch(key -> key.contains("@"));
        Outputs.assertSame(seen, expected);
        System.out.printf(
                Locale.ROOT,
                "%d faults, %d events, %d outputs, all as in replay%n",
                FAULTS,
                events.size(),
                expected.values().stream().mapToInt(List::size).sum());
    }

    @Test
    @Timeout(150)
    void killingRunWithItsEmbeddedBrokerLosesNothingThatFeedConfirmed() throws Exception {
        List<Event> events = Markets.mixed(7, 16, 500);
        Object[] command = {"run", "--data", folder.resolve("data"), "--kafka-port", 0, "--http-port", 0};
        try (Child first = new Child(folder, Map.of(), Main.class, command);
                Publisher publisher =
                        new Publisher(new Cluster(first.await("Kafka: (\\S+)"), new Settings(Map.of())))) {
            events.forEach(publisher::publish);
            publisher.confirm();
            first.signal("KILL");
        }
        try (Child second = new Child(folder, Map.of(), Main.class, command)) {
            Cluster reopened = new Cluster(second.await("Kafka: (\\S+)"), new Settings(Map.of()));
            Backlog.awaitCleared(reopened, second::assertAlive);
            Outputs.assertSame(Outputs.byRoot(reopened), Outputs.ofReplay(events));
            assertThat(second.stop()).isZero();
            assertThat(second.output()).contains("Floorwatch has stopped.").doesNotContain("Exception");
        }
    }

    /** The oldest instance leads the sequencer, so it is the one to hurt. */
    private void inflict(Fault fault, Runnable confirm, Runnable feedAndCatchUp)
            throws IOException, InterruptedException {
        switch (fault) {
            case KILL_ENGINE -> {
                instances.remove(0).close();
                addInstance();
            }
            case RESTART_BROKER -> {
                broker.close();
                startBroker(port());
            }
            case ADD_INSTANCE -> addInstance();
            case FREEZE_INSTANCE -> instances.get(0).signal("STOP");
            case REMOVE_INSTANCE -> {
                Child leaving = instances.remove(random.nextInt(2));
                assertThat(leaving.stop()).as(leaving::output).isZero();
            }
            case CLOCK_STEP -> {
                clock.set(Duration.ofHours(List.of(2, 24, -2).get(random.nextInt(3))));
                Pauses.pause(Duration.ofSeconds(2));
            }
            case LOST_TAIL -> {
                confirm.run();
                Backlog.awaitCleared(cluster, broker::assertAlive);
                broker.close();
                loseTail();
                startBroker(port());
            }
            case FULL_DISK -> {
                disk.fill(0);
                assertThat(broker.awaitEnd()).isEqualTo(2);
                assertThat(broker.output()).contains("cannot go on", "No space left on device");
                disk.empty();
                startBroker(port());
            }
            case RESTORE_BACKUP -> {
                confirm.run();
                Path backup = folder.resolve("backup" + started + ".zip");
                command("backup", backup, "--data", data);
                instances.forEach(Child::close);
                instances.clear();
                broker.close();
                data = data.resolveSibling("restored" + started);
                command("restore", backup, "--data", data);
                startBroker(port());
                addInstance();
            }
        }
        feedAndCatchUp.run();
        clock.set(Duration.ZERO);
        if (fault == Fault.FREEZE_INSTANCE) {
            instances.get(0).signal("CONT");
            // It wakes with a transaction open and memory that is out of date, and must be fenced.
            Pauses.pause(Duration.ofSeconds(3));
        }
    }

    private String startBroker(int port) throws IOException {
        broker = new Child(disk.within(), folder, clock.in(Map.of()), BrokerProcess.class, data, port);
        return broker.await("Kafka: (\\S+)");
    }

    private int port() {
        return Integer.parseInt(cluster.bootstrap().split(":", -1)[1]);
    }

    /** Cuts the last batch of an input partition short, so the broker drops it. */
    private void loseTail() throws IOException {
        int partition = random.nextInt(4);
        Path logs = disk.seen().resolve(data.getFileName()).resolve("kafka/floorwatch.orders-" + partition);
        try (FileChannel log = FileChannel.open(logs.resolve("00000000000000000000.log"), StandardOpenOption.WRITE)) {
            log.truncate(log.size() - 1);
        }
        lost.add("floorwatch.orders partition " + partition + " offset ");
    }

    private void command(Object... arguments) throws IOException, InterruptedException {
        try (Child command = new Child(disk.within(), folder, Map.of(), Main.class, arguments)) {
            assertThat(command.awaitEnd()).as(command::output).isZero();
        }
    }

    /** Every second one writes batches when it leads. */
    private void addInstance() throws IOException {
        Map<String, String> settings = Map.of(
                "FLOORWATCH_CHECKPOINT_EVERY",
                "" + 500 * FAULTS,
                "FLOORWATCH_JOURNAL_BATCH",
                "" + (started++ % 2 == 1));
        Child instance = new Child(
                folder, clock.in(settings), Main.class, "run", "--bootstrap", cluster.bootstrap(), "--http-port", 0);
        instances.add(instance);
        instance.await("(Floorwatch is running)");
    }
}
