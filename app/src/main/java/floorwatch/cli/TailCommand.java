package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalEntry;
import floorwatch.kafka.journal.JournalHeader;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Prose;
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
                subscriber.readToEnd(this::print);
            }
            while (!exits) {
                subscriber.poll(this::print);
                terminal().flush();
            }
        } catch (KafkaException e) {
            throw cluster.explain("read " + cluster.name(topic), e);
        }
        return 0;
    }

    private void print(ConsumerRecord<byte[], byte[]> record) {
        if (new JournalHeader(record.headers()).kind() != JournalHeader.Kind.EVENTS) {
            print(record, requireNonNullElse(record.value(), new byte[0]));
            return;
        }
        for (JournalEntry entry : JournalRecord.of(record).entries()) {
            if (entry instanceof JournalEntry.OfEvent event) {
                print(record, event.json());
            } else if (entry instanceof JournalEntry.OfFault fault) {
                note(record, fault.reason());
            }
        }
    }

    private void print(ConsumerRecord<byte[], byte[]> record, byte[] value) {
        try {
            Map<String, Object> fields = JsonReader.object(value);
            if (!"pulse".equals(fields.get("type")) && !"pause".equals(fields.get("type"))) {
                terminal()
                        .line(
                                json
                                        ? JsonWriter.object(fields)
                                        : Prose.of(fields).getBytes(UTF_8));
            }
        } catch (BadEventException e) {
            note(record, e.reason());
        }
    }

    private void note(ConsumerRecord<byte[], byte[]> record, String reason) {
        terminal()
                .note(Prose.safe(record.topic() + " partition " + record.partition() + " offset " + record.offset()
                        + ": " + reason));
    }
}
