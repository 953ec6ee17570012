package floorwatch.kafka.client;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Running totals by day and feed, for the coverage topic. One thread at a time may use it. */
public final class Tally {
    /** The feed of what names neither a source nor a market. */
    public static final String NO_FEED = "";

    /** Stands for the feeds beyond the most, so that a producer which names a new one in every record costs little. */
    public static final String OTHER_FEEDS = "(other feeds)";

    private static final int MOST_FEEDS = 1000;
    private static final int LONGEST_NAME = 100;
    private static final int LONGEST_TEXT = 500;
    private static final List<Figure> FIGURES = List.of(Figure.values());

    private record Place(LocalDate day, String feed) {}

    private record Reason(Figure figure, String code, String text) {}

    private static final class Total {
        final TreeSet<String> names = new TreeSet<>();
        long count;
    }

    /** The totals of one day and feed. */
    public final class Cell {
        private final Place place;
        private final long[] plain = new long[FIGURES.size()];
        private final Map<Reason, Total> reasons = new LinkedHashMap<>();
        private final Set<String> markets = new HashSet<>();
        private boolean hasChanged;

        private Cell(Place place) {
            this.place = place;
        }

        @SuppressWarnings("EnumOrdinal") // an index in memory, never stored
        public void add(Figure figure, long more) {
            plain[figure.ordinal()] += more;
            touch();
        }

        /** The name is of a root, a symbol or a market that the count is about. */
        public void add(Figure figure, String code, String text, long more, @Nullable String name) {
            Total total =
                    reasons.computeIfAbsent(new Reason(figure, code, cut(text, LONGEST_TEXT)), unused -> new Total());
            total.count += more;
            if (name != null
                    && total.names.add(cut(name, LONGEST_NAME))
                    && total.names.size() > TallyRecord.MOST_NAMES) {
                total.names.pollLast();
            }
            touch();
        }

        /** True the first time that it is told of a market, so that a look at the market need not be made for every event. */
        public boolean meets(String market) {
            return markets.add(market);
        }

        private void touch() {
            if (!hasChanged) {
                hasChanged = true;
                changed.add(this);
            }
        }

        private List<TallyRecord.Line> lines() {
            List<TallyRecord.Line> lines = new ArrayList<>();
            for (int i = 0; i < plain.length; i++) {
                if (plain[i] != 0) {
                    lines.add(new TallyRecord.Line(FIGURES.get(i), "", "", plain[i], List.of()));
                }
            }
            reasons.forEach((reason, total) -> lines.add(new TallyRecord.Line(
                    reason.figure, reason.code, reason.text, total.count, List.copyOf(total.names))));
            return lines;
        }
    }

    private final Map<Place, Cell> cells = new HashMap<>();
    private final Set<String> feeds = new HashSet<>();
    private final List<Cell> changed = new ArrayList<>();
    private @Nullable Cell last;

    /** An event's day is the date in its time as that was written. Its feed is its source, or else its market. */
    public Cell of(Event event) {
        String source = event.optionalText(Field.SOURCE);
        long second = event.time() / Times.SECOND + event.offset().getTotalSeconds();
        return at(
                LocalDate.ofEpochDay(Math.floorDiv(second, TimeUnit.DAYS.toSeconds(1))),
                source != null ? source : event.optionalText(Field.MARKET));
    }

    public Cell at(LocalDate day, @Nullable String feed) {
        String name = feed == null ? NO_FEED : cut(feed, LONGEST_NAME);
        if (last == null || !last.place.feed.equals(name) || !last.place.day.equals(day)) {
            if (feeds.size() < MOST_FEEDS) {
                feeds.add(name);
            }
            last = cells.computeIfAbsent(new Place(day, feeds.contains(name) ? name : OTHER_FEEDS), Cell::new);
        }
        return last;
    }

    public boolean hasChanges() {
        return !changed.isEmpty();
    }

    /** The whole totals of each day and feed that has changed since the last call. */
    public List<TallyRecord> takeChanges(String counter, TallyRecord.@Nullable File file) {
        List<TallyRecord> records = new ArrayList<>();
        for (Cell cell : changed) {
            records.add(new TallyRecord(counter, cell.place.day, cell.place.feed, cell.lines(), file));
            cell.hasChanged = false;
        }
        changed.clear();
        return records;
    }

    private static String cut(String text, int longest) {
        return text.length() <= longest
                ? text
                : text.substring(0, longest - (Character.isHighSurrogate(text.charAt(longest - 1)) ? 1 : 0));
    }
}
