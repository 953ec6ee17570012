package floorwatch.console.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Route;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that are not closed, with an owner's repeats of one rule as one row, and the most pressing first. The rows are kept
 * in order by {@code queue.sql}, so a page reads little more than it shows.
 */
public record AlertQueue(Database database) {
    private static final int ARRIVALS_SHOWN = 8;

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
                return Json.read(Base64.getUrlDecoder().decode(text), Key.class);
            } catch (IllegalArgumentException | BadEventException e) {
                throw Refusal.bad("before must be the `next` of an earlier answer");
            }
        }

        String text() {
            return Base64.getUrlEncoder().withoutPadding().encodeToString(Json.write(this));
        }

        Where after() {
            return new Where(
                    List.of("(place, who, rule, severity) > (?, ?, ?, ?)"), List.of(place, who, rule, severity));
        }
    }

    /** Which rows are asked for. */
    public record Filter(
            @Description("A rule id or a family such as `ise.716e`") @Nullable
            String rule,

            Alerts.@Nullable Severity severity,
            @Nullable String account,
            @Description(Owners.NAMED) @Nullable String owner) {}

    /** One owner's alerts of one rule. */
    public record Group(
            @JsonIgnore long place,
            @Nullable String owner,

            @Description("The owner or else the root or market")
            String about,

            String rule,
            String severity,
            long count,
            @Nullable Long score,
            long ownersAlerts,
            boolean escalatedOrReported,
            long priority,

            @Description("That of the top score, and among equals the latest")
            StoredAlert alert) {}

    @Route(at = "GET /api/queue", needs = Need.READER, under = "groups")
    @Description("The alerts that are not closed, as one group for each owner and rule, the most pressing first")
    public Page<Group> find(Filter filter, Page.Cursor cursor) {
        List<Group> groups = database.read(sql -> groups(sql, filter, cursor.before(), cursor.limit() + 1));
        if (groups.size() <= cursor.limit()) {
            return new Page<>(groups, null);
        }
        Group last = groups.get(cursor.limit() - 1);
        return new Page<>(
                groups.subList(0, cursor.limit()), new Key(last.place, last.about, last.rule, last.severity).text());
    }

    @Route(at = "GET /api/arrivals", needs = Need.READER, under = "alerts")
    @Description("The last alerts to reach the console, whatever their event times, the latest first")
    public List<StoredAlert> arrivals() {
        return database.read(sql -> sql.list(
                "SELECT position FROM arrivals JOIN alerts USING (id) ORDER BY number DESC LIMIT ?",
                row -> Alerts.at(sql, row.getLong(1)),
                ARRIVALS_SHOWN));
    }

    private static List<Group> groups(Sql sql, Filter filter, @Nullable String before, int most) {
        String rule = filter.rule;
        String owner = filter.owner;
        String account = Owners.subject(null, filter.account);
        Where stretch = stretch(filter.severity, before);
        Where where = stretch.and("rule = ? OR instr(rule, ? || '.') = 1", rule)
                .and(
                        "who IN (SELECT value FROM json_each(?))",
                        owner == null ? null : Json.text(Owners.named(sql, owner)));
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
                row -> group(sql, row),
                values.toArray());
    }

    /** The rows of one severity stand together. There is one lower bound, since SQLite would seek to either of two. */
    private static Where stretch(Alerts.@Nullable Severity severity, @Nullable String before) {
        long rank = severity == null ? 0 : List.of(Alerts.Severity.values()).indexOf(severity);
        Key first = new Key(rank << SEVERITY_SHIFT, "", "", "");
        Key last = before == null ? first : Key.parse(before);
        return (last.place < first.place ? first : last)
                .after()
                .and("place <= ?", severity == null ? null : (rank + 1) << SEVERITY_SHIFT)
                .and("severity = ?", severity);
    }

    private static Group group(Sql sql, ResultSet row) throws SQLException {
        String who = row.getString(2);
        return new Group(
                row.getLong(1),
                isTrader(who) ? who : null,
                who,
                row.getString(3),
                row.getString(4),
                row.getLong(5),
                row.getObject(6) == null ? null : row.getLong(6),
                row.getLong(7),
                row.getBoolean(8),
                row.getLong(9),
                Alerts.at(sql, row.getLong(10)));
    }

    private static boolean isTrader(String about) {
        return !about.matches("(?s)(symbol .*|market .*)?");
    }
}
