package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.Saveable;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything about one root, across markets. Nothing in one root depends on another, so roots can be partitioned. */
public final class Root extends Saveable {
    private static final int MOST_SOURCES = 64;

    private final @Nullable String name;
    private final Map<String, Listing> listings = new LinkedHashMap<>(2);
    private final Map<String, Event> instruments = new LinkedHashMap<>(2);
    private final Map<String, Closes> closes = new TreeMap<>();
    private final Map<String, List<Restatement>> restatements = new TreeMap<>();
    private final RootNames names;
    private @Nullable PastTrades trades;
    private final Map<String, SequenceNumbers> feeds = new LinkedHashMap<>(2, 0.75f, true);
    private final Map<String, BigDecimal> tallies = new TreeMap<>();
    private final Map<String, SymbolDay> days = new TreeMap<>();
    private final Set<LocalDate> holidays = new TreeSet<>();
    private final Set<StoredMemo> memos = new LinkedHashSet<>(2);
    private final Map<Series, Long> reopening = new LinkedHashMap<>(2);
    private final FilledSeries filledIn = new FilledSeries();
    private Set<String> failed = Set.of();
    private @Nullable String lastSource;
    private @Nullable SequenceNumbers lastFeed;
    private long futures;
    private long outputs;
    private long told;
    private long renewals;
    private long latest;

    Root(@Nullable String name) {
        this.name = name;
        this.names = new RootNames(name);
    }

    /** Its lasting key, which a change of symbol leaves as it is. */
    public @Nullable String name() {
        return name;
    }

    public RootNames names() {
        return names;
    }

    public @Nullable Listing findListing(String market) {
        return listings.get(market);
    }

    public Listing listing(String market) {
        Listing listing = listings.get(market);
        return listing != null ? listing : listings.computeIfAbsent(market, unused -> new Listing(this, market));
    }

    public Collection<Listing> listings() {
        return listings.values();
    }

    /** A symbol's series in every market. */
    public Stream<Series> series(@Nullable String symbol) {
        return listings.values().stream().flatMap(listing -> Stream.ofNullable(listing.find(symbol)));
    }

    public Stream<Series> allSeries() {
        return listings.values().stream().flatMap(listing -> listing.allSeries().stream());
    }

    public void declare(Event instrument) {
        String symbol = names.present(instrument.text(Field.SYMBOL));
        if (instrument.supersedes(instruments.get(symbol))) {
            futures += (isFuture(instrument) ? 1 : 0) - (isFuture(instruments.put(symbol, instrument)) ? 1 : 0);
            series(symbol).forEach(Series::forgetTerms);
            if (instrument.get(Field.PREVIOUS_CLOSE) instanceof BigDecimal close) {
                closes.put(symbol, closes.getOrDefault(symbol, Closes.NONE).giving(instrument.time(), close));
            }
        }
    }

    public boolean declaresFuture() {
        return futures > 0;
    }

    private static boolean isFuture(@Nullable Event instrument) {
        return instrument != null && "future".equals(instrument.get(Field.INSTRUMENT_KIND));
    }

    public @Nullable Event instrument(String symbol) {
        return instruments.get(symbol);
    }

    /** By symbol. */
    public Map<String, Closes> closes() {
        return closes;
    }

    /** By symbol, oldest first. */
    public Map<String, List<Restatement>> restatements() {
        return restatements;
    }

    public List<Restatement> restatements(@Nullable String symbol) {
        return symbol == null ? List.of() : restatements.getOrDefault(symbol, List.of());
    }

    /** Restates what it knows of a symbol beyond its series. */
    public void restate(String symbol, Restatement change) {
        SymbolDay day = days.get(symbol);
        closes.computeIfPresent(
                symbol,
                (unused, old) -> change.keepsPrices()
                        ? old.restated(change, day == null ? null : day.prices().last())
                        : null);
        days.computeIfPresent(symbol, (unused, old) -> change.keepsPrices() ? old.restated(change) : null);
        restatements.put(
                symbol,
                Stream.concat(restatements(symbol).stream(), Stream.of(change)).toList());
    }

    public void rename(String from, String to) {
        names.change(from, to);
        Stream.of(instruments, days, closes, restatements).forEach(bySymbol -> RootNames.rekey(bySymbol, from, to));
        listings.values().forEach(listing -> listing.rename(from, to));
        futures = instruments.values().stream().filter(Root::isFuture).count();
    }

    public boolean hasTrades() {
        return trades != null;
    }

    public PastTrades trades() {
        trades = trades != null ? trades : new PastTrades();
        return trades;
    }

    public Collection<Event> instruments() {
        return instruments.values();
    }

    /** The sequence numbers seen from each source, the one unheard for longest first. */
    public Map<String, SequenceNumbers> feeds() {
        return Collections.unmodifiableMap(feeds);
    }

    /** Feeds change their names, so the one unheard for longest is forgotten when there are too many. */
    public SequenceNumbers feed(String source) {
        if (lastFeed != null && source.equals(lastSource)) {
            return lastFeed;
        }
        SequenceNumbers seen = feeds.computeIfAbsent(source, unused -> new SequenceNumbers());
        if (feeds.size() > MOST_SOURCES) {
            feeds.remove(feeds.keySet().iterator().next());
        }
        lastSource = source;
        lastFeed = seen;
        return seen;
    }

    /** The latest time of the root's own events; for the nameless root, of clock events. */
    public long latest() {
        return latest;
    }

    public void reach(long time) {
        latest = Math.max(latest, time);
    }

    /** The running totals that rules keep, by market and name. */
    public Map<String, BigDecimal> tallies() {
        return tallies;
    }

    /** The latest day on which each symbol has traded. */
    public Map<String, SymbolDay> days() {
        return days;
    }

    /** How many things the trader stage has been told of this root. */
    public long told() {
        return told;
    }

    public void resumeTold(long count) {
        told = count;
    }

    long countTold() {
        return ++told;
    }

    public FilledSeries filledIn() {
        return filledIn;
    }

    public Set<LocalDate> holidays() {
        return holidays;
    }

    /** What rules remember, oldest first. Changed only by {@link MemoStore}. */
    public Set<StoredMemo> memos() {
        return memos;
    }

    /** The open series that have orders waiting their turn, after an opening or a stop's trigger, each with the time of its last report. */
    public Map<Series, Long> reopening() {
        return reopening;
    }

    /** The rules whose failure has been told of in this root. */
    public Set<String> failed() {
        return failed;
    }

    public void failed(Set<String> rules) {
        failed = Set.copyOf(rules);
    }

    /** How many memos have been made on timers since the root's last event. */
    public long renewals() {
        return renewals;
    }

    public void renewals(long count) {
        renewals = count;
    }

    public long countRenewal() {
        return ++renewals;
    }

    public long outputs() {
        return outputs;
    }

    public void resumeOutputs(long count) {
        outputs = count;
    }

    /** Outputs are numbered within the root, so that their ids do not depend on what shares its partition. */
    long countOutput() {
        return ++outputs;
    }
}
