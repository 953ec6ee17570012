package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * What the sequencer has written since a mark. When it goes back to that mark it reads the same input again, and each partition of the journal
 * may be given only what it lacks. Any thread may call it.
 */
public final class JournaledSince {
    private static final int DEAD_LETTERS = -1;
    private static final Pattern ORIGIN = Pattern.compile("(\\S+) partition (\\d{1,9}) offset (\\d{1,18})");

    private record Written(int partition, String origin) {}

    private final Set<Written> written = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> lastPulses = new ConcurrentHashMap<>();

    /** Whether a record of the sequencer's topic is its state. */
    public static boolean isState(ConsumerRecord<byte[], byte[]> record) {
        return Arrays.equals(record.key(), SequencerState.KEY);
    }

    /** The record that takes the sequencer back to a mark. The rules stay as they are. */
    public static ProducerRecord<byte[], byte[]> stateAt(Cluster cluster, Mark mark) {
        SequencerState last = SequencerState.load(cluster);
        SequencerState marked = mark.sequencer().isEmpty()
                ? SequencerState.FIRST
                : SequencerState.parse(mark.sequencer().getBytes(UTF_8));
        Map<TopicPartition, InputPartition.Position> positions = new HashMap<>();
        marked.inputs().forEach(then -> positions.put(then.input(), then));
        // By how far an input had been read, the sequencer finds out whether that has lost its end too.
        last.inputs()
                .forEach(later -> positions.computeIfPresent(
                        later.input(),
                        (input, then) -> later.read() > then.read()
                                ? InputPartition.Position.of(
                                        input, then.offset(), then.releasedBits(), later.readUpTo())
                                : then));
        List<TopicPartition> journal = cluster.topics().partitions(Topic.JOURNAL);
        List<Long> unsaved = marked.chains().unsavedFrom();
        SequencerState.Learned learned = marked.learned();
        return new SequencerState(
                        journal.size(),
                        last.rules(),
                        List.copyOf(positions.values()),
                        marked.feeds(),
                        marked.clock(),
                        marked.feedStatus(),
                        new SequencerState.Learned(
                                learned.topicIds(),
                                learned.trails(),
                                learned.timelines(),
                                last.learned().hasRoutes()),
                        new FixChains.State(
                                last.chains().hasSnapshot(),
                                unsaved.isEmpty()
                                        ? journal.stream().map(mark::fromIn).toList()
                                        : unsaved))
                .record(cluster);
    }

    /** No sequencer may be running. */
    public void read(Cluster cluster, Mark mark) {
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster);
                Subscriber entries =
                        Subscriber.since(cluster, cluster.topics().partitions(Topic.JOURNAL), mark::fromIn);
                Subscriber letters =
                        Subscriber.since(cluster, cluster.topics().partitions(Topic.DEAD_LETTERS), mark::fromIn)) {
            Map<TopicPartition, Long> inputs =
                    clusterAdmin.ends(clusterAdmin.partitions(cluster.inputs()), IsolationLevel.READ_UNCOMMITTED);
            entries.readToEnd(record -> {
                for (JournalEntry entry : JournalRecord.of(record).entries()) {
                    if (entry instanceof JournalEntry.OfEvent one) {
                        add(record.partition(), one.origin().text(), inputs);
                    } else if (entry instanceof JournalEntry.OfPulse pulse) {
                        lastPulses.merge(marketOf(pulse.event()), pulse.event().time(), Math::max);
                    }
                }
            });
            letters.readToEnd(record -> {
                try {
                    add(
                            DEAD_LETTERS,
                            String.valueOf(JsonReader.object(record.value()).get("origin")),
                            inputs);
                } catch (BadEventException noLetter) {
                    // Any feed may write to this topic.
                }
            });
        }
    }

    /** The sequencer has passed all that it had read before. */
    public void end() {
        written.clear();
        lastPulses.clear();
    }

    boolean has(int partition, JournalEntry.Origin origin) {
        return !written.isEmpty() && written.contains(new Written(partition, origin.text()));
    }

    boolean hasDeadLetter(JournalEntry.Origin origin) {
        return has(DEAD_LETTERS, origin);
    }

    boolean hasPulse(Event event) {
        return event.time() <= lastPulses.getOrDefault(marketOf(event), Long.MIN_VALUE);
    }

    /** An offset that its input has lost will be a new record's. */
    private void add(int partition, String origin, Map<TopicPartition, Long> inputs) {
        Matcher place = ORIGIN.matcher(origin);
        if (place.matches()
                && Long.parseLong(place.group(3))
                        < inputs.getOrDefault(
                                new TopicPartition(place.group(1), Integer.parseInt(place.group(2))), 0L)) {
            written.add(new Written(partition, origin));
        }
    }

    private static String marketOf(Event event) {
        return String.valueOf(event.optionalText(Field.MARKET));
    }
}
