package floorwatch.measure;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Values;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Grouping;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.reference.InstrumentTerms;
import floorwatch.state.FilledSeries;
import floorwatch.state.Listing;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One owner's buying or selling in one series, as it bears on a symbol of the same root.
 *
 * @param factor how many of that symbol one of this series is at most worth
 */
public record OwnerSide(Scope scope, @Nullable String owner, Series series, Side side, BigDecimal factor) {
    /** How many of its last orders, and of its last replaces, are looked for deep in the book. */
    private static final int MOST_YOUNG = 64;

    private static final List<ActionType> PLACINGS = List.of(ActionType.ORDER, ActionType.REPLACE);

    private static final Comparator<OwnerSide> BY_SYMBOL_AND_MARKET = Comparator.comparing(
                    (OwnerSide one) -> one.series.symbol())
            .thenComparing(one -> one.series.listing().market());

    /** That side of the symbol, in every market. */
    public static List<OwnerSide> everywhere(Scope scope, @Nullable String owner, @Nullable String symbol, Side side) {
        List<OwnerSide> sides = new ArrayList<>(1);
        for (Listing listing : scope.root().listings()) {
            Series series = listing.find(symbol);
            if (series != null) {
                sides.add(new OwnerSide(scope, owner, series, side, BigDecimal.ONE));
            }
        }
        return sides;
    }

    /** What goes the same way in each of the root's other symbols where the owner has lately had a fill, by symbol and market. */
    public static List<OwnerSide> related(Scope scope, @Nullable String owner, String symbol, Side side) {
        List<OwnerSide> sides = new ArrayList<>(0);
        for (Series series : scope.root().filledIn().of(owner)) {
            if (!series.symbol().equals(symbol)
                    && series.traders().find(Grouping.OWNER, owner).hasTrades()) {
                InstrumentTerms own = termsOf(scope, symbol);
                InstrumentTerms other = scope.termsOf(series);
                sides.add(new OwnerSide(
                        scope,
                        owner,
                        series,
                        FilledSeries.direction(other, FilledSeries.direction(own, side)),
                        factor(own, other)));
            }
        }
        sides.sort(BY_SYMBOL_AND_MARKET);
        return sides;
    }

    /** Those everywhere, and the related ones. */
    public static List<OwnerSide> inRoot(Scope scope, @Nullable String owner, String symbol, Side side) {
        List<OwnerSide> sides = everywhere(scope, owner, symbol, side);
        sides.addAll(related(scope, owner, symbol, side));
        return sides;
    }

    public ActionWindow since(ActionType type, long time) {
        return series.traders().find(Grouping.OWNER, owner).since(type, side, time);
    }

    /** Its orders and quotes at the best so many prices, and deeper ones that are among the last in its history. One may come twice. */
    public List<BookOrder> resting(long prices, long loggedSince) {
        List<BookOrder> orders = logged(loggedSince);
        orders.addAll(atBest(prices));
        return orders;
    }

    /** Its orders and quotes at the best so many prices, in priority order. */
    public List<BookOrder> atBest(long prices) {
        return owner == null
                ? List.of()
                : series.book().side(side).depth(prices).part(scope.world().owners(), owner);
    }

    /** Whether one of those that took its place from a time on can be seen. The book is read only until one is found. */
    public boolean shows(long prices, long placedSince, long loggedSince) {
        for (BookOrder order : logged(Math.max(placedSince, loggedSince))) {
            if (!order.isHidden()) {
                return true;
            }
        }
        return owner != null
                && series.book()
                        .side(side)
                        .depth(prices)
                        .since(placedSince)
                        .anyMatch(scope.world().owners(), owner, order -> !order.isHidden());
    }

    private List<BookOrder> logged(long from) {
        List<BookOrder> orders = new ArrayList<>();
        for (ActionType type : PLACINGS) {
            ActionWindow young = since(type, from).latest(MOST_YOUNG);
            for (int i = 0; i < young.size(); i++) {
                BookOrder order = series.book().find(requireNonNull(young.get(i).order()), side);
                if (order != null && series.stands(order) && owns(order)) {
                    orders.add(order);
                }
            }
        }
        return orders;
    }

    private boolean owns(BookOrder order) {
        return owner != null && owner.equals(scope.owner(order.ticket()));
    }

    private static InstrumentTerms termsOf(Scope scope, String symbol) {
        return (symbol.equals(scope.symbol()) ? scope : scope.in(symbol)).terms();
    }

    /** An option on a future is for one contract, whatever their multipliers, and contracts whose multipliers are not known count alike. */
    private static BigDecimal factor(InstrumentTerms own, InstrumentTerms other) {
        if (own.is("future") != other.is("future") || own.multiplier() == null || other.multiplier() == null) {
            return BigDecimal.ONE;
        }
        return own.multiplier().signum() == 0
                ? BigDecimal.ONE
                : Values.tidy(other.multiplier().divide(own.multiplier(), MathContext.DECIMAL128));
    }
}
