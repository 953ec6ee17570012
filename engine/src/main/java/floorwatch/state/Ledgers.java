package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerLedger;
import floorwatch.history.Saveable;
import floorwatch.history.Securities;
import floorwatch.history.Selection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The trader stage's own state: a ledger for each owner, and each root's daily prices and last news. */
public final class Ledgers {
    /** What is known of one root. */
    public static final class RootHistory extends Saveable {
        private final Map<String, NavigableMap<Long, DayPrices>> prices = new TreeMap<>();
        private final Map<String, Long> holders = new TreeMap<>();
        private @Nullable Event news;

        /** By symbol, and then by day. */
        public Map<String, NavigableMap<Long, DayPrices>> prices() {
            return prices;
        }

        /** The owners who have traded it, or been said to hold it, each with the last day on which they did. */
        public Map<String, Long> holders() {
            return holders;
        }

        public @Nullable Event news() {
            return news;
        }

        public void news(@Nullable Event notice) {
            news = notice;
        }
    }

    private final Securities securities = new Securities();
    private final Map<String, OwnerLedger> owners = new LinkedHashMap<>();
    private final Map<String, RootHistory> roots = new TreeMap<>();

    public Securities securities() {
        return securities;
    }

    public OwnerLedger of(String owner) {
        OwnerLedger ledger = owners.computeIfAbsent(owner, unused -> new OwnerLedger(securities));
        ledger.use();
        return ledger;
    }

    public RootHistory root(String name) {
        RootHistory root = roots.computeIfAbsent(name, unused -> new RootHistory());
        root.use();
        return root;
    }

    public Map<String, OwnerLedger> owners() {
        owners.values().forEach(Saveable::use);
        return owners;
    }

    public Map<String, RootHistory> roots() {
        roots.values().forEach(Saveable::use);
        return roots;
    }

    /** Positions stay, and so does an owner's interest in a root while it has one there. */
    public void forgetBefore(long firstDay, long now) {
        owners().values().removeIf(ledger -> ledger.forgetBefore(firstDay, now));
        roots().forEach((name, root) -> {
            Selection held = Selection.ALL.where(Selection.By.ROOT, name);
            root.holders
                    .entrySet()
                    .removeIf(holder -> holder.getValue() < firstDay
                            && (!owners.containsKey(holder.getKey())
                                    || of(holder.getKey())
                                            .holdings(held)
                                            .findAny()
                                            .isEmpty()));
            root.prices.values().forEach(days -> days.headMap(firstDay).clear());
            root.prices.values().removeIf(Map::isEmpty);
            root.news = root.news == null || root.news.stamp().toLocalDate().toEpochDay() < firstDay ? null : root.news;
        });
        roots.values().removeIf(root -> root.holders.isEmpty() && root.prices.isEmpty() && root.news == null);
    }
}
