package floorwatch.console.store;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.journal.JournalPlace;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored alerts. Those with one rule, severity, market and status are of one kind. There are few kinds, and every
 * index runs by kind and then time, so the work of a filter follows the number of kinds and not of alerts.
 */
public record Alerts(Database database) {

    private static final String WHOLE =
            "SELECT json, raised, status, assignee, EXISTS (SELECT 1 FROM reviews WHERE alert = id) FROM alerts JOIN kinds USING (kind)";

    /** The most pressing first. */
    public enum Severity {
        VIOLATION,
        WARNING,
        INFO
    }

    /** Which alerts are asked for. */
    public record Filter(
            @Description("A rule id or a family such as `ise.716e`") @Nullable
            String rule,

            @Nullable Severity severity,
            @Nullable String market,
            @Description("A symbol or a root") @Nullable String symbol,
            @Nullable String member,
            StoredAlert.@Nullable Status status,
            @Nullable String assignee,
            @Nullable String account,
            @Description(Owners.NAMED) @Nullable String owner) {}

    @Route(at = "GET /api/alerts", needs = Need.READER, under = "alerts")
    @Description("List alerts, without their evidence")
    public Page<StoredAlert> find(Filter filter, TimeRange times, Page.Cursor cursor) {
        Span span = Span.of(times, cursor);
        return database.read(sql -> span.read(sql, "alerts", lanes(sql, filter), position -> at(sql, position)));
    }

    /** Refuses an id that is no alert's. */
    public StoredAlert get(String id) {
        return database.read(sql -> sql.first(WHOLE + " WHERE id = ?", Alerts::stored, id))
                .orElseThrow(() -> Refusal.missing("there is no alert " + id));
    }

    /** All of a stored alert's fields, as they were published. */
    public Map<String, Object> copyOf(String id) {
        return database.read(
                sql -> sql.one("SELECT json FROM alerts WHERE id = ?", row -> JsonReader.object(row.getBytes(1)), id));
    }

    /** How many alerts have each {@code rule}, {@code severity}, {@code market} and {@code status}. */
    public Map<String, Map<String, Long>> counts() {
        Map<String, Map<String, Long>> counts = new LinkedHashMap<>();
        for (String column : List.of("rule", "severity", "market", "status")) {
            String query =
                    "SELECT " + column + ", SUM(count) FROM kinds WHERE count > 0 AND " + column + " != '' GROUP BY 1";
            counts.put(column, database.read(sql -> sql.map(query, row -> row.getLong(2))));
        }
        return counts;
    }

    /** An alert that a review's copy has already brought in only takes its true position. */
    static void add(Sql sql, long position, byte[] json, @Nullable JournalPlace raised) {
        PublishedAlert alert = Json.read(json, PublishedAlert.class);
        long kind = kind(
                sql,
                requireNonNullElse(alert.rule(), ""),
                requireNonNullElse(alert.severity(), ""),
                requireNonNullElse(alert.market(), ""),
                StoredAlert.Status.OPEN);
        sql.run(
                """
                INSERT INTO alerts VALUES (?, ?, ?, ?, ?, ?, ?, NULL, ?, ?)
                ON CONFLICT (id) DO UPDATE SET position = excluded.position WHERE position < 0""",
                position,
                alert.id(),
                alert.nanos(),
                kind,
                alert.member(),
                alert.symbol(),
                alert.underlying(),
                raised == null ? null : raised.text(),
                json);
    }

    static StoredAlert at(Sql sql, long position) {
        return sql.one(WHOLE + " WHERE position = ?", Alerts::stored, position);
    }

    /** Whom the filters {@code account} and {@code owner} both let through; null if neither is given. */
    static @Nullable List<String> subjects(Sql sql, @Nullable String ofAccount, @Nullable String owner) {
        String account = Owners.subject(null, ofAccount);
        if (owner == null) {
            return account == null ? null : List.of(account);
        }
        return Owners.subjects(sql, owner).stream()
                .filter(subject -> account == null || subject.equalsIgnoreCase(account))
                .toList();
    }

    static void setStatus(Sql sql, String id, StoredAlert.Status status) {
        sql.first(
                        "SELECT rule, severity, market FROM alerts JOIN kinds USING (kind) WHERE id = ?",
                        row -> List.of(row.getString(1), row.getString(2), row.getString(3)),
                        id)
                .ifPresent(now -> sql.run(
                        "UPDATE alerts SET kind = ? WHERE id = ?",
                        kind(sql, now.get(0), now.get(1), now.get(2), status),
                        id));
    }

    private static long kind(Sql sql, String rule, String severity, String market, StoredAlert.Status status) {
        Object[] key = {rule, severity, market, status};
        String known = "SELECT kind FROM kinds WHERE rule = ? AND severity = ? AND market = ? AND status = ?";
        String added = "INSERT INTO kinds VALUES (NULL, ?, ?, ?, ?, 0) RETURNING kind";
        return sql.first(known, row -> row.getLong(1), key).orElseGet(() -> sql.one(added, row -> row.getLong(1), key));
    }

    private static List<Span.Lane> lanes(Sql sql, Filter filter) {
        String member = filter.member;
        String symbol = filter.symbol;
        String assignee = filter.assignee;
        Where ofKind = Where.ALL
                .and("rule = ? OR instr(rule, ? || '.') = 1", filter.rule)
                .and("severity = ?", filter.severity)
                .and("market = ? COLLATE NOCASE", filter.market)
                .and("status = ?", filter.status);
        Where named = Where.ALL.and("member = ?", member).and("assignee = ?", assignee);
        List<String> subjects = subjects(sql, filter.account, filter.owner);
        if (subjects != null) {
            Where rest = named.and("symbol = ? OR root = ?", symbol);
            return subjects.stream()
                    .flatMap(subject -> {
                        Where own = ofKind.and("subject = ?", subject);
                        return sql
                                .list(
                                        "SELECT kind FROM repeats JOIN kinds USING (kind)" + own.text()
                                                + " AND repeats.count > 0",
                                        row -> new Span.Lane(
                                                "alerts_by_subject",
                                                rest.and("subject = ?", subject).and("kind = ?", row.getLong(1))),
                                        own.values().toArray())
                                .stream();
                    })
                    .toList();
        }
        if (ofKind.equals(Where.ALL) && named.equals(Where.ALL) && symbol == null) {
            return List.of(new Span.Lane("alerts_by_time", Where.ALL));
        }
        String by = assignee != null ? "assignee" : member != null ? "member" : "kind";
        List<Span.Lane> lanes = new ArrayList<>();
        for (long kind : sql.list(
                "SELECT kind FROM kinds" + ofKind.text() + " AND count > 0 ORDER BY count DESC",
                row -> row.getLong(1),
                ofKind.values().toArray())) {
            Where where = named.and("kind = ?", kind);
            if (symbol == null) {
                lanes.add(new Span.Lane("alerts_by_" + by, where));
            } else {
                Stream.of("symbol", "root")
                        .forEach(column -> lanes.add(new Span.Lane(
                                "alerts_by_" + (by.equals("kind") ? column : by), where.and(column + " = ?", symbol))));
            }
        }
        return lanes;
    }

    private static StoredAlert stored(ResultSet row) throws SQLException {
        return new StoredAlert(
                Json.read(row.getBytes(1), PublishedAlert.class),
                StoredAlert.Status.valueOf(row.getString(3).toUpperCase(Locale.ROOT)),
                row.getString(4),
                JournalPlace.parse(row.getString(2)),
                row.getBoolean(5));
    }
}
