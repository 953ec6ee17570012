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
    public record Limit(By by, List<?> values) {}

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

    /** As {@link #equals}, at a fraction of its cost. */
    boolean isSameAs(Selection other) {
        boolean same = firstDay == other.firstDay && lastDay == other.lastDay && limits.size() == other.limits.size();
        for (int i = 0; same && i < limits.size(); i++) {
            same = limits.get(i).by == other.limits.get(i).by
                    && limits.get(i).values.equals(other.limits.get(i).values);
        }
        return same;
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
