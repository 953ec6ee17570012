package floorwatch.console.store;

import java.util.Optional;

/** Checkpoints of single roots, made while books are rebuilt, so that the next rebuilding need not start at the journal's beginning. */
public record Snapshots(Database database) {
    private static final int MOST_KEPT = 500;

    /** A root's state before the entry at {@code next}. */
    @SuppressWarnings("ArrayRecordComponent") // snapshots are never compared
    public record Snapshot(long next, byte[] bytes) {}

    /** The latest that was made at or before an offset. */
    public Optional<Snapshot> upTo(String root, long offset) {
        return database.read(sql -> sql.first(
                "SELECT next, bytes FROM snapshots WHERE root = ? AND next <= ? ORDER BY next DESC LIMIT 1",
                row -> new Snapshot(row.getLong(1), row.getBytes(2)),
                root,
                offset));
    }

    /** Of too many, the one made longest ago is let go. */
    public void keep(String root, Snapshot snapshot) {
        database.write(sql -> {
            sql.run("REPLACE INTO snapshots VALUES (?, ?, ?)", root, snapshot.next, snapshot.bytes);
            sql.run("DELETE FROM snapshots WHERE rowid <= (SELECT MAX(rowid) FROM snapshots) - ?", MOST_KEPT);
        });
    }
}
