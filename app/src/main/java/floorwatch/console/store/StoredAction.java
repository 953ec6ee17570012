package floorwatch.console.store;

import floorwatch.console.store.Traders.Position;
import floorwatch.reference.Ratio;
import floorwatch.state.RootNames;
import java.math.BigDecimal;
import java.util.List;

/**
 * A split or a change of symbol. Every partition of the activity topic tells of it, each at its own pace, so it is applied to the sums when it is
 * first heard of, and to each earlier fill that is read after that.
 *
 * @param count its number among what its root has told the trader stage
 */
record StoredAction(String root, long time, long count, String day, String symbol, String newSymbol, Ratio shares) {
    /** Those of a root, oldest first. */
    static List<StoredAction> of(Sql sql, String root) {
        return sql.list(
                "SELECT time, count, day, symbol, new_symbol, new_shares, old_shares FROM corporate_actions WHERE root = ? ORDER BY time, count",
                row -> new StoredAction(
                        root,
                        row.getLong(1),
                        row.getLong(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        new Ratio(new BigDecimal(row.getString(6)), new BigDecimal(row.getString(7)))),
                root);
    }

    /** False if it has been heard of before. */
    boolean store(Sql sql) {
        return sql.run(
                        "INSERT OR IGNORE INTO corporate_actions VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                        root,
                        time,
                        count,
                        day,
                        symbol,
                        newSymbol,
                        shares.after().toPlainString(),
                        shares.before().toPlainString())
                > 0;
    }

    boolean isAfter(long otherTime, long otherCount) {
        return time > otherTime || (time == otherTime && count > otherCount);
    }

    Position applyTo(Position earlier) {
        return new Position(
                RootNames.after(earlier.symbol(), symbol, newSymbol),
                earlier.symbol().equals(symbol) ? shares.of(earlier.qty()) : earlier.qty());
    }
}
