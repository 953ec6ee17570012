package floorwatch.measure;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.Standing;
import floorwatch.kernel.BookOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Orders, each with a size and the time for which it stood, to find the most that stood at once. */
final class Spans {
    /** The size is what was added up, but no more than the limit. */
    static final class Span {
        final long from;
        final List<Action> actions = new ArrayList<>(1);
        private long to;
        private BigDecimal sum;
        private BigDecimal limit;

        private Span(long from, BigDecimal sum, BigDecimal limit) {
            this.sum = sum;
            this.limit = limit;
            this.from = from;
            this.to = from;
        }

        BigDecimal size() {
            return sum.min(limit);
        }
    }

    private final List<Span> spans = new ArrayList<>();

    /** By order. One measurement has one object for each place. */
    private final IdentityHashMap<OwnerSide, Map<Object, Span>> byPlace = new IdentityHashMap<>(2);

    /** Adds something that an action did to its order, which showed at most the limit. An action with no order stands by itself. */
    void add(OwnerSide place, Action action, BigDecimal size, BigDecimal limit) {
        Standing standing = action.standing();
        add(
                        place,
                        requireNonNullElse(action.order(), action),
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
        add(place, order.id(), order.ticket().entry().time(), Long.MAX_VALUE, shown, shown);
    }

    /** Those that stood at the moment when most did; the latest such moment. */
    List<Span> peak() {
        List<Span> starts = new ArrayList<>(spans);
        starts.sort((one, other) -> Long.compare(one.from, other.from));
        List<Span> ends = new ArrayList<>(spans);
        ends.sort((one, other) -> Long.compare(one.to, other.to));
        int ended = 0;
        BigDecimal size = BigDecimal.ZERO;
        BigDecimal most = BigDecimal.ZERO;
        long moment = Long.MIN_VALUE;
        for (Span span : starts) {
            while (ends.get(ended).to < span.from) {
                size = size.subtract(ends.get(ended++).size());
            }
            size = size.add(span.size());
            if (size.compareTo(most) >= 0) {
                most = size;
                moment = span.from;
            }
        }
        long at = moment;
        starts.removeIf(span -> span.from > at || span.to < at);
        return starts;
    }

    static BigDecimal size(List<Span> some) {
        BigDecimal size = BigDecimal.ZERO;
        for (Span span : some) {
            size = size.add(span.size());
        }
        return Values.tidy(size);
    }

    private Span add(OwnerSide place, Object order, long from, long to, BigDecimal size, BigDecimal limit) {
        boolean plain = place.factor().compareTo(BigDecimal.ONE) == 0;
        Span span = new Span(
                from, plain ? size : size.multiply(place.factor()), plain ? limit : limit.multiply(place.factor()));
        Span earlier = byPlace.computeIfAbsent(place, unused -> new HashMap<>()).putIfAbsent(order, span);
        if (earlier == null) {
            spans.add(span);
        } else {
            earlier.sum = earlier.sum.add(span.sum);
            earlier.limit = earlier.limit.max(span.limit);
            span = earlier;
        }
        span.to = Math.max(span.to, to);
        return span;
    }
}
