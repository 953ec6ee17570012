package floorwatch.kernel;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A view of the orders that pass a test. */
public record Filtered(Iterable<BookOrder> source, Predicate<BookOrder> test) implements Iterable<BookOrder> {
    /** Narrows the orders that lie beneath any filters, where a level may spare a look at each. */
    public static Iterable<BookOrder> beneath(
            Iterable<BookOrder> orders, UnaryOperator<Iterable<BookOrder>> narrowing) {
        return orders instanceof Filtered some
                ? new Filtered(beneath(some.source, narrowing), some.test)
                : narrowing.apply(orders);
    }

    @Override
    public Iterator<BookOrder> iterator() {
        Iterator<BookOrder> all = source.iterator();
        return new Iterator<>() {
            private @Nullable BookOrder next;

            @Override
            public boolean hasNext() {
                while (next == null && all.hasNext()) {
                    BookOrder order = all.next();
                    next = test.test(order) ? order : null;
                }
                return next != null;
            }

            @Override
            public BookOrder next() {
                BookOrder order = hasNext() ? next : null;
                if (order == null) {
                    throw new NoSuchElementException();
                }
                next = null;
                return order;
            }
        };
    }
}
