package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.kafka.journal.RestartPoints;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * One partition's checkpoint in a Streams store, in chunks that fit any broker's record limit. The store's changelog is
 * written in the transaction of the outputs, so the two can never disagree.
 */
final class CheckpointStore {
    static final String NAME = "checkpoints";

    private static final int CHUNK = RestartPoints.CHUNK;

    /** The offset of the first entry after the checkpoint, and the count of its chunks. */
    private static final String MANIFEST = "manifest";

    /** An offset from which on no output has been given, and that is not before the checkpoint. It outlives the group's own offsets. */
    private static final String POSITION = "position";

    /** The offsets after the checkpoint's at which later ones have been begun, and the coverage totals cut. */
    private static final String CUTS = "cuts";

    /** A missing value deletes its key. */
    interface Writer {
        void put(String key, byte @Nullable [] value);
    }

    private final Function<String, byte @Nullable []> stored;
    private final Writer store;

    CheckpointStore(Function<String, byte @Nullable []> stored, Writer store) {
        this.stored = stored;
        this.store = store;
    }

    @SuppressWarnings("NullAway") // Streams takes a missing value in the same way
    static CheckpointStore in(KeyValueStore<String, byte[]> store) {
        return new CheckpointStore(store::get, store::put);
    }

    /** The cache makes the position cost one changelog record a commit, not one an output. */
    static StoreBuilder<KeyValueStore<String, byte[]>> builder(Map<String, String> changelogConfig) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(NAME), Serdes.String(), Serdes.ByteArray())
                .withCachingEnabled()
                .withLoggingEnabled(changelogConfig);
    }

    long position() {
        return number(POSITION, 0);
    }

    void position(long next) {
        store.put(POSITION, ByteBuffer.allocate(Long.BYTES).putLong(next).array());
    }

    Queue<Long> cuts() {
        Queue<Long> cuts = new ArrayDeque<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(cutBytes()); bytes.hasRemaining(); ) {
            cuts.add(bytes.getLong());
        }
        return cuts;
    }

    void cut(long next) {
        store.put(
                CUTS,
                ByteBuffer.allocate(cutBytes().length + Long.BYTES)
                        .put(cutBytes())
                        .putLong(next)
                        .array());
        position(next);
    }

    /** Whether the checkpoint has all its chunks, and is of no later offset. */
    boolean isWholeUpTo(long offset) {
        return checkpointOffset() <= offset
                && LongStream.range(0, number(MANIFEST, 1)).allMatch(chunk -> stored.apply("chunk-" + chunk) != null);
    }

    /** Forgets what has been done from this offset on, which is not before the checkpoint. */
    void goBackTo(long offset) {
        Queue<Long> cuts = cuts();
        store.put(CUTS, null);
        cuts.stream().filter(cut -> cut <= offset).forEach(this::cut);
        position(offset);
    }

    /** 0 when there is no checkpoint. */
    long checkpointOffset() {
        return number(MANIFEST, 0);
    }

    byte @Nullable [] checkpoint() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long chunk = 0; chunk < number(MANIFEST, 1); chunk++) {
            bytes.writeBytes(requireNonNull(stored.apply("chunk-" + chunk), "a chunk of the checkpoint is missing"));
        }
        return bytes.size() == 0 ? null : bytes.toByteArray();
    }

    /** It must be of the last cut. */
    void checkpoint(byte[] bytes, long next) {
        store.put(CUTS, null);
        int chunks = (bytes.length + CHUNK - 1) / CHUNK;
        for (long stale = number(MANIFEST, 1) - 1; stale >= chunks; stale--) {
            store.put("chunk-" + stale, null);
        }
        for (int chunk = 0; chunk < chunks; chunk++) {
            store.put(
                    "chunk-" + chunk,
                    Arrays.copyOfRange(bytes, chunk * CHUNK, Math.min(bytes.length, (chunk + 1) * CHUNK)));
        }
        store.put(
                MANIFEST,
                ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(next)
                        .putLong(chunks)
                        .array());
    }

    private byte[] cutBytes() {
        return requireNonNullElse(stored.apply(CUTS), new byte[0]);
    }

    private long number(String key, int index) {
        byte[] bytes = stored.apply(key);
        return bytes == null ? 0 : ByteBuffer.wrap(bytes).getLong(index * Long.BYTES);
    }
}
