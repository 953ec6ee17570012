package floorwatch.formats;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** One firm's random orders over three days, with what became of each. No two steps have one time. */
record TradingHistory(List<Order> orders, List<Step> steps) {
    enum Kind {
        NEW,
        FILL,
        MOVE,
        CANCEL
    }

    /** A market order trades at its price too. A move gives an order another account, and its later steps have that. */
    record Order(String id, String account, String symbol, boolean buys, long qty, BigDecimal price, boolean market) {
        Order movedTo(String other) {
            return new Order(id, other, symbol, buys, qty, price, market);
        }
    }

    /** {@code filled} is the order's total after this step. */
    record Step(Order order, Kind kind, Instant time, String execId, long qty, long filled) {}

    static TradingHistory of(Random random, int size) {
        List<Order> orders = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        for (int number = 0; number < size; number++) {
            Order order = new Order(
                    "A" + number,
                    "ACC" + random.nextInt(3),
                    List.of("XYZ", "PINE", "OAK").get(random.nextInt(3)),
                    random.nextBoolean(),
                    100L * (1 + random.nextInt(30)),
                    BigDecimal.valueOf(1901 + random.nextInt(200), 2),
                    random.nextInt(5) == 0);
            orders.add(order);
            // The 12th and 13th, so that one date alone does not always tell the day from the month.
            Instant time = Instant.parse("2026-01-12T15:00:00Z")
                    .plusSeconds(86_400L * (number % 3) + random.nextInt(3600))
                    .plusMillis(number + 1);
            steps.add(new Step(order, Kind.NEW, time, "N" + number, order.qty, 0));
            long filled = 0;
            for (int fills = random.nextInt(4); fills > 0 && filled < order.qty; fills--) {
                if (random.nextInt(6) == 0) {
                    order = order.movedTo(order.account + "X");
                    time = time.plusSeconds(1 + random.nextInt(300));
                    steps.add(new Step(order, Kind.MOVE, time, "M" + steps.size(), order.qty - filled, filled));
                }
                long qty = random.nextBoolean() ? order.qty - filled : 1 + random.nextLong(order.qty - filled);
                filled += qty;
                time = time.plusSeconds(1 + random.nextInt(300));
                steps.add(new Step(order, Kind.FILL, time, "E" + steps.size(), qty, filled));
            }
            if (filled < order.qty && random.nextBoolean()) {
                time = time.plusSeconds(1 + random.nextInt(300));
                steps.add(new Step(order, Kind.CANCEL, time, "C" + number, order.qty - filled, filled));
            }
        }
        steps.sort(Comparator.comparing(Step::time));
        return new TradingHistory(orders, steps);
    }

    List<Step> fills() {
        return steps.stream().filter(step -> step.kind == Kind.FILL).toList();
    }

    /** Each fill with a later one of the same size on the other side, at another price. */
    List<List<Step>> roundTrips() {
        return fills().stream()
                .map(fill -> {
                    Order opened = fill.order;
                    Order closing = new Order(
                            opened.id,
                            opened.account,
                            opened.symbol,
                            !opened.buys,
                            fill.qty,
                            opened.price.add(BigDecimal.ONE),
                            true);
                    return List.of(
                            fill, new Step(closing, Kind.FILL, fill.time.plusSeconds(4000), "", fill.qty, fill.qty));
                })
                .toList();
    }

    Step first(Order order) {
        return steps.stream()
                .filter(step -> step.order.id.equals(order.id))
                .findFirst()
                .orElseThrow();
    }

    Step last(Order order) {
        return steps.stream()
                .filter(step -> step.order.id.equals(order.id))
                .reduce((a, b) -> b)
                .orElseThrow();
    }
}
