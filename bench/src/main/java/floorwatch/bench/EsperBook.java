package floorwatch.bench;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.OrderSizes;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.reference.Directory;
import java.math.BigDecimal;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** What Esper's statements may ask about the book: the same measures that Floorwatch's rules are given by Java. */
public final class EsperBook {
    final OrderBook orders = new OrderBook();
    final Directory directory = new Directory();
    private final OrderSizes sizes = new OrderSizes();

    /** What is shown at a side's best prices. */
    public long shown(int side, int prices) {
        return orders.side(side > 0 ? Side.BUY : Side.SELL).depth(prices).shownQty();
    }

    /** Whether an owner has an order at a side's best prices that was entered from a time on. */
    public boolean stillShows(String owner, int side, int prices, long sinceMicros) {
        return resting(owner, side, prices, sinceMicros).findAny().isPresent();
    }

    Stream<BookOrder> resting(String owner, int side, int prices, long sinceMicros) {
        return StreamSupport.stream(
                        orders.side(side > 0 ? Side.BUY : Side.SELL)
                                .depth(prices)
                                .since(sinceMicros * 1000)
                                .spliterator(),
                        false)
                .filter(order -> owner.equals(owner(order)));
    }

    /** As the vocabulary's {@code typicalQty}, or else the fallback. */
    public double typical(String owner, double fallback) {
        BigDecimal[] sorted = sizes.sortedExcept(owner);
        return sorted.length == 0 ? fallback : sorted[(sorted.length - 1) * 3 / 4].longValueExact();
    }

    BookOrder enter(Event event) {
        Ticket ticket = new Ticket(
                event.text(Field.ID), Ticket.ORDER, null, event.optionalText(Field.ACCOUNT), "customer", event);
        BookOrder order = new BookOrder(
                        ticket,
                        Side.of(event.text(Field.SIDE)),
                        Prices.of(event.decimal(Field.PRICE)),
                        event.decimal(Field.QTY).longValueExact())
                .arrived(event.time(), 0);
        orders.enter(order);
        orders.rest(order);
        sizes.add(OrderSizes.keyOf(owner(order)), event.decimal(Field.QTY));
        return order;
    }

    @Nullable
    String owner(BookOrder order) {
        return directory.owner(null, order.ticket().account());
    }
}
