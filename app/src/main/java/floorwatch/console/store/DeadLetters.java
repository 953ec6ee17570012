package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonWriter;
import floorwatch.output.DeadLetter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The stored dead letters, in the order in which they were written: a bad record's own time says little. */
public record DeadLetters(Database database) {
    /** A dead letter as its topic has it. */
    public record Letter(
            @Nullable String type,
            String id,
            String time,
            @Nullable String underlying,
            String origin,
            String reason,
            String raw,
            @Nullable String rawBase64,
            @Nullable Boolean truncated) {}

    @Route(at = "GET /api/dead-letters", needs = Need.READER, under = "deadLetters")
    @Description("List the records that were refused, by when they were refused")
    public Page<Letter> find(TimeRange times, Page.Cursor cursor) {
        Span span = Span.of(times, cursor);
        List<Span.Lane> all = List.of(new Span.Lane("dead_letters_by_time", Where.ALL));
        return database.read(sql ->
                span.read(sql, "dead_letters", all, position -> sql.json("dead_letters", position, Letter.class)));
    }

    public long count() {
        return database.read(sql -> sql.one("SELECT count FROM dead_letter_count", row -> row.getLong(1)));
    }

    static void add(Sql sql, long position, long millis, byte[] json) {
        // What could not be listed is refused now.
        var unused = Json.read(json, Letter.class);
        sql.run("INSERT INTO dead_letters VALUES (?, ?, ?)", position, millis * Times.MILLISECOND, json);
    }

    /** A record of one of Floorwatch's own topics that cannot be read is listed too, though it is not on the dead-letters topic. */
    static void addUnreadable(Sql sql, ConsumerRecord<byte[], byte[]> record, String reason) {
        DeadLetter letter = DeadLetter.of(
                record.topic() + " partition " + record.partition() + " offset " + record.offset(),
                "the console cannot read it: " + reason,
                new String(requireNonNullElse(record.value(), new byte[0]), UTF_8),
                Instant.ofEpochMilli(record.timestamp()).atOffset(ZoneOffset.UTC),
                null);
        long free = sql.one("SELECT MIN(0, COALESCE(MIN(position), 0)) - 1 FROM dead_letters", row -> row.getLong(1));
        add(sql, free, record.timestamp(), JsonWriter.output(letter));
    }
}
