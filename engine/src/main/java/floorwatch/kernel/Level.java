package floorwatch.kernel;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The orders resting at one price on one side, first in the queue first. */
public final class Level implements Iterable<BookOrder> {
    private static final long MIXED = Long.MAX_VALUE;

    /** A shorter queue is read more quickly than its parts are kept up. */
    private static final int LONG_QUEUE = 64;

    final long price;
    long quotedQty;
    long shownQty;
    long openQty;

    @Nullable
    BookOrder first;

    private @Nullable BookOrder last;

    /** The next level away from the top, which may be empty. */
    @Nullable
    Level worse;

    /** The last order's time. It is {@link #MIXED} from when a rank, a move or a late event has put an order ahead of an older one, until the level is empty. */
    private long lastAdded;

    /** No order here arrived later. */
    long latestArrival;

    private int length;

    /** The parts that have been asked about since an order last went anywhere but to the back. */
    private @Nullable Map<Partition, Map<Object, Subqueue>> parts;

    Level(long price) {
        this.price = price;
    }

    public long price() {
        return price;
    }

    /** What the orders that have no condition show. */
    public long quotedQty() {
        return quotedQty;
    }

    boolean isEmpty() {
        return first == null;
    }

    void add(BookOrder order) {
        BookOrder ahead = last;
        BookOrder behind = null;
        while (order.rank() != BookOrder.UNRANKED && ahead != null && ahead.rank() > order.rank()) {
            behind = ahead;
            ahead = ahead.ahead;
        }
        lastAdded = last == null || (behind == null && lastAdded <= order.time()) ? order.time() : MIXED;
        link(ahead, order);
        link(order, behind);
        order.level = this;
        latestArrival = Math.max(latestArrival, order.arrival());
        length++;
        parts = behind == null ? parts : null;
        count(order, 1);
    }

    void remove(BookOrder order) {
        link(order.ahead, order.behind);
        order.ahead = null;
        order.behind = null;
        order.level = null;
        length--;
        leaveParts(order);
        count(order, -1);
    }

    /** Puts an order that is here at the back, or just ahead of the last orders that pass the test. */
    void move(BookOrder order, Predicate<BookOrder> goesAheadOf) {
        link(order.ahead, order.behind);
        BookOrder ahead = last;
        BookOrder behind = null;
        while (ahead != null && goesAheadOf.test(ahead)) {
            behind = ahead;
            ahead = ahead.ahead;
        }
        link(ahead, order);
        link(order, behind);
        lastAdded = MIXED;
        parts = behind == null ? parts : null;
        leaveParts(order);
        changed(order);
    }

    boolean isLong() {
        return length >= LONG_QUEUE;
    }

    Subqueue subqueue(Partition partition, Object key) {
        parts = parts == null ? new HashMap<>() : parts;
        parts.keySet().removeIf(Partition::isOutdated);
        Subqueue part = parts.computeIfAbsent(partition, this::divide).get(key);
        return part != null ? part : new Subqueue(this);
    }

    /** Has the parts follow an order that has come to the back, or whose size has changed. */
    void changed(BookOrder order) {
        if (parts != null) {
            parts.forEach((partition, byKey) -> put(partition, byKey, order));
        }
    }

    /** Where to start so as to meet every order that took its place at or after the time. */
    @Nullable
    BookOrder startFor(long time) {
        if (lastAdded == MIXED || time == Long.MIN_VALUE) {
            return first;
        }
        BookOrder start = null;
        for (BookOrder order = last; order != null && order.time() >= time; order = order.ahead) {
            start = order;
        }
        return start;
    }

    /** Whether an order that took its place at or after the time passes the test. It looks from the back, and stops at the first. */
    boolean anySince(long time, Predicate<BookOrder> test) {
        for (BookOrder order = last;
                order != null && (lastAdded == MIXED || order.time() >= time);
                order = order.ahead) {
            if (order.time() >= time && test.test(order)) {
                return true;
            }
        }
        return false;
    }

    /** Adds the order to the totals, or with a sign of -1 takes it off them. */
    void count(BookOrder order, int sign) {
        long shown = sign * order.shown();
        openQty += sign * order.open;
        shownQty += shown;
        if (!order.isConditional()) {
            quotedQty += shown;
        }
        if (sign > 0) {
            changed(order);
        }
    }

    private Map<Object, Subqueue> divide(Partition partition) {
        Map<Object, Subqueue> byKey = new HashMap<>();
        forEach(order -> put(partition, byKey, order));
        return byKey;
    }

    private void put(Partition partition, Map<Object, Subqueue> byKey, BookOrder order) {
        Object key = partition.keyOf(order.ticket());
        if (key != null) {
            byKey.computeIfAbsent(key, unused -> new Subqueue(this)).put(order);
        }
    }

    private void leaveParts(BookOrder order) {
        parts = isEmpty() ? null : parts;
        if (parts != null) {
            parts.forEach((partition, byKey) -> byKey.computeIfPresent(
                    partition.keyOf(order.ticket()), (key, part) -> part.remove(order) ? part : null));
        }
    }

    private void link(@Nullable BookOrder ahead, @Nullable BookOrder behind) {
        if (ahead == null) {
            first = behind;
        } else {
            ahead.behind = behind;
        }
        if (behind == null) {
            last = ahead;
        } else {
            behind.ahead = ahead;
        }
    }

    @Override
    public Iterator<BookOrder> iterator() {
        return new Iterator<>() {
            private @Nullable BookOrder next = first;

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public BookOrder next() {
                BookOrder order = next;
                if (order == null) {
                    throw new NoSuchElementException();
                }
                next = order.behind;
                return order;
            }
        };
    }
}
