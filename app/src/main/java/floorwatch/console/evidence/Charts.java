package floorwatch.console.evidence;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.store.Allocations;
import floorwatch.console.store.JournalIndex;
import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.PublishedAllocation;
import floorwatch.console.store.Traders;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.reference.Directory;
import floorwatch.state.Era;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Draws what an alert's owner did about the alert's time, from the journal. Any thread may call it. */
public record Charts(Cluster cluster, JournalIndex marks, Traders traders, Allocations allocations) {
    private static final long LONGEST = 3600 * Times.SECOND;
    private static final long LEAST_MARGIN = Times.SECOND / 2;

    /** Orders from this long before the chart begins still count as shown. */
    private static final long LEAD = 60 * Times.SECOND;

    private static final int MOST_SYMBOLS = 4;
    private static final long MOST_ENTRIES = 1_000_000;

    /** An SVG picture. Where there is nothing to draw, it says why. */
    public String of(PublishedAlert alert) {
        String owner = traders.ownerOf(alert);
        if (owner == null) {
            return ChartPicture.saying("This alert names no trader.");
        }
        long time = alert.nanos();
        long first = time;
        Map<String, String> roots = new LinkedHashMap<>();
        for (PublishedAlert.Occasion one : alert.occasions()) {
            String symbol = one.symbol();
            long then = Times.nanos(one.time().toInstant());
            if (symbol != null && roots.size() < MOST_SYMBOLS) {
                roots.putIfAbsent(symbol, requireNonNullElse(one.underlying(), Event.rootOf(symbol)));
            }
            first = then >= time - LONGEST && !String.valueOf(one.type()).matches("market|instrument|participant")
                    ? Math.min(first, then)
                    : first;
        }
        long margin = Math.max(LEAST_MARGIN, (time - first) / 3);
        long from = first - margin;
        long to = time + margin;
        List<Track> tracks = new ArrayList<>();
        for (Map.Entry<String, String> symbol : roots.entrySet()) {
            Track track = new Track(symbol.getKey(), traders.subjects(owner));
            Set<String> keys = new LinkedHashSet<>(marks.otherRootsOf(symbol.getKey()));
            keys.add(symbol.getValue());
            // The alert may be older than the way in which its symbol is read.
            keys.add(requireNonNullElse(alert.underlying(), symbol.getValue()));
            for (String root : keys) {
                List<Event> events = events(root, symbol.getKey(), from - LEAD, to);
                if (events == null) {
                    return ChartPicture.saying("The journal holds too many entries about this time to draw them.");
                }
                events.forEach(track::take);
            }
            if (!track.trades.isEmpty() || !track.shown.isEmpty()) {
                tracks.add(track);
            }
        }
        return tracks.isEmpty()
                ? ChartPicture.saying(
                        "The journal holds no orders or trades of this time any more, or the console has yet to read them.")
                : new ChartPicture(from, to, time, alert.time().getOffset()).of(owner, tracks);
    }

    /** In order of time, with the matches that Floorwatch made; null if there are too many. */
    private @Nullable List<Event> events(String root, String symbol, long from, long to) {
        JournalIndex.Stretch stretch = marks.of(root, from, to).orElse(null);
        if (stretch == null) {
            return List.of();
        }
        if (stretch.last() - stretch.first() > MOST_ENTRIES) {
            return null;
        }
        List<Event> events = new ArrayList<>();
        TopicPartition partition = new TopicPartition(cluster.name(Topic.JOURNAL), stretch.partition());
        try (RootJournal journal = new RootJournal(cluster, partition, root)) {
            journal.read(Math.max(stretch.first(), journal.beginning()), stretch.last() + 1, MOST_ENTRIES, record -> {
                record.events().stream()
                        .filter(event ->
                                symbol.equals(event.get(Field.SYMBOL)) && event.time() >= from && event.time() <= to)
                        .forEach(events::add);
                return true;
            });
            if (journal.passed() > MOST_ENTRIES) {
                return null;
            }
        }
        Directory directory = traders.directory();
        for (PublishedAllocation fill : allocations.between(symbol, from, to)) {
            if (root.equals(Era.rootOf(fill.id()))
                    && !directory.market(fill.market()).observed()) {
                Map<String, Object> fields = Json.fields(fill);
                fields.keySet()
                        .retainAll(List.of("id", "time", "market", "symbol", "price", "qty", "side", "taker", "maker"));
                fields.put("type", "execution");
                events.add(EventDraft.of(fields).build());
            }
        }
        events.sort(Comparator.comparingLong(Event::time));
        return events;
    }
}
