package floorwatch.vocabulary;

import floorwatch.event.Values;
import floorwatch.kernel.Depth;
import floorwatch.kernel.Partition;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.measure.ConsolidatedTape;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open orders that a member holds for customers in one symbol, across markets, oldest first. An order whose capacity is not shown is not among them. */
public final class HeldOrders {
    private final List<OpenOrder> orders;

    private HeldOrders(List<OpenOrder> orders) {
        this.orders = orders;
    }

    static HeldOrders of(Party own, BigDecimal improvement) {
        String side = own.side();
        String member = own.member();
        if (side == null || member == null) {
            return new HeldOrders(List.of());
        }
        BigDecimal reach = own.price()
                .subtract(improvement.multiply(BigDecimal.valueOf(Side.of(side).sign())));
        return new HeldOrders(new ConsolidatedTape(own.scope, own.symbol())
                .everywhere().stream()
                        .flatMap(series -> satisfiedAt(series, Side.of(side), reach, member))
                        .filter(order -> improvement.signum() == 0
                                || order.price() == null
                                || order.price().compareTo(reach) != 0)
                        .filter(order -> Tickets.isCapacityShown(
                                own.scope, order.history().get(0)))
                        .sorted(Comparator.comparing(OpenOrder::entered))
                        .toList());
    }

    /** Those entered by a moment. */
    public HeldOrders enteredBy(Instant time) {
        return new HeldOrders(
                orders.stream().filter(order -> !order.entered().isAfter(time)).toList());
    }

    /** Those that claim no exception, or all of them if each does. */
    public HeldOrders leastExempt() {
        return exempt()
                ? this
                : new HeldOrders(
                        orders.stream().filter(order -> !order.exempt()).toList());
    }

    /** Whether each claims an exception. */
    public boolean exempt() {
        return orders.stream().allMatch(OpenOrder::exempt);
    }

    /** The oldest, if there is one. */
    public @Nullable OpenOrder first() {
        return orders.isEmpty() ? null : orders.get(0);
    }

    /** Their open quantity. */
    public BigDecimal quantity() {
        return Values.tidy(orders.stream().map(OpenOrder::quantity).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** Their ids. */
    public List<String> ids() {
        return orders.stream().map(OpenOrder::id).toList();
    }

    /** The accounts that they name. */
    public List<String> accounts() {
        return orders.stream()
                .flatMap(order -> Stream.ofNullable(order.account()))
                .distinct()
                .toList();
    }

    /** As {@link Book#satisfiedAt}, with no look at the orders of others. */
    private static Stream<OpenOrder> satisfiedAt(Series series, Side side, BigDecimal price, String member) {
        Depth reached = series.book().side(side).depthTo(Prices.within(price, side.opposite()));
        return Stream.concat(
                new Orders(series, series.marketOrders(side).toList())
                        .of(member)
                        .customers()
                        .views(),
                new Orders(series, reached.part(Partition.CUSTOMERS_MEMBER, member)).views());
    }
}
