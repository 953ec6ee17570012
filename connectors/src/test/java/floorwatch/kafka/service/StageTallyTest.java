package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.market.Markets;
import floorwatch.market.Shipped;
import floorwatch.state.Timelines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StageTallyTest {
    private static final TopicPartition JOURNAL = new TopicPartition("journal", 0);
    private static final int EVENTS_PER_WATERMARK = 100;

    /** The coverage topic, as compaction leaves it. */
    private static final class Written implements Player.Outlet {
        final Map<String, byte[]> latest = new HashMap<>();
        boolean live = true;
        int records;

        @Override
        public boolean isLive() {
            return live;
        }

        @Override
        public void send(Topic topic, byte @Nullable [] key, byte[] value, @Nullable Headers headers) {
            if (topic == Topic.COVERAGE) {
                latest.put(new String(requireNonNull(key), UTF_8), value);
                records++;
            }
        }

        /** By figure, and then day, feed and reason. */
        Map<String, Long> totals() {
            Map<String, Long> totals = new TreeMap<>();
            for (byte[] value : latest.values()) {
                Map<String, Object> record = JsonReader.object(value);
                for (Object listed : (List<?>) requireNonNull(record.get("lines"))) {
                    Map<?, ?> line = (Map<?, ?>) listed;
                    totals.merge(
                            line.get("figure") + " " + record.get("day") + " " + record.get("feed") + " "
                                    + line.get("text"),
                            (Long) requireNonNull(line.get("count")),
                            Long::sum);
                }
            }
            return totals;
        }
    }

    @Test
    void checkpointsAndRecoveriesAtAnyEntryLeaveTheTotalsAsTheyWouldHaveBeen() {
        List<Event> events = Markets.mixed(5, 4, 300);
        List<ProducerRecord<byte[], byte[]>> journal = journal(events);
        Written calm = playedThrough(journal);

        Written troubled = new Written();
        Random random = new Random(1);
        MarketPlayer player = player(troubled);
        byte[] checkpoint = null;
        int from = 0;
        int recoveries = 0;
        Set<Integer> cuts = new HashSet<>();
        for (int offset = 0; offset < journal.size(); offset++) {
            troubled.live = true;
            play(player, journal, offset);
            if (random.nextInt(150) == 0) {
                player.close();
                troubled.live = false;
                player = player(troubled);
                if (checkpoint != null) {
                    player.restore(checkpoint);
                }
                for (int again = from; again <= offset; again++) {
                    play(player, journal, again);
                    if (cuts.contains(again + 1)) {
                        player.tally().cutAgain();
                    }
                }
                recoveries++;
            }
            if (random.nextInt(troubled.live ? 200 : 3) == 0) {
                byte[] written = requireNonNull(player.save()).bytes();
                player.tally().cut();
                cuts.add(offset + 1);
                // A crash may come before it is stored.
                if (random.nextBoolean()) {
                    checkpoint = written;
                    from = offset + 1;
                }
            }
        }
        player.close();

        assertThat(recoveries).isGreaterThan(5);
        assertThat(troubled.totals()).isEqualTo(calm.totals());
        assertThat(calm.totals().entrySet().stream()
                        .filter(total -> total.getKey().startsWith("RECEIVED "))
                        .mapToLong(Map.Entry::getValue)
                        .sum())
                .isEqualTo(events.size());
        assertThat(calm.records).isLessThan(events.size() / 10);
    }

    @Test
    void aMatchCountsOnItsOwnDayAndFeedThoughAnotherFeedClosesIt() {
        List<Event> events = Stream.of("""
                        {"type":"execution","time":"2026-03-02T15:59:59-05:00","market":"M","symbol":"X","id":"e",
                         "price":1,"qty":1,"side":"buy","maker":"unseen","source":"fills"}""", """
                        {"type":"order","time":"2026-03-03T09:30:00-05:00","market":"N","symbol":"Y","id":"o",
                         "price":1,"qty":1,"side":"buy"}""")
                .map(json -> JsonReader.event(json.getBytes(UTF_8)))
                .toList();

        assertThat(playedThrough(journal(events)).totals().keySet())
                .filteredOn(line -> line.startsWith("UN"))
                .containsExactly(
                        "UNJUDGED 2026-03-02 fills an order is unknown", "UNKNOWN_ORDERS 2026-03-02 fills null");
    }

    private static Written playedThrough(List<ProducerRecord<byte[], byte[]>> journal) {
        Written written = new Written();
        try (MarketPlayer player = player(written)) {
            for (int offset = 0; offset < journal.size(); offset++) {
                play(player, journal, offset);
            }
        }
        return written;
    }

    private static MarketPlayer player(Written outlet) {
        return new MarketPlayer(bundle -> Shipped.RULES, List.of(), 1, JOURNAL, outlet, new Metrics());
    }

    private static void play(MarketPlayer player, List<ProducerRecord<byte[], byte[]>> journal, int offset) {
        player.play(journal.get(offset).headers(), journal.get(offset).value(), offset, 0);
    }

    private static List<ProducerRecord<byte[], byte[]>> journal(List<Event> events) {
        List<ProducerRecord<byte[], byte[]>> journal = new ArrayList<>();
        journal.add(JournalRecord.ofRules(
                JOURNAL,
                RuleChange.request(
                        RuleChange.START, "test", "test", Shipped.RULES.version(), Shipped.RULES.bundle(), List.of())));
        for (int i = 1; i <= events.size(); i++) {
            Event event = events.get(i - 1);
            EntryBatch batch = new EntryBatch()
                    .add(
                            new JournalEntry.OfEvent(event, new JournalEntry.Origin("input", i), 0),
                            Timelines.Place.USUAL);
            if (i % EVENTS_PER_WATERMARK == 0 || i == events.size()) {
                batch.add(new JournalEntry.OfWatermark(event.time()), Timelines.Place.USUAL);
            }
            journal.add(JournalRecord.ofBatch(JOURNAL, batch));
        }
        return journal;
    }
}
