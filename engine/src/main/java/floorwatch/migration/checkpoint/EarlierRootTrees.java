package floorwatch.migration.checkpoint;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Values;
import floorwatch.history.OrderSizes;
import floorwatch.kernel.Prices;
import floorwatch.migration.events.StoredEvents;
import floorwatch.state.StoredMemo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gives the tree of a root in a checkpoint before format 4, of either stage, today's names. */
public final class EarlierRootTrees {
    private final List<?> events;

    private EarlierRootTrees(List<?> events) {
        this.events = events;
    }

    /** One of today's is given back as it is. */
    public static Map<String, Object> upgrade(Map<String, Object> stored, boolean ofTraders) {
        if (stored.containsKey("trades")) {
            return stored;
        }
        EarlierRootTrees earlier = new EarlierRootTrees((List<?>) stored.getOrDefault("events", List.of()));
        Map<String, Object> root = new LinkedHashMap<>(stored);
        Object latest = root.getOrDefault("latest", 0L);
        root.put("trades", Map.of("since", latest));
        // Format 1 has one numbering for each source, and no time for it.
        if (root.get("feeds") instanceof Map<?, ?> feeds) {
            root.put(
                    "sources",
                    feeds.entrySet().stream()
                            .map(feed -> Map.of(
                                    "source",
                                    feed.getKey(),
                                    "latest",
                                    latest,
                                    "numberings",
                                    List.of(Map.of("after", Long.MIN_VALUE, "runs", feed.getValue()))))
                            .toList());
        }
        each(root, "notes", memo -> earlier.memo(memo, ofTraders));
        each(root, "venues", listing -> {
            executions(listing);
            each(
                    listing,
                    "series",
                    series -> series.computeIfPresent("past", (unused, past) -> earlier.past(copy(past))));
        });
        return root;
    }

    private void memo(Map<String, Object> memo, boolean ofTraders) {
        Event event = event(requireNonNull(memo.get("event")));
        memo.putIfAbsent("aboutOrder", StoredMemo.names(event, (String) memo.get("ref")));
        if (ofTraders && event.root() != null) {
            memo.put("about", event.root());
        }
    }

    /** They were pairs of a time and a fingerprint. */
    private static void executions(Map<String, Object> listing) {
        List<?> pairs = (List<?>) listing.getOrDefault("executions", List.of());
        ByteBuffer prints = ByteBuffer.allocate(pairs.size() / 2 * Long.BYTES);
        for (int i = 1; i < pairs.size(); i += 2) {
            prints.putLong((Long) pairs.get(i));
        }
        listing.put(
                "executed",
                Map.of(
                        "since",
                        pairs.isEmpty() ? 0L : pairs.get(pairs.size() - 2),
                        "latest",
                        prints.array(),
                        "earlier",
                        new byte[0]));
    }

    private Map<String, Object> past(Map<String, Object> past) {
        each(past, "sizes", size -> size.putIfAbsent("key", OrderSizes.keyOf((String) size.get("owner"))));
        each(past, "totals", day -> day.computeIfAbsent("executedOrders", unused -> day.get("trades")));
        each(past, "trails", log -> each(log, "marks", this::action));
        return past;
    }

    /** It had its whole value, and at first only a cancelled order's entry to say how that stood. */
    private void action(Map<String, Object> mark) {
        Object qty = requireNonNull(mark.get("qty"));
        Long price = (Long) requireNonNull(mark.get("price"));
        if (mark.get("dollars") instanceof BigDecimal value && value.signum() != 0) {
            mark.put(
                    "worth",
                    Values.tidy(value.divide(
                            Prices.decimal(price).multiply(Values.number("qty", qty)), MathContext.DECIMAL64)));
        }
        if (!mark.containsKey("standing") && mark.get("entry") instanceof Long entry) {
            long time = event(entry).time();
            mark.put(
                    "standing",
                    Map.of("entered", time, "placed", time, "price", price, "shown", mark.getOrDefault("shown", qty)));
        }
    }

    private Event event(Object number) {
        return StoredEvents.of(copy(events.get(((Long) number).intValue())));
    }

    private static void each(Map<String, Object> parent, String name, Consumer<Map<String, Object>> change) {
        if (parent.get(name) instanceof List<?> items) {
            List<Map<String, Object>> copies =
                    items.stream().map(EarlierRootTrees::copy).toList();
            copies.forEach(change);
            parent.put(name, copies);
        }
    }

    private static Map<String, Object> copy(Object tree) {
        Map<String, Object> copy = new LinkedHashMap<>();
        ((Map<?, ?>) tree).forEach((name, value) -> copy.put((String) name, value));
        return copy;
    }
}
