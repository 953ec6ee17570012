package floorwatch.console.store;

import floorwatch.console.request.Refusal;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Puts the topics' records in the database, each batch in one transaction with its position, so that none is missed or repeated. */
public record Indexer(Database database) implements Follower.Reader {
    /** What an analyst waits for. */
    public static final List<Topic> URGENT = List.of(Topic.ALERTS, Topic.REVIEWS, Topic.CASES, Topic.DEAD_LETTERS);

    /** What comes in bulk, and is followed apart so that it holds up no alert. */
    public static final List<Topic> BULK = List.of(Topic.ALLOCATIONS, Topic.OUTCOMES);

    private static final int DELETED_AT_ONCE = 2000;

    private record OfRule(@Nullable String rule) {}

    /** Where reading goes on. */
    public Map<TopicPartition, Long> positions() {
        return database
                .read(sql -> sql.list(
                        "SELECT topic, part, next FROM positions",
                        row -> Map.entry(new TopicPartition(row.getString(1), row.getInt(2)), row.getLong(3))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void take(Topic topic, List<ConsumerRecord<byte[], byte[]>> records) {
        database.write(sql -> {
            Map<String, Long> outputs = new TreeMap<>();
            for (ConsumerRecord<byte[], byte[]> record : records) {
                try {
                    String rule = add(sql, topic, record);
                    if (rule != null) {
                        outputs.merge(rule, 1L, Long::sum);
                    }
                } catch (Refusal | BadEventException e) {
                    DeadLetters.addUnreadable(sql, record, String.valueOf(e.getMessage()));
                }
            }
            outputs.forEach((rule, count) -> FiringCounts.add(sql, rule, 0, count));
            notePosition(sql, records);
        });
    }

    @Override
    public boolean takesBulk(Topic topic) {
        return BULK.contains(topic);
    }

    /** Allocations and dead letters go when their topic lets them go. An alert stays, since nobody may have seen it yet. */
    @Override
    public void begins(Topic topic, int partition, long offset) {
        if (topic != Topic.ALLOCATIONS && topic != Topic.DEAD_LETTERS) {
            return;
        }
        String table = topic == Topic.ALLOCATIONS ? "allocations" : "dead_letters";
        AtomicInteger deleted = new AtomicInteger(DELETED_AT_ONCE);
        while (deleted.get() == DELETED_AT_ONCE) {
            database.write(sql -> deleted.set(sql.run(
                    "DELETE FROM " + table + " WHERE position IN (SELECT position FROM " + table
                            + " WHERE position >= ? AND position < ? LIMIT ?)",
                    Span.position(partition, 0),
                    Span.position(partition, offset),
                    DELETED_AT_ONCE)));
        }
    }

    static void notePosition(Sql sql, List<ConsumerRecord<byte[], byte[]>> taken) {
        Map<Integer, Long> next = new HashMap<>();
        taken.forEach(record -> next.put(record.partition(), record.offset() + 1));
        next.forEach((partition, offset) ->
                sql.run("REPLACE INTO positions VALUES (?, ?, ?)", taken.get(0).topic(), partition, offset));
    }

    /** Gives the rule that an allocation or an outcome names. */
    private static @Nullable String add(Sql sql, Topic topic, ConsumerRecord<byte[], byte[]> record) {
        long position = Span.position(record.partition(), record.offset());
        switch (topic) {
            case ALERTS -> Alerts.add(sql, position, record.value(), JournalPlace.in(record.headers()));
            case REVIEWS -> Reviews.add(sql, position, record.value());
            case CASES -> Cases.add(sql, position, record.value());
            case DEAD_LETTERS -> DeadLetters.add(sql, position, record.timestamp(), record.value());
            case ALLOCATIONS -> {
                PublishedAllocation fill = Json.read(record.value(), PublishedAllocation.class);
                Allocations.add(sql, position, fill, record.value());
                return fill.rule();
            }
            default -> {
                return Json.read(record.value(), OfRule.class).rule;
            }
        }
        return null;
    }
}
