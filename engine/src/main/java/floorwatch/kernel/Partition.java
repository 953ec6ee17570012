package floorwatch.kernel;

import org.jspecify.annotations.Nullable;

/** A way to divide orders by their tickets. A long level keeps the parts of each one that it has been asked about. */
public interface Partition {
    /** One part, whose key is true. */
    Partition WHOLE = ticket -> true;

    /** By whether the order is a public customer's. */
    Partition CUSTOMER = Ticket::isCustomers;

    Partition MEMBER = Ticket::member;

    /** Public customers' orders, by the member that holds them. */
    Partition CUSTOMERS_MEMBER = ticket -> ticket.isCustomers() ? ticket.member() : null;

    /** Null for an order that is in no part. */
    @Nullable
    Object keyOf(Ticket ticket);

    /** Whether it will not be asked about again, since its keys have changed. */
    default boolean isOutdated() {
        return false;
    }

    /** The orders with this key, in the order that they have. */
    default Iterable<BookOrder> part(Iterable<BookOrder> orders, Object key) {
        return Filtered.beneath(
                orders,
                all -> all instanceof Level level && level.isLong()
                        ? level.subqueue(this, key)
                        : new Filtered(all, order -> key.equals(keyOf(order.ticket()))));
    }
}
