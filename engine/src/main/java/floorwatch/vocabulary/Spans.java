package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.Standing;
import floorwatch.kernel.BookOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Orders, each with a size and the time for which it stood, to find the most that stood at once. */
final class Spans {
    /** The size is what was added up, but no more than the limit. */
    static final class Span {
        final long from;
        final List<Action> actions = new ArrayList<>(1);
        private long to;
        private BigDecimal sum = BigDecimal.ZERO;
        private BigDecimal limit = BigDecimal.ZERO;

        private Span(long from) {
            this.from = from;
            this.to = from;
        }

        BigDecimal size() {
            return sum.min(limit);
        }
    }

    /** One measurement has one object for each place. */
    private record Key(OwnerSide place, Object order) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && place == key.place && order.equals(key.order);
        }

        @Override
        public int hashCode() {
            return order.hashCode();
        }
    }

    private final Map<Key, Span> spans = new LinkedHashMap<>();

    /** Adds something that an action did to its order, which showed at most the limit. An action with no order stands by itself. */
    void add(OwnerSide place, Action action, BigDecimal size, BigDecimal limit) {
        Standing standing = action.standing();
        add(
                        new Key(place, requireNonNullElse(action.order(), action)),
                        standing == null ? action.time() : Math.min(standing.entered(), action.time()),
                        action.time(),
                        size,
                        limit)
                .actions
                .add(action);
    }

    /** Adds an order that still rests. */
    void add(OwnerSide place, BookOrder order) {
        BigDecimal shown = place.series().steps().quantity(order.shown());
        add(new Key(place, order.id()), order.ticket().entry().time(), Long.MAX_VALUE, shown, shown);
    }

    /** Those that stood at the moment when most did; the latest such moment. */
    List<Span> peak() {
        List<Span> starts = new ArrayList<>(spans.values());
        starts.sort((one, other) -> Long.compare(one.from, other.from));
        PriorityQueue<Span> standing = new PriorityQueue<>((one, other) -> Long.compare(one.to, other.to));
        BigDecimal size = BigDecimal.ZERO;
        BigDecimal most = BigDecimal.ZERO;
        long moment = Long.MIN_VALUE;
        for (Span span : starts) {
            while (!standing.isEmpty() && standing.element().to < span.from) {
                size = size.subtract(standing.remove().size());
            }
            standing.add(span);
            size = size.add(span.size());
            if (size.compareTo(most) >= 0) {
                most = size;
                moment = span.from;
            }
        }
        long at = moment;
        return starts.stream().filter(span -> span.from <= at && span.to >= at).toList();
    }

    static BigDecimal size(List<Span> some) {
        return Values.tidy(some.stream().map(Span::size).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private Span add(Key key, long from, long to, BigDecimal size, BigDecimal limit) {
        Span span = spans.computeIfAbsent(key, unused -> new Span(from));
        span.to = Math.max(span.to, to);
        boolean plain = key.place.factor().compareTo(BigDecimal.ONE) == 0;
        span.sum = span.sum.add(plain ? size : size.multiply(key.place.factor()));
        span.limit = span.limit.max(plain ? limit : limit.multiply(key.place.factor()));
        return span;
    }
}
