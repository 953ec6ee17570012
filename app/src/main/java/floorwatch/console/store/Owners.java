package floorwatch.console.store;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.json.JsonWriter;
import floorwatch.migration.journal.EarlierEntries;
import floorwatch.reference.Directory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Whose accounts are whose, by the journal's declarations. An owner is named as the rules name it, such as {@code account A1}. */
public final class Owners {
    static final String NAMED = "As a trader's page names it, or a participant, an account or a member";

    private Owners() {}

    /** Whom an event or an alert names; null if nobody. */
    public static @Nullable String subject(@Nullable String member, @Nullable String account) {
        return account != null ? "account " + account : member != null ? "member " + member : null;
    }

    /** The markets and participants as they were last declared. */
    static Directory directory(Sql sql) {
        Directory directory = new Directory();
        sql.list("SELECT json FROM declarations", row -> EarlierEntries.stored(row.getBytes(1)))
                .forEach(directory::declare);
        return directory;
    }

    /** Touches only the accounts whose owner has changed, since the queue's rows are worked out again for each. */
    static void store(Sql sql, Directory directory) {
        Map<String, String> declared = new LinkedHashMap<>();
        for (Event event : directory.declarations()) {
            boolean market = event.type() == EventType.MARKET;
            sql.run(
                    "REPLACE INTO declarations VALUES (?, ?)",
                    event.type().label() + " " + event.text(market ? Field.MARKET : Field.MEMBER),
                    JsonWriter.object(event.fields()));
            for (String account : market ? List.<String>of() : event.names(Field.ACCOUNTS)) {
                String owner = directory.owner(null, account);
                if (owner != null) {
                    declared.put(subject(null, account), owner);
                }
            }
        }
        sql.map("SELECT subject, owner FROM owners", row -> row.getString(2)).forEach((subject, owner) -> {
            if (!declared.remove(subject, owner)) {
                sql.run("DELETE FROM owners WHERE subject = ?", subject);
            }
        });
        declared.forEach(
                (subject, owner) -> sql.run("INSERT INTO owners VALUES (?, ?) ON CONFLICT DO NOTHING", subject, owner));
    }

    static String of(Sql sql, String subject) {
        return sql.first("SELECT owner FROM owners WHERE subject = ?", row -> row.getString(1), subject)
                .orElse(subject);
    }

    /** The owners that a name stands for. A bare one may be a participant's, an account's or a member's. */
    static List<String> named(Sql sql, String name) {
        List<String> names = name.matches("(?is)(account|member|symbol|market|the owner of the accounts of) .*")
                ? List.of(name)
                : List.of("the owner of the accounts of " + name, "account " + name, "member " + name);
        return names.stream().map(one -> of(sql, one)).toList();
    }

    /** The subjects of the owners that a name stands for. */
    static List<String> subjects(Sql sql, String name) {
        Set<String> subjects = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String owner : named(sql, name)) {
            List<String> declared =
                    sql.list("SELECT subject FROM owners WHERE owner = ?", row -> row.getString(1), owner);
            subjects.addAll(declared.isEmpty() ? List.of(owner) : declared);
        }
        return List.copyOf(subjects);
    }
}
