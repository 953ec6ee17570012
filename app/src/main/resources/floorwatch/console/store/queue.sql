-- Brings the queue up to date with what the tables named stale_* hold, and empties them.
-- Its work follows their size alone. CROSS JOIN keeps SQLite from starting at another table.
DELETE FROM queue_parts WHERE (subject, kind) IN (SELECT subject, kind FROM stale_parts)

INSERT INTO queue_parts
SELECT repeats.subject, repeats.kind, COALESCE(owner, repeats.subject), rule, severity, status = 'escalated',
    repeats.count, arrived, top.score, top.time, top.position
FROM (SELECT DISTINCT subject, kind FROM stale_parts) AS stale
    CROSS JOIN repeats ON repeats.subject = stale.subject AND repeats.kind = stale.kind
    CROSS JOIN kinds ON kinds.kind = stale.kind
    CROSS JOIN alerts AS top ON top.position = (
        SELECT position FROM alerts INDEXED BY alerts_by_score WHERE subject = stale.subject AND kind = stale.kind
        ORDER BY score DESC, time DESC, position DESC LIMIT 1)
    LEFT JOIN owners ON owners.subject = stale.subject
WHERE status != 'closed'

DELETE FROM queue_reports WHERE alert IN stale_reports

INSERT INTO queue_reports
SELECT id, subject, COALESCE(owner, subject) FROM alerts LEFT JOIN owners USING (subject)
WHERE id IN stale_reports
    AND EXISTS (SELECT 1 FROM case_alerts CROSS JOIN cases USING (id) WHERE alert = alerts.id AND outcome = 'reported')

INSERT INTO queue_owners
SELECT who, SUM(gained),
    EXISTS (SELECT 1 FROM queue_parts INDEXED BY queue_parts_escalated WHERE who = stale.who AND escalated)
        OR EXISTS (SELECT 1 FROM queue_reports WHERE who = stale.who)
FROM stale_rows AS stale GROUP BY who
ON CONFLICT DO UPDATE SET pending = pending + excluded.pending, known = excluded.known

INSERT INTO queue
SELECT NULL, who, rule, severity, SUM(gained),
    (SELECT MAX(arrived) FROM queue_parts WHERE (who, rule, severity) = (stale.who, stale.rule, stale.severity)),
    (SELECT MAX(score) FROM queue_parts WHERE (who, rule, severity) = (stale.who, stale.rule, stale.severity)),
    (SELECT position FROM queue_parts WHERE (who, rule, severity) = (stale.who, stale.rule, stale.severity)
        ORDER BY score DESC, time DESC, position DESC LIMIT 1),
    (SELECT bonus FROM queue_owners WHERE who = stale.who)
FROM stale_rows AS stale WHERE rule IS NOT NULL GROUP BY who, rule, severity
ON CONFLICT (who, rule, severity) DO UPDATE
SET count = count + excluded.count, arrived = excluded.arrived, score = excluded.score, position = excluded.position

DELETE FROM queue WHERE (who, rule, severity) IN (SELECT who, rule, severity FROM stale_rows) AND count = 0

DELETE FROM queue_owners WHERE who IN (SELECT who FROM stale_rows) AND pending = 0

DELETE FROM stale_parts

DELETE FROM stale_reports

DELETE FROM stale_rows
