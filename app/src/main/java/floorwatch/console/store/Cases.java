package floorwatch.console.store;

import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored cases. */
public record Cases(Database database) {
    /** Which cases are asked for. */
    public record Filter(
            StoredCase.@Nullable Status status,
            CaseAct.@Nullable Verdict outcome,
            @Nullable String assignee,
            @Nullable String alert,
            @Description(Owners.NAMED) @Nullable String owner) {}

    /** Refuses an id that is no case's. */
    public StoredCase get(String id) {
        List<CaseAct> acts = database.read(sql -> acts(sql, id));
        if (acts.isEmpty()) {
            throw Refusal.missing("there is no case " + id);
        }
        return new StoredCase(acts);
    }

    @Route(at = "GET /api/cases", needs = Need.READER, under = "cases")
    @Description("List cases, the last to be opened first, without their alerts and history")
    public Page<StoredCase.Summary> find(Filter filter, TimeRange times, Page.Cursor cursor) {
        Span span = Span.of(times, cursor);
        return database.read(sql -> {
            List<String> subjects = Alerts.subjects(sql, null, filter.owner);
            Where where = Where.ALL
                    .and("status = ?", filter.status)
                    .and("outcome = ?", filter.outcome)
                    .and("assignee = ?", filter.assignee)
                    .and("id IN (SELECT id FROM case_alerts WHERE alert = ?)", filter.alert)
                    .and(
                            "id IN (SELECT case_alerts.id FROM case_alerts JOIN alerts ON alerts.id = alert WHERE subject IN (SELECT value FROM json_each(?)))",
                            subjects == null ? null : Json.text(subjects));
            return span.read(
                    sql,
                    "cases",
                    List.of(new Span.Lane("cases_by_time", where)),
                    position -> sql.json("cases", position, StoredCase.Summary.class));
        });
    }

    static void add(Sql sql, long position, byte[] json) {
        CaseAct act = CaseAct.FORMAT.read(json);
        List<CaseAct> acts = new ArrayList<>(acts(sql, act.id()));
        if (acts.isEmpty() != (act.action() == CaseAct.Action.OPEN)) {
            throw Refusal.bad("the case " + act.id() + (acts.isEmpty() ? " was never opened" : " is opened twice"));
        }
        acts.add(act);
        StoredCase.Summary now = new StoredCase(acts).summary();
        sql.run("INSERT INTO case_acts VALUES (?, ?, ?)", position, act.id(), json);
        sql.run(
                """
        INSERT INTO cases VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
        SET status = excluded.status, outcome = excluded.outcome, assignee = excluded.assignee, json = excluded.json""",
                position,
                act.id(),
                Times.nanos(act.time()),
                now.status(),
                now.outcome(),
                now.assignee(),
                Json.write(now));
        for (String alert : act.alerts()) {
            sql.run(
                    act.action() == CaseAct.Action.REMOVE
                            ? "DELETE FROM case_alerts WHERE id = ? AND alert = ?"
                            : "REPLACE INTO case_alerts VALUES (?, ?)",
                    act.id(),
                    alert);
        }
    }

    private static List<CaseAct> acts(Sql sql, String id) {
        return sql.list(
                "SELECT json FROM case_acts WHERE id = ? ORDER BY position",
                row -> CaseAct.FORMAT.read(row.getBytes(1)),
                id);
    }
}
