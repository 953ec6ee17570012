package floorwatch.kernel;

import java.util.Arrays;

/** Things in the ascending order of their keys, in arrays. */
final class SortedRun<T> {
    private long[] keys;
    private Object[] items;
    private int size;

    SortedRun() {
        this(new long[0], new Object[0], 0);
    }

    private SortedRun(long[] keys, Object[] items, int size) {
        this.keys = keys;
        this.items = items;
        this.size = size;
    }

    int size() {
        return size;
    }

    long key(int index) {
        return keys[index];
    }

    @SuppressWarnings("unchecked") // nothing else is put in
    T get(int index) {
        return (T) items[index];
    }

    /** The index of the first key that is no lower; the size if there is none. No branch depends on a key, as none could be foreseen. */
    int ceiling(long key) {
        int low = 0;
        for (int left = size; left > 0; left >>>= 1) {
            low += ((left + 1) >>> 1) & (int) -isBelow(keys[low + (left >>> 1)], key);
        }
        return low;
    }

    void insert(int index, long key, T item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 + size + size / 2);
            items = Arrays.copyOf(items, keys.length);
        }
        System.arraycopy(keys, index, keys, index + 1, size - index);
        System.arraycopy(items, index, items, index + 1, size - index);
        keys[index] = key;
        items[index] = item;
        size++;
    }

    void removeLast() {
        size--;
        Arrays.fill(items, size, size + 1, null);
    }

    /** Keeps the upper half, and returns the rest. */
    SortedRun<T> splitOffLower() {
        int gone = size / 2;
        SortedRun<T> lower = new SortedRun<>(Arrays.copyOf(keys, gone), Arrays.copyOf(items, gone), gone);
        size -= gone;
        System.arraycopy(keys, gone, keys, 0, size);
        System.arraycopy(items, gone, items, 0, size);
        Arrays.fill(items, size, size + gone, null);
        return lower;
    }

    /** 1 or 0. The difference may overflow. */
    private static long isBelow(long one, long other) {
        long difference = one - other;
        return (difference ^ ((one ^ other) & (difference ^ one))) >>> (Long.SIZE - 1);
    }
}
