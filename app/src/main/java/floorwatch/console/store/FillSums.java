package floorwatch.console.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.store.Totals.Measure;
import floorwatch.console.store.Traders.Position;
import floorwatch.event.Field;
import floorwatch.reference.Ratio;
import floorwatch.reference.Restatement;
import floorwatch.state.TraderInput;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds one batch of what the trader stage is told to the traders' sums. Recent fills are kept, in case they are busted or corrected. */
final class FillSums {
    /** The symbol and the quantity are as they were traded. */
    private record Fill(
            String root,
            String trade,
            String subject,
            String market,
            String symbol,
            String side,
            String day,
            String contra,
            BigDecimal qty,
            long time,
            long count) {
        Fill of(BigDecimal other) {
            return new Fill(root, trade, subject, market, symbol, side, day, contra, other, time, count);
        }
    }

    private final Sql sql;
    private final Totals totals;
    private final Map<String, List<StoredAction>> actions = new HashMap<>();

    FillSums(Sql sql, Totals totals) {
        this.sql = sql;
        this.totals = totals;
    }

    /** The day is the input's, in its market. */
    void take(TraderInput input, String day) {
        String subject = Owners.subject(input.where().member(), input.where().account());
        String root = String.valueOf(input.root());
        String symbol = String.valueOf(input.where().symbol());
        switch (input.kind()) {
            case FILL -> {
                if (subject != null) {
                    Fill fill = new Fill(
                            root,
                            String.valueOf(input.text("trade")),
                            subject,
                            String.valueOf(input.where().market()),
                            symbol,
                            String.valueOf(input.text("side")),
                            day,
                            requireNonNullElse(input.text("contraOwner"), ""),
                            requireNonNull(input.number("qty")),
                            input.time(),
                            input.count());
                    add(fill, 1);
                    keep(fill);
                }
            }
            case POSITION -> {
                if (subject != null) {
                    Position declared = new Position(symbol, input.event().decimal(Field.NET_QTY));
                    Position held = today(declared, root, input.time(), input.count());
                    totals.set(subject, Measure.POSITION, held.symbol(), held.qty());
                }
            }
            case AMENDMENT -> amend(input, subject != null ? subject : input.owner(), day);
            case RESTATEMENT -> {
                Ratio shares = Restatement.ofParts(
                                (List<?>) requireNonNull(input.values().get("change")))
                        .quantities();
                follow(new StoredAction(root, input.time(), input.count(), day, symbol, symbol, shares));
            }
            case SYMBOL_CHANGE -> {
                String former = requireNonNull(input.text("formerSymbol"));
                follow(new StoredAction(root, input.time(), input.count(), day, former, symbol, Ratio.SAME));
            }
            default -> {}
        }
    }

    /** One that names no trader is told to every partition, so doing it twice changes nothing. Ids begin again, so it reaches back only a day. */
    private void amend(TraderInput input, @Nullable String subject, String day) {
        BigDecimal qty = input.number("qty");
        if (qty == null) {
            return;
        }
        String symbol = input.where().symbol();
        String market = input.where().market();
        for (Fill fill :
                fills("root = ? AND trade = ?", String.valueOf(input.root()), String.valueOf(input.text("trade")))) {
            boolean whose = subject != null
                    ? fill.subject.equalsIgnoreCase(subject) && fill.side.equals(input.text("side"))
                    : !LocalDate.parse(fill.day).isBefore(LocalDate.parse(day).minusDays(1));
            if (whose
                    && (market == null || market.equals(fill.market))
                    && (symbol == null
                            || symbol.equals(fill.symbol)
                            || symbol.equals(today(fill).symbol()))) {
                add(fill.of(qty.subtract(fill.qty)), qty.signum() - fill.qty.signum());
                keep(fill.of(qty));
            }
        }
    }

    private void follow(StoredAction action) {
        // The earlier ones are read before this one is among them.
        actions.computeIfAbsent(action.root(), root -> StoredAction.of(sql, root));
        if (!action.store(sql)) {
            return;
        }
        if (!action.shares().isSame()) {
            for (Fill fill : fills("root = ?", action.root())) {
                if (action.isAfter(fill.time, fill.count)) {
                    restate(fill, today(fill), action);
                }
            }
        }
        totals.movePositions(action.symbol(), action::applyTo);
        actions.remove(action.root());
    }

    private void add(Fill fill, int count) {
        totals.add(fill.subject, Measure.FILLS, fill.day, BigDecimal.valueOf(count));
        totals.add(fill.subject, Measure.VOLUME, fill.day, fill.qty);
        totals.add(fill.subject, Measure.CONTRA, fill.contra, fill.qty);
        Position traded = new Position(fill.symbol, fill.qty);
        for (StoredAction action : actionsAfter(fill.root, fill.time, fill.count)) {
            traded = restate(fill, traded, action);
        }
        totals.add(
                fill.subject,
                Measure.POSITION,
                traded.symbol(),
                fill.side.equals("buy") ? traded.qty() : traded.qty().negate());
    }

    private Position restate(Fill fill, Position before, StoredAction action) {
        Position after = action.applyTo(before);
        if (after.qty().compareTo(before.qty()) != 0) {
            totals.add(
                    fill.subject,
                    Measure.SPLIT,
                    fill.day + " " + action.day(),
                    after.qty().subtract(before.qty()));
        }
        return after;
    }

    private Position today(Fill fill) {
        return today(new Position(fill.symbol, fill.qty), fill.root, fill.time, fill.count);
    }

    private Position today(Position then, String root, long time, long count) {
        Position now = then;
        for (StoredAction action : actionsAfter(root, time, count)) {
            now = action.applyTo(now);
        }
        return now;
    }

    private List<StoredAction> actionsAfter(String root, long time, long count) {
        return actions.computeIfAbsent(root, unused -> StoredAction.of(sql, root)).stream()
                .filter(action -> action.isAfter(time, count))
                .toList();
    }

    private void keep(Fill fill) {
        sql.run(
                "REPLACE INTO fills VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                fill.root,
                fill.trade,
                fill.subject,
                fill.market,
                fill.symbol,
                fill.side,
                fill.day,
                fill.contra,
                fill.qty.toPlainString(),
                fill.time,
                fill.count);
    }

    private List<Fill> fills(String which, Object... values) {
        return sql.list(
                "SELECT root, trade, subject, market, symbol, side, day, contra, qty, time, count FROM fills WHERE "
                        + which,
                row -> new Fill(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7),
                        row.getString(8),
                        new BigDecimal(row.getString(9)),
                        row.getLong(10),
                        row.getLong(11)),
                values);
    }
}
