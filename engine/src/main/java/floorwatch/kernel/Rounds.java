package floorwatch.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares out a quantity at one price in the order in which size comes to light: what is shown, then each iceberg's next
 * parts, then hidden orders. It changes no order.
 */
public final class Rounds {
    /** Shares out one round. */
    public interface Sharer {
        void share(Iterable<BookOrder> orders, Allotment allotment);
    }

    static final Predicate<BookOrder> NOT_HIDDEN = order -> !order.isHidden();

    private final Sharer sharer;
    private final ToLongFunction<BookOrder> available;
    private final List<Allotment.Share> shares = new ArrayList<>(2);
    private long left;

    /** {@code available} is the most that an order can be given in all rounds. Over a {@link Level} that must be all that is open. */
    public Rounds(long qty, ToLongFunction<BookOrder> available, Sharer sharer) {
        this.left = qty;
        this.available = available;
        this.sharer = sharer;
    }

    /** The shares in the order in which they were given. An iceberg may have several. Call it once. */
    public List<Allotment.Share> over(Iterable<BookOrder> orders, boolean mayConceal) {
        Level whole = orders instanceof Level level ? level : null;
        if (!mayConceal) {
            round(orders, available, whole);
            return shares;
        }
        // An order that has a condition could never meet it a peak at a time.
        List<Allotment.Share> given = round(
                new Filtered(orders, NOT_HIDDEN),
                order -> Math.min(available.applyAsLong(order), order.isConditional() ? order.open : order.shown()),
                whole);
        Map<BookOrder, Long> reserves = new LinkedHashMap<>();
        while (left > 0 && !given.isEmpty()) {
            given = refresh(reserves, given);
        }
        if (left > 0) {
            round(new Filtered(orders, BookOrder::isHidden), available, null);
        }
        return shares;
    }

    /** Icebergs come back in the order in which they ran out. Rounds that would fill them all are taken as one. */
    private List<Allotment.Share> refresh(Map<BookOrder, Long> reserves, List<Allotment.Share> given) {
        for (Allotment.Share share : given) {
            Long before = reserves.remove(share.order());
            long rest = (before != null ? before : available.applyAsLong(share.order())) - share.qty();
            if (rest > 0 && share.order().peak() != BookOrder.ALL) {
                reserves.put(share.order(), rest);
            }
        }
        long peaks = 0;
        long wholeRounds = Long.MAX_VALUE;
        for (Map.Entry<BookOrder, Long> reserve : reserves.entrySet()) {
            peaks += Math.min(reserve.getKey().peak(), reserve.getValue());
            wholeRounds =
                    Math.min(wholeRounds, reserve.getValue() / reserve.getKey().peak());
        }
        long rounds = peaks == 0 ? 1 : Math.max(1, Math.min(wholeRounds, left / peaks));
        return round(
                reserves.keySet(), order -> Math.min(rounds * order.peak(), reserves.getOrDefault(order, 0L)), null);
    }

    private List<Allotment.Share> round(
            Iterable<BookOrder> orders, ToLongFunction<BookOrder> offered, @Nullable Level showing) {
        if (!orders.iterator().hasNext()) {
            return List.of();
        }
        Allotment allotment = new Allotment(left, offered, showing);
        sharer.share(orders, allotment);
        left = allotment.left();
        List<Allotment.Share> given = allotment.finish();
        shares.addAll(given);
        return given;
    }

    /** Those whose arrival has this number or a lower one. */
    public static Iterable<BookOrder> arrivedBy(Iterable<BookOrder> orders, long arrival) {
        return orders instanceof Level level && level.latestArrival <= arrival
                ? orders
                : new Filtered(orders, order -> order.arrival() <= arrival);
    }
}
