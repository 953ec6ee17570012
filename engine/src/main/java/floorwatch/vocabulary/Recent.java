package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.history.Action;
import floorwatch.history.ActionWindow;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.output.Money;
import floorwatch.reference.Venue;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some recent actions. Each filter gives fewer. A price or a time is missing when there is no action. */
public final class Recent {
    private static final int MOST_CITED_A_SIDE = 64;
    private static final Recent NONE = new Recent(null, ActionWindow.NONE, ActionWindow.NONE);

    private final @Nullable Scope scope;

    private final ActionWindow buys;
    private final ActionWindow sells;

    private Recent(@Nullable Scope scope, ActionWindow buys, ActionWindow sells) {
        this.scope = scope;
        this.buys = buys;
        this.sells = sells;
    }

    static Recent of(@Nullable Scope scope, ActionWindow buys, ActionWindow sells) {
        return buys.size() == 0 && sells.size() == 0 ? NONE : new Recent(scope, buys, sells);
    }

    /** Those on one side: buy or sell. None is on a missing side. */
    public Recent on(@Nullable String side) {
        return side == null
                ? NONE
                : Side.of(side) == Side.BUY ? of(scope, buys, ActionWindow.NONE) : of(scope, ActionWindow.NONE, sells);
    }

    /** Those at or after a moment. */
    public Recent since(@Nullable Instant time) {
        return time == null ? NONE : of(scope, buys.since(Times.nanos(time)), sells.since(Times.nanos(time)));
    }

    /** Those before a moment. */
    public Recent before(@Nullable Instant time) {
        return time == null ? NONE : of(scope, buys.before(Times.nanos(time)), sells.before(Times.nanos(time)));
    }

    /** Those in the span of this length that has the most quantity; the earliest such span. */
    public Recent largestBurst(Duration length) {
        if (count() <= 1 && !length.isNegative()) {
            return this;
        }
        Action[] all = all();
        Arrays.sort(all, Comparator.comparingLong(Action::time));
        BigDecimal most = BigDecimal.ZERO;
        long start = 0;
        BigDecimal qty = BigDecimal.ZERO;
        for (int first = 0, last = 0; last < all.length; last++) {
            qty = qty.add(all[last].qty());
            while (first < last && all[last].time() - all[first].time() > length.toNanos()) {
                qty = qty.subtract(all[first++].qty());
            }
            if (qty.compareTo(most) > 0) {
                most = qty;
                start = all[first].time();
            }
        }
        return since(Times.instant(start))
                .before(Times.instant(start).plus(length).plusNanos(1));
    }

    /** Those at one price. */
    public Recent at(@Nullable BigDecimal price) {
        long wanted = Prices.of(price);
        return where(action -> action.price() == wanted);
    }

    /** Those that may have been on this exchange: all, but the latest 50 of a side that name another. */
    public Recent onExchange(@Nullable String exchange) {
        return where(action -> exchange == null
                || action.event() == null
                || !(action.event().attributes().get("exchange") instanceof String own)
                || own.equalsIgnoreCase(exchange)
                || (Venue.named(own) != null && Objects.equals(Venue.named(own), Venue.named(exchange))));
    }

    /** Those of this quantity or more. */
    public Recent atLeast(Object quantity) {
        BigDecimal least = Arithmetic.decimal(quantity);
        return where(action -> action.qty().compareTo(least) >= 0);
    }

    /** Those of this quantity or less. */
    public Recent atMost(Object quantity) {
        BigDecimal most = Arithmetic.decimal(quantity);
        return where(action -> action.qty().compareTo(most) <= 0);
    }

    /** Those at this price or above. A market order has none. */
    public Recent pricedFrom(Object price) {
        return priced(price, Side.BUY);
    }

    /** Those at this price or below. */
    public Recent pricedUpTo(Object price) {
        return priced(price, Side.SELL);
    }

    /** Those whose order has one of these times in force, such as ioc. */
    public Recent withTif(String... tifs) {
        List<String> wanted = Arrays.asList(tifs);
        return where(action -> action.tif() != null && wanted.contains(action.tif()));
    }

    /** Those of which others could see something. */
    public Recent shown() {
        return where(action -> action.shown().signum() > 0);
    }

    /** The trades as taker. Nobody takes in an auction's print. */
    public Recent aggressive() {
        return where(Action::aggressive);
    }

    /** The cancels of resting orders that had been entered by a moment, and had lived no longer than this. */
    public Recent enteredBy(Instant time, Duration longestLife) {
        long latest = Times.nanos(time);
        return where(action -> action.entry() != null
                && action.entry().time() <= latest
                && action.time() - action.entry().time() <= longestLife.toNanos());
    }

    /** How many there are. */
    public long count() {
        return (long) buys.size() + sells.size();
    }

    /** Their total quantity. */
    public BigDecimal quantity() {
        return total(Action.Measure.QUANTITY);
    }

