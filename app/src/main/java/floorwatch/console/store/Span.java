package floorwatch.console.store;

import floorwatch.console.request.Page;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.TimeRange;
import floorwatch.event.Times;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which part of a list is asked for. Every list runs back by event time, and among equal times by the record's place in
 * its topic, so a page is found without counting those before it and does not shift when more arrive.
 */
record Span(long from, Key before, int limit) {

    private static final int OFFSET_BITS = 48;

    /** A row's place in the order. */
    record Key(long time, long position) {
        static final Comparator<Key> NEWEST_FIRST = Comparator.comparingLong(Key::time)
                .thenComparingLong(Key::position)
                .reversed();

        static Key parse(String text) {
            String[] parts = text.split("_", 2);
            try {
                return new Key(Long.parseLong(parts[0]), Long.parseLong(parts.length < 2 ? "" : parts[1]));
            } catch (NumberFormatException e) {
                throw Refusal.bad("before must be the `next` of an earlier answer");
            }
        }

        String text() {
            return time + "_" + position;
        }
    }

    /** An index to read backwards, and what to look for in it. */
    record Lane(String index, Where where) {}

    static Span of(TimeRange times, Page.Cursor cursor) {
        Key end = new Key(Times.nanos(times.end()), Long.MIN_VALUE);
        return new Span(
                Times.nanos(times.start()),
                cursor.before() == null
                        ? end
                        : Collections.max(List.of(end, Key.parse(cursor.before())), Key.NEWEST_FIRST),
                cursor.limit());
    }

    /** A record's partition and offset as one number. */
    static long position(int partition, long offset) {
        return ((long) partition << OFFSET_BITS) | offset;
    }

    /** Merges the newest rows of every lane. Once the page is full, a later lane is read only as far back as could still count. */
    <T> Page<T> read(Sql sql, String table, List<Lane> lanes, Function<Long, T> item) {
        NavigableSet<Key> newest = new TreeSet<>(Key.NEWEST_FIRST);
        for (Lane lane : lanes) {
            Where where = lane.where
                    .and("time >= ?", newest.size() > limit ? newest.last().time : from)
                    .and("time <= ?", before.time)
                    .and(new Where(List.of("(time < ? OR position < ?)"), List.of(before.time, before.position)));
            newest.addAll(sql.list(
                    "SELECT time, position FROM " + table + " INDEXED BY " + lane.index + where.text()
                            + " ORDER BY time DESC, position DESC LIMIT ?",
                    row -> new Key(row.getLong(1), row.getLong(2)),
                    Stream.concat(where.values().stream(), Stream.of(limit + 1)).toArray()));
            while (newest.size() > limit + 1) {
                newest.pollLast();
            }
        }
        List<Key> shown = newest.stream().limit(limit).toList();
        return new Page<>(
                shown.stream().map(key -> item.apply(key.position)).toList(),
                newest.size() > limit ? shown.get(limit - 1).text() : null);
    }
}
