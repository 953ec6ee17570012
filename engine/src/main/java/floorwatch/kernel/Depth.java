package floorwatch.kernel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A view of the orders at one side's best few prices that took their place from some moment on, in priority order. */
public record Depth(List<Level> levels, long earliest) implements Iterable<BookOrder> {
    /** Older orders are seldom so much as looked at. */
    public Depth since(long time) {
        return new Depth(levels, Math.max(earliest, time));
    }

    /** Whether one with a key passes the test. A short level's young orders are read from the back, and only until one is found. */
    public boolean anyMatch(Partition partition, Object key, Predicate<BookOrder> test) {
        for (Level level : levels) {
            if (level.isLong()
                    ? new Filtered(
                                    level.subqueue(partition, key),
                                    order -> order.time() >= earliest && test.test(order))
                            .iterator()
                            .hasNext()
                    : level.anySince(
                            earliest, order -> test.test(order) && key.equals(partition.keyOf(order.ticket())))) {
                return true;
            }
        }
        return false;
    }

    /** Those with a key, found without a look at the others of a long level. */
    public List<BookOrder> part(Partition partition, Object key) {
        List<BookOrder> orders = new ArrayList<>(0);
        for (Level level : levels) {
            new Filtered(partition.part(level, key), order -> order.time() >= earliest).forEach(orders::add);
        }
        return orders;
    }

    public long qty() {
        return total(level -> level.openQty, BookOrder::open);
    }

    public long shownQty() {
        return total(level -> level.shownQty, BookOrder::shown);
    }

    private long total(ToLongFunction<Level> ofLevel, ToLongFunction<BookOrder> ofOrder) {
        long qty = 0;
        if (earliest == Long.MIN_VALUE) {
            for (Level level : levels) {
                qty += ofLevel.applyAsLong(level);
            }
        } else {
            for (BookOrder order : this) {
                qty += ofOrder.applyAsLong(order);
            }
        }
        return qty;
    }

    @Override
    public Iterator<BookOrder> iterator() {
        return new Iterator<>() {
            private int nextLevel;
            private @Nullable BookOrder next;

            @Override
            public boolean hasNext() {
                while (next == null ? nextLevel < levels.size() : next.time() < earliest) {
                    next = next == null ? levels.get(nextLevel++).startFor(earliest) : next.behind;
                }
                return next != null;
            }

            @Override
            public BookOrder next() {
                BookOrder order = hasNext() ? next : null;
                if (order == null) {
                    throw new NoSuchElementException();
                }
                next = order.behind;
                return order;
            }
        };
    }
}
