package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Prose;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tail", description = "Subscribe to a topic, reading only what is committed.")
final class TailCommand extends Subcommand {
    private static final List<Topic> TOPICS = List.of(
            Topic.ALERTS, Topic.ALLOCATIONS, Topic.OUTCOMES, Topic.DEAD_LETTERS, Topic.JOURNAL, Topic.SHADOW_ALERTS);

    @picocli.CommandLine.Parameters(
            paramLabel = "TOPIC",
            description = "alerts, allocations, outcomes, dead-letters, journal or shadow-alerts.")
    private String name = "";

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--json", description = "Print each record as a line of JSON.")
    private boolean json;

    @Option(names = "--from-start", description = "Start at the oldest record, not at the end.")
    private boolean fromStart;

    @Option(names = "--exit", description = "Stop at the current end.")
    private boolean exits;

    @Override
    public Integer call() {
        Topic topic = TOPICS.stream()
                .filter(one -> one.suffix().equals(name))
                .findFirst()
                .orElseThrow(() -> new CannotStartException("`" + name + "` is not one of "
                        + TOPICS.stream().map(Topic::suffix).collect(Collectors.joining(", "))));
        Cluster cluster = kafka.cluster();
        try (Subscriber subscriber = Subscriber.to(cluster, topic)) {
            if (!fromStart) {
                subscriber.skipToEnd();
            }
            if (exits) {
                subscriber.readToEnd(record -> print(topic, record));
            }
            while (!exits) {
                subscriber.poll(record -> print(topic, record));
                terminal().flush();
            }
        } catch (KafkaException e) {
            throw cluster.explain("read " + cluster.name(topic), e);
        }
        return 0;
    }

    private void print(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        if (topic == Topic.JOURNAL && !JournalRecord.holdsRules(record.headers())) {
            JournalRecord.of(record).entries().forEach(entry -> print(record, entry));
            return;
        }
        try {
            print(JsonReader.object(requireNonNullElse(record.value(), new byte[0])));
        } catch (BadEventException e) {
            note(record, e.reason());
        }
    }

    /** A FIX message is followed by its events. */
    private void print(ConsumerRecord<byte[], byte[]> record, JournalEntry entry) {
        if (entry instanceof JournalEntry.OfEvent one) {
            print(one.event().fields());
            if (one.fix() != null) {
                one.events().forEach(event -> print(event.fields()));
            }
        } else if (entry instanceof JournalEntry.OfWatermark watermark) {
            print(new Fields()
                    .with("type", "reach")
                    .with("time", Times.format(Times.at(watermark.time(), ZoneOffset.UTC)))
                    .map());
        } else if (entry instanceof JournalEntry.OfFault fault) {
            note(record, fault.reason());
        }
    }

    private void print(Map<String, Object> fields) {
        terminal().line(json ? JsonWriter.object(fields) : Prose.of(fields).getBytes(UTF_8));
    }

    private void note(ConsumerRecord<byte[], byte[]> record, String reason) {
        terminal()
                .note(Prose.safe(record.topic() + " partition " + record.partition() + " offset " + record.offset()
                        + ": " + reason));
    }
}
