package floorwatch.formats.lobster;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The orders that the message file has shown and not yet ended. A file of N levels says nothing about an order below
 * them, so one that drifts there may be cancelled unseen; kept, it would look passed over by every later trade.
 */
final class VisibleOrders {
    private static final int COLUMNS_PER_LEVEL = 4;
    private static final long DOLLAR = 10_000;
    private static final long CENT = 100;

    private final Map<Long, LobsterRow> entries = new HashMap<>();

    /** For each side, from the best price down: each order's open size. */
    private final NavigableMap<Long, Map<Long, Long>> bids = new TreeMap<>(Comparator.reverseOrder());

    private final NavigableMap<Long, Map<Long, Long>> asks = new TreeMap<>();

    /** With no order book file: the orders that may have been below the visible levels since they were last named. */
    private final Set<Long> doubtful = new HashSet<>();

    void follow(LobsterRow row) {
        LobsterRow entry = entries.get(row.order());
        doubtful.remove(row.order());
        if (row.type() == 1 && entry == null) {
            entries.put(row.order(), row);
            Map<Long, Long> level = side(row).computeIfAbsent(row.price(), unused -> new LinkedHashMap<>());
            level.put(row.order(), row.size());
        } else if (row.type() >= 2 && row.type() <= 4 && entry != null) {
            Map<Long, Long> level = requireNonNull(side(entry).get(entry.price()));
            if (level.merge(row.order(), -row.size(), Long::sum) <= 0 || row.type() == 3) {
                remove(entry);
            }
        }
    }

    /**
     * A new order may push worse ones out of view. Those stay in it that lie within so many ticks of the other side's best price, since
     * there is no room for more levels ahead of them.
     */
    void doubtBehind(LobsterRow row, int levels) {
        if (row.type() != 1) {
            return;
        }
        NavigableMap<Long, Map<Long, Long>> opposite = row.buy() ? asks : bids;
        long lastInView = row.price();
        if (!opposite.isEmpty()) {
            long best = opposite.firstKey();
            long reach = levels * (Math.min(best, row.price()) - levels * CENT < DOLLAR ? 1 : CENT);
            lastInView = row.buy() ? Math.min(lastInView, best - reach) : Math.max(lastInView, best + reach);
        }
        side(row).tailMap(lastInView, false).values().forEach(level -> doubtful.addAll(level.keySet()));
    }

    /** Forgets and returns the doubtful orders that the row trades past or crosses, as it would if they had been cancelled unseen. */
    List<Long> dropPassedOver(LobsterRow row) {
        boolean entry = row.type() == 1;
        if (doubtful.isEmpty() || !(entry || row.type() == 4)) {
            return List.of();
        }
        List<Long> dropped = new ArrayList<>(0);
        (row.buy() == entry ? asks : bids)
                .headMap(row.price(), true)
                .forEach((price, level) -> dropped.addAll(
                        select(level.keySet(), order -> entry || price != row.price() || order < row.order())));
        dropped.retainAll(doubtful);
        dropped.forEach(order -> remove(requireNonNull(entries.get(order))));
        return dropped;
    }

    /** Forgets and returns the orders beyond the deepest level of an order book row. Throws {@link BadEventException}. */
    List<Long> dropBeyond(String bookRow) {
        String[] cells = LobsterRow.cells(bookRow);
        if (cells.length % COLUMNS_PER_LEVEL != 0) {
            throw new BadEventException(
                    "the row has " + cells.length + " columns; an order book row has four for each level");
        }
        List<Long> dropped = new ArrayList<>(0);
        int deepest = cells.length - COLUMNS_PER_LEVEL;
        // An unoccupied level is priced beyond any order, so it drops nothing.
        long ask = Values.number("the deepest ask", cells[deepest]).longValue();
        long bid = Values.number("the deepest bid", cells[deepest + 2]).longValue();
        for (Map<Long, Map<Long, Long>> beyond : List.of(asks.tailMap(ask, false), bids.tailMap(bid, false))) {
            beyond.values().forEach(level -> dropped.addAll(level.keySet()));
            beyond.clear();
        }
        dropped.forEach(entries::remove);
        return dropped;
    }

    private void remove(LobsterRow entry) {
        entries.remove(entry.order());
        doubtful.remove(entry.order());
        requireNonNull(side(entry).get(entry.price())).remove(entry.order());
        side(entry).remove(entry.price(), Map.of());
    }

    private NavigableMap<Long, Map<Long, Long>> side(LobsterRow row) {
        return row.buy() ? bids : asks;
    }
}
