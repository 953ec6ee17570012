package floorwatch.console.store;

import floorwatch.console.store.Traders.Position;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Exact sums for each trader. A batch's changes are gathered, and then stored together. */
final class Totals {
    /** The names are stored. */
    enum Measure {
        ORDERS,
        ORDERED,
        CANCELS,
        FILLS,
        VOLUME,
        POSITION,
        CONTRA,
        /** What a split adds to an earlier day's volume. The key is that day and then the split's. */
        SPLIT
    }

    private record Key(String subject, Measure measure, String key) {}

    private final Sql sql;
    private final Map<Key, BigDecimal> changed = new HashMap<>();

    Totals(Sql sql) {
        this.sql = sql;
    }

    /** By key, added up over some subjects. */
    static NavigableMap<String, BigDecimal> of(Sql sql, List<String> subjects, Measure measure) {
        NavigableMap<String, BigDecimal> sums = new TreeMap<>();
        String query = "SELECT key, sum FROM totals WHERE subject = ? AND measure = ?";
        for (String subject : subjects) {
            sql.map(query, row -> new BigDecimal(row.getString(2)), subject, measure.name())
                    .forEach((key, sum) -> sums.merge(key, sum, BigDecimal::add));
        }
        sums.replaceAll((key, sum) -> Values.tidy(sum));
        return sums;
    }

    void add(String subject, Measure measure, String key, BigDecimal amount) {
        Key place = key(subject, measure, key);
        changed.put(place, changed.computeIfAbsent(place, this::stored).add(amount));
    }

    void set(String subject, Measure measure, String key, BigDecimal amount) {
        changed.put(key(subject, measure, key), amount);
    }

    /** Changes every trader's position in a symbol, and in those that start with it and a space. */
    void movePositions(String symbol, UnaryOperator<Position> change) {
        store();
        for (Key held : sql.list(
                "SELECT subject, key FROM totals WHERE measure = ?1 AND (key = ?2 OR instr(key, ?2 || ' ') = 1)",
                row -> key(row.getString(1), Measure.POSITION, row.getString(2)),
                Measure.POSITION.name(),
                symbol)) {
            BigDecimal before = stored(held);
            Position after = change.apply(new Position(held.key, before));
            add(held.subject, Measure.POSITION, held.key, before.negate());
            add(held.subject, Measure.POSITION, after.symbol(), after.qty());
        }
    }

    void store() {
        changed.forEach((key, sum) -> sql.run(
                "REPLACE INTO totals VALUES (?, ?, ?, ?)",
                key.subject,
                key.measure.name(),
                key.key,
                sum.toPlainString()));
    }

    /** The table takes two subjects for one if only the case of their ASCII letters differs. */
    private static Key key(String subject, Measure measure, String key) {
        char[] letters = subject.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = letters[i] < 128 ? Character.toLowerCase(letters[i]) : letters[i];
        }
        return new Key(new String(letters), measure, key);
    }

    private BigDecimal stored(Key key) {
        return sql.first(
                        "SELECT sum FROM totals WHERE subject = ? AND measure = ? AND key = ?",
                        row -> new BigDecimal(row.getString(1)),
                        key.subject,
                        key.measure.name(),
                        key.key)
                .orElse(BigDecimal.ZERO);
    }
}
