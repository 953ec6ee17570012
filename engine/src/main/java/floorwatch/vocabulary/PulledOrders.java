package floorwatch.vocabulary;

import static floorwatch.provision.ParameterUse.WITHDRAWAL;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Standing;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a {@link Withdrawal} is made of: an owner's last fills one way, and the orders that it pulled from the other side. */
final class PulledOrders {
    private static final List<ActionType> PULLS = List.of(ActionType.CANCEL, ActionType.REPLACE);

    final List<OwnerSide> own;

    final List<Spans.Span> orders;

    /** The cancels and replaces that pulled them. */
    final ActionWindow pulls;

    final long entered;

    private final Fact fact;
    private final Side side;
    private final long since;
    private final long earliestFill;
    private @Nullable List<OwnerSide> other;
    private @Nullable String filledSymbol;
    private @Nullable ActionWindow fills;

    PulledOrders(Fact fact, Side side) {
        this.fact = fact;
        this.side = side;
        Scope scope = fact.scope;
        String symbol = requireNonNull(scope.symbol());
        own = OwnerSide.everywhere(scope, fact.owner(), symbol, side);
        earliestFill = scope.time() - nanos(WITHDRAWAL + "afterFill") - nanos(WITHDRAWAL + "lookBack");
        long lastFill = Math.max(earliestFill, scope.root().filledIn().last(scope, fact.owner(), side.opposite()));
        since = Math.max(lastFill - nanos(WITHDRAWAL + "beforeFill"), scope.time() - nanos(WITHDRAWAL + "lookBack"));
        Spans pulled = new Spans();
        long longestLife = nanos(WITHDRAWAL + "longestLife");
        long longestFollow = nanos(WITHDRAWAL + "longestFollow");
        long latest = lastFill + nanos(WITHDRAWAL + "afterFill");
        forEachPull(own, since, (place, type, action, standing) -> {
            BigDecimal size = action.pulled(type, side);
            long life = standing.placed() > standing.entered() ? longestFollow : longestLife;
            if (size.signum() > 0
                    && standing.entered() <= lastFill
                    && action.time() - standing.placed() <= life
                    && action.time() <= latest) {
                pulled.add(place, action, size, standing.shown());
            }
        });
        orders = pulled.peak();
        pulls = ActionWindow.of(orders.stream().flatMap(order -> order.actions.stream()));
        entered = orders.isEmpty() ? scope.time() : orders.get(0).from;
    }

    /** The symbol of the last fill the other way. */
    String filledSymbol() {
        if (filledSymbol == null) {
            filledSymbol = Collections.max(
                            other(),
                            Comparator.comparingLong(place -> last(place.since(ActionType.TRADE, earliestFill))))
                    .series()
                    .symbol();
        }
        return filledSymbol;
    }

    /** The fills the other way in that symbol since the orders were entered. */
    ActionWindow fills() {
        if (fills == null) {
            fills = ActionWindow.of(other().stream()
                    .filter(place -> place.series().symbol().equals(filledSymbol()))
                    .flatMap(place -> place.since(ActionType.TRADE, Math.max(entered, earliestFill)).stream()));
        }
        return fills;
    }

    private interface PullReader {
        void read(OwnerSide place, ActionType type, Action action, Standing standing);
    }

    /** When the owner last pulled anything from a side of the fact's symbol, going back to a time; {@link Long#MIN_VALUE} if it has not. */
    static long lastPull(Fact fact, Side side, long from) {
        long last = Long.MIN_VALUE;
        for (OwnerSide place : OwnerSide.everywhere(fact.scope, fact.owner(), fact.scope.symbol(), side)) {
            for (ActionType type : PULLS) {
                ActionWindow actions = place.since(type, from);
                for (int i = actions.size() - 1; i >= 0 && actions.get(i).time() > last; i--) {
                    last = actions.get(i).pulled(type, side).signum() > 0
                            ? actions.get(i).time()
                            : last;
                }
            }
        }
        return last;
    }

    static long last(ActionWindow actions) {
        return actions.size() == 0
                ? Long.MIN_VALUE
                : actions.get(actions.size() - 1).time();
    }

    /** The most that the owner showed or took at one time on the other side, while the pulled orders stood or just after. */
    BigDecimal realInterest() {
        Spans real = new Spans();
        for (OwnerSide place : other()) {
            Map<Object, BigDecimal> taken = new HashMap<>();
            place.since(ActionType.TRADE, entered).stream().forEach(fill -> {
                BigDecimal shown =
                        fill.standing() == null ? fill.qty() : fill.standing().shown();
                real.add(
                        place,
                        fill,
                        fill.qty().max(shown),
                        fill.aggressive()
                                ? shown.max(taken.merge(
                                        requireNonNullElse(fill.order(), fill), fill.qty(), BigDecimal::add))
                                : shown);
            });
            resting(place).forEach(order -> real.add(place, order));
        }
        forEachPull(
                other(),
                Math.max(entered, since),
                (place, type, action, standing) -> real.add(place, action, standing.shown(), standing.shown()));
        return Spans.size(real.peak());
    }

    /** What it cancelled or replaced on the other side along with them. */
    BigDecimal pulledOnOtherSide() {
        Spans along = new Spans();
        long together = nanos(WITHDRAWAL + "together");
        forEachPull(
                other(),
                pulls.size() == 0 ? Long.MAX_VALUE : pulls.get(0).time() - together,
                (place, type, action, standing) -> {
                    if (action.time() <= last(pulls) + together) {
                        along.add(place, action, standing.shown(), standing.shown());
                    }
                });
        return Spans.size(along.peak());
    }

    BigDecimal restingOnOtherSide() {
        Spans rest = new Spans();
        other().forEach(place -> resting(place).forEach(order -> rest.add(place, order)));
        return Spans.size(rest.peak());
    }

    long whole(String parameter) {
        return Arithmetic.roundDown(requireNonNullElse(fact.number(parameter), Long.MAX_VALUE));
    }

    /** A market maker has many, so they are listed only once a rule has found that something was pulled. */
    private List<OwnerSide> other() {
        other = other != null
                ? other
                : OwnerSide.inRoot(fact.scope, fact.owner(), requireNonNull(fact.scope.symbol()), side.opposite());
        return other;
    }

    /** What came after the last pull is left out. */
    private Set<BookOrder> resting(OwnerSide place) {
        Set<BookOrder> orders = new LinkedHashSet<>(
                place.resting(whole(WITHDRAWAL + "prices"), fact.scope.time() - nanos(WITHDRAWAL + "lookBack")));
        orders.removeIf(order -> order.ticket().entry().time() >= last(pulls));
        return orders;
    }

    private long nanos(String parameter) {
        return requireNonNullElse(fact.duration(parameter), Duration.ZERO).toNanos();
    }

    private static void forEachPull(List<OwnerSide> places, long from, PullReader reader) {
        for (OwnerSide place : places) {
            for (ActionType type : PULLS) {
                ActionWindow actions = place.since(type, from);
                for (int i = 0; i < actions.size(); i++) {
                    Standing standing = actions.get(i).standing();
                    if (standing != null) {
                        reader.read(place, type, actions.get(i), standing);
                    }
                }
            }
        }
    }
}
