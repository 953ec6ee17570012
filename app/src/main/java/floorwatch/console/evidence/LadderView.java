package floorwatch.console.evidence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Triggers;
import floorwatch.market.ReportedFill;
import floorwatch.state.Auction;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The top of a series' book as plain data: its best levels, each with its first orders in priority. */
public final class LadderView {
    private static final int LEVELS = 10;
    private static final int ORDERS_A_LEVEL = 12;

    /** The book, and the orders that stand outside it. */
    public record Depth(
            List<PriceRow> bids,
            List<PriceRow> asks,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Apart> auctions,

            @Description("Untriggered stops, stale orders, and on-open and on-close orders")
            @JsonInclude(JsonInclude.Include.NON_EMPTY)
            List<Apart> offBook) {
        static final Depth EMPTY = new Depth(List.of(), List.of(), List.of(), List.of());
    }

    public record PriceRow(
            BigDecimal price,
            BigDecimal qty,

            @Description("The part of qty that is not shown") @Nullable
            BigDecimal hiddenQty,

            int count,
            @Description("The first in the queue") List<Queued> orders,
            @Nullable Boolean autoQuote) {}

    public record Queued(
            String id,
            @Nullable String member,
            @Nullable String capacity,
            BigDecimal qty,
            @Nullable BigDecimal hiddenQty) {}

    public record Apart(
            @JsonUnwrapped Queued order,
            String kind,
            String side,
            @Nullable BigDecimal price,
            @Nullable BigDecimal stopPrice) {}

    private final Series series;

    /** The engine takes an execution off the book only when its match is whole; a reader expects it gone at once. */
    private final Map<BookOrder, Long> executed = new HashMap<>();

    private LadderView(Series series) {
        this.series = series;
        ReportedMatch match = series.listing().openMatch();
        for (Event execution : match == null ? List.<Event>of() : match.executions()) {
            if (series.symbol().equals(execution.get(Field.SYMBOL))) {
                ReportedFill report = ReportedFill.in(series, series.book(), execution);
                Stream.of(report.taker(), report.maker())
                        .filter(Objects::nonNull)
                        .forEach(order -> executed.merge(order, report.qty(), Long::sum));
            }
        }
    }

    static Depth of(@Nullable Series series) {
        if (series == null) {
            return Depth.EMPTY;
        }
        LadderView view = new LadderView(series);
        return new Depth(view.side(Side.BUY), view.side(Side.SELL), view.auctions(), view.offBook());
    }

    private List<PriceRow> side(Side side) {
        long auto = series.autoPrice(side);
        SortedMap<Long, PriceRow> levels = new TreeMap<>(Comparator.comparingLong(price -> -side.eagerness(price)));
        Ladder ladder = series.book().side(side);
        for (Level level = ladder.top(); level != null && levels.size() < LEVELS; level = ladder.after(level)) {
            List<BookOrder> orders = StreamSupport.stream(level.spliterator(), false)
                    .filter(order -> open(order) > 0)
                    .sorted(Comparator.comparing(BookOrder::isHidden))
                    .toList();
            if (!orders.isEmpty()) {
                levels.put(level.price(), level(level.price(), orders, level.price() == auto));
            }
        }
        if (auto != Prices.NONE) {
            levels.computeIfAbsent(auto, price -> level(price, List.of(), true));
        }
        return List.copyOf(levels.values());
    }

    private PriceRow level(long price, List<BookOrder> orders, boolean auto) {
        return new PriceRow(
                Prices.decimal(price),
                series.steps().quantity(orders.stream().mapToLong(this::open).sum()),
                unlessNone(orders.stream().mapToLong(this::hidden).sum()),
                orders.size(),
                orders.stream().limit(ORDERS_A_LEVEL).map(this::order).toList(),
                (auto && price != Prices.NONE) ? true : null);
    }

    private List<Apart> auctions() {
        return series.auctions().values().stream()
                .filter(Auction::isRunning)
                .flatMap(auction ->
                        Stream.concat(Stream.of(auction.agency(), auction.solicited()), auction.responses().stream()))
                .limit(ORDERS_A_LEVEL)
                .map(order -> apart(order, order.ticket().kind(), null))
                .toList();
    }

    /** The next stops to be triggered, stale orders, and on-open and on-close orders. */
    private List<Apart> offBook() {
        List<Apart> orders = new ArrayList<>();
        for (Side side : Side.values()) {
            Triggers stops = series.stops(side);
            stops.all()
                    .limit(ORDERS_A_LEVEL)
                    .forEach(stop -> orders.add(
                            apart(stop, "stop", Prices.decimal(side.eagerness(requireNonNull(stops.numberOf(stop)))))));
        }
        series.book().all().stream()
                .filter(order -> order.is(BookOrder.Mark.STALE))
                .limit(ORDERS_A_LEVEL)
                .forEach(order -> orders.add(apart(order, "stale", null)));
        series.forAuction().stream()
                .limit(ORDERS_A_LEVEL)
                .forEach(order ->
                        orders.add(apart(order, Tickets.tif(order).equals("opg") ? "onOpen" : "onClose", null)));
        return orders;
    }

    private Apart apart(BookOrder order, String kind, @Nullable BigDecimal stopPrice) {
        return new Apart(order(order), kind, order.side().label(), Prices.optionalDecimal(order.price()), stopPrice);
    }

    private Queued order(BookOrder order) {
        return new Queued(
                order.id(),
                order.ticket().member(),
                order.ticket().capacity(),
                series.steps().quantity(open(order)),
                unlessNone(hidden(order)));
    }

    private long hidden(BookOrder order) {
        return Math.max(0, open(order) - order.shown());
    }

    private @Nullable BigDecimal unlessNone(long qty) {
        return qty == 0 ? null : series.steps().quantity(qty);
    }

    private long open(BookOrder order) {
        return order.open() - (executed.isEmpty() ? 0 : executed.getOrDefault(order, 0L));
    }
}
