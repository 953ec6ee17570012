package floorwatch.measure;

import static floorwatch.provision.ParameterUse.WITHDRAWAL;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Standing;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.provision.Parameters;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a withdrawal is made of: an owner's last fills one way, and the orders that it pulled from the other side. */
public final class PulledOrders {
    private static final List<ActionType> PULLS = List.of(ActionType.CANCEL, ActionType.REPLACE);

    private final List<OwnerSide> own;
    private final List<Spans.Span> orders;
    private final ActionWindow pulls;
    private final long entered;
    private final Scope scope;
    private final @Nullable String owner;
    private final Parameters.Place trader;
    private final Side side;
    private final long since;
    private final long earliestFill;
    private @Nullable List<OwnerSide> other;
    private @Nullable String filledSymbol;
    private @Nullable ActionWindow fills;

    /** The parameters are read for the trader with these names. */
    public PulledOrders(Scope scope, @Nullable String member, @Nullable String account, Side side) {
        this.scope = scope;
        this.owner = scope.owner(member, account);
        this.trader = scope.about(member, account);
        this.side = side;

        String symbol = requireNonNull(scope.symbol());
        own = OwnerSide.everywhere(scope, owner, symbol, side);
        earliestFill = scope.time() - nanos(WITHDRAWAL + "afterFill") - nanos(WITHDRAWAL + "lookBack");
        long lastFill = Math.max(earliestFill, scope.root().filledIn().last(scope, owner, side.opposite()));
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

    /** The size of each of the orders that stood together. */
    public Stream<BigDecimal> sizes() {
        return orders.stream().map(Spans.Span::size);
    }

    public BigDecimal shown() {
        return Spans.size(orders);
    }

    /** The price at which each stood. */
    public LongStream limits() {
        return orders.stream()
                .mapToLong(
                        order -> requireNonNull(order.actions.get(0).standing()).price());
    }

    /** The cancels and replaces that pulled them. */
    public ActionWindow pulls() {
        return pulls;
    }

    /** When the first of them was entered. */
    public long entered() {
        return entered;
    }

    /** The quantity of some of the owner's fills on their side, from a time on. */
    public BigDecimal ownFills(long from, Predicate<Action> counted) {
        return Values.tidy(own.stream()
                .map(place -> place.since(ActionType.TRADE, from).where(counted).total(Action.Measure.QUANTITY))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** The symbol of the last fill the other way. */
    public String filledSymbol() {
        if (filledSymbol == null) {
            filledSymbol = Collections.max(
                            other(),
                            Comparator.comparingLong(place ->
                                    place.since(ActionType.TRADE, earliestFill).lastTime()))
                    .series()
                    .symbol();
        }
        return filledSymbol;
    }

    /** The fills the other way in that symbol since the orders were entered. */
    public ActionWindow fills() {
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

    /** When the owner last pulled anything from a side of the scope's symbol, going back to a time; {@link Long#MIN_VALUE} if it has not. */
    public static long lastPull(Scope scope, @Nullable String owner, Side side, long from) {
        long last = Long.MIN_VALUE;
        for (OwnerSide place : OwnerSide.everywhere(scope, owner, scope.symbol(), side)) {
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

    /** The most that the owner showed or took at one time on the other side, while the pulled orders stood or just after. */
    public BigDecimal realInterest() {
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
    public BigDecimal pulledOnOtherSide() {
        Spans along = new Spans();
        long together = nanos(WITHDRAWAL + "together");
        forEachPull(
                other(),
                pulls.size() == 0 ? Long.MAX_VALUE : pulls.get(0).time() - together,
                (place, type, action, standing) -> {
                    if (action.time() <= pulls.lastTime() + together) {
                        along.add(place, action, standing.shown(), standing.shown());
                    }
                });
        return Spans.size(along.peak());
    }

    public BigDecimal restingOnOtherSide() {
        Spans rest = new Spans();
        other().forEach(place -> resting(place).forEach(order -> rest.add(place, order)));
        return Spans.size(rest.peak());
    }

    public long whole(String parameter) {
        return scope.parameters().get(parameter, trader) instanceof BigDecimal number
                ? number.setScale(0, RoundingMode.FLOOR).longValueExact()
                : Long.MAX_VALUE;
    }

    /** A market maker has many, so they are listed only once a rule has found that something was pulled. */
    private List<OwnerSide> other() {
        other = other != null ? other : OwnerSide.inRoot(scope, owner, requireNonNull(scope.symbol()), side.opposite());
        return other;
    }

    /** What came after the last pull is left out. */
    private Set<BookOrder> resting(OwnerSide place) {
        Set<BookOrder> orders = new LinkedHashSet<>(
                place.resting(whole(WITHDRAWAL + "prices"), scope.time() - nanos(WITHDRAWAL + "lookBack")));
        orders.removeIf(order -> order.ticket().entry().time() >= pulls.lastTime());
        return orders;
    }

    private long nanos(String parameter) {
        return scope.parameters().get(parameter, trader) instanceof Duration time ? time.toNanos() : 0;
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
