package floorwatch.kafka.service;

import floorwatch.lifecycle.SteadyClock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Says when one task's state is saved, and has another thread write it. It is stored in whichever transaction is open when it is ready. */
final class Checkpointer {
    /** A quiet partition is checkpointed too, so that it never needs old journal. */
    private static final Duration LONGEST_BETWEEN_CHECKPOINTS = Duration.ofMinutes(10);

    /** A large state is written less often, so that checkpoints stay a small part of the work. */
    private static final int CHECKPOINT_BYTES_PER_ENTRY = 8;

    /** Opening a book plays the journal from a restart point, so they come more often than checkpoints need to. */
    private static final int ENTRIES_BETWEEN_RESTART_POINTS = 100_000;

    /** A checkpoint that is due only by time is kept as a restart point this often. */
    private static final Duration BETWEEN_RESTART_POINTS = Duration.ofHours(1);

    /** A state is stored as the checkpoint, kept as a restart point, or both. */
    private record Begun(
            Player.Saving saving, CompletableFuture<byte[]> bytes, long next, boolean stored, boolean kept) {}

    private final CheckpointStore store;
    private final EngineTasks tasks;
    private final Metrics metrics;
    private final long every;
    private final boolean keepsRestartPoints;
    private volatile @Nullable Begun begun;
    private long sinceCheckpoint;
    private long sinceRestartPoint;
    private long entriesForSize;
    private long checkpointedAt = SteadyClock.SYSTEM.millis();
    private long restartPointAt;
    private volatile boolean unsaved;

    private volatile boolean savedForStop;

    Checkpointer(CheckpointStore store, EngineTasks tasks, Metrics metrics, long every, boolean keepsRestartPoints) {
        this.store = store;
        this.tasks = tasks;
        this.metrics = metrics;
        this.every = every;
        this.keepsRestartPoints = keepsRestartPoints;
    }

    /** A record has been played again by a recovery. */
    void replayed(int entries) {
        sinceCheckpoint += entries;
        changed();
    }

    /** A record has been played, and the next has this offset. */
    void played(Player player, int entries, long next) {
        changed();
        sinceCheckpoint += entries;
        sinceRestartPoint += entries;
        finishIfWritten();
        if (sinceCheckpoint >= Math.max(every, entriesForSize)) {
            begin(player, next, true, true);
        } else if (keepsRestartPoints
                && sinceRestartPoint >= Math.max(ENTRIES_BETWEEN_RESTART_POINTS, entriesForSize)) {
            begin(player, next, false, true);
        }
    }

    /** Comes now and then, whether or not there are entries. */
    void turn(Player player, long next) {
        long now = SteadyClock.SYSTEM.millis();
        boolean stops = tasks.areStopping();
        finishIfWritten();
        if (unsaved && (stops ? !savedForStop : now - checkpointedAt > LONGEST_BETWEEN_CHECKPOINTS.toMillis())) {
            begin(player, next, true, now - restartPointAt > BETWEEN_RESTART_POINTS.toMillis());
        }
        if (stops) {
            finish();
            savedForStop = true;
        }
    }

    /** Any thread may ask. A checkpoint is begun before it ceases to be owed, and stored before it ceases to be begun. */
    boolean isSaved() {
        return savedForStop || (!unsaved && begun == null);
    }

    private void changed() {
        if (!unsaved) {
            unsaved = true;
        }
    }

    /** If the last is not yet written, it is waited for. */
    private void begin(Player player, long next, boolean stored, boolean kept) {
        finish();
        Player.Saving saving = player.save();
        if (saving == null) {
            unsaved = false;
            return;
        }
        begun = new Begun(saving, tasks.write(saving), next, stored, kept);
        if (stored) {
            player.tally().cut();
            store.cut(next);
            unsaved = false;
            sinceCheckpoint = 0;
            checkpointedAt = SteadyClock.SYSTEM.millis();
        }
        if (kept) {
            sinceRestartPoint = 0;
            restartPointAt = SteadyClock.SYSTEM.millis();
        }
    }

    private void finishIfWritten() {
        Begun last = begun;
        if (last != null && last.bytes.isDone()) {
            finish();
        }
    }

    private void finish() {
        Begun last = begun;
        if (last == null) {
            return;
        }
        byte[] bytes = last.bytes.join();
        entriesForSize = bytes.length / CHECKPOINT_BYTES_PER_ENTRY;
        if (last.stored) {
            store.checkpoint(bytes, last.next);
            metrics.checkpointed();
        }
        if (last.kept) {
            last.saving.keep(bytes, last.next);
        }
        begun = null;
    }
}
