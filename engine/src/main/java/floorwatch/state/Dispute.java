package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Timers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One taker's fills that differ from the rulebook's, with a copy of the book as they found it. Excuses change the copy, and
 * the real book can follow the venue while the verdict waits.
 */
public final class Dispute extends Deadline.InSeries {
    private final List<Event> executions;
    private final long horizon;
    private final OrderBook book = new OrderBook();
    private final Map<BookOrder, List<Event>> histories = new LinkedHashMap<>();
    private final Map<BookOrder, Long> cancelled = new HashMap<>(2);
    private final IncomingOrder incoming;

    /**
     * Starts with an empty book.
     *
     * @param incoming its order is a copy
     * @param horizon the latest arrival that the taker could have met
     */
    public Dispute(Series series, List<Event> executions, IncomingOrder incoming, long horizon) {
        super(series);
        this.executions = executions;
        this.incoming = incoming;
        this.horizon = horizon;
    }

    /** Adds a copy of an order, with the events that made it. Resting orders must come in priority order. */
    public void add(BookOrder copy, boolean resting, List<Event> history) {
        book.enter(copy);
        histories.put(copy, history);
        if (resting) {
            book.rest(copy);
        }
    }

    public List<Event> executions() {
        return executions;
    }

    public IncomingOrder incoming() {
        return incoming;
    }

    public long horizon() {
        return horizon;
    }

    public OrderBook book() {
        return book;
    }

    /** Every copy, in the order in which it was added. */
    public Map<BookOrder, List<Event>> histories() {
        return histories;
    }

    /** How much of each copy's order has been cancelled with the match's own timestamp. */
    public Map<BookOrder, Long> cancelled() {
        return cancelled;
    }

    public Event last() {
        return executions.get(executions.size() - 1);
    }

    /** The order of which this is a copy, while it is open. */
    public @Nullable BookOrder original(BookOrder copy) {
        return twinIn(series.book(), copy);
    }

    /** Whether the venue traded at a price that is worse for the taker than this resting order's. */
    public boolean wasTradedThrough(BookOrder copy) {
        Side side = incoming.side();
        return executions.stream()
                .anyMatch(execution ->
                        side.eagerness(Prices.of(execution.decimal(Field.PRICE))) > side.eagerness(copy.price()));
    }

    /** Takes note of a cancel of a real order. */
    public void cancel(BookOrder order, long qty, long time) {
        BookOrder copy = twinIn(book, order);
        if (copy != null && executions.stream().anyMatch(execution -> execution.time() == time)) {
            cancelled.merge(copy, qty, Long::sum);
        }
    }

    /** Waits until time has moved on from the match. */
    public void await(Timers<Deadline> timers) {
        start(timers, last().time() + 1);
    }

    private static @Nullable BookOrder twinIn(OrderBook other, BookOrder order) {
        BookOrder twin = other.find(order.id(), order.side());
        return twin != null && twin.ticket().entry().equals(order.ticket().entry()) ? twin : null;
    }

    public boolean originalIs(BookOrder copy, BookOrder.Mark mark) {
        BookOrder original = original(copy);
        return original != null && original.is(mark);
    }
}
