package floorwatch.state;

import floorwatch.kernel.BookOrder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/** Orders that are kept beside the book, in the order of their coming. Each is marked, so that no other is looked for here when it ends. */
@SuppressWarnings("serial")
class OrderSet extends LinkedHashSet<BookOrder> {
    /** The same for something that is known of each. */
    static final class With<T> extends HashMap<BookOrder, T> {
        @Override
        public @Nullable T put(BookOrder order, T value) {
            order.mark(BookOrder.Mark.LISTED, true);
            return super.put(order, value);
        }
    }

    OrderSet() {
        super(2);
    }

    @Override
    public boolean add(BookOrder order) {
        order.mark(BookOrder.Mark.LISTED, true);
        return super.add(order);
    }
}
