package floorwatch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The open orders of one symbol in one market. An order is known from {@link #enter} until nothing of it is open; it
 * is resting only between {@link #rest} and {@link #lift}. The book never matches by itself.
 */
public final class OrderBook {
    private final Ladder bids = new Ladder(Side.BUY);
    private final Ladder asks = new Ladder(Side.SELL);
    private final Map<String, BookOrder> byId = new HashMap<>();
    private long openQty;
    private boolean conceals;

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

    /** The open quantity of every order, resting or not. */
    public long openQty() {
        return openQty;
    }

    /** False only if every resting order shows all of itself. */
    public boolean mayConceal() {
        return conceals;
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
        openQty += order.open;
    }

    /** Puts a limit order at the back of its price's queue, or where its rank places it. */
    public void rest(BookOrder order) {
        conceals |= order.peak() != BookOrder.ALL || order.slice() != BookOrder.ALL;
        side(order.side).add(order);
    }

    /** For orders that come in queue order, which their ranks alone might not give again. */
    public void restAtBack(BookOrder order) {
        long rank = order.rank();
        rest(order.ranked(BookOrder.UNRANKED));
        order.ranked(rank);
    }

    /** Rests the order, and moves it ahead of the last orders at its price that pass the test. */
    public void restAheadOf(BookOrder order, Predicate<BookOrder> passed) {
        rest(order);
        requireNonNull(order.level).move(order, passed);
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
        openQty += qty - order.open;
        order.open = qty;
        order.showing(order.peak()).ranked(BookOrder.UNRANKED);
    }

    /** Takes up to this much off the order, hidden size first. It keeps its place. With nothing left, it is forgotten. */
    public void reduce(BookOrder order, long qty) {
        if (qty < order.open) {
            grow(order, -qty);
        } else if (order.open > 0) {
            lift(order);
            openQty -= order.open;
            order.open = 0;
            forget(order);
        }
    }

    /** Adds to the order, which keeps its place. */
    public void grow(BookOrder order, long qty) {
        count(order, -1);
        order.open += qty;
        openQty += qty;
        count(order, 1);
    }

    /** Has the order show no more than this at a time. It keeps its place. */
    public void showAtMost(BookOrder order, long peak) {
        count(order, -1);
        order.showing(peak, Math.min(peak, order.slice()));
        conceals |= peak != BookOrder.ALL;
        count(order, 1);
    }

    /**
     * Reduces the order by a trade, which also ends its condition. When a resting iceberg has traded what it showed, the
     * next part goes to the back of its price.
     */
    public void fill(BookOrder order, long qty, boolean asMaker) {
        Level level = order.level;
        boolean iceberg = asMaker && level != null && order.peak() != BookOrder.ALL && !order.isHidden();
        if (iceberg || order.isConditional()) {
            count(order, -1);
            order.needing(0);
            if (iceberg && qty < order.slice()) {
                order.showing(order.peak(), order.slice() - qty);
            } else if (iceberg) {
                order.showing(order.peak(), order.peak() - (qty - order.slice()) % order.peak())
                        .ranked(BookOrder.UNRANKED);
                requireNonNull(level).move(order, other -> false);
            }
            count(order, 1);
        }
        order.filled += Math.min(qty, order.open);
        reduce(order, qty);
    }

    /** Counts every quantity in steps that are so many times finer. The open quantity must still fit. */
    public void refine(long factor) {
        openQty *= factor;
        for (BookOrder order : all()) {
            count(order, -1);
            order.refine(factor);
            count(order, 1);
        }
    }

    /** Gives every order its price and quantities in other terms. Each keeps its place, and must keep something open. */
    public void restateAll(LongUnaryOperator price, LongUnaryOperator qty) {
        List<BookOrder> resting = new ArrayList<>(bids.reachedBy(Prices.NONE));
        resting.addAll(asks.reachedBy(Prices.NONE));
        resting.forEach(this::lift);
        openQty = 0;
        for (BookOrder order : all()) {
            order.restate(price, qty);
            openQty += order.open;
        }
        resting.forEach(this::restAtBack);
    }

    private static void count(BookOrder order, int sign) {
        if (order.level != null) {
            order.level.count(order, sign);
        }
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
