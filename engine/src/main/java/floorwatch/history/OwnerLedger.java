package floorwatch.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.kernel.Actor;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One owner's days of trading, its positions, its latest fills and its alerts. */
public final class OwnerLedger extends Saveable implements Actor {
    /** A fill of the last hours, which an alert can cite. */
    public record Fill(
            long time,
            long day,
            String trade,
            int security,
            @Nullable String account,
            boolean buys,
            BigDecimal qty,
            BigDecimal price,
            Event event) {
        Fill as(int otherSecurity, BigDecimal otherQty, BigDecimal otherPrice) {
            return new Fill(time, day, trade, otherSecurity, account, buys, otherQty, otherPrice, event);
        }
    }

    /** A row with its day. */
    public record Dated(long day, Security security, DayRow row) {}

    /** What one of its accounts holds of one symbol. */
    public record Holding(int security, @Nullable String account, BigDecimal qty) {}

    private record Held(String symbol, @Nullable String account) {}

    private static final int MOST_FILLS = 200;
    private static final long FILLS_KEPT = 12 * 3600 * Times.SECOND;
    private static final int MOST_ALERTS = 1000;
    private static final int MOST_RUNNING_TOTALS = 6;

    private final Securities securities;
    private final List<OwnerDay> days = new ArrayList<>(2);
    private final Deque<Fill> fills = new ArrayDeque<>(2);
    private final Deque<Event> alerts = new ArrayDeque<>(0);

    /** Most roots have one, in a map that cannot change and takes little room. */
    private final Map<String, Map<Held, Holding>> holdingsByRoot = new LinkedHashMap<>(2);

    /** The totals that were last asked for, kept up to date, so that a fill costs the same however long their windows are. */
    private final Map<Selection, TradeTotals> running = new LinkedHashMap<>(2, 0.75f, true);

    private @Nullable String member;
    private @Nullable String account;

    public OwnerLedger(Securities securities) {
        this.securities = securities;
    }

    /** Under which names it was last seen. */
    public void named(@Nullable String lastMember, @Nullable String lastAccount) {
        member = lastMember;
        account = lastAccount;
    }

    @Override
    public @Nullable String member() {
        return member;
    }

    @Override
    public @Nullable String account() {
        return account;
    }

    public void add(Fill fill) {
        forgetFillsBefore(fill.time - FILLS_KEPT);
        fills.add(fill);
        if (fills.size() > MOST_FILLS) {
            fills.remove();
        }
        count(fill, 1);
    }

    /**
     * Changes a fill that its rows count. A quantity of 0 takes it out.
     *
     * @param was the fill as it stands; its security need only have the right symbol
     */
    public void amend(Fill was, BigDecimal qty, BigDecimal price) {
        String symbol = securities.get(was.security).symbol();
        Optional<Dated> row = rows(Selection.ALL.between(was.day, was.day).where(Selection.By.SYMBOL, symbol)).stream()
                .filter(dated -> (was.buys ? dated.row.bought() : dated.row.sold()).compareTo(was.qty) >= 0
                        && until(dated.security) >= was.time)
                .min(Comparator.comparingLong(dated -> until(dated.security)));
        if (row.isEmpty()) {
            return;
        }
        int security = row.get().row.security();
        count(was.as(security, was.qty, was.price), -1);
        if (qty.signum() > 0) {
            count(was.as(security, qty, price), 1);
        }
        List<Fill> kept = List.copyOf(fills);
        fills.clear();
        for (Fill old : kept) {
            if (old.security != security
                    || old.day != was.day
                    || old.buys != was.buys
                    || !old.trade.equals(was.trade)) {
                fills.add(old);
            } else if (qty.signum() > 0) {
                fills.add(old.as(security, qty, price));
            }
        }
    }

    /** Comes after the securities have followed a split. */
    public void restate(String root, String symbol, Restatement change) {
        running.clear();
        holdingsByRoot.computeIfPresent(root, (unused, old) -> {
            Map<Held, Holding> holdings = new LinkedHashMap<>(old);
            holdings.replaceAll((held, holding) -> held.symbol.equals(symbol)
                    ? new Holding(holding.security, holding.account, change.quantity(holding.qty))
                    : holding);
            return holdings;
        });
    }

    /** Comes after the securities of a root have taken other names. */
    public void renamed(String formerRoot) {
        running.clear();
        Map<Held, Holding> moved = holdingsByRoot.remove(formerRoot);
        requireNonNullElse(moved, Map.<Held, Holding>of())
                .values()
                .forEach(holding -> hold(holding.security, holding.account, held -> held.add(holding.qty)));
    }

    /** Sets what an account holds of a symbol, by a function of what it held. */
    public void hold(int security, @Nullable String holder, UnaryOperator<BigDecimal> change) {
        Security held = securities.get(security);
        Held key = new Held(held.symbol(), holder);
        BigDecimal qty = takeOut(held.root(), key);
        if (securities.mayHaveMoved(held.symbol())) {
            for (String root : List.copyOf(holdingsByRoot.keySet())) {
                qty = qty.add(takeOut(root, key));
            }
        }
        qty = change.apply(qty);
        if (qty.signum() != 0) {
            holdingsByRoot.merge(held.root(), Map.of(key, new Holding(security, holder, qty)), (old, more) -> {
                Map<Held, Holding> all = old.size() == 1 ? new LinkedHashMap<>(old) : old;
                all.putAll(more);
                return all;
            });
        }
    }

