package floorwatch.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One side of a book: its price levels, linked from the best down.
 *
 * <p>A level that empties stays until it is at the top or most levels are empty. That makes a cancel constant time,
 * amortised, and lets a busy price reuse its level.
 */
public final class Ladder {
    private static final int EMPTY_LEVELS_TOLERATED = 32;

    private final Side side;
    private LevelIndex index = new LevelIndex();
    private @Nullable Level top;
    private int size;
    private int empty;

    Ladder(Side side) {
        this.side = side;
    }

    /** The best price that is shown by an order with no condition, or {@link Prices#NONE}. */
    public long best() {
        for (Level level = top; level != null; level = level.worse) {
            if (level.quotedQty > 0) {
                return level.price;
            }
        }
        return Prices.NONE;
    }

    /** As {@link #best()}, among the orders that pass the test. */
    public long best(Predicate<BookOrder> counted) {
        return first(order -> order.isQuoted() && counted.test(order));
    }

    /** The best price of the orders that have no condition, hidden ones too. */
    public long bestFirm() {
        return first(order -> !order.isConditional());
    }

    private long first(Predicate<BookOrder> counted) {
        for (Level level = top; level != null; level = level.worse) {
            for (BookOrder order = level.first; order != null; order = order.behind) {
                if (counted.test(order)) {
                    return level.price;
                }
            }
        }
        return Prices.NONE;
    }

    /** The best price at which the levels' sizes add up to this much, or {@link Prices#NONE}. */
    public long bestFor(long qty, ToLongFunction<Level> sizeOf) {
        long sum = 0;
        for (Level level = top; level != null; level = after(level)) {
            sum += sizeOf.applyAsLong(level);
            if (sum >= qty) {
                return level.price;
            }
        }
        return Prices.NONE;
    }

    /** The best level with any order, conditional or not. */
    public @Nullable Level top() {
        return top;
    }

    /** The next level with any order after this one, away from the top. */
    public @Nullable Level after(Level level) {
        Level next = level.worse;
        while (next != null && next.isEmpty()) {
            next = next.worse;
        }
        return next;
    }

    /** The orders as far down as the best so many prices that show anything. */
    public Depth depth(long prices) {
        List<Level> best = new ArrayList<>();
        long shown = 0;
        for (Level level = top; level != null && shown < prices; level = after(level)) {
            best.add(level);
            shown += level.shownQty > 0 ? 1 : 0;
        }
        return new Depth(best, Long.MIN_VALUE);
    }

    /** The orders at exactly this price. */
    public Iterable<BookOrder> at(long price) {
        Level level = price == Prices.NONE ? null : index.ceiling(side.eagerness(price), price);
        return level == null || level.price != price ? List.of() : level;
    }

    /** The orders that an opposite order with this limit could meet, in priority order. */
    public Depth depthTo(long limit) {
        List<Level> reached = new ArrayList<>();
        for (Level level = top; level != null && side.opposite().reaches(limit, level.price); level = level.worse) {
            reached.add(level);
        }
        return new Depth(reached, Long.MIN_VALUE);
    }

    /** A copy of those, which the book may change under. */
    public List<BookOrder> reachedBy(long limit) {
        List<BookOrder> orders = new ArrayList<>();
        depthTo(limit).forEach(orders::add);
        return orders;
    }

    void add(BookOrder order) {
        Level level = index.ceiling(side.eagerness(order.price), order.price);
        if (level == null || level.price != order.price) {
            level = open(order.price, level);
        } else if (level.isEmpty()) {
            empty--;
        }
        level.add(order);
    }

    void remove(BookOrder order, Level level) {
        level.remove(order);
        if (!level.isEmpty()) {
            return;
        }
        empty++;
        for (; top != null && top.isEmpty(); top = top.worse) {
            index.removeHighest();
            size--;
            empty--;
        }
        if (empty > EMPTY_LEVELS_TOLERATED && empty > size - empty) {
            dropEmptyLevels();
        }
    }

    private Level open(long price, @Nullable Level better) {
        Level level = new Level(price);
        if (better == null) {
            level.worse = top;
            top = level;
        } else {
            level.worse = better.worse;
            better.worse = level;
        }
        index.add(side.eagerness(price), level);
        size++;
        return level;
    }

    private void dropEmptyLevels() {
        index = new LevelIndex();
        for (Level level = top; level != null; level = level.worse) {
            level.worse = after(level);
            index.add(side.eagerness(level.price), level);
        }
        size -= empty;
        empty = 0;
    }
}
