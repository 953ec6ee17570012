package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.kernel.Actor;
import floorwatch.reference.InstrumentTerms;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the market stage tells the trader stage. It says all that is needed to understand it, so that the trader stage can begin at any
 * time and need not see anyone else's.
 *
 * @param root its root's lasting key
 * @param count its number within its root
 * @param apart whether it is on another timeline than the first, so that it cannot be put in order with the rest
 * @param owner null if it is for every owner
 * @param events the evidence; the last is the event that caused it
 */
public record TraderInput(
        Kind kind,
        long time,
        @Nullable String root,
        long count,
        boolean apart,
        @Nullable String owner,
        Where where,
        List<Event> events,
        Map<String, Object> values) {
    /** The names are stored. */
    public enum Kind {
        FILL,
        POSITION,
        SIGNAL,
        ALERT,
        PRICES,
        NEWS,
        AMENDMENT,
        RESTATEMENT,
        SYMBOL_CHANGE,
        RULES
    }

    /** The market with its declaration and its zone if that is known, the root's present name, the symbol with its terms, and the trader. */
    public record Where(
            @Nullable String market,
            @Nullable Event declaration,
            @Nullable ZoneId zone,
            @Nullable String underlying,
            @Nullable String symbol,
            @Nullable InstrumentTerms terms,
            @Nullable String member,
            @Nullable String account)
            implements Actor {
        public static final Where NOWHERE = new Where(null, null, null, null, null, null, null, null);
    }

    private static final Comparator<@Nullable String> BY_NAME = Comparator.nullsFirst(Comparator.naturalOrder());

    /** The order in which the trader stage takes them. */
    public static int compare(TraderInput one, TraderInput other) {
        if (one.time != other.time) {
            return Long.compare(one.time, other.time);
        }
        int byRoot = Objects.compare(one.root, other.root, BY_NAME);
        return byRoot != 0 ? byRoot : Long.compare(one.count, other.count);
    }

    public Event event() {
        return events.get(events.size() - 1);
    }

    public @Nullable String text(String name) {
        return Objects.toString(values.get(name), null);
    }

    public @Nullable BigDecimal number(String name) {
        return values.get(name) instanceof Long whole
                ? BigDecimal.valueOf(whole)
                : values.get(name) instanceof BigDecimal number ? number : null;
    }

    public boolean flag(String name) {
        return values.get(name) instanceof Boolean flag && flag;
    }
}
