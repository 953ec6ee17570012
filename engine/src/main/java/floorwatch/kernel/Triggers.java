package floorwatch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders that each wait for a number to be reached, such as a price or a time. Of equals, the first added is first. */
public final class Triggers {
    /** Most series never have one. */
    private NavigableMap<Long, Set<BookOrder>> byNumber = Collections.emptyNavigableMap();

    private Map<BookOrder, Long> numbers = Collections.emptyMap();

    /** An order that waits already starts again. */
    public void add(BookOrder order, long number) {
        remove(order);
        order.mark(BookOrder.Mark.LISTED, true);
        if (numbers.isEmpty()) {
            byNumber = new TreeMap<>();
            numbers = new HashMap<>(2);
        }
        numbers.put(order, number);
        byNumber.computeIfAbsent(number, unused -> new LinkedHashSet<>(2)).add(order);
    }

    /** Gives each order another number. Their order must stay as it is. */
    public void renumber(LongUnaryOperator change) {
        all().toList().forEach(order -> add(order, change.applyAsLong(requireNonNull(numbers.get(order)))));
    }

    /** Returns whether the order was waiting. */
    public boolean remove(BookOrder order) {
        Long number = numberOf(order) == null ? null : numbers.remove(order);
        if (number != null) {
            requireNonNull(byNumber.get(number)).remove(order);
            byNumber.remove(number, Set.of());
        }
        return number != null;
    }

    /** Null if the order is not waiting. */
    public @Nullable Long numberOf(BookOrder order) {
        return order.is(BookOrder.Mark.LISTED) ? numbers.get(order) : null;
    }

    /** The least number that is waited for, or {@link Long#MAX_VALUE}. */
    public long first() {
        return numbers.isEmpty() ? Long.MAX_VALUE : byNumber.firstKey();
    }

    /** Removes and returns the first order whose number is at most this one, if there is one. */
    public @Nullable BookOrder poll(long reached) {
        if (numbers.isEmpty() || first() > reached) {
            return null;
        }
        BookOrder order = byNumber.firstEntry().getValue().iterator().next();
        remove(order);
        return order;
    }

    /** In the order in which they would be reached. */
    public Stream<BookOrder> all() {
        return byNumber.values().stream().flatMap(Set::stream);
    }
}
