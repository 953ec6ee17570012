package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.provision.Provision;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an engine has taken and judged. Names are stable: they are kept in checkpoints. */
public final class Counts {
    /** What is counted. */
    public enum Of {
        EVENTS,
        LATE,
        REPEATS,
        GAPS,
        DUPLICATE_ORDERS,
        UNKNOWN_ORDERS,
        MATCHES_AGREED,
        MATCHES_DIFFERED
    }

    /**
     * Why something was passed over.
     *
     * @param code the id of the rule that gave the reason, or a doubt's name in lower case
     */
    public record Reason(Kind kind, String code, String because) {
        /** The names are stored. */
        public enum Kind {
            /** A match was not judged. */
            UNJUDGED,
            /** Something was not held against anyone. */
            EXCUSED,
            /** A rule was not run on an event, or was run without one of its tests. */
            NOT_RUN
        }

        public Reason(boolean excuse, String code, String because) {
            this(excuse ? Kind.EXCUSED : Kind.UNJUDGED, code, because);
        }

        public static Reason notRun(String code, String because) {
            return new Reason(Kind.NOT_RUN, code, because);
        }

        public boolean excuse() {
            return kind == Kind.EXCUSED;
        }
        /** A rule's reason is its title. */
        public static Reason of(boolean excuse, Provision rule) {
            return new Reason(excuse, rule.id(), rule.metadata().getOrDefault("title", rule.id()));
        }
    }

    /** Why a match cannot be judged, whatever the rules. */
    public enum Doubt {
        UNKNOWN_ORDER("an order is unknown"),
        NO_MAKER("no resting order is named"),
        PART_OF_BOOK("the feed shows only part of the book"),
        NOT_OPEN("the symbol was not open"),
        MANUAL("the rulebook leaves it to be allocated by hand"),
        OFF_BOOK("it was arranged away from the book"),
        AUCTION_LONGER("the auction may have run longer than is known");

        private final String because;

        Doubt(String because) {
            this.because = because;
        }

        public Reason reason() {
            return new Reason(false, name().toLowerCase(Locale.ROOT), because);
        }
    }

    /** Hears what is counted. */
    public interface Observer {
        void counted(Of what, long more);

        /** The name is that of the symbol, market or currency that the reason is about. */
        void counted(Reason reason, long more, @Nullable String name);
    }

    private static final int MOST_NAMES = 6;

    private final long[] totals = new long[Of.values().length];
    private final Map<Reason, Long> reasons = new HashMap<>();
    private final Map<Reason, NavigableSet<String>> names = new HashMap<>();
    private ObjLongConsumer<Object> listener = (what, more) -> {};
    private @Nullable Observer observer;
    private @Nullable Event audited;
    private long facts;
    private long factsPassed;

    /** Has every addition reported, as an {@link Of} or a {@link Reason}. */
    public void onAdd(ObjLongConsumer<Object> addListener) {
        listener = addListener;
    }

    /** The observer hears of every addition but those of nothing. */
    public void observe(Observer addObserver) {
        observer = addObserver;
    }

    /** A match is judged when later events have come. Meanwhile what is counted is about this execution, and not about those. */
    public void auditing(@Nullable Event execution) {
        audited = execution;
    }

    /** Null unless a match is being judged. */
    public @Nullable Event audited() {
        return audited;
    }

    @SuppressWarnings("EnumOrdinal") // an index in memory, never stored
    public void add(Of what, long more) {
        totals[what.ordinal()] += more;
        listener.accept(what, more);
        if (observer != null && more != 0) {
            observer.counted(what, more);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public long get(Of what) {
        return totals[what.ordinal()];
    }

    public void add(Reason reason, long more) {
        add(reason, more, null);
    }

    /** Counts it once, of the symbol, market or currency with this name. */
    public void add(Reason reason, @Nullable String name) {
        note(reason, name);
        add(reason, 1, name);
    }

    /** The first few, in alphabetical order, of the names that a reason has been counted of. No checkpoint keeps them. */
    public List<String> names(Reason reason) {
        return List.copyOf(names.getOrDefault(reason, new TreeSet<>()));
    }

    private void note(Reason reason, @Nullable String name) {
        NavigableSet<String> first = names.computeIfAbsent(reason, unused -> new TreeSet<>());
        if (name != null && first.add(name) && first.size() > MOST_NAMES) {
            first.pollLast();
        }
    }

    private void add(Reason reason, long more, @Nullable String name) {
        reasons.merge(reason, more, Long::sum);
        listener.accept(reason, more);
        if (observer != null && more != 0) {
            observer.counted(reason, more, name);
        }
    }

    /** A fact has been shown to the sieve. No checkpoint keeps these two counts, and no listener hears of them. */
    public void sifted(boolean passed) {
        facts++;
        factsPassed += passed ? 1 : 0;
    }

    public long facts() {
        return facts;
    }

    /** Those that went on to Drools. */
    public long factsPassed() {
        return factsPassed;
    }

    public void addAll(Counts other) {
        facts += other.facts;
        factsPassed += other.factsPassed;
        Stream.of(Of.values()).forEach(what -> add(what, other.get(what)));
        other.reasons.forEach((reason, count) -> add(reason, count, null));
        other.names.forEach((reason, some) -> some.forEach(name -> note(reason, name)));
    }

    /** The matches that were not judged. */
    public Map<Reason, Long> unjudged() {
        return sorted(Reason.Kind.UNJUDGED);
    }

    /** The orders, fills and alerts that rules have excused. */
    public Map<Reason, Long> excused() {
        return sorted(Reason.Kind.EXCUSED);
    }

    /** The events on which rules were not run, or not in full. */
    public Map<Reason, Long> notRun() {
        return sorted(Reason.Kind.NOT_RUN);
    }

    private Map<Reason, Long> sorted(Reason.Kind kind) {
        Map<Reason, Long> sorted =
                new TreeMap<>(Comparator.comparing(Reason::code).thenComparing(Reason::because));
        reasons.forEach((reason, count) -> {
            if (reason.kind == kind) {
                sorted.put(reason, count);
            }
        });
        return sorted;
    }
}
