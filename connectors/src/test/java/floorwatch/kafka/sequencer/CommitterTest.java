package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CommitterTest {
    private final Cluster cluster =
            new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "commit-" + UUID.randomUUID())));
    private final TopicPartition journal = new TopicPartition(cluster.name(Topic.JOURNAL), 0);
    private final KafkaConsumer<byte[], byte[]> reader = cluster.consumer(Map.of(), Map.of("group.id", "reader"));
    private final List<String> toldCommitted = new CopyOnWriteArrayList<>();

    @BeforeEach
    void makeTheJournal() {
        cluster.topics().ensure(List.of(Topic.JOURNAL));
    }

    @AfterEach
    void closeTheReader() {
        reader.close();
    }

    @Test
    void transactionsGoInOrderAndClosingLetsTheLastOneEnd() {
        try (Committer committer = new Committer(cluster)) {
            begin(committer, "a", "b");
            begin(committer, "c");
            begin(committer, "last");
        }

        assertThat(readToTheLast()).containsExactly("a", "b", "c", "last");
        assertThat(toldCommitted).containsExactly("a", "c", "last");
    }

    @Test
    void aFencedWriterFailsAndAddsNothing() {
        try (Committer old = new Committer(cluster)) {
            begin(old, "a");
            old.await();
            try (Committer next = new Committer(cluster)) {
                begin(old, "fenced");
                assertThatThrownBy(old::await).isInstanceOf(KafkaException.class);
                begin(next, "last");
                next.await();
            }
        }

        assertThat(readToTheLast()).containsExactly("a", "last");
        assertThat(toldCommitted).containsExactly("a", "last");
    }

    /** Its state would say that the failed one's events are in the journal. */
    @Test
    void nothingIsWrittenAfterATransactionThatFailed() {
        try (Committer committer = new Committer(cluster)) {
            begin(committer, "a", "x".repeat(40 << 20));

            assertThatThrownBy(() -> begin(committer, "b")).hasRootCauseInstanceOf(RecordTooLargeException.class);
            assertThatThrownBy(() -> begin(committer, "c")).hasRootCauseInstanceOf(RecordTooLargeException.class);
        }
        try (Committer next = new Committer(cluster)) {
            begin(next, "last");
            next.await();
        }

        assertThat(readToTheLast()).containsExactly("last");
        assertThat(toldCommitted).containsExactly("last");
    }

    private void begin(Committer committer, String... values) {
        committer.begin(
                Stream.of(values)
                        .map(value ->
                                new ProducerRecord<byte[], byte[]>(journal.topic(), 0, null, value.getBytes(UTF_8)))
                        .toList(),
                Map.of(),
                reader.groupMetadata(),
                () -> toldCommitted.add(values[0]));
    }

    private List<String> readToTheLast() {
        reader.assign(List.of(journal));
        reader.seekToBeginning(List.of(journal));
        List<String> values = new ArrayList<>();
        while (!values.contains("last")) {
            reader.poll(Duration.ofMillis(100)).forEach(record -> values.add(new String(record.value(), UTF_8)));
        }
        return values;
    }
}
