package floorwatch.console.store;

import floorwatch.event.Times;
import java.util.List;
import java.util.Optional;

/** Where in the journal each root's events of a time are. */
public record JournalIndex(Database database) {
    /** From the first offset up to and including the last. */
    public record Stretch(int partition, long first, long last) {}

    /** It may hold more than was asked for. */
    public Optional<Stretch> of(String root, long from, long to) {
        return database.read(sql -> sql.first(
                "SELECT part, MIN(first), MAX(last) FROM marks WHERE root = ? AND minute BETWEEN ? AND ? GROUP BY part",
                row -> new Stretch(row.getInt(1), row.getLong(2), row.getLong(3)),
                root,
                minute(from),
                minute(to)));
    }

    /** The keys of the roots that a symbol's events have been dealt to, where its spelling does not give them. */
    public List<String> otherRootsOf(String symbol) {
        return database.read(sql -> sql.list(
                "SELECT root FROM other_roots WHERE symbol = ? ORDER BY root", row -> row.getString(1), symbol));
    }

    static void addOtherRoot(Sql sql, String symbol, String root) {
        sql.run("INSERT OR IGNORE INTO other_roots VALUES (?, ?)", symbol, root);
    }

    static long minute(long time) {
        return Math.floorDiv(time, 60 * Times.SECOND);
    }

    static void add(Sql sql, String root, long minute, int partition, long first, long last) {
        sql.run(
                "INSERT INTO marks VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET last = excluded.last",
                root,
                minute,
                partition,
                first,
                last);
    }
}
