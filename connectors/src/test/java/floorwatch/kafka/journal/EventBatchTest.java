package floorwatch.kafka.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Field;
import floorwatch.formats.json.JsonReader;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventBatchTest {
    private final EventBatch batch = new EventBatch(new TopicPartition("journal", 0));

    @Test
    void eachEventKeepsItsBytesItsOriginAndItsTimeOfSending() {
        byte[] spread = new String(cancel("é],"), UTF_8)
                .replace("{", "{\n ")
                .concat("\r\n")
                .getBytes(UTF_8);
        batch.add(cancel("a"), "orders partition 1 offset 20", 17);
        batch.add(spread, "clock", -1);
        ProducerRecord<byte[], byte[]> record = batch.take();

        assertThat(read(record))
                .map(JournalEntry.OfEvent.class::cast)
                .map(entry -> List.of(
                        entry.event().text(Field.ID),
                        new String(entry.json(), UTF_8),
                        entry.origin(),
                        entry.sentMillis()))
                .containsExactly(
                        List.of("a", new String(cancel("a"), UTF_8), "orders partition 1 offset 20", 17L),
                        List.of("é],", new String(spread, UTF_8), "clock", -1L));
        assertThat(JsonReader.object(record.value()).get("events"))
                .as("what a subscriber reads")
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(2);
        assertThat(batch.take()).isNull();
    }

    @Test
    void aFullBatchIsWithinItsLimitAndTheNextBeginsEmpty() {
        int added = 0;
        while (batch.add(cancel("a" + added), "orders partition 1 offset " + added, 1_700_000_000_000L)) {
            added++;
        }
        ProducerRecord<byte[], byte[]> full = batch.take();
        batch.add(cancel("next"), "orders", 0);

        assertThat(full.value().length
                        + full.headers().lastHeader("floorwatch.events").value().length)
                .isBetween(99_000, 100_100);
        assertThat(EventBatch.size(full.headers())).isEqualTo(added);
        assertThat(read(full)).hasSize(added).hasOnlyElementsOfType(JournalEntry.OfEvent.class);
        assertThat(EventBatch.size(batch.take().headers())).isOne();
    }

    @Test
    void whatCouldNotStandInTheListIsLeftForARecordOfItsOwn() {
        assertThat(batch.add(("\uFEFF" + new String(cancel("a"), UTF_8)).getBytes(UTF_8), "orders", 0))
                .isFalse();
        assertThat(batch.add(cancel("a".repeat(100_000)), "orders", 0)).isFalse();
        assertThat(batch.take()).isNull();
    }

    @Test
    void aBadEventIsAFaultWithItsOriginAndTheOthersAreRead() {
        batch.add("{\"type\":\"cancel\"}".getBytes(UTF_8), "orders partition 0 offset 3", 0);
        batch.add(cancel("a"), "orders partition 0 offset 4", 0);
        ProducerRecord<byte[], byte[]> record = batch.take();

        List<JournalEntry> entries = read(record);
        assertThat(entries).hasExactlyElementsOfTypes(JournalEntry.OfFault.class, JournalEntry.OfEvent.class);
        assertThat(((JournalEntry.OfFault) entries.get(0)).origin()).isEqualTo("orders partition 0 offset 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x 0 a\n", "-5 0 a\n", "5 0 a\n", "2147483647 0 a\n", "88", "88 0 a"})
    void aHeaderThatDoesNotFitMakesTheWholeRecordAFault(String index) {
        batch.add(cancel("a"), "orders", 0);
        ProducerRecord<byte[], byte[]> record = batch.take();
        record.headers().add("floorwatch.events", index.getBytes(UTF_8));

        assertThat(read(record)).singleElement().isInstanceOfSatisfying(JournalEntry.OfFault.class, fault -> {
            assertThat(fault.reason()).contains("floorwatch.events does not fit");
            assertThat(fault.raw()).isEqualTo(record.value());
        });
    }

    private static List<JournalEntry> read(ProducerRecord<byte[], byte[]> record) {
        return JournalRecord.of(record.headers(), record.value(), 0, 0).entries();
    }

    private static byte[] cancel(String id) {
        return ("{\"type\":\"cancel\",\"time\":\"2026-03-03T15:00:00Z\",\"market\":\"M\",\"symbol\":\"X\",\"id\":\""
                        + id + "\"}")
                .getBytes(UTF_8);
    }
}
