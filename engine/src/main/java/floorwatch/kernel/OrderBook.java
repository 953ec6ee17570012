package floorwatch.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The open orders of one symbol in one market. An order is known from {@link #enter} until nothing of it is open; it
 * is resting only between {@link #rest} and {@link #lift}. The book never matches by itself.
 */
public final class OrderBook {
    private final Ladder bids = new Ladder(Side.BUY);
    private final Ladder asks = new Ladder(Side.SELL);
    private final Map<String, BookOrder> byId = new HashMap<>();

    public Ladder side(Side side) {
        return side == Side.BUY ? bids : asks;
    }

    /** The open order with this id; of a quote, either side. */
    public @Nullable BookOrder find(String id) {
        return byId.get(id);
    }

    public @Nullable BookOrder find(String id, Side side) {
        BookOrder order = byId.get(id);
        return order == null || order.side == side ? order : order.twin;
    }

    public boolean isEmpty() {
        return byId.isEmpty();
    }

    /** Every open order in the order of arrival. This reads the whole book. */
    public List<BookOrder> all() {
        List<BookOrder> orders = new ArrayList<>();
        for (BookOrder order : byId.values()) {
            orders.add(order);
            if (order.twin != null) {
                orders.add(order.twin);
            }
        }
        orders.sort(Comparator.comparingLong(BookOrder::arrival));
        return orders;
    }

    /** Makes the order known by its id. Only the two sides of a quote may share one. */
    public void enter(BookOrder order) {
        BookOrder twin = byId.putIfAbsent(order.id(), order);
        if (twin != null) {
            if (twin.side == order.side || twin.twin != null) {
                throw new IllegalArgumentException("the id " + order.id() + " is in use");
            }
            twin.twin = order;
            order.twin = twin;
        }
    }

    /** Puts a limit order at the back of its price's queue, or where its rank places it. */
    public void rest(BookOrder order) {
        side(order.side).add(order);
    }

    /** Takes the order off its level, if it is on one. It stays known. */
    public void lift(BookOrder order) {
        Level level = order.level;
        if (level != null) {
            side(order.side).remove(order, level);
        }
    }

    /** Lifts the order and gives it a new price and open quantity. It has lost its rank. */
    public void restate(BookOrder order, long price, long qty) {
        lift(order);
        order.price = price;
        order.open = qty;
        order.rank = BookOrder.UNRANKED;
    }

    /** Takes up to this much off the order, which keeps its place. With nothing left, the order is forgotten. */
    public void reduce(BookOrder order, long qty) {
        if (qty < order.open) {
            order.open -= qty;
            if (order.level != null) {
                order.level.count(order, -qty);
            }
        } else if (order.open > 0) {
            lift(order);
            order.open = 0;
            forget(order);
        }
    }

    /** Reduces the order by a trade, which also ends its condition. */
    public void fill(BookOrder order, long qty) {
        if (order.isConditional()) {
            order.leastFill = 0;
            if (order.level != null) {
                order.level.firmQty += order.open;
            }
        }
        order.filled += Math.min(qty, order.open);
        reduce(order, qty);
    }

    private void forget(BookOrder order) {
        BookOrder twin = order.twin;
        if (twin == null) {
            byId.remove(order.id());
        } else {
            byId.put(order.id(), twin);
            twin.twin = null;
            order.twin = null;
        }
    }
}
