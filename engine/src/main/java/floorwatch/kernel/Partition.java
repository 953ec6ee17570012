package floorwatch.kernel;

import org.jspecify.annotations.Nullable;

/** A way to divide orders by their tickets. A long level keeps the parts of each one that it has been asked about. */
public enum Partition {
    /** One part, whose key is true. */
    WHOLE,
    /** By whether the order is a public customer's. */
    CUSTOMER,
    MEMBER,
    /** Public customers' orders, by the member that holds them. */
    CUSTOMERS_MEMBER;

    /** The orders with this key, in the order that they have. */
    public Iterable<BookOrder> part(Iterable<BookOrder> orders, Object key) {
        return Filtered.beneath(
                orders,
                all -> all instanceof Level level && level.isLong()
                        ? level.subqueue(this, key)
                        : new Filtered(all, order -> key.equals(keyOf(order.ticket()))));
    }

    /** Null for an order that is in no part. */
    @Nullable
    Object keyOf(Ticket ticket) {
        return switch (this) {
            case WHOLE -> true;
            case CUSTOMER -> ticket.isCustomers();
            case MEMBER -> ticket.member();
            case CUSTOMERS_MEMBER -> ticket.isCustomers() ? ticket.member() : null;
        };
    }
}