    /** How much of that others could see. A cancel counts what they could see go. */
    public BigDecimal shownQuantity() {
        return total(Action.Measure.SHOWN);
    }

    /** Their value in US dollars; null if the instrument's multiplier, its currency or that currency's rate is not known. A market order adds nothing. */
    public @Nullable BigDecimal dollars() {
        if (scope == null) {
            return BigDecimal.ZERO;
        }
        return Amount.inDollars(scope, BigDecimal.ONE, BigDecimal.ONE) == null
                ? null
                : Amount.of(scope, total(Action.Measure.DOLLARS), Money.DOLLARS);
    }

    /** How many different prices they have. */
    public long prices() {
        return distinct(Action::price);
    }

    /** How many different times they have. The fills of one sweep have one. */
    public long moments() {
        return distinct(Action::time);
    }

    /** Their average price, weighted by quantity, to eight places. */
    public @Nullable BigDecimal averagePrice() {
        BigDecimal total = priced().map(action -> Prices.decimal(action.price()).multiply(action.qty()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal average =
                Arithmetic.ratio(total, priced().map(Action::qty).reduce(BigDecimal.ZERO, BigDecimal::add));
        return average == null ? null : Arithmetic.rounded(average, Values.PRICE_PLACES);
    }

    /** The most eager of their prices for a side: the highest for buy, the lowest for sell. */
    public @Nullable BigDecimal bestPrice(@Nullable String side) {
        return side == null
                ? null
                : Prices.optionalDecimal(priced().mapToLong(Action::price).reduce(Prices.NONE, Side.of(side)::better));
    }

    /** The price of the first. */
    public @Nullable BigDecimal firstPrice() {
        return count() == 0 ? null : Prices.optionalDecimal(first().price());
    }

    /** The price of the last. */
    public @Nullable BigDecimal lastPrice() {
        return count() == 0 ? null : Prices.optionalDecimal(last().price());
    }

    /** The time of the first. */
    public @Nullable Instant firstTime() {
        return count() == 0 ? null : Times.instant(first().time());
    }

    /** The time of the last. */
    public @Nullable Instant lastTime() {
        return count() == 0 ? null : Times.instant(last().time());
    }

    /** For cancels, when the earliest of their orders was entered. */
    public @Nullable Instant firstEntered() {
        long earliest = Long.MAX_VALUE;
        for (Action action : all()) {
            earliest = action.entry() == null
                    ? earliest
                    : Math.min(earliest, action.entry().time());
        }
        return earliest == Long.MAX_VALUE ? null : Times.instant(earliest);
    }

    ActionWindow onBuySide() {
        return buys;
    }

    /** The actions that still have their event, oldest first. */
    Stream<Action> latest() {
        return Stream.of(buys, sells)
                .flatMap(side -> side.stream().skip(Math.max(0, side.size() - MOST_CITED_A_SIDE)))
                .filter(action -> action.event() != null)
                .sorted(Comparator.comparingLong(Action::time));
    }

    /** On a tie, here and in {@link #last}, it is the buy. */
    private Action first() {
        return sells.size() == 0
                        || (buys.size() > 0
                                && buys.get(0).time() <= sells.get(0).time())
                ? buys.get(0)
                : sells.get(0);
    }

    private Action last() {
        ActionWindow later = sells.size() == 0
                        || (buys.size() > 0
                                && buys.get(buys.size() - 1).time()
                                        >= sells.get(sells.size() - 1).time())
                ? buys
                : sells;
        return later.get(later.size() - 1);
    }

    private long distinct(ToLongFunction<Action> measure) {
        Action[] all = all();
        long[] values = new long[all.length];
        Arrays.setAll(values, i -> measure.applyAsLong(all[i]));
        Arrays.sort(values);
        long count = 0;
        long before = Prices.NONE;
        for (long value : values) {
            count += value == before ? 0 : 1;
            before = value;
        }
        return count;
    }

    private BigDecimal total(Action.Measure measure) {
        return Values.tidy(
                sells.size() == 0 ? buys.total(measure) : buys.total(measure).add(sells.total(measure)));
    }

    private Action[] all() {
        Action[] all = new Action[buys.size() + sells.size()];
        Arrays.setAll(all, i -> i < buys.size() ? buys.get(i) : sells.get(i - buys.size()));
        return all;
    }

    private Stream<Action> priced() {
        return Stream.of(all()).filter(action -> action.price() != Prices.NONE);
    }

    private Recent priced(Object price, Side beyond) {
        BigDecimal limit = Arithmetic.decimal(price);
        return where(action -> action.price() != Prices.NONE
                && beyond.sign() * Prices.decimal(action.price()).compareTo(limit) >= 0);
    }

    private Recent where(Predicate<Action> test) {
        return of(scope, buys.where(test), sells.where(test));
    }
}
