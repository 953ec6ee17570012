package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.state.Era;
import floorwatch.state.Timelines;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class FixChainsTest {
    /** The second cluster has the first's snapshots, but its journal has lost all after the first order. */
    @Test
    void aNewLeaderKnowsJustTheOrdersThatTheJournalHas() {
        Cluster whole = cluster("chains");
        Cluster cut = cluster("chainsCut");
        FixChains leader = recovered(whole, FixChains.State.NONE);

        enter(leader, "a", whole, cut);
        FixChains.State unsaved = leader.commit(record -> {});
        assertThat(known(whole, unsaved)).containsExactly("a");

        snapshot(leader, whole, cut);
        enter(leader, "b", whole);
        FixChains.State saved = snapshot(leader, whole, cut);
        assertThat(saved.unsavedFrom()).isEmpty();
        assertThat(known(whole, saved)).containsExactly("a", "b");
        assertThat(known(cut, saved)).containsExactly("a");

        enter(leader, "c", whole);
        enter(leader, "d");
        assertThat(known(whole, leader.commit(record -> {}))).containsExactly("a", "b", "c");
    }

    /** A report that names no symbol ends an order only if that is known. */
    private static List<String> known(Cluster cluster, FixChains.State state) {
        FixChains chains = recovered(cluster, state);
        return Stream.of("a", "b", "c", "d")
                .map(id -> notice("35=8|49=VENUE|56=FIRM|11=" + id + "|17=" + id + "|150=4"))
                .flatMap(report -> chains.translate(0, report).events().stream())
                .map(cancel -> cancel.text(Field.ID))
                .toList();
    }

    private static void enter(FixChains leader, String id, Cluster... clusters) {
        JournalEntry entry =
                new JournalEntry.OfEvent(order(id), JournalEntry.Origin.named(id), 0, leader.translate(0, order(id)));
        for (Cluster cluster : clusters) {
            send(cluster, JournalRecord.ofBatch(journal(cluster), new EntryBatch().add(entry, Timelines.Place.USUAL)));
        }
    }

    private static FixChains.State snapshot(FixChains leader, Cluster... clusters) {
        leader.beginSnapshot().join();
        return leader.commit(record -> Stream.of(clusters)
                .forEach(cluster -> send(
                        cluster, new ProducerRecord<>(cluster.name(Topic.SEQUENCER), record.key(), record.value()))));
    }

    private static FixChains recovered(Cluster cluster, FixChains.State state) {
        FixChains chains = new FixChains(cluster, List.of(journal(cluster)));
        chains.recover(state, Era.RELEASE, (origin, reason) -> Assertions.fail(reason));
        return chains;
    }

    private static Event order(String id) {
        return notice("35=D|49=FIRM|56=VENUE|11=" + id + "|55=XYZ|54=1|38=1|40=2|44=10");
    }

    private static Event notice(String fields) {
        return FixRecords.wrap(("8=FIX.4.4|" + fields + "|52=20260105-15:00:00|").getBytes(UTF_8));
    }

    private static void send(Cluster cluster, ProducerRecord<byte[], byte[]> record) {
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            assertThat(producer.send(record)).succeedsWithin(Duration.ofSeconds(60));
        }
    }

    private static TopicPartition journal(Cluster cluster) {
        return new TopicPartition(cluster.name(Topic.JOURNAL), 0);
    }

    private static Cluster cluster(String prefix) {
        Cluster cluster = new Cluster(
                SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", prefix, "topic.partitions", "1")));
        cluster.topics().ensure(List.of(Topic.JOURNAL, Topic.SEQUENCER));
        return cluster;
    }
}
