package floorwatch.console.store;

import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Route;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What became of each rule's alerts, so that a noisy rule stands out. */
public record Closings(Database database) {
    private static final int REASONS_SHOWN = 5;

    /** How many alerts were closed with these words. */
    public record Reason(@Nullable String text, long count) {}

    @Route(at = "GET /api/closings", needs = Need.READER, under = "rules")
    @Description(
            "By rule id, how many alerts are `open`, `escalated` and `closed`, and of the last how many `reported`")
    public Map<String, Map<String, Long>> counts() {
        Map<String, Map<String, Long>> rules = new TreeMap<>();
        database.read(sql -> sql.list(
                """
        SELECT rule, status, SUM(count) FROM kinds WHERE count > 0 GROUP BY 1, 2 UNION ALL
        SELECT rule, 'reported', COUNT(DISTINCT alert) FROM cases JOIN case_alerts USING (id) JOIN alerts ON alerts.id = alert JOIN kinds USING (kind)
        WHERE outcome = 'reported' AND kinds.status = 'closed' GROUP BY 1""",
                row -> rules.computeIfAbsent(row.getString(1), rule -> new TreeMap<>())
                        .merge(row.getString(2), row.getLong(3), Long::sum)));
        return rules;
    }

    @Route(at = "GET /api/rules/{id}/closings", needs = Need.READER, under = "reasons")
    @Description("The reasons that were most often the last word on a rule's closed alerts, the commonest first")
    public List<Reason> reasons(String rule) {
        return database.read(
                sql -> sql.list("""
        SELECT (SELECT CAST(reviews.json AS TEXT) ->> 'text' FROM reviews WHERE alert = alerts.id AND action = 'close' ORDER BY reviews.position DESC LIMIT 1), COUNT(*)
        FROM kinds JOIN alerts USING (kind) WHERE rule = ? AND status = 'closed' GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?""", row -> new Reason(row.getString(1), row.getLong(2)), rule, REASONS_SHOWN));
    }
}
