package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Resources;
import floorwatch.event.Symbol;
import floorwatch.reference.Venue;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where records come from. Its MIC names the market, and its dataset numbers the instruments.
 *
 * @param home the venue that the dataset is named for; null for indexes, and for a publisher that is not known
 */
record DbnPublisher(String market, String dataset, @Nullable Venue home) {
    private static final Map<Integer, DbnPublisher> BY_ID = new HashMap<>();
    private static final Map<String, DbnPublisher> CONSOLIDATED = new HashMap<>();
    private static final Set<String> TAPES = Set.of("OPRA", "EQUS", "DBEQ", "CTA");

    static {
        for (List<String> line : Resources.table(DbnPublisher.class, "publishers.txt")) {
            String dataset = line.get(0);
            Venue home = Venue.named(dataset.substring(0, dataset.indexOf('.')));
            for (String entry : line.subList(1, line.size())) {
                String[] parts = entry.split("=", -1);
                BY_ID.put(Integer.valueOf(parts[0]), new DbnPublisher(parts[1], dataset, home));
                if (TAPES.contains(parts[1])) {
                    // The CTA's two tapes share no symbol, so together they are one market.
                    CONSOLIDATED.put(
                            dataset, new DbnPublisher(parts[1].equals("CTA") ? dataset : parts[1], dataset, home));
                }
            }
        }
    }

    static DbnPublisher of(int id) {
        return BY_ID.containsKey(id) ? BY_ID.get(id) : new DbnPublisher("PUBLISHER-" + id, "PUBLISHER-" + id, null);
    }

    /** Whose best quotes a consolidated record gives, whichever venue its trade was on. */
    DbnPublisher consolidated() {
        return CONSOLIDATED.getOrDefault(dataset, this);
    }

    boolean isGlobex() {
        return market.equals("GLBX");
    }

    boolean listsFutures() {
        return home != null && "future".equals(home.lists());
    }

    /** Whether its matches can be judged: all by price and time, or each future by its own algorithm, if that is known. */
    boolean hasKnownMatching() {
        Venue venue = Venue.named(market);
        return venue != null && (venue.priceTime() || "future".equals(venue.lists()));
    }

    /** Nasdaq shows orders from before the open late, and their ids rank them better than the feed's order does. */
    boolean ranksById() {
        return market.equals("XNAS");
    }

    @Nullable
    ZoneId zone() {
        return home == null ? null : home.zone();
    }

    /** The zone in which its times are written. */
    ZoneId clock() {
        return requireNonNullElse(zone(), ZoneOffset.UTC);
    }

    Symbol read(String symbol) {
        return listsFutures() ? Symbol.ofFuture(symbol) : Symbol.read(symbol);
    }

    /** For an instrument with no definition. A number in place of a symbol does not tell a future from an option or a spread. */
    @Nullable
    String kindOf(String symbol) {
        if (listsFutures()) {
            return symbol.matches("\\d*") ? null : read(symbol).kind();
        }
        return home == null ? null : home.lists();
    }
}
