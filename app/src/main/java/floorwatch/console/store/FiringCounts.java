package floorwatch.console.store;

import java.util.HashMap;
import java.util.Map;

/** What is known of each rule id's work: how often it has fired in this instance, and how many outputs in the topics name it. */
public final class FiringCounts {
    /** The outputs are allocations and outcomes. */
    public record Count(long firings, long outputs) {}

    private final Database database;
    private final Map<String, Long> noted = new HashMap<>();

    public FiringCounts(Database database) {
        this.database = database;
    }

    /** Adds what has fired since the last call, given the counts since the process started. */
    public synchronized void note(Map<String, Long> sinceStart) {
        if (!sinceStart.equals(noted)) {
            database.write(sql ->
                    sinceStart.forEach((rule, count) -> add(sql, rule, count - noted.getOrDefault(rule, 0L), 0)));
            noted.putAll(sinceStart);
        }
    }

    public Map<String, Count> counts() {
        return database.read(sql -> sql.map(
                "SELECT rule, firings, outputs FROM firings", row -> new Count(row.getLong(2), row.getLong(3))));
    }

    static void add(Sql sql, String rule, long firings, long outputs) {
        sql.run(
                "INSERT INTO firings VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET firings = firings + excluded.firings, outputs = outputs + excluded.outputs",
                rule,
                firings,
                outputs);
    }
}
