package floorwatch.state;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The sequence numbers seen from one source, as runs of consecutive numbers. */
public final class SeenNumbers {
    /** Beyond this the lowest run is forgotten, so a very old repeat is taken rather than a straggler dropped. */
    private static final int MOST_RUNS = 256;

    private final NavigableMap<Long, Long> earlierRuns = new TreeMap<>();
    private long start = -1;
    private long highest = -1;

    /** The highest number seen, or -1. */
    public long highest() {
        return highest;
    }

    /** Records the number, and says whether it is new. */
    public boolean add(long number) {
        if (number > highest) {
            if (highest < 0 || number > highest + 1) {
                keep(start, highest);
                start = number;
            }
            highest = number;
            return true;
        }
        Map.Entry<Long, Long> below = earlierRuns.floorEntry(number);
        if (number >= start || (below != null && number <= below.getValue())) {
            return false;
        }
        Long endAbove = earlierRuns.remove(number + 1);
        keep(
                below != null && below.getValue() == number - 1 ? below.getKey() : number,
                endAbove != null ? endAbove : number);
        return true;
    }

    /** Each run's first number and its last, in order. */
    public NavigableMap<Long, Long> runs() {
        NavigableMap<Long, Long> runs = new TreeMap<>(earlierRuns);
        runs.put(start, highest);
        return runs;
    }

    /** Adds a run above all that have been seen. */
    public void restore(long first, long last) {
        keep(start, highest);
        start = first;
        highest = last;
    }

    private void keep(long first, long last) {
        if (last >= 0) {
            earlierRuns.put(first, last);
            if (earlierRuns.size() > MOST_RUNS) {
                earlierRuns.pollFirstEntry();
            }
        }
    }
}
