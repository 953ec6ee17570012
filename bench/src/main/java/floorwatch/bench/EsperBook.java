package floorwatch.bench;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.OrderSizes;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.reference.Directory;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What Esper's statements may ask about the book: the same measures that Floorwatch's rules are given by Java. */
public final class EsperBook {
    final OrderBook orders = new OrderBook();
    final Directory directory = new Directory();
    private final OrderSizes sizes = new OrderSizes();

    /** The quantity at a side's best prices that was entered from a time on; with an owner, only its own. */
    public long resting(@Nullable String owner, int side, int prices, long sinceMicros) {
        Ladder ladder = orders.side(side > 0 ? Side.BUY : Side.SELL);
        long qty = 0;
        int left = prices;
        for (Level level = ladder.top(); level != null && left-- > 0; level = ladder.after(level)) {
            for (BookOrder order : level) {
                qty += order.time() >= sinceMicros * 1000 && (owner == null || owner.equals(owner(order)))
                        ? order.open()
                        : 0;
            }
        }
        return qty;
    }

    /** As the vocabulary's {@code typicalQty}, or else the fallback. */
    public long typical(String owner, long fallback) {
        BigDecimal[] sorted = sizes.sortedExcept(owner);
        return sorted.length == 0 ? fallback : sorted[(sorted.length - 1) * 3 / 4].longValueExact();
    }

    BookOrder enter(Event event) {
        Ticket ticket = new Ticket(
                event.text(Field.ID),
                Ticket.ORDER,
                Side.of(event.text(Field.SIDE)),
                null,
                event.optionalText(Field.ACCOUNT),
                "customer",
                event);
        BookOrder order = new BookOrder(
                        ticket,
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
