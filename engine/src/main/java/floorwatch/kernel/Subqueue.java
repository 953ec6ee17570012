package floorwatch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One part of a long level, first in the queue first. An order's size here is what it shows and has not been allotted. */
final class Subqueue implements Iterable<BookOrder> {
    private record Place(BookOrder order, long number, long size, boolean conditional) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return size != other.size ? Long.compare(other.size, size) : Long.compare(number, other.number);
        }
    }

    final Level level;

    private final Map<BookOrder, Place> queue = new LinkedHashMap<>();

    /** The largest first. It is made when it is first asked for. */
    private @Nullable NavigableSet<Place> bySize;

    private long numbered;
    private long size;
    private int conditional;

    Subqueue(Level level) {
        this.level = level;
    }

    /** Follows a change in an order. One that is not here yet goes to the back. */
    void put(BookOrder order) {
        Place old = queue.get(order);
        Place place = new Place(
                order,
                old == null ? numbered++ : old.number,
                Math.max(0, order.shown() - order.allotted),
                order.isConditional());
        queue.put(order, place);
        count(old, -1);
        count(place, 1);
    }

    /** Returns whether any order is left. */
    boolean remove(BookOrder order) {
        count(queue.remove(order), -1);
        return !queue.isEmpty();
    }

    /** The sum of the sizes. */
    long size() {
        return size;
    }

    boolean hasConditional() {
        return conditional > 0;
    }

    /** At most so many of those that have a size: the largest, and of equals the first in the queue. */
    List<BookOrder> largest(long count) {
        bySize = bySize == null ? new TreeSet<>(queue.values()) : bySize;
        List<BookOrder> orders = new ArrayList<>();
        for (Place place : bySize) {
            if (place.size == 0 || orders.size() == count) {
                break;
            }
            orders.add(place.order);
        }
        return orders;
    }

    Comparator<BookOrder> queueOrder() {
        return Comparator.comparingLong(order -> requireNonNull(queue.get(order)).number);
    }

    @Override
    public Iterator<BookOrder> iterator() {
        return queue.keySet().iterator();
    }

    private void count(@Nullable Place place, int sign) {
        if (place != null) {
            size += sign * place.size;
            conditional += place.conditional ? sign : 0;
            if (bySize != null && sign > 0) {
                bySize.add(place);
            } else if (bySize != null) {
                bySize.remove(place);
            }
        }
    }
}
