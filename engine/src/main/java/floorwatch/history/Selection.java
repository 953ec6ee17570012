package floorwatch.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Some securities, over a run of days that includes both its ends.  */
public record Selection(long firstDay, long lastDay, List<Selection.Limit> limits) {
    /** What a selection can go by. */
    public enum By {
        SYMBOL(Security::symbol),
        ROOT(Security::root),
        FAMILY(Security::family),
        KIND(Security::kind),
        COUNTRY(Security::country),
        CURRENCY(Security::currency),
        NMS(Security::nms);

        @SuppressWarnings("ImmutableEnumChecker") // a method of a record
        private final Function<Security, @Nullable Object> part;

        By(Function<Security, @Nullable Object> part) {
            this.part = part;
        }
    }

    /** A security passes if its part is one of the values. */
    public record Limit(By by, List<?> values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Limit that && by == that.by && values.equals(that.values);
        }

        @Override
        public int hashCode() {
            return values.hashCode();
        }
    }

    public static final Selection ALL = new Selection(Long.MIN_VALUE, Long.MAX_VALUE, List.of());

    /** Nothing has a missing value. */
    public Selection where(By by, @Nullable Object value) {
        return whereAny(by, value == null ? List.of() : List.of(value));
    }

    public Selection whereAny(By by, List<?> values) {
        List<Limit> more = new ArrayList<>(limits.size() + 1);
        more.addAll(limits);
        more.add(new Limit(by, values));
        return new Selection(firstDay, lastDay, more);
    }

    /** Those of its days that lie within these. */
    public Selection between(long first, long last) {
        return new Selection(Math.max(first, firstDay), Math.min(last, lastDay), limits);
    }

    /** It is a key at every fill, and a record's own comparison costs several times as much. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Selection that
                && firstDay == that.firstDay
                && lastDay == that.lastDay
                && limits.equals(that.limits);
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(firstDay) + limits.hashCode();
    }

    boolean has(long day) {
        return day >= firstDay && day <= lastDay;
    }

    boolean has(Security security) {
        for (Limit limit : limits) {
            Object part = limit.by.part.apply(security);
            if (part == null || !limit.values.contains(part)) {
                return false;
            }
        }
        return true;
    }

    /** The one root that it is limited to, if it is. */
    @Nullable
    String root() {
        return limits.stream()
                .filter(limit -> limit.by == By.ROOT && limit.values.size() == 1)
                .map(limit -> limit.values.get(0).toString())
                .findAny()
                .orElse(null);
    }
}
