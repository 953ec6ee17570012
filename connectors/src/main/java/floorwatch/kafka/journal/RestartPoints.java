package floorwatch.kafka.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Checkpoints that are kept as long as the journal, so that it can be played from the middle. Each is a run of records on the
 * partition that has its journal partition's number, keyed by the format, the offset, the time, and the chunk's number and count.
 */
public final class RestartPoints {
    /** Fits any broker's record limit. */
    public static final int CHUNK = 512 << 10;

    private static final int FORMAT = 1;
    private static final Pattern KEY =
            Pattern.compile("(\\d+) (\\d{1,9}) (\\d{1,18}) (-?\\d{1,19}) (\\d{1,9}) (\\d{1,9})");

    /**
     * Where playing may begin.
     *
     * @param next the offset of the first entry to play
     * @param time the latest event time before it
     * @param state null at the journal's very beginning
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Start(long next, long time, byte @Nullable [] state) {
        public static final Start BEGINNING = new Start(0, Long.MIN_VALUE, null);

        /** Whether playing from here misses outputs of that moment or later. */
        public boolean isAfter(Instant moment) {
            return state != null && !Times.instant(Math.max(0, time)).isBefore(moment);
        }
    }

    private record Chunk(long offset, Start start, int number, int count) {}

    private final Subscriber points;
    private final TopicPartition partition;
    private final long end;

    private RestartPoints(Subscriber points, TopicPartition partition) {
        this.points = points;
        this.partition = partition;
        this.end = requireNonNull(points.ends().get(partition));
    }

    /** Gives the key and the value of each record of a restart point. */
    public static void write(
            int journalPartition, long next, long time, byte[] state, BiConsumer<byte[], byte[]> records) {
        int count = (state.length + CHUNK - 1) / CHUNK;
        for (int chunk = 0; chunk < count; chunk++) {
            records.accept(
                    (FORMAT + " " + journalPartition + " " + next + " " + time + " " + chunk + " " + count)
                            .getBytes(UTF_8),
                    Arrays.copyOfRange(state, chunk * CHUNK, Math.min(state.length, (chunk + 1) * CHUNK)));
        }
    }

    public static int partitionOf(byte[] key) {
        return Integer.parseInt(parsed(key).group(2));
    }

    /**
     * The last start that is early enough and from which the journal is still whole; failing that, the first from which it is.
     * Throws {@link CannotStartException} if there is none.
     */
    public static Start nearest(Cluster cluster, TopicPartition journal, Predicate<Start> earlyEnough) {
        TopicPartition partition = new TopicPartition(cluster.name(Topic.RESTART_POINTS), journal.partition());
        try (Subscriber entries = new Subscriber(cluster, List.of(journal));
                Subscriber points = new Subscriber(cluster, List.of(partition))) {
            long beginning = entries.beginning(journal);
            boolean kept = cluster.topics().exists(Topic.RESTART_POINTS);
            Start start = kept ? new RestartPoints(points, partition).nearest(beginning, earlyEnough) : null;
            if (start == null && beginning > 0) {
                throw new CannotStartException(journal + " has been deleted up to offset " + beginning
                        + ", and has no restart point after that");
            }
            return requireNonNullElse(start, Start.BEGINNING);
        }
    }

    /** As {@link #nearest}, for the outputs from a moment on. */
    public static Start before(Cluster cluster, TopicPartition journal, Instant moment) {
        return nearest(cluster, journal, start -> !start.isAfter(moment));
    }

    private @Nullable Start nearest(long beginning, Predicate<Start> earlyEnough) {
        long first = points.beginning(partition);
        long tooLate = search(first, chunk -> !earlyEnough.test(chunk.start));
        Chunk last = tooLate > first ? at(tooLate - 1) : null;
        if (last == null && beginning == 0) {
            return null;
        }
        long wanted = Math.max(beginning, last == null ? 0 : last.start.next);
        Chunk head = at(search(first, chunk -> chunk.start.next >= wanted));
        // Retention may have taken the first chunks of the oldest.
        while (head != null && head.number != 0) {
            head = at(head.offset + 1);
        }
        if (head == null) {
            return null;
        }
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        long offset = head.offset;
        for (int number = 0; number < head.count; number++) {
            Chunk chunk = requireNonNull(at(offset), "a chunk of the restart point is missing");
            state.writeBytes(requireNonNull(chunk.start.state));
            offset = chunk.offset + 1;
        }
        return new Start(head.start.next, head.start.time, state.toByteArray());
    }

    /** The least offset from which on every record passes the test. */
    private long search(long from, Predicate<Chunk> test) {
        long low = from;
        for (long high = end; low < high; ) {
            long middle = low + (high - low) / 2;
            Chunk chunk = at(middle);
            if (chunk == null || test.test(chunk)) {
                high = middle;
            } else {
                low = chunk.offset + 1;
            }
        }
        return low;
    }

    /** The first record from an offset on: commit markers and aborted records take offsets too. */
    private @Nullable Chunk at(long offset) {
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
        for (long from = offset; found.isEmpty() && from < end; from += 2) {
            points.seek(partition, from);
            points.readUpTo(Map.of(partition, Math.min(end, from + 2)), found::add);
        }
        if (found.isEmpty()) {
            return null;
        }
        Matcher key = parsed(found.get(0).key());
        return new Chunk(
                found.get(0).offset(),
                new Start(
                        Long.parseLong(key.group(3)),
                        Long.parseLong(key.group(4)),
                        found.get(0).value()),
                Integer.parseInt(key.group(5)),
                Integer.parseInt(key.group(6)));
    }

    private static Matcher parsed(byte @Nullable [] key) {
        Matcher parts = KEY.matcher(key == null ? "" : new String(key, UTF_8));
        if (!parts.matches() || !parts.group(1).equals(Integer.toString(FORMAT))) {
            throw new CannotStartException(
                    "a restart point is of a format that a later Floorwatch wrote; upgrade this instance");
        }
        return parts;
    }
}
