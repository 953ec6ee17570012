package floorwatch.measure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Grouping;
import floorwatch.history.Retention;
import floorwatch.history.SeriesStatistics;
import floorwatch.kernel.Side;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import floorwatch.reference.Market;
import floorwatch.state.Listing;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's market, against which an owner is measured. That is its public series where there are any, since a firm's own fills are
 * then already in them; otherwise all that can be seen.
 */
public final class ConsolidatedTape {
    private static final int MOST_TRADES = 64;

    private static final int BUSY_SECONDS = 60;

    private final Scope scope;
    private final List<Series> everywhere = new ArrayList<>(1);
    private final List<Series> published = new ArrayList<>(1);

    public ConsolidatedTape(Scope scope, @Nullable String symbol) {
        this.scope = scope;
        for (Listing listing : scope.root().listings()) {
            Series series = listing.find(symbol);
            if (series != null && (scope.root().listings().size() == 1 || isPricedAlike(series))) {
                everywhere.add(series);
                if (isPublic(series)) {
                    published.add(series);
                }
            }
        }
    }

    /** The symbol's series in every market. */
    public List<Series> everywhere() {
        return everywhere;
    }

    public boolean isPublic() {
        return !published.isEmpty();
    }

    /** Everyone's trades from a time on. */
    public ActionWindow trades(long from) {
        List<Series> seen = isPublic() ? published : everywhere;
        return seen.size() == 1
                ? trades(seen.get(0), from)
                : ActionWindow.of(seen.stream().flatMap(series -> trades(series, from).stream()));
    }

    /** Those of the scope's own market, if it is public or none is; otherwise the public ones'. */
    public long messages(long from) {
        long count = 0;
        for (Series series : !isPublic() || published.contains(scope.series()) ? List.of(scope.series()) : published) {
            count += series.statistics().messagesSince(from / Times.SECOND);
        }
        return count;
    }

    /** Going by the busiest public series that shows orders, since a quiet one has too few to tell; failing that, by any. */
    public @Nullable BigDecimal typicalOrder(@Nullable String owner) {
        return Stream.of(published, everywhere)
                .flatMap(some -> some.stream()
                        .sorted(Comparator.comparingLong((Series series) ->
                                        -series.statistics().messagesSince(scope.time() / Times.SECOND - BUSY_SECONDS))
                                .thenComparing(series -> series.listing().market())))
                .flatMap(series -> Stream.ofNullable(typicalOrder(series, owner)))
                .findFirst()
                .orElse(null);
    }

    public static @Nullable BigDecimal typicalOrder(Scope scope, SeriesStatistics statistics, @Nullable String owner) {
        return typical(scope, statistics.sizes().sortedExcept(owner));
    }

    /**
     * Where orders name nobody, a busy market maker cannot be counted once. The sizes that trade are then a bound, and so is a feed that names many owners,
     * though never below the median trade.
     */
    private @Nullable BigDecimal typicalOrder(Series series, @Nullable String owner) {
        BigDecimal ordered = typicalOrder(scope, series.statistics(), owner);
        ActionWindow trades =
                series.statistics().sizes().isAnonymous() ? trades(series, oldestTrade(scope)) : ActionWindow.NONE;
        if (ordered == null || trades.size() < Math.max(1, whole(scope, ParameterUse.TYPICAL_LEAST_TRADES))) {
            return ordered;
        }
        BigDecimal[] traded = trades.stream()
                .skip(Math.max(0, trades.size() - MOST_TRADES))
                .map(Action::qty)
                .sorted()
                .toArray(BigDecimal[]::new);
        return everywhere.stream()
                .map(named -> named.statistics().sizes())
                .filter(sizes -> !sizes.isAnonymous())
                .map(sizes -> sizes.sortedExcept(owner))
                .filter(sizes -> sizes.length >= Math.max(1, whole(scope, ParameterUse.TYPICAL_LEAST_OWNERS)))
                .map(sizes -> requireNonNull(typical(scope, sizes)).max(traded[traded.length / 2]))
                .reduce(ordered.min(requireNonNull(typical(scope, traded))), BigDecimal::min);
    }

    /** How far back trades are kept. */
    public static long oldestTrade(Scope scope) {
        return scope.time()
                - requireNonNullElse(
                                Retention.limit(scope.parameters(), scope, Grouping.OWNER, ActionType.TRADE),
                                Duration.ZERO)
                        .toNanos();
    }

    private static @Nullable BigDecimal typical(Scope scope, BigDecimal[] sizes) {
        Parameters parameters = scope.parameters();
        if (parameters.optional(ParameterUse.TYPICAL_ORDER, scope) instanceof BigDecimal given) {
            return given;
        }
        long percentile = Math.max(0, Math.min(100, whole(scope, ParameterUse.TYPICAL_PERCENTILE)));
        return sizes.length == 0 ? null : sizes[(int) ((sizes.length - 1) * percentile / 100)];
    }

    private static long whole(Scope scope, String parameter) {
        return ((BigDecimal) scope.parameters().orUsual(parameter, scope)).longValue();
    }

    /** The most that any one market shows on a side, at its best so many prices or in its published quote. */
    public BigDecimal deepest(Side side, long prices) {
        BigDecimal most = BigDecimal.ZERO;
        for (Series series : everywhere) {
            most = most.max(series.steps()
                    .quantity(series.book().side(side).depth(prices).shownQty()));
            if (series.published() != null) {
                most = most.max(series.published()
                        .decimalOr(side == Side.BUY ? Field.BID_QTY : Field.ASK_QTY, BigDecimal.ZERO));
            }
        }
        return most;
    }

    private static ActionWindow trades(Series series, long from) {
        return series.traders().find(Grouping.EVERYONE, "").since(ActionType.TRADE, Side.BUY, from);
    }

    /** A whole book, or trades that name nobody in a feed that is not a firm's own. */
    private boolean isPublic(Series series) {
        Market market = scope.world().directory().market(series.listing().market());
        return market.fullBook() || (!market.sparse() && series.traders().isAnonymousTape());
    }

    /** A listing in another currency is another market. */
    private boolean isPricedAlike(Series series) {
        return !series.symbol().equals(scope.symbol()) || scope.terms().isPricedAs(scope.termsOf(series));
    }
}
