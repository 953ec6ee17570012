package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Depth;
import floorwatch.kernel.Filtered;
import floorwatch.kernel.Partition;
import floorwatch.kernel.Prices;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A group of open orders, in priority order. Each filter gives a smaller group. */
public final class Orders {
    private final Series series;
    private final Iterable<BookOrder> source;
    private final ToLongFunction<BookOrder> size;

    Orders(Series series, Iterable<BookOrder> source) {
        this(series, source, BookOrder::open);
    }

    Orders(Series series, Iterable<BookOrder> source, ToLongFunction<BookOrder> size) {
        this.size = size;
        this.series = series;
        this.source = source;
    }

    /** Those of public customers. */
    public Orders customers() {
        return part(Partition.CUSTOMER, true);
    }

    /** Those of everyone else. */
    public Orders nonCustomers() {
        return part(Partition.CUSTOMER, false);
    }

    /** Those with this capacity. */
    public Orders withCapacity(String capacity) {
        return where(order -> order.ticket().capacity().equals(capacity));
    }

    /** Those of one kind: order, quote, improvingQuote or response. */
    public Orders ofKind(String kind) {
        return where(order -> order.ticket().is(kind));
    }

    /** Those of any other kind. */
    public Orders exceptKind(String kind) {
        return where(order -> !order.ticket().is(kind));
    }

    /** Those of one member. No order belongs to a missing member. */
    public Orders of(@Nullable String member) {
        return member == null ? new Orders(series, List.of()) : part(Partition.MEMBER, member);
    }

    /** Those of everyone but one member. */
    public Orders except(@Nullable String member) {
        return where(order -> member == null || !member.equals(order.ticket().member()));
    }

    /** Those of one account. */
    public Orders ofAccount(@Nullable String account) {
        return where(order -> account != null && account.equals(order.ticket().account()));
    }

    /** Those with this id. */
    public Orders withId(@Nullable String id) {
        return where(order -> order.id().equals(id));
    }

    /** Those whose member or account is known. */
    public Orders named() {
        return where(order -> order.ticket().member() != null || order.ticket().account() != null);
    }

    /** Those that are not hidden. */
    public Orders shown() {
        return where(order -> !order.isHidden());
    }

    /** Those at one price. */
    public Orders at(@Nullable BigDecimal price) {
        long wanted = Prices.of(price);
        return where(order -> order.price() == wanted);
    }

    /** Those that took their place at or after a moment. */
    public Orders since(Instant time) {
        long earliest = Times.nanos(time);
        return new Orders(
                series,
                Filtered.beneath(
                        source,
                        all -> all instanceof Depth depth
                                ? depth.since(earliest)
                                : new Filtered(all, order -> order.time() >= earliest)),
                size);
    }

    /** A group of the first order alone. */
    public Orders onlyFirst() {
        return new Orders(series, stream().limit(1).toList(), size);
    }

    /** The first order, if there is one. */
    public @Nullable OpenOrder first() {
        return stream().findFirst().map(order -> new OpenOrder(order, series)).orElse(null);
    }

    /** Whether there is any. */
    public boolean any() {
        return source.iterator().hasNext();
    }

    /** How many there are. */
    public long count() {
        return stream().count();
    }

    /** How many members they belong to; each order with no member counts as one. */
    public long members() {
        return stream()
                .map(order -> Objects.<Object>requireNonNullElse(order.ticket().member(), order))
                .distinct()
                .count();
    }

    /** Their open quantity. Of a PriceLevel's orders, the quantity that is on offer. */
    public BigDecimal quantity() {
        if (source instanceof Depth depth) {
            return series.steps().quantity(depth.qty());
        }
        return total(size);
    }

    /** How much of that others can see. */
    public BigDecimal shownQuantity() {
        if (source instanceof Depth depth) {
            return series.steps().quantity(depth.shownQty());
        }
        return total(BookOrder::shown);
    }

    private BigDecimal total(ToLongFunction<BookOrder> measure) {
        long qty = 0;
        for (BookOrder order : source) {
            qty += measure.applyAsLong(order);
        }
        return series.steps().quantity(qty);
    }

    Orders where(Predicate<BookOrder> test) {
        return new Orders(series, new Filtered(source, test), size);
    }

    private Orders part(Partition partition, Object key) {
        return new Orders(series, partition.part(source, key), size);
    }

    Iterable<BookOrder> each() {
        return source;
    }

    List<BookOrder> list() {
        return stream().toList();
    }

    Stream<OpenOrder> views() {
        return stream().map(order -> new OpenOrder(order, series));
    }

    private Stream<BookOrder> stream() {
        return StreamSupport.stream(source.spliterator(), false);
    }
}
