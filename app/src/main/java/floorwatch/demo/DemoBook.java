package floorwatch.demo;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.kernel.Side;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** One symbol's book at the made-up venue, which reports all that it does to a tape. Prices are in ticks. */
final class DemoBook {
    /** An order in the book. */
    static final class Resting {
        final String id;
        final Trader trader;
        final Side side;
        final long price;
        long open;

        private Resting(String id, Trader trader, Side side, long price, long open) {
            this.id = id;
            this.trader = trader;
            this.side = side;
            this.price = price;
            this.open = open;
        }
    }

    final String market;
    final String symbol;
    final BigDecimal tick;
    final int lot;

    /** Where honest traders take the price to be. */
    long fair;

    private final DemoTape tape;
    private final List<Resting> orders = new ArrayList<>();
    private int ids;

    DemoBook(DemoTape tape, String market, String symbol, String tick, int lot, long fair) {
        this.tape = tape;
        this.market = market;
        this.symbol = symbol;
        this.tick = new BigDecimal(tick);
        this.lot = lot;
        this.fair = fair;
    }

    /** One side, by price and then time. */
    List<Resting> queue(Side side) {
        return orders.stream()
                .filter(order -> order.side == side)
                .sorted(Comparator.comparingLong(order -> -side.sign() * order.price))
                .toList();
    }

    /** On an empty side, a tick from the fair price. */
    long best(Side side) {
        List<Resting> queue = queue(side);
        return queue.isEmpty() ? fair - side.sign() : queue.get(0).price;
    }

    /** A price that would trade is drawn back to the nearest that would not. */
    Resting enter(Trader trader, Side side, long qty, long price) {
        long limit = best(side.opposite()) - side.sign();
        Resting order = new Resting(nextId(), trader, side, side.sign() * (price - limit) > 0 ? limit : price, qty);
        orders.add(order);
        tape.pass(1);
        tape.add(order(order.id, trader, side, qty, order.price));
        return order;
    }

    void cancel(Resting order) {
        orders.remove(order);
        tape.pass(1);
        tape.add(draft(EventType.CANCEL).put("id", order.id));
    }

    /** The venue fills this order against an incoming one, whether or not it is its turn. */
    void fill(Resting maker, Trader taker, long qty) {
        String id = nextId();
        Side side = maker.side.opposite();
        tape.pass(1);
        tape.add(order(id, taker, side, qty, maker.price).put("tif", "ioc"));
        tape.add(draft(EventType.EXECUTION)
                .put("id", id + "x")
                .put("side", side.label())
                .put("taker", id)
                .put("maker", maker.id)
                .put("qty", qty)
                .put("price", price(maker.price)));
        maker.open -= qty;
        if (maker.open == 0) {
            orders.remove(maker);
        }
    }

    private EventDraft order(String id, Trader trader, Side side, long qty, long price) {
        return draft(EventType.ORDER)
                .put("id", id)
                .put("member", trader.member())
                .put("account", trader.account())
                .put("side", side.label())
                .put("qty", qty)
                .put("price", price(price));
    }

    private EventDraft draft(EventType type) {
        return tape.draft(type).put("market", market).put("symbol", symbol);
    }

    private BigDecimal price(long ticks) {
        return tick.multiply(BigDecimal.valueOf(ticks));
    }

    private String nextId() {
        return symbol.toLowerCase(Locale.ROOT) + "-" + ++ids;
    }
}
