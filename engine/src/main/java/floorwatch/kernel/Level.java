package floorwatch.kernel;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The orders resting at one price on one side, first in the queue first. */
public final class Level implements Iterable<BookOrder> {
    final long price;
    long firmQty;

    @Nullable
    BookOrder first;

    private @Nullable BookOrder last;

    Level(long price) {
        this.price = price;
    }

    public long price() {
        return price;
    }

    /** The open quantity of the orders that have no condition. */
    public long firmQty() {
        return firmQty;
    }

    boolean isEmpty() {
        return first == null;
    }

    void add(BookOrder order) {
        BookOrder ahead = last;
        BookOrder behind = null;
        while (order.rank != BookOrder.UNRANKED && ahead != null && ahead.rank > order.rank) {
            behind = ahead;
            ahead = ahead.ahead;
        }
        link(ahead, order);
        link(order, behind);
        order.level = this;
        count(order, order.open);
    }

    void remove(BookOrder order) {
        link(order.ahead, order.behind);
        order.ahead = null;
        order.behind = null;
        order.level = null;
        count(order, -order.open);
    }

    void count(BookOrder order, long change) {
        if (!order.isConditional()) {
            firmQty += change;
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
