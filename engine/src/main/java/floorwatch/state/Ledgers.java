package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerLedger;
import floorwatch.history.Saveable;
import floorwatch.history.Securities;
import floorwatch.history.Selection;
import floorwatch.reference.Restatement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trader stage's own state: a ledger for each owner, and each root's daily prices and last news. */
public final class Ledgers {
    /** What is known of one root. */
    public static final class RootHistory extends Saveable {
        private final Map<String, NavigableMap<Long, DayPrices>> prices = new TreeMap<>();
        private final Map<String, Long> holders = new TreeMap<>();
        private final Map<String, List<Restatement>> restatements = new TreeMap<>();
        private final RootNames names = new RootNames(null);
        private @Nullable Event news;

        /** By symbol, oldest first. */
        public Map<String, List<Restatement>> restatements() {
            return restatements;
        }

        public RootNames names() {
            return names;
        }

        /** By symbol, and then by day. */
        public Map<String, NavigableMap<Long, DayPrices>> prices() {
            return prices;
        }

        public void keep(String symbol, DayPrices day) {
            prices.computeIfAbsent(symbol, unused -> new TreeMap<>()).put(day.day(), day);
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

    public void restate(String name, String symbol, Restatement change) {
        RootHistory root = root(name);
        securities.restate(name, symbol, change);
        root.holders.keySet().forEach(owner -> of(owner).restate(name, symbol, change));
        root.prices.getOrDefault(symbol, new TreeMap<>()).replaceAll((day, prices) -> prices.restated(change));
        root.prices.keySet().removeIf(priced -> priced.equals(symbol) && !change.keepsPrices());
        // News that came first at this very instant was in the old terms.
        boolean tied = root.news != null && root.news.time() == change.time();
        root.restatements.merge(
                symbol,
                List.of(tied ? new Restatement(change.time() + 1, change.quantities(), change.prices()) : change),
                (earlier, one) -> Stream.concat(earlier.stream(), one.stream()).toList());
    }

    /** Whoever has already traded under the new name stays among the root's holders. */
    public void rename(String formerRoot, String presentRoot, String from, String to) {
        RootHistory root = root(formerRoot);
        securities.rename(formerRoot, presentRoot, symbol -> RootNames.after(symbol, from, to));
        root.holders.keySet().forEach(owner -> of(owner).renamed(formerRoot));
        RootNames.rekey(root.prices, from, to);
        RootNames.rekey(root.restatements, from, to);
        root.names.change(from, to);
        if (!presentRoot.equals(formerRoot)) {
            root(presentRoot).holders.forEach((owner, day) -> root.holders.merge(owner, day, Math::max));
            roots.remove(formerRoot);
            roots.put(presentRoot, root);
        }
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
        roots.values()
                .removeIf(root -> root.holders.isEmpty()
                        && root.prices.isEmpty()
                        && root.news == null
                        && root.names.changes().isEmpty()
                        && root.restatements.isEmpty());
    }
}
