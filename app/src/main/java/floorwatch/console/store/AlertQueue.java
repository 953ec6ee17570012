package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.event.Fields;
import floorwatch.formats.json.JsonWriter;
import floorwatch.provision.Provision;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that are not closed, with an owner's repeats of one rule as one row, and the most pressing first. The rows are kept
 * in order by {@code queue.sql}, so a page reads little more than it shows.
 */
public final class AlertQueue {
    private static final int ARRIVALS_SHOWN = 8;
    private static final List<String> BY_URGENCY = List.of("violation", "warning", "info");
    private static final int SEVERITY_SHIFT = 56;
    private static final String FIRST_ROWS = " ORDER BY place, who, rule, severity LIMIT ?";

    /** The first rows of each rule of a family, from which its page is chosen. */
    private static final String OF_FAMILY = """
        (SELECT queue.* FROM (SELECT DISTINCT rule AS one FROM kinds WHERE rule = ? OR instr(rule, ? || '.') = 1)
            CROSS JOIN queue ON number IN (SELECT number FROM queue INDEXED BY queue_by_rule %s AND rule = one %s))""";

    /** Rows as the table {@code queue} has them, but of one account's alerts alone. */
    private static final String OF_ACCOUNT = """
        (SELECT who, rule, severity, count, score, position, bonus,
            ((CASE severity WHEN 'violation' THEN 1 WHEN 'warning' THEN 2 ELSE 3 END) << 56)
                - ((COALESCE(score, 50) + bonus) << 47) - arrived AS place
        FROM (SELECT who, rule, severity, SUM(count) AS count, MAX(arrived) AS arrived, MAX(score) AS score,
                json_group_array(position ORDER BY score DESC, time DESC, position DESC) ->> 0 AS position
            FROM queue_parts WHERE subject = ? GROUP BY rule, severity) CROSS JOIN queue_owners USING (who))""";

    /** A row's place in the order. A page goes on from the last row of the one before, and counts none. */
    private record Key(long place, String who, String rule, String severity) {
        static Key parse(String text) {
            try {
                JsonFields key = JsonFields.parse(Base64.getUrlDecoder().decode(text));
                List<String> names = key.texts("names");
                if (names.size() == 3) {
                    return new Key(key.whole("place"), names.get(0), names.get(1), names.get(2));
                }
            } catch (IllegalArgumentException | Refusal e) {
                throw notAKey();
            }
            throw notAKey();
        }

        String text() {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(JsonWriter.object(new Fields()
                            .with("place", place)
                            .with("names", List.of(who, rule, severity))
                            .map()));
        }

        Where after() {
            return new Where(
                    List.of("(place, who, rule, severity) > (?, ?, ?, ?)"), List.of(place, who, rule, severity));
        }

        private static Refusal notAKey() {
            return Refusal.bad("before must be the `next` of an earlier answer");
        }
    }

    private record Row(Key key, Fields fields, long top) {}

    private final Database database;

    public AlertQueue(Database database) {
        this.database = database;
    }

    /** Each row has the alert of its top score, and among equals the latest. */
    public Page find(JsonFields query) {
        query.only(List.of("rule", "severity", "account", "owner", "before", "limit"));
        int limit = query.count("limit", 50, 1000);
        return database.read(sql -> {
            List<Row> rows = rows(sql, query, limit + 1);
            return new Page(
                    rows.stream()
                            .limit(limit)
                            .map(row -> row.fields
                                    .with("alert", Alerts.brief(sql, row.top))
                                    .map())
                            .toList(),
                    rows.size() > limit ? rows.get(limit - 1).key.text() : null);
        });
    }

    /** The last alerts to reach the console, whatever their event times; the latest first. */
    public List<Map<String, Object>> arrivals() {
        return database.read(sql -> sql.list(
                "SELECT position FROM arrivals JOIN alerts USING (id) ORDER BY number DESC LIMIT ?",
                row -> Alerts.brief(sql, row.getLong(1)),
                ARRIVALS_SHOWN));
    }

    private static List<Row> rows(Sql sql, JsonFields query, int most) {
        String rule = query.optional("rule");
        String owner = query.optional("owner");
        String account = Owners.subject(null, query.optional("account"));
        Where stretch = stretch(query.oneOf("severity", Provision.SEVERITIES), query.optional("before"));
        Where where = stretch.andTwice("rule = ? OR instr(rule, ? || '.') = 1", rule)
                .and(
                        "who IN (SELECT value FROM json_each(?, '$.all'))",
                        owner == null
                                ? null
                                : new String(JsonWriter.object(Map.of("all", Owners.named(sql, owner))), UTF_8));
        List<Object> values = new ArrayList<>();
        String source;
        if (account != null) {
            source = OF_ACCOUNT;
            values.add(account);
        } else if (owner != null) {
            source = "queue INDEXED BY queue_by_who";
        } else if (rule != null) {
            source = OF_FAMILY.formatted(stretch.text(), FIRST_ROWS);
            values.addAll(List.of(rule, rule));
            values.addAll(stretch.values());
            values.add(most);
        } else {
            source = "queue INDEXED BY queue_by_place";
        }
        values.addAll(where.values());
        values.add(most);
        return sql.list(
                "SELECT place, who, rule, severity, count, score, pending, known, COALESCE(score, 50) + page.bonus, position"
                        + " FROM (SELECT * FROM " + source + where.text() + FIRST_ROWS + ") AS page"
                        + " CROSS JOIN queue_owners USING (who) ORDER BY place, who, rule, severity",
                AlertQueue::row,
                values.toArray());
    }

    /** The rows of one severity stand together. There is one lower bound, since SQLite would seek to either of two. */
    private static Where stretch(@Nullable String severity, @Nullable String before) {
        long rank = severity == null ? 0 : BY_URGENCY.indexOf(severity);
        Key first = new Key(rank << SEVERITY_SHIFT, "", "", "");
        Key last = before == null ? first : Key.parse(before);
        return (last.place < first.place ? first : last)
                .after()
                .and("place <= ?", severity == null ? null : (rank + 1) << SEVERITY_SHIFT)
                .and("severity = ?", severity);
    }

    private static Row row(ResultSet row) throws SQLException {
        Key key = new Key(row.getLong(1), row.getString(2), row.getString(3), row.getString(4));
        return new Row(
                key,
                new Fields()
                        .with("owner", isTrader(key.who) ? key.who : null)
                        .with("about", key.who)
                        .with("rule", key.rule)
                        .with("severity", key.severity)
                        .with("count", row.getLong(5))
                        .with("score", row.getObject(6) == null ? null : row.getLong(6))
                        .with("ownersAlerts", row.getLong(7))
                        .with("escalatedOrReported", row.getBoolean(8))
                        .with("priority", row.getLong(9)),
                row.getLong(10));
    }

    private static boolean isTrader(String about) {
        return !about.matches("(?s)(symbol .*|market .*)?");
    }
}
