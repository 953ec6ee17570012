package floorwatch.bench;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An observed market that keeps a steady number of orders resting, at a hundred prices a side in each series. Of every twenty
 * orders that leave, nineteen are cancelled at random and one trades at the top of its book; a new order follows each.
 */
final class SteadyMarket {
    /** With several series to a root, they are options. */
    record Shape(int roots, int seriesPerRoot, int resting, int accounts) {}

    private static final int PRICES = 100;
    private static final OffsetDateTime OPEN = OffsetDateTime.parse("2025-01-06T09:30:00-05:00");
    private static final long NANOS_BETWEEN_EVENTS = 5 * Times.MILLISECOND;

    private final Shape shape;
    private final Random random = new Random(1);
    private final OrderBook[] books;
    private final BookOrder[] slots;
    private long events;

    SteadyMarket(Shape shape) {
        this.shape = shape;
        books = Stream.generate(OrderBook::new)
                .limit((long) shape.roots * shape.seriesPerRoot)
                .toArray(OrderBook[]::new);
        slots = new BookOrder[shape.resting];
    }

    /** An order of a market that is only ever filled, so that nothing need be kept of it here. */
    static Event restingOrder(Shape shape, int slot, Random random) {
        return order(shape, slot, slot, random);
    }

    List<Event> opening() {
        return IntStream.range(0, shape.resting).mapToObj(this::enter).toList();
    }

    List<Event> next(int count) {
        List<Event> next = new ArrayList<>();
        while (next.size() < count) {
            int slot = random.nextInt(slots.length);
            OrderBook book = books[slot % books.length];
            BookOrder order = slots[slot];
            boolean trades = random.nextInt(20) == 0;
            if (trades) {
                order = requireNonNull(book.side(order.side()).top()).iterator().next();
                slot = (int) order.arrival();
            }
            Fields fields = fields(shape, trades ? "execution" : "cancel", slot, events++);
            next.add(JsonReader.event(JsonWriter.object((trades
                            ? fields.with("id", "x" + events)
                                    .with("maker", order.id())
                                    .with("side", order.side().opposite().label())
                                    .with("qty", order.open())
                                    .with("price", Prices.decimal(order.price()))
                                    .with("takerAccount", "A" + random.nextInt(shape.accounts))
                            : fields.with("id", order.id()))
                    .map())));
            book.reduce(order, order.open());
            next.add(enter(slot));
        }
        return next;
    }

    private Event enter(int slot) {
        Event event = order(shape, slot, events++, random);
        Ticket ticket = new Ticket(event.text(Field.ID), Ticket.ORDER, null, null, "customer", event);
        slots[slot] = new BookOrder(
                        ticket,
                        Side.of(event.text(Field.SIDE)),
                        Prices.of(event.decimal(Field.PRICE)),
                        event.decimal(Field.QTY).longValueExact())
                .arrived(0, slot);
        books[slot % books.length].enter(slots[slot]);
        books[slot % books.length].rest(slots[slot]);
        return event;
    }

    private static Event order(Shape shape, int slot, long number, Random random) {
        Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
        int account = random.nextInt(shape.accounts);
        return JsonReader.event(JsonWriter.object(fields(shape, "order", slot, number)
                .with("id", "o" + number)
                .with("side", side.label())
                .with("qty", 100L * (1 + random.nextInt(5)))
                .with("price", BigDecimal.valueOf(5000 - side.sign() * (1L + random.nextInt(PRICES)), 2))
                .with("member", "M" + account % 50)
                .with("account", "A" + account)
                .map()));
    }

    private static Fields fields(Shape shape, String type, int slot, long number) {
        int series = slot % (shape.roots * shape.seriesPerRoot);
        String symbol = "R" + series % shape.roots
                + (shape.seriesPerRoot == 1 ? "" : " 250321C" + (10_000_000 + 500 * (series / shape.roots)));
        return new Fields()
                .with("type", type)
                .with("time", Times.format(OPEN.plusNanos(number * NANOS_BETWEEN_EVENTS)))
                .with("market", "X")
                .with("symbol", symbol);
    }
}
