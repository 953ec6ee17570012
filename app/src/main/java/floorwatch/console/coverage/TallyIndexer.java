package floorwatch.console.coverage;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.store.Database;
import floorwatch.console.store.Sql;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Figure;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.TallyRecord;
import floorwatch.kafka.client.TallyRecord.Line;
import floorwatch.kafka.client.Topic;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Adds up the coverage topic. A record takes the place of the last with its key, so compaction changes no total. */
record TallyIndexer(Database database) implements Follower.Reader {
    private static final String LINE = "day = ? AND feed = ? AND figure = ? AND code = ? AND text = ?";

    private record Names(List<String> names) {}

    record Remarks(List<String> remarks) {}

    /** Where reading goes on. */
    Map<TopicPartition, Long> positions(String topic) {
        return database
                .read(sql -> sql.list(
                        "SELECT part, next FROM positions",
                        row -> Map.entry(new TopicPartition(topic, row.getInt(1)), row.getLong(2))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void take(Topic topic, List<ConsumerRecord<byte[], byte[]>> records) {
        Map<ByteBuffer, ConsumerRecord<byte[], byte[]>> latest = new LinkedHashMap<>();
        records.forEach(record -> latest.put(ByteBuffer.wrap(keyOf(record)), record));
        ConsumerRecord<byte[], byte[]> last = records.get(records.size() - 1);
        database.write(sql -> {
            latest.values().forEach(record -> replace(sql, keyOf(record), record.value()));
            sql.run("REPLACE INTO positions VALUES (?, ?)", last.partition(), last.offset() + 1);
        });
    }

    private static byte[] keyOf(ConsumerRecord<byte[], byte[]> record) {
        return requireNonNullElse(record.key(), new byte[0]);
    }

    private static void replace(Sql sql, byte[] key, byte @Nullable [] json) {
        sql.first("SELECT json FROM records WHERE key = ?", row -> row.getBytes(1), key)
                .map(TallyIndexer::read)
                .ifPresent(earlier -> add(sql, earlier, -1));
        sql.run("DELETE FROM records WHERE key = ?", key);
        sql.run("DELETE FROM unreadable WHERE key = ?", key);
        TallyRecord record = json == null ? null : read(json);
        if (record != null) {
            add(sql, record, 1);
            sql.run("INSERT INTO records VALUES (?, ?)", key, json);
        } else if (json != null) {
            sql.run("INSERT INTO unreadable VALUES (?)", key);
        }
    }

    private static void add(Sql sql, TallyRecord record, int sign) {
        String day = record.day().toString();
        for (Line line : countedOf(sql, record)) {
            Object[] place = {day, record.feed(), line.figure().name(), line.code(), line.text()};
            sql.run(
                    "INSERT INTO totals VALUES (?, ?, ?, ?, ?, ?, NULL)"
                            + " ON CONFLICT DO UPDATE SET count = count + excluded.count",
                    Stream.concat(Stream.of(place), Stream.of(sign * line.count()))
                            .toArray());
            if (sign > 0 && !line.names().isEmpty()) {
                List<String> known =
                        sql.one("SELECT names FROM totals WHERE " + LINE, row -> namesIn(row.getBytes(1)), place);
                sql.run(
                        "UPDATE totals SET names = ? WHERE " + LINE,
                        Stream.concat(Stream.of(Json.write(new Names(firstOf(known, line.names())))), Stream.of(place))
                                .toArray());
            }
        }
    }

    /** Of a file that has been read before, all that is new is that its events were sent again. */
    private static List<Line> countedOf(Sql sql, TallyRecord record) {
        TallyRecord.File file = record.file();
        if (file == null) {
            return record.lines();
        }
        sql.run(
                "INSERT OR IGNORE INTO files VALUES (?, ?, ?, ?)",
                file.digest(),
                record.counter(),
                file.name(),
                Json.write(new Remarks(file.remarks())));
        sql.run(
                "INSERT OR IGNORE INTO file_days VALUES (?, ?, ?)",
                record.day().toString(),
                record.feed(),
                file.digest());
        if (sql.list("SELECT counter FROM files WHERE digest = ?", row -> row.getString(1), file.digest())
                .contains(record.counter())) {
            return record.lines();
        }
        return record.lines().stream()
                .filter(line -> line.figure() == Figure.PUBLISHED)
                .flatMap(line -> Stream.of(line, new Line(Figure.SENT_AGAIN, "", "", line.count(), List.of())))
                .toList();
    }

    static List<String> namesIn(byte @Nullable [] stored) {
        return stored == null ? List.of() : Json.read(stored, Names.class).names;
    }

    /** As many of the names as a line keeps, whatever the order in which they came. */
    static List<String> firstOf(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream())
                .distinct()
                .sorted()
                .limit(TallyRecord.MOST_NAMES)
                .toList();
    }

    /** Null for a record of a later format, or of none. */
    private static @Nullable TallyRecord read(byte[] json) {
        try {
            return TallyRecord.FORMAT.read(json);
        } catch (BadEventException unreadable) {
            return null;
        }
    }
}
