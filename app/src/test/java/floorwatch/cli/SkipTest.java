package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.bundle.Bundles;
import floorwatch.bundle.ServicePolicy;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.kafka.sequencer.Sequencer;
import floorwatch.kafka.service.Backlog;
import floorwatch.kafka.service.Service;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The journal is written while no engine runs, which leaves it as a stuck engine would. */
@Timeout(240)
class SkipTest {
    private static final String RULE = "feed.unknown-order";

    @TempDir
    Path folder;

    private final Cluster cluster = new Cluster(
            SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "skip", "topic.partitions", "1")));
    private final ServicePolicy policy = new ServicePolicy(Bundles.compile(Bundles.shipped()));

    @Test
    void whatWaitsIsJudgedWithoutTheRuleOrTheEventAndThatIsOnRecord() throws IOException {
        Path config = Files.writeString(folder.resolve("skip.properties"), "topic.prefix=skip");
        List<Object> reach = List.of("--bootstrap", cluster.bootstrap(), "--config", config);
        process(0, 2);
        journal(2, 5);
        run(reach, "skip", "--rule", "feed.unknown-ordre", "--reason", "It hangs")
                .assertCouldNotStart("no rule", RULE);
        run(reach, "skip", "--entry", placeOf("S1"), "--reason", "Too late").assertCouldNotStart("is not waiting");
        assertThat(run(reach, "skip", "--rule", RULE, "--reason", "It hangs", "--author", "desk")
                        .status())
                .isZero();
        journal(5, 8);
        assertThat(run(reach, "skip", "--entry", placeOf("S6"), "--reason", "It fails")
                        .status())
                .isZero();
        process(8, 9);

        List<Map<String, Object>> alerts =
                run(reach, "tail", "alerts", "--json", "--from-start", "--exit").json();
        assertThat(alerts).extracting(alert -> alert.get("symbol")).containsExactly("S0", "S1", "S5", "S7", "S8");
        assertThat(run(reach, "replay", "--journal", "--json").json())
                .filteredOn(output -> "alert".equals(output.get("type")))
                .isEqualTo(alerts);
        assertThat(run(reach, "tail", "dead-letters", "--json", "--from-start", "--exit")
                        .json())
                .satisfiesExactly(
                        letter -> assertThat(letter.get("reason")).asString().contains("desk", RULE, "It hangs"),
                        letter -> assertThat(letter.toString()).contains("It fails", "\"S6\""));
    }

    private void process(int from, int to) {
        try (Service service = new Service(
                cluster, new Service.Setup(policy, folder.resolve("streams" + from), false, notice -> {}))) {
            service.start();
            feed(from, to);
            Backlog.awaitCleared(cluster, service::check);
        }
    }

    private void journal(int from, int to) {
        Sequencer.Listener deaf = new Sequencer.Listener() {
            @Override
            public void notice(String message) {}

            @Override
            public void failed(Throwable failure) {}

            @Override
            public void refused(long records) {}
        };
        try (Sequencer sequencer = new Sequencer(cluster, policy, Map.of(), new JournaledSince(), deaf)) {
            sequencer.start();
            feed(from, to);
            while (placeOf("S" + (to - 1)).isEmpty()) {
                Pauses.pause(Duration.ofMillis(50));
            }
        }
    }

    /** Each cancel gives one alert, in a symbol of its own. */
    private void feed(int from, int to) {
        try (Publisher publisher = new Publisher(cluster)) {
            IntStream.range(from, to).mapToObj(SkipTest::cancel).forEach(publisher::publish);
            publisher.confirm();
        }
    }

    private String placeOf(String root) {
        StringBuilder place = new StringBuilder();
        try (Subscriber journal = Subscriber.to(cluster, Topic.JOURNAL)) {
            journal.readToEnd(record -> {
                List<JournalEntry> entries = JournalRecord.of(record).entries();
                for (int number = 0; number < entries.size(); number++) {
                    if (entries.get(number) instanceof JournalEntry.OfEvent one
                            && root.equals(one.event().root())) {
                        place.append("0:" + record.offset() + ":" + number);
                    }
                }
            });
        }
        return place.toString();
    }

    private static Event cancel(int number) {
        String time = Instant.parse("2026-03-03T15:00:00Z").plusMillis(number).toString();
        return EventDraft.of(Map.of("type", "cancel", "time", time, "market", "V", "id", "x", "symbol", "S" + number))
                .build();
    }

    private static Cli run(List<Object> reach, Object... arguments) {
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.addAll(reach);
        return Cli.run(all.toArray());
    }
}
