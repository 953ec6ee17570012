package floorwatch.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares out a quantity among the orders at one price, without changing any of them. Each method gives out of what
 * earlier calls left, and passes over an order whose condition its share would not meet.
 *
 * <p>Call {@link #finish} before starting another allotment over the same orders.
 */
public final class Allotment {
    /** One order's part, with the caller's reason for it. */
    public record Share(BookOrder order, long qty, Reason reason) {}

    /** On what basis a share was given, and by which rule. The kernel only carries it. */
    public record Reason(String basis, @Nullable String rule) {}

    private final List<Share> shares = new ArrayList<>(2);
    private final ToLongFunction<BookOrder> offered;
    private final @Nullable Level showing;
    private long left;

    /** No order is given more than it offers. */
    public Allotment(long qty, ToLongFunction<BookOrder> offered) {
        this(qty, offered, null);
    }

    /** Each order of the level that has no condition offers just what it shows, so the level's own sums hold. */
    Allotment(long qty, ToLongFunction<BookOrder> offered, @Nullable Level showing) {
        this.left = qty;
        this.offered = offered;
        this.showing = showing;
    }

    public long left() {
        return left;
    }

    /** How much the order brought to this allotment. */
    public long offered(BookOrder order) {
        return offered.applyAsLong(order);
    }

    /** How much more the order could be given. */
    public long room(BookOrder order) {
        return Math.max(0, offered(order) - order.allotted);
    }

    /** The shares that have been given on a basis. */
    public Stream<Share> given(String basis) {
        return shares.stream().filter(share -> share.reason.basis.equals(basis));
    }

    /** Fills each order in turn, giving out at most {@code most} in all. */
    public void inOrder(Iterable<BookOrder> orders, long most, Reason reason) {
        long floor = left - Math.max(0, Math.min(most, left));
        Iterator<BookOrder> queue = orders.iterator();
        while (left > floor && queue.hasNext()) {
            BookOrder order = queue.next();
            give(order, Math.min(left - floor, room(order)), reason);
        }
    }

    /** As {@link #inOrder}, but orders with one time share equally, the odd units going to the first of them. */
    public void inOrderSharingTies(Iterable<BookOrder> orders, Reason reason) {
        List<BookOrder> tied = new ArrayList<>();
        for (BookOrder order : orders) {
            if (!tied.isEmpty() && tied.get(0).time() != order.time()) {
                give(tied, Splits::equal, reason);
                tied.clear();
            }
            tied.add(order);
        }
        give(tied, Splits::equal, reason);
    }

    /** Splits equally between two groups, the odd unit to the first. What one cannot take goes to the other. */
    public void betweenGroups(
            Iterable<BookOrder> first, Reason firstReason, Iterable<BookOrder> second, Reason secondReason) {
        long secondRoom = 0;
        for (BookOrder order : second) {
            secondRoom += room(order);
        }
        inOrder(first, left - Math.min(left / 2, secondRoom), firstReason);
        inOrder(second, left, secondReason);
    }

    /** Deals lots round the members, in the order of their first orders; a member's own orders are filled in turn. */
    public void amongMembers(Iterable<BookOrder> orders, long lot, Reason reason) {
        Map<Object, List<BookOrder>> members = new LinkedHashMap<>();
        for (BookOrder order : listed(orders)) {
            members.computeIfAbsent(
                            Objects.<Object>requireNonNullElse(order.ticket().member(), order),
                            unused -> new ArrayList<>())
                    .add(order);
        }
        long[] parts = Splits.inLots(
                left,
                members.values().stream()
                        .mapToLong(own -> own.stream().mapToLong(this::room).sum())
                        .toArray(),
                lot);
        int next = 0;
        for (List<BookOrder> own : members.values()) {
            inOrder(own, parts[next++], reason);
        }
    }

    /** Gives each order at most {@code each}, the largest first and the older of equals first. */
    public void leveling(Iterable<BookOrder> orders, long each, Reason reason) {
        largestFirst(orders).forEach(order -> give(order, Math.min(each, Math.min(left, room(order))), reason));
    }

    /** By size, serving the largest first and the older of equals first, and rounding each share up. */
    public void proRataRoundedUp(Iterable<BookOrder> orders, Reason reason) {
        List<BookOrder> largest = largestFirst(orders);
        long unlisted = unlisted(orders, largest);
        give(largest, (qty, sizes) -> Splits.proRataRoundedUp(qty, sizes, unlisted), reason);
    }

    /** By size, rounding each share down and dropping a share below {@code least}. Some may be left over. */
    public void proRataRoundedDown(Iterable<BookOrder> orders, long least, Reason reason) {
        Subqueue sized = sized(orders);
        List<BookOrder> some = sized == null ? listed(orders) : sized.largest(left);
        if (sized != null) {
            some.sort(sized.queueOrder());
        }
        long unlisted = unlisted(orders, some);
        give(some, (qty, sizes) -> Splits.proRataRoundedDown(qty, sizes, unlisted, least), reason);
    }

    public List<Share> finish() {
        for (Share share : shares) {
            share.order.allot(0);
        }
        return shares;
    }

    private interface Split {
        long[] of(long qty, long[] sizes);
    }

    /** Splits again without the last order whose condition is unmet, until every share can be taken. */
    private void give(List<BookOrder> candidates, Split split, Reason reason) {
        List<BookOrder> orders = new ArrayList<>(candidates);
        orders.removeIf(order -> !accepts(order, Math.min(left, room(order))));
        while (left > 0 && !orders.isEmpty()) {
            long[] parts = split.of(left, orders.stream().mapToLong(this::room).toArray());
            int unmet = parts.length - 1;
            while (unmet >= 0 && accepts(orders.get(unmet), parts[unmet])) {
                unmet--;
            }
            if (unmet < 0) {
                for (int i = 0; i < parts.length; i++) {
                    give(orders.get(i), parts[i], reason);
                }
                return;
            }
            orders.remove(unmet);
        }
    }

    private void give(BookOrder order, long qty, Reason reason) {
        if (qty > 0 && accepts(order, qty)) {
            order.allot(order.allotted + qty);
            left -= qty;
            shares.add(new Share(order, qty, reason));
        }
    }

    private static boolean accepts(BookOrder order, long qty) {
        return order.allotted + qty >= order.minimum();
    }

    /** The orders as a part of a long level, if that knows each one's room and none has a condition. */
    @SuppressWarnings("ReferenceEquality") // a hidden order has no size there, so that one filter changes nothing
    private @Nullable Subqueue sized(Iterable<BookOrder> orders) {
        Iterable<BookOrder> all =
                orders instanceof Filtered some && some.test() == Rounds.NOT_HIDDEN ? some.source() : orders;
        if (left > 0 && all instanceof Level level && level == showing && level.isLong()) {
            all = level.subqueue(Partition.WHOLE, true);
        }
        return left > 0 && all instanceof Subqueue part && part.level == showing && !part.hasConditional()
                ? part
                : null;
    }

    /** The room of the orders that are not among those listed. */
    private long unlisted(Iterable<BookOrder> orders, List<BookOrder> listed) {
        Subqueue sized = sized(orders);
        return sized == null
                ? 0
                : sized.size() - listed.stream().mapToLong(this::room).sum();
    }

    /** No more orders can get a share than there are units to give, so the smaller ones may be left out. */
    private List<BookOrder> largestFirst(Iterable<BookOrder> orders) {
        Subqueue sized = sized(orders);
        if (sized != null) {
            return sized.largest(left);
        }
        List<BookOrder> sorted = listed(orders);
        sorted.sort(Comparator.comparingLong(this::room).reversed());
        return sorted;
    }

    private List<BookOrder> listed(Iterable<BookOrder> orders) {
        List<BookOrder> list = new ArrayList<>();
        if (left > 0) {
            orders.forEach(list::add);
        }
        return list;
    }
}
