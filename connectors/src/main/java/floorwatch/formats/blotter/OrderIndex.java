package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAll;

import floorwatch.formats.orders.TrackedOrder;
import floorwatch.formats.source.RecentMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds an order by any id that it has had. It holds the latest open and ended orders, so that memory is bounded. */
final class OrderIndex {
    private static final int MOST_WITH_ONE_ID = 64;

    /** An order, with what tells its rows from those of another that has its id. */
    static final class Known extends TrackedOrder {
        final long enteredAt;
        final int enteredOn;
        final int table;
        final long line;

        /** The id that its last replace gave it. */
        String latestId;

        /** What its fills came to, and how much of them only its status told. */
        BigDecimal value = BigDecimal.ZERO;

        BigDecimal byStatus = BigDecimal.ZERO;
        boolean entrySeen;
        boolean ended;

        Known(String id, String market, @Nullable String symbol, RowEntry entry) {
            super(market, "", id, symbol);
            this.latestId = id;
            this.enteredAt = entry.nanos();
            this.enteredOn = (int) entry.day();
            this.table = entry.table;
            this.line = entry.row.line();
        }
    }

    final RecentMap<String, List<Known>> open = new RecentMap<>(400_000);
    private final RecentMap<String, List<Known>> ended = new RecentMap<>(100_000);

    private final Map<String, String> names = new RecentMap<>(100_000);

    /** Whether an order was not found after open ones had had to be forgotten. */
    boolean mayHaveLostOne;

    /** One copy of a text that many orders hold. */
    String shared(String text) {
        return names.computeIfAbsent(text, first -> first);
    }

    /** An open order before an ended one, one in this market before another, and the newest first. An open one may be another account's. */
    @Nullable
    Known find(String id, String market, RowFields row, boolean ofAccount) {
        Known best = null;
        for (Map<String, List<Known>> index : List.of(open, ended)) {
            for (Known order : best != null && !best.ended ? List.<Known>of() : index.getOrDefault(id, List.of())) {
                boolean fits = order.symbol == null || !row.has("symbol") || row.is("symbol", order.symbol);
                fits &= order.agrees("account", row.map().get("account"))
                        || (!ofAccount && order.entrySeen && !order.ended);
                fits &= order.agrees("side", row.map().get("side"));
                best = fits && (best == null || rank(order, market) < rank(best, market)) ? order : best;
            }
        }
        return best;
    }

    /** Lets the id find it, and takes note of whether it has ended. */
    void file(Known order, String id) {
        if (!order.ended && !id.equals(order.latestId) && !id.equals(order.id)) {
            order.latestId = id;
            add(order, null);
        }
        if (!order.ended && order.entrySeen && !order.isOpen()) {
            end(order);
        }
    }

    /** It takes the id of one that has lapsed, if there is one. */
    void add(Known order, @Nullable Known lapsed) {
        if (lapsed != null && !lapsed.ended) {
            end(lapsed);
        }
        put(open, order.latestId, order);
    }

    private void end(Known order) {
        order.ended = true;
        for (String id : new LinkedHashSet<>(List.of(order.id, order.latestId))) {
            open.computeIfPresent(id, (unused, orders) -> matchesAll(orders, other -> other.ended) ? null : orders);
            put(ended, id, order);
        }
    }

    private static int rank(Known order, String market) {
        return (order.ended ? 2 : 0) + (order.market.equals(market) ? 0 : 1);
    }

    private static void put(Map<String, List<Known>> index, String id, Known order) {
        List<Known> orders = new ArrayList<>(requireNonNullElse(index.remove(id), List.of()));
        orders.add(0, order);
        index.put(id, List.copyOf(orders.subList(0, Math.min(orders.size(), MOST_WITH_ONE_ID))));
    }
}
