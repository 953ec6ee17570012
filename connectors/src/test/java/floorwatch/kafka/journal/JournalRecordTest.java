package floorwatch.kafka.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.Event;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.journal.JournalEntry.OfEvent;
import floorwatch.formats.journal.JournalEntry.Origin;
import floorwatch.formats.json.JsonReader;
import floorwatch.state.Timelines.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class JournalRecordTest {
    private static final TopicPartition JOURNAL = new TopicPartition("journal", 0);
    private static final String CANCEL =
            "{\"type\":\"cancel\",\"time\":\"2026-03-03T15:00:00Z\",\"market\":\"M\",\"symbol\":\"X\",\"id\":\"a\"}";
    private static final Event EVENT = JsonReader.event(CANCEL.getBytes(UTF_8));

    private final EntryBatch batch = new EntryBatch();

    @Test
    void everyKindOfEntryIsReadBackInItsPlace() {
        Place behind = new Place(1, true, 2);
        JournalEntry plain = new OfEvent(EVENT.inRoot("OLD"), new Origin("orders partition 1", 20), 1_700_000_000_000L);
        JournalEntry fix = new OfEvent(EVENT, Origin.TICK, -1, new FixRecords.Translated(List.of(EVENT, EVENT), null));
        JournalEntry refused = new OfEvent(EVENT, Origin.TICK, 17, new FixRecords.Translated(List.of(), "no side"));
        List<JournalEntry> rest =
                List.of(new JournalEntry.OfPulse(EVENT), new JournalEntry.OfWatermark(5), new JournalEntry.OfPause());
        batch.add(plain, Place.USUAL).add(fix, behind).add(refused, behind);
        rest.forEach(entry -> batch.add(entry, Place.USUAL));

        ProducerRecord<byte[], byte[]> record = JournalRecord.ofBatch(JOURNAL, batch);

        List<JournalEntry> expected = new ArrayList<>(
                List.of(plain, new JournalEntry.OfPlace(behind), fix, refused, new JournalEntry.OfPlace(Place.USUAL)));
        expected.addAll(rest);
        List<JournalEntry> read = read(record.headers(), record.value());
        assertThat(read).hasToString(expected.toString()).hasSize(JournalRecord.size(record.headers()));
        assertThat(((OfEvent) read.get(0)).event().root()).isEqualTo("OLD");
    }

    @Test
    void eachBatchStandsAlone() {
        OfEvent entry = new OfEvent(EVENT, new Origin("orders partition 1", 20), 17);
        Place other = new Place(1, false, 1);

        assertThat(batch.add(entry, other).take())
                .isEqualTo(batch.add(entry, other).take());
    }

    @Test
    void aDamagedBatchIsAFaultOrOtherEntriesAndNeverAFailure() {
        ProducerRecord<byte[], byte[]> record =
                JournalRecord.ofBatch(JOURNAL, batch.add(new OfEvent(EVENT, Origin.TICK, 17), Place.USUAL));
        for (int at = 1; at < record.value().length; at++) {
            byte[] cut = Arrays.copyOf(record.value(), at);
            assertThat(read(record.headers(), cut))
                    .singleElement()
                    .isInstanceOfSatisfying(
                            JournalEntry.OfFault.class,
                            fault -> assertThat(fault.raw()).isEqualTo(cut));
            for (int value = 0; value < 256; value++) {
                byte[] changed = record.value().clone();
                changed[at] = (byte) value;
                assertThat(read(record.headers(), changed)).isNotEmpty();
            }
        }
    }

    @Test
    void eachEarlierFormatKeepsAnEventsOriginAndItsTimeOfSending() {
        String origin = "orders partition 1 offset 20";
        String expected = List.of(new OfEvent(EVENT, Origin.named(origin), 17)).toString();
        byte[] one = CANCEL.getBytes(UTF_8);

        assertThat(read(headers("format", "1 event", "sent", "17", "origin", origin), one))
                .hasToString(expected);
        assertThat(read(headers("format", "2 event 17 " + origin), one)).hasToString(expected);
        assertThat(read(headers("format", "3 events", "events", one.length + " 17 " + origin + "\n"), listed(CANCEL)))
                .hasToString(expected);
        assertThat(read(headers("format", "2 pause", "timeline", "1 true 2"), one))
                .containsExactly(new JournalEntry.OfPlace(new Place(1, true, 2)), new JournalEntry.OfPause());
    }

    @Test
    void inFormat3ABadEventDoesNotTakeTheOthersWithIt() {
        Headers headers = headers("format", "3 events", "events", "2 0 first\n" + CANCEL.length() + " 0 second\n");

        assertThat(read(headers, listed("{}," + CANCEL)))
                .hasExactlyElementsOfTypes(JournalEntry.OfFault.class, OfEvent.class);
        assertThat(JournalRecord.size(headers)).isEqualTo(2);
        assertThat(read(headers, listed("{}"))).singleElement().asString().contains("do not fit");
    }

    @Test
    void aLaterFormatIsToldFromAStrangersRecord() {
        assertThatThrownBy(() -> read(headers("format", "5 entries 1"), new byte[0]))
                .hasMessageContaining("a later Floorwatch");
        assertThat(read(headers(), CANCEL.getBytes(UTF_8)))
                .singleElement()
                .asString()
                .contains("no journal entry");
    }

    private static List<JournalEntry> read(Headers headers, byte[] value) {
        return JournalRecord.of(headers, value, 0, 0).entries();
    }

    private static byte[] listed(String events) {
        return ("{\"type\":\"events\",\"events\":[" + events + "]}").getBytes(UTF_8);
    }

    private static Headers headers(String... pairs) {
        Headers headers = new RecordHeaders();
        for (int i = 0; i < pairs.length; i += 2) {
            headers.add("floorwatch." + pairs[i], pairs[i + 1].getBytes(UTF_8));
        }
        return headers;
    }
}
