package floorwatch.state;

import floorwatch.history.Grouping;
import floorwatch.kernel.Side;
import floorwatch.provision.Parameters;
import floorwatch.provision.Stretch;
import floorwatch.reference.InstrumentTerms;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The series of a root in which each owner has lately had a fill, and when the last was. It follows from their histories, and so is in no checkpoint. */
public final class FilledSeries {
    /** An owner's last fills that amount to buying and to selling the underlying, and what said which series are puts. */
    private record Latest(long bought, long sold, Parameters parameters, Stretch terms) {
        Latest with(Side direction, long time) {
            return direction == Side.BUY
                    ? new Latest(Math.max(bought, time), sold, parameters, terms)
                    : new Latest(bought, Math.max(sold, time), parameters, terms);
        }

        @SuppressWarnings("ReferenceEquality") // a change makes a new one
        boolean holds(Scope scope) {
            return parameters == scope.parameters() && scope.time() >= terms.from() && scope.time() < terms.until();
        }
    }

    private final Map<String, Set<Series>> byOwner = new HashMap<>(2);

    /** Of the listed owners that have been asked about. */
    private Map<String, Latest> latest = new HashMap<>(2);

    /** Most roots trade in one series. While only one has had fills it stands for every owner, and none is listed. */
    private @Nullable Series only;

    /** For a fill in the scope's series. */
    public void add(Scope scope, String owner, Side side) {
        add(owner, scope.series());
        latest.computeIfPresent(
                owner,
                (unused, old) -> old.holds(scope) ? old.with(direction(scope.terms(), side), scope.time()) : null);
    }

    public void add(String owner, Series series) {
        if (only == null ? byOwner.isEmpty() : only.equals(series)) {
            only = series;
            return;
        }
        Series first = only;
        if (first != null) {
            only = null;
            first.traders()
                    .logs()
                    .filter(log -> log.kind().grouping() == Grouping.OWNER)
                    .forEach(log -> list(log.trader(), first));
        }
        list(owner, series);
    }

    /** In no order. Some may have no fill of the owner's. */
    public Collection<Series> of(@Nullable String owner) {
        return only != null ? List.of(only) : byOwner.getOrDefault(owner, Set.of());
    }

    /** When the owner was last filled on a side of the scope's symbol, or the same way in another; otherwise {@link Long#MIN_VALUE}. */
    public long last(Scope scope, @Nullable String owner, Side side) {
        Side direction = direction(scope.terms(), side);
        if (only != null) {
            return last(scope, only, owner, direction);
        } else if (owner == null || !byOwner.containsKey(owner)) {
            return Long.MIN_VALUE;
        }
        Latest known = latest.get(owner);
        if (known == null || !known.holds(scope)) {
            Parameters parameters = scope.parameters();
            known = new Latest(
                    Long.MIN_VALUE, Long.MIN_VALUE, parameters, parameters.steadyAt(scope.zone(), scope.time()));
            for (Series series : of(owner)) {
                for (Side way : Side.values()) {
                    known = known.with(way, last(scope, series, owner, way));
                }
            }
            latest.put(owner, known);
        }
        return direction == Side.BUY ? known.bought : known.sold;
    }

    /** The side in the underlying that a side of an instrument amounts to, and the other way round. */
    public static Side direction(InstrumentTerms terms, Side side) {
        return "put".equals(terms.putCall()) ? side.opposite() : side;
    }

    public void forgetOld() {
        only = only == null || only.traders().isEmpty() ? null : only;
        byOwner.forEach((owner, own) -> own.removeIf(
                series -> !series.traders().find(Grouping.OWNER, owner).hasTrades()));
        byOwner.values().removeIf(Set::isEmpty);
        forgetLatest();
    }

    /** For when fills have been taken out, or a series has other terms. */
    void forgetLatest() {
        latest = latest.isEmpty() ? latest : new HashMap<>(2);
    }

    private static long last(Scope scope, Series series, @Nullable String owner, Side direction) {
        InstrumentTerms terms = series.symbol().equals(scope.symbol()) ? scope.terms() : scope.termsOf(series);
        return series.traders().find(Grouping.OWNER, owner).lastFill(direction(terms, direction));
    }

    private void list(String owner, Series series) {
        byOwner.computeIfAbsent(owner, unused -> new LinkedHashSet<>(2)).add(series);
    }
}
