-- Follows additions-2.sql. Never change this file: add the next.
-- The queue. Triggers note in the tables named stale_* what a change bears on, and queue.sql works that out before it is committed.
DROP INDEX alerts_by_score

CREATE INDEX alerts_by_score ON alerts (subject, kind, score, time)

-- A subject's alerts of one kind that is not closed, under its owner, with the score, time and position of the top one.
CREATE TABLE queue_parts (
    subject TEXT COLLATE NOCASE, kind INTEGER, who TEXT COLLATE NOCASE, rule TEXT, severity TEXT, escalated INTEGER,
    count INTEGER, arrived INTEGER, score INTEGER, time INTEGER, position INTEGER, PRIMARY KEY (subject, kind)) WITHOUT ROWID

CREATE INDEX queue_parts_by_score ON queue_parts (who, rule, severity, score, time, position)

CREATE INDEX queue_parts_by_arrival ON queue_parts (who, rule, severity, arrived)

CREATE INDEX queue_parts_escalated ON queue_parts (who) WHERE escalated

-- The alerts that are in a case which was reported.
CREATE TABLE queue_reports (alert TEXT PRIMARY KEY, subject TEXT COLLATE NOCASE, who TEXT COLLATE NOCASE) WITHOUT ROWID

CREATE INDEX queue_reports_by_subject ON queue_reports (subject)

CREATE INDEX queue_reports_by_who ON queue_reports (who)

-- An owner is known if one of its alerts is escalated or was reported. The bonus is what its rows gain in priority.
CREATE TABLE queue_owners (
    who TEXT COLLATE NOCASE PRIMARY KEY, pending INTEGER, known INTEGER,
    bonus INTEGER AS (5 * MIN(4, pending - 1) + 20 * known)) WITHOUT ROWID

-- The place puts severity, priority and the last arrival in one rising number, so that a page is one stretch of an index.
CREATE TABLE queue (
    number INTEGER PRIMARY KEY, who TEXT COLLATE NOCASE, rule TEXT, severity TEXT, count INTEGER, arrived INTEGER,
    score INTEGER, position INTEGER, bonus INTEGER,
    place INTEGER AS (((CASE severity WHEN 'violation' THEN 1 WHEN 'warning' THEN 2 ELSE 3 END) << 56)
        - ((COALESCE(score, 50) + bonus) << 47) - arrived) STORED)

CREATE UNIQUE INDEX queue_by_who ON queue (who, rule, severity)

CREATE INDEX queue_by_place ON queue (place, who, rule, severity)

CREATE INDEX queue_by_rule ON queue (rule, place, who, severity)

CREATE TABLE stale_parts (subject TEXT COLLATE NOCASE, kind INTEGER)

CREATE TABLE stale_reports (alert TEXT)

-- How many alerts a row has gained. With no rule, only its owner has changed.
CREATE TABLE stale_rows (who TEXT COLLATE NOCASE, rule TEXT, severity TEXT, gained INTEGER)

INSERT INTO stale_parts SELECT subject, kind FROM repeats

INSERT INTO stale_reports SELECT alert FROM case_alerts

CREATE TRIGGER queue_alert_added AFTER INSERT ON alerts BEGIN
    INSERT INTO stale_parts VALUES (new.subject, new.kind);
    INSERT INTO stale_reports SELECT alert FROM case_alerts WHERE alert = new.id;
END

CREATE TRIGGER queue_alert_moved AFTER UPDATE OF kind, position ON alerts BEGIN
    INSERT INTO stale_parts VALUES (old.subject, old.kind), (new.subject, new.kind);
END

CREATE TRIGGER queue_case_decided AFTER UPDATE OF outcome ON cases WHEN new.outcome IS NOT old.outcome BEGIN
    INSERT INTO stale_reports SELECT alert FROM case_alerts WHERE id = new.id;
END

CREATE TRIGGER queue_case_grew AFTER INSERT ON case_alerts BEGIN
    INSERT INTO stale_reports VALUES (new.alert);
END

CREATE TRIGGER queue_case_shrank AFTER DELETE ON case_alerts BEGIN
    INSERT INTO stale_reports VALUES (old.alert);
END

CREATE TRIGGER queue_account_claimed AFTER INSERT ON owners BEGIN
    INSERT INTO stale_parts SELECT subject, kind FROM queue_parts WHERE subject = new.subject;
    INSERT INTO stale_reports SELECT alert FROM queue_reports WHERE subject = new.subject;
END

CREATE TRIGGER queue_account_let_go AFTER DELETE ON owners BEGIN
    INSERT INTO stale_parts SELECT subject, kind FROM queue_parts WHERE subject = old.subject;
    INSERT INTO stale_reports SELECT alert FROM queue_reports WHERE subject = old.subject;
END

CREATE TRIGGER queue_part_added AFTER INSERT ON queue_parts BEGIN
    INSERT INTO stale_rows VALUES (new.who, new.rule, new.severity, new.count);
END

CREATE TRIGGER queue_part_deleted AFTER DELETE ON queue_parts BEGIN
    INSERT INTO stale_rows VALUES (old.who, old.rule, old.severity, -old.count);
END

CREATE TRIGGER queue_report_added AFTER INSERT ON queue_reports BEGIN
    INSERT INTO stale_rows VALUES (new.who, NULL, NULL, 0);
END

CREATE TRIGGER queue_report_deleted AFTER DELETE ON queue_reports BEGIN
    INSERT INTO stale_rows VALUES (old.who, NULL, NULL, 0);
END

CREATE TRIGGER queue_bonus_changed AFTER UPDATE ON queue_owners WHEN new.bonus != old.bonus BEGIN
    UPDATE queue SET bonus = new.bonus WHERE who = new.who;
END
