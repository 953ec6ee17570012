package floorwatch.formats.source;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The order of events that have one time but come by different ways. */
public final class Ties {
    private Ties() {}

    /**
     * Reference data comes first, then orders, then executions, and last a cancel of an order that one of those
     * executions names. Otherwise the given order is kept. Then the events of one source and root are put in the order
     * of their running numbers, among the places that they hold.
     */
    public static <T> List<T> inOrder(List<T> tied, Function<T, Event> eventOf) {
        if (tied.size() < 2) {
            return tied;
        }
        Set<List<Object>> executed = new HashSet<>();
        for (Event event : select(collect(tied, eventOf::apply), one -> one.type() == EventType.EXECUTION)) {
            executed.addAll(List.of(order(event, Field.TAKER), order(event, Field.MAKER)));
        }
        List<T> sorted = new ArrayList<>(tied);
        sorted.sort(Comparator.comparingInt(item -> stage(eventOf.apply(item), executed)));
        Map<List<Object>, List<Integer>> places = new HashMap<>();
        for (int place = 0; place < sorted.size(); place++) {
            Event event = eventOf.apply(sorted.get(place));
            if (event.has(Field.SOURCE) && event.has(Field.SEQ)) {
                List<Object> feed = Arrays.asList(event.get(Field.SOURCE), event.root());
                places.computeIfAbsent(feed, unused -> new ArrayList<>()).add(place);
            }
        }
        for (List<Integer> held : places.values()) {
            Comparator<T> byNumber =
                    Comparator.comparingLong(item -> eventOf.apply(item).whole(Field.SEQ));
            Iterator<T> numbered =
                    held.stream().map(sorted::get).sorted(byNumber).toList().iterator();
            held.forEach(place -> sorted.set(place, numbered.next()));
        }
        return sorted;
    }

    private static int stage(Event event, Set<List<Object>> executed) {
        return switch (event.type()) {
            case MARKET, PARTICIPANT, CLOCK, INSTRUMENT, APPOINTMENT, HOLDING -> 0;
            case EXECUTION -> 2;
            case CANCEL -> executed.contains(order(event, Field.ID)) ? 3 : 1;
            default -> event.root() == null ? 0 : 1;
        };
    }

    private static List<Object> order(Event event, Field id) {
        return Arrays.asList(event.get(Field.MARKET), event.root(), event.get(id));
    }
}