    private BigDecimal takeOut(String root, Held key) {
        Map<Held, Holding> holdings = holdingsByRoot.getOrDefault(root, Map.of());
        Holding old = holdings.get(key);
        if (old != null && holdings.size() == 1) {
            holdingsByRoot.remove(root);
        } else if (old != null) {
            holdings.remove(key);
        }
        return old == null ? BigDecimal.ZERO : old.qty;
    }

    private static long until(Security security) {
        return security.restated() == null
                ? Long.MAX_VALUE
                : security.restated().time();
    }

    public void alerted(Event notice) {
        alerts.add(notice);
        if (alerts.size() > MOST_ALERTS) {
            alerts.remove();
        }
    }

    public TradeTotals totals(Selection selection) {
        TradeTotals found = running.get(selection);
        if (found == null) {
            found = TradeTotals.NONE;
            for (Dated dated : rows(selection)) {
                found = found.plus(dated.row, dated.security);
            }
            if (running.size() == MOST_RUNNING_TOTALS) {
                running.remove(running.keySet().iterator().next());
            }
            running.put(selection, found);
        }
        return found;
    }

    /** By day. */
    public List<Dated> rows(Selection selection) {
        List<Dated> rows = new ArrayList<>();
        for (OwnerDay day : days) {
            if (selection.has(day.day())) {
                day.forEach(
                        security -> selection.has(securities.get(security)),
                        row -> rows.add(new Dated(day.day(), securities.get(row.security()), row)));
            }
        }
        return rows;
    }

    /** Those of its latest fills that are in the selection, and no more than some hours before the time. */
    public Stream<Fill> fills(Selection selection, long now) {
        return fills.stream()
                .filter(fill -> fill.time >= now - FILLS_KEPT
                        && selection.has(fill.day)
                        && selection.has(securities.get(fill.security)));
    }

    public Stream<Holding> holdings() {
        return holdingsByRoot.values().stream().flatMap(holdings -> holdings.values().stream());
    }

    public Stream<Holding> holdings(Selection selection) {
        String root = selection.root();
        return (root == null ? holdings() : holdingsByRoot.getOrDefault(root, Map.of()).values().stream())
                .filter(holding -> selection.has(securities.get(holding.security)));
    }

    public Security securityOf(Holding holding) {
        return securities.get(holding.security);
    }

    /** Each is a notice that stands for an alert, oldest first. */
    public Deque<Event> alerts() {
        return alerts;
    }

    /** Oldest first, for checkpoints. */
    public List<OwnerDay> days() {
        return days;
    }

    /** Oldest first, for checkpoints. */
    public Deque<Fill> latestFills() {
        return fills;
    }

    /** Lets go of what is older than the first day, and of what has expired by then. Returns whether nothing is left. */
    public boolean forgetBefore(long firstDay, long now) {
        days.removeIf(day -> day.day() < firstDay);
        alerts.removeIf(alert -> alert.stamp().toLocalDate().toEpochDay() < firstDay);
        for (String root : List.copyOf(holdingsByRoot.keySet())) {
            Map.copyOf(requireNonNull(holdingsByRoot.get(root))).forEach((key, holding) -> {
                if (requireNonNullElse(securityOf(holding).expiry(), LocalDate.MAX)
                                .toEpochDay()
                        < firstDay) {
                    takeOut(root, key);
                }
            });
        }
        forgetFillsBefore(now - FILLS_KEPT);
        running.clear();
        if (fills.isEmpty()) {
            days.forEach(OwnerDay::pack);
        }
        return days.isEmpty() && alerts.isEmpty() && holdingsByRoot.isEmpty();
    }

    private void forgetFillsBefore(long time) {
        while (!fills.isEmpty() && fills.getFirst().time < time) {
            fills.remove();
        }
    }

    private void count(Fill fill, int sign) {
        Security security = securities.get(fill.security);
        DayRow change = DayRow.of(fill.security, fill.buys, fill.qty, security.valueOf(fill.qty, fill.price), sign);
        day(fill.day).add(change);
        running.replaceAll((selection, totals) ->
                selection.has(fill.day) && selection.has(security) ? totals.plus(change, security) : totals);
        hold(
                fill.security,
                fill.account,
                held -> held.add(security.quantityNow(change.bought().subtract(change.sold()))));
    }

    private OwnerDay day(long wanted) {
        int index = days.size();
        while (index > 0 && days.get(index - 1).day() > wanted) {
            index--;
        }
        if (index > 0 && days.get(index - 1).day() == wanted) {
            return days.get(index - 1);
        }
        days.forEach(OwnerDay::pack);
        running.clear();
        days.add(index, new OwnerDay(wanted));
        return days.get(index);
    }
}
