package floorwatch.kernel;

import org.jspecify.annotations.Nullable;

/** Finds a side's levels by their eagerness. They are in short sorted runs, so a new one moves few others, however deep the book. */
final class LevelIndex {
    private static final int LONGEST_RUN = 64;

    /** Has the highest keys, and is empty only if all is. */
    private SortedRun<Level> top = new SortedRun<>();

    /** The other runs, each under its highest key. Most books have none. */
    private @Nullable SortedRun<SortedRun<Level>> deeper;

    /** The level with the lowest key that is no lower than this. */
    @Nullable
    Level ceiling(long key) {
        SortedRun<Level> run = runOf(key);
        int index = run.ceiling(key);
        return index == run.size() ? null : run.get(index);
    }

    /** The key must be new. */
    void add(long key, Level level) {
        SortedRun<Level> run = runOf(key);
        run.insert(run.ceiling(key), key, level);
        if (run.size() == LONGEST_RUN) {
            SortedRun<Level> lower = run.splitOffLower();
            long highest = lower.key(lower.size() - 1);
            deeper = deeper == null ? new SortedRun<>() : deeper;
            deeper.insert(deeper.ceiling(highest), highest, lower);
        }
    }

    void removeHighest() {
        top.removeLast();
        if (top.size() == 0 && deeper != null && deeper.size() > 0) {
            top = deeper.get(deeper.size() - 1);
            deeper.removeLast();
        }
    }

    private SortedRun<Level> runOf(long key) {
        return deeper == null || deeper.size() == 0 || key > deeper.key(deeper.size() - 1)
                ? top
                : deeper.get(deeper.ceiling(key));
    }
}
