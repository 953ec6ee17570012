package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.venue.Deed;
import floorwatch.venue.Trail;
import floorwatch.venue.Trail.Mark;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some recent deeds. Each filter gives fewer. A price or a time is missing when there is no deed. */
public final class Recent {
    private static final Recent NONE = new Recent(Map.of(), true);

    private final Map<Side, List<Mark>> marks;
    private final boolean unbroken;

    /** No list is empty. Unbroken lists are runs of a trail, so their running totals hold. */
    Recent(Map<Side, List<Mark>> marks, boolean unbroken) {
        this.marks = marks;
        this.unbroken = unbroken;
    }

    /** Those on one side: buy or sell. */
    public Recent on(String side) {
        List<Mark> own = marks.get(Side.of(side));
        return own == null ? NONE : new Recent(Map.of(Side.of(side), own), unbroken);
    }

    /** Those at or after a moment. */
    public Recent since(@Nullable Instant time) {
        return time == null
                ? NONE
                : cut(all -> all.subList(Trail.countBefore(all, Times.nanos(time)), all.size()), unbroken);
    }

    /** Those before a moment. */
    public Recent before(@Nullable Instant time) {
        return time == null ? NONE : cut(all -> all.subList(0, Trail.countBefore(all, Times.nanos(time))), unbroken);
    }

    /** Those in the span of this length that has the most quantity; the earliest such span. */
    public Recent largestBurst(Duration length) {
        List<Deed> all = deeds().sorted(Comparator.comparingLong(Deed::time)).toList();
        long most = 0;
        long start = 0;
        long qty = 0;
        for (int first = 0, last = 0; last < all.size(); last++) {
            qty += all.get(last).qty();
            while (first < last && all.get(last).time() - all.get(first).time() > length.toNanos()) {
                qty -= all.get(first++).qty();
            }
            if (qty > most) {
                most = qty;
                start = all.get(first).time();
            }
        }
        return since(Times.instant(start))
                .before(Times.instant(start).plus(length).plusNanos(1));
    }

    /** Those at one price. */
    public Recent at(@Nullable BigDecimal price) {
        long wanted = Prices.of(price);
        return where(deed -> deed.price() == wanted);
    }

    /** The trades as taker. */
    public Recent aggressive() {
        return where(Deed::aggressive);
    }

    /** The cancels of resting orders that had been entered by a moment, and had lived no longer than this. */
    public Recent enteredBy(Instant time, Duration longestLife) {
        long latest = Times.nanos(time);
        return where(deed -> deed.entry() != null
                && deed.entry().time() <= latest
                && deed.time() - deed.entry().time() <= longestLife.toNanos());
    }

    /** How many there are. */
    public long count() {
        long count = 0;
        for (List<Mark> side : marks.values()) {
            count += side.size();
        }
        return count;
    }

    /** Their total quantity. */
    public long qty() {
        if (!unbroken) {
            return deeds().mapToLong(Deed::qty).sum();
        }
        long qty = 0;
        for (List<Mark> side : marks.values()) {
            Mark last = side.get(side.size() - 1);
            qty += last.qtyBefore() + last.deed().qty() - side.get(0).qtyBefore();
        }
        return qty;
    }

    /** Their total of price x quantity x multiplier. A market order adds nothing. */
    public BigDecimal dollars() {
        if (!unbroken) {
            return Values.tidy(deeds().map(Deed::dollars).reduce(BigDecimal.ZERO, BigDecimal::add));
        }
        BigDecimal dollars = BigDecimal.ZERO;
        for (List<Mark> side : marks.values()) {
            Mark last = side.get(side.size() - 1);
            dollars = dollars.add(last.dollarsBefore())
                    .add(last.deed().dollars())
                    .subtract(side.get(0).dollarsBefore());
        }
        return Values.tidy(dollars);
    }

    /** How many different prices they have. */
    public long prices() {
        return priced().mapToLong(Deed::price).distinct().count();
    }

    /** How many different times they have. The fills of one sweep have one. */
    public long moments() {
        return deeds().mapToLong(Deed::time).distinct().count();
    }

    /** Their average price, weighted by quantity, to eight places. */
    public @Nullable BigDecimal averagePrice() {
        BigDecimal total = priced().map(deed -> Prices.decimal(deed.price()).multiply(BigDecimal.valueOf(deed.qty())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal average =
                Arithmetic.ratio(total, priced().mapToLong(Deed::qty).sum());
        return average == null ? null : Arithmetic.rounded(average, Values.PRICE_PLACES);
    }

    /** The most eager of their prices for a side: the highest for buy, the lowest for sell. */
    public @Nullable BigDecimal bestPrice(String side) {
        return Prices.optionalDecimal(priced().mapToLong(Deed::price).reduce(Prices.NONE, Side.of(side)::better));
    }

    /** The price of the first. */
    public @Nullable BigDecimal firstPrice() {
        return end(false).map(deed -> Prices.optionalDecimal(deed.price())).orElse(null);
    }

    /** The price of the last. */
    public @Nullable BigDecimal lastPrice() {
        return end(true).map(deed -> Prices.optionalDecimal(deed.price())).orElse(null);
    }

    /** The time of the first. */
    public @Nullable Instant firstTime() {
        return end(false).map(deed -> Times.instant(deed.time())).orElse(null);
    }

    /** The time of the last. */
    public @Nullable Instant lastTime() {
        return end(true).map(deed -> Times.instant(deed.time())).orElse(null);
    }

    /** For cancels, when the earliest of their orders was entered. */
    public @Nullable Instant firstEntered() {
        return deeds().map(Deed::entry)
                .filter(Objects::nonNull)
                .map(entry -> Times.instant(entry.time()))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The deeds that still have their event, oldest first. */
    Stream<Mark> latest() {
        return marks.values().stream()
                .flatMap(side -> side.subList(Math.max(0, side.size() - 64), side.size()).stream())
                .filter(mark -> mark.event() != null)
                .sorted(Comparator.comparingLong(mark -> mark.deed().time()));
    }

    private Optional<Deed> end(boolean last) {
        Stream<Deed> ends = marks.values().stream()
                .map(side -> side.get(last ? side.size() - 1 : 0).deed());
        return last ? ends.max(Comparator.comparingLong(Deed::time)) : ends.min(Comparator.comparingLong(Deed::time));
    }

    private Stream<Deed> deeds() {
        return marks.values().stream().flatMap(List::stream).map(Mark::deed);
    }

    private Stream<Deed> priced() {
        return deeds().filter(deed -> deed.price() != Prices.NONE);
    }

    private Recent where(Predicate<Deed> test) {
        return cut(all -> all.stream().filter(mark -> test.test(mark.deed())).toList(), false);
    }

    private Recent cut(UnaryOperator<List<Mark>> choose, boolean stillUnbroken) {
        Map<Side, List<Mark>> kept = new EnumMap<>(Side.class);
        marks.forEach((side, all) -> kept.put(side, choose.apply(all)));
        kept.values().removeIf(List::isEmpty);
        return new Recent(kept, stillUnbroken);
    }
}
