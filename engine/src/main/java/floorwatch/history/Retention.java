package floorwatch.history;

import floorwatch.event.Times;
import floorwatch.kernel.Side;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Which history is kept, and for how long: what the rules read, within the limits that the parameters set. */
@SuppressWarnings("EnumOrdinal") // an index in memory, never stored
public final class Retention {
    /** A window is kept this much longer, so that an event which comes that late finds all of its own. */
    private static final long LATENESS = 30 * Times.SECOND;

    /**
     * A rule's use of one kind of log. Everyone's messages are in no log: they stand for a series' statistics.
     *
     * @param whole false if the actions are only counted
     */
    public record Use(Grouping grouping, ActionType type, boolean whole, Window window) {
        /** As it is kept beside a compiled file. */
        public String line() {
            return grouping + " " + type + " " + whole + " " + window.nanos + " " + window.parameter;
        }

        public static Use of(String line) {
            String[] parts = line.split(" ", 5);
            return new Use(
                    Grouping.valueOf(parts[0]),
                    ActionType.valueOf(parts[1]),
                    Boolean.parseBoolean(parts[2]),
                    new Window(Long.parseLong(parts[3]), parts[4]));
        }
    }

    /** How far back a rule looks: as far as a parameter says, or if that name is empty, so many nanoseconds. */
    public record Window(long nanos, String parameter) {
        public static final Window UNBOUNDED = new Window(Long.MAX_VALUE, "");

        private long longest(Parameters parameters) {
            return parameters
                    .values(parameter)
                    .mapToLong(value -> value instanceof Duration length ? TimeUnit.NANOSECONDS.convert(length) : nanos)
                    .max()
                    .orElse(nanos);
        }
    }

    private record Kept(LogKind buys, LogKind sells, LogKind both, long nanos) {}

    private final Parameters parameters;
    private final @Nullable Kept[][] kept = new Kept[Grouping.values().length][ActionType.values().length];

    /** A log whose limit no parameter gives is not kept. */
    public Retention(Parameters parameters, List<Use> uses) {
        this.parameters = parameters;
        for (Use use : uses) {
            if (!parameters.rows(parameter(use.grouping, use.type)).isEmpty()) {
                Kept old = kept(use.grouping, use.type);
                boolean whole = use.whole || (old != null && old.buys.whole());
                long nanos = Math.min(use.window.longest(parameters), Long.MAX_VALUE - LATENESS) + LATENESS;
                kept[use.grouping.ordinal()][use.type.ordinal()] = new Kept(
                        new LogKind(use.grouping, use.type, Side.BUY, whole),
                        new LogKind(use.grouping, use.type, Side.SELL, whole),
                        new LogKind(use.grouping, use.type, null, whole),
                        old == null ? nanos : Math.max(nanos, old.nanos));
            }
        }
    }

    /** The parameter that says how far back a rule may look in such a log. */
    public static String parameter(Grouping grouping, ActionType type) {
        if (grouping == Grouping.MEMBER || grouping == Grouping.ACCOUNT) {
            return ParameterUse.HISTORY;
        }
        return type == ActionType.TRADE ? ParameterUse.OWNER_TRADES : ParameterUse.OWNER_MESSAGES;
    }

    /** That parameter's value there, if it has one. */
    public static @Nullable Duration limit(
            Parameters parameters, Parameters.Place place, Grouping grouping, ActionType type) {
        return (Duration) parameters.optional(parameter(grouping, type), place);
    }

    public boolean keepsStatistics() {
        return kept(Grouping.EVERYONE, ActionType.ORDER) != null;
    }

    /** The log that such an action goes in; null if no rule reads one. */
    public @Nullable LogKind log(Grouping grouping, ActionType type, @Nullable Side side) {
        Kept one = kept(grouping, type);
        return one == null ? null : side == null ? one.both : side == Side.BUY ? one.buys : one.sells;
    }

    /** The time from which such a log is kept there; {@link Long#MAX_VALUE} if it is not. */
    public long oldest(LogKind kind, Parameters.Place place) {
        Kept one = kept(kind.grouping(), kind.type());
        Duration limit = limit(parameters, place, kind.grouping(), kind.type());
        return one == null || limit == null ? Long.MAX_VALUE : place.time() - Math.min(one.nanos, limit.toNanos());
    }

    private @Nullable Kept kept(Grouping grouping, ActionType type) {
        return kept[grouping.ordinal()][type.ordinal()];
    }
}
