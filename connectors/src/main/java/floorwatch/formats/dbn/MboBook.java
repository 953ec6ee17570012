package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One listing's orders as the feed shows them, beside what the engine holds of each. The feed reports a fill and then its
 * effect on the book, while the engine applies the fill itself, so an event is given only where the two then differ.
 */
final class MboBook {
    private static final String EFFECT_OF_FILL = "book changes that follow from a fill";
    private static final String NO_PLACE = "changes to orders with no known place";

    private final SymbolState listing;
    private final Map<Long, Order> orders = new LinkedHashMap<>();

    MboBook(SymbolState listing) {
        this.listing = listing;
    }

    /** Null unless the order's place in the queue is known, so that the engine has been told of it. */
    @Nullable
    Order placed(long id) {
        Order order = orders.get(id);
        return order != null && order.placed ? order : null;
    }

    void add(Message.Mbo record, EventQueue out) {
        Optional.ofNullable(orders.remove(record.order())).ifPresent(old -> withdraw(record.order(), old, out));
        Order order = new Order(record);
        orders.put(record.order(), order);
        enter(record, order, out);
    }

    /** {@code filled} says whether the order has traded in this event. */
    void modify(Message.Mbo record, boolean filled, EventQueue out) {
        Order order = orders.get(record.order());
        if (order == null) {
            orders.put(record.order(), new Order(record));
            out.skip(record, NO_PLACE);
            return;
        }
        if (order.side != record.side() || record.price() == DbnCells.NO_PRICE || record.size() == 0) {
            add(record, out);
            return;
        }
        boolean moved = record.price() != order.price;
        long before = order.size;
        order.price = record.price();
        order.size = record.size();
        if (!order.placed && !moved && order.size <= before) {
            out.skip(record, NO_PLACE);
        } else if (order.open == 0) {
            enter(record, order, out);
        } else if (moved || order.size != order.open) {
            order.open = order.size;
            out.give(record, listing, sized(EventType.REPLACE, record.order(), order, out));
        } else if (filled || order.size != before) {
            out.skip(record, EFFECT_OF_FILL);
        } else {
            // What has changed is not shown. On CME a new account costs the order its place, and other changes do not.
            withdraw(record.order(), order, out);
            out.skip(record, NO_PLACE);
        }
    }

    /** {@code unseen} says that the order has traded in a way that was not given as its fill. */
    void cancel(Message.Mbo record, boolean unseen, EventQueue out) {
        Order order = orders.get(record.order());
        if (order == null) {
            out.give(record, listing, cancel(record.order(), unseen, out));
            return;
        }
        boolean whole = listing.publisher.isGlobex() || record.size() == 0 || record.size() >= order.size;
        order.size = whole ? 0 : order.size - record.size();
        if (whole) {
            orders.remove(record.order());
        }
        if (order.open > order.size) {
            Long part = whole ? null : order.open - order.size;
            out.give(record, listing, cancel(record.order(), unseen, out).put(Field.QTY, part));
            order.open = order.size;
        } else {
            out.skip(record, order.placed ? EFFECT_OF_FILL : NO_PLACE);
        }
    }

    /** A resting order has been moved across the spread, which the feed shows only by its fills. */
    void move(Message.Mbo fill, Order order, long price, long size, EventQueue out) {
        order.price = price;
        order.open = size;
        out.give(fill, listing, sized(EventType.REPLACE, fill.order(), order, out));
    }

    void clear(EventQueue out) {
        orders.forEach((id, order) -> withdraw(id, order, out));
        orders.clear();
    }

    private void enter(Message.Mbo record, Order order, EventQueue out) {
        order.placed = order.price != DbnCells.NO_PRICE && order.size > 0 && !record.followsGap();
        if (!order.placed) {
            out.skip(record, NO_PLACE);
            return;
        }
        order.open = order.size;
        boolean ranked = listing.publisher.ranksById() && record.action() == 'A' && record.order() >= 0;
        EventDraft draft = sized(EventType.ORDER, record.order(), order, out).put(Field.TIF, "gtc");
        draft.put(Field.SIDE, EventQueue.side(order.side)).put(Field.RANK, ranked ? record.order() : null);
        out.give(record, listing, draft);
    }

    private void withdraw(long id, Order order, EventQueue out) {
        if (order.open > 0) {
            out.add(listing, cancel(id, true, out));
        }
        order.open = 0;
        order.placed = false;
    }

    private EventDraft cancel(long id, boolean unseen, EventQueue out) {
        EventDraft cancel = out.draft(EventType.CANCEL, listing).put(Field.ID, Long.toUnsignedString(id));
        return cancel.put(Field.UNSEEN, unseen ? true : null);
    }

    private EventDraft sized(EventType type, long id, Order order, EventQueue out) {
        EventDraft draft = out.draft(type, listing).put(Field.ID, Long.toUnsignedString(id));
        return draft.put(Field.QTY, order.open).put(Field.PRICE, EventQueue.decimal(order.price));
    }

    static final class Order {
        final char side;
        long price;

        /** As the feed last showed it. */
        private long size;

        /** As the engine holds it: 0 once fills have used it up, and while its place is not known. */
        private long open;

        private boolean placed;

        private Order(Message.Mbo record) {
            this.side = record.side();
            this.price = record.price();
            this.size = record.size();
        }

        boolean isOpen() {
            return open > 0;
        }

        void fill(long quantity) {
            open = Math.max(0, open - quantity);
        }
    }
}
