package floorwatch.kernel;

import org.jspecify.annotations.Nullable;

/** Finds a side's levels by their eagerness. They are in short sorted runs, so a new one moves few others, however deep the book. */
final class LevelIndex {
    private static final int LONGEST_RUN = 64;
    private static final int MOST_PLACES = 1 << 13;

    /** Has the highest keys, and is empty only if all is. */
    private SortedRun<Level> top = new SortedRun<>();

    /** The other runs, each under its highest key. Most books have none. */
    private @Nullable SortedRun<SortedRun<Level>> deeper;

    /** Levels by a hash of their price, each in the place of whichever it collided with. Only a deep book has it. */
    private @Nullable Level @Nullable [] recent;

    /** The level at this price, or else the next more eager. */
    @Nullable
    Level ceiling(long key, long price) {
        Level known = recent == null ? null : recent[place(price, recent.length)];
        if (known != null && known.price == price) {
            return known;
        }
        SortedRun<Level> run = runOf(key);
        int index = run.ceiling(key);
        return index == run.size() ? null : remembered(run.get(index));
    }

    /** The key must be new. */
    void add(long key, Level level) {
        SortedRun<Level> run = runOf(key);
        run.insert(run.ceiling(key), key, remembered(level));
        if (run.size() == LONGEST_RUN) {
            SortedRun<Level> lower = run.splitOffLower();
            long highest = lower.key(lower.size() - 1);
            deeper = deeper == null ? new SortedRun<>() : deeper;
            deeper.insert(deeper.ceiling(highest), highest, lower);
            int places = Math.min(MOST_PLACES, 2 * LONGEST_RUN * Integer.highestOneBit(2 * deeper.size()));
            recent = recent != null && recent.length >= places ? recent : new Level[places];
        }
    }

    void removeHighest() {
        if (recent != null) {
            recent[place(top.get(top.size() - 1).price, recent.length)] = null;
        }
        top.removeLast();
        if (top.size() == 0 && deeper != null && deeper.size() > 0) {
            top = deeper.get(deeper.size() - 1);
            deeper.removeLast();
        }
    }

    private Level remembered(Level level) {
        if (recent != null) {
            recent[place(level.price, recent.length)] = level;
        }
        return level;
    }

    private static int place(long price, int places) {
        return (int) ((price * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - Integer.numberOfTrailingZeros(places)));
    }

    private SortedRun<Level> runOf(long key) {
        return deeper == null || deeper.size() == 0 || key > deeper.key(deeper.size() - 1)
                ? top
                : deeper.get(deeper.ceiling(key));
    }
}
