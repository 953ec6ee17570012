package floorwatch.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** A set of 64-bit hashes, at some 16 bytes each. */
public final class FingerprintSet {
    private static final long[] NONE = {0};

    /** Its length is a power of two, and 0 marks a free place. */
    private long[] table = NONE;

    private int size;

    int size() {
        return size;
    }

    boolean has(long print) {
        return table[place(table, print | 1)] != 0;
    }

    public void add(long print) {
        if (4 * (size + 1) > 3 * table.length) {
            long[] larger = new long[2 * table.length];
            for (long old : table) {
                if (old != 0) {
                    larger[place(larger, old)] = old;
                }
            }
            table = larger;
        }
        int place = place(table, print | 1);
        size += table[place] == 0 ? 1 : 0;
        table[place] = print | 1;
    }

    /** A copy that another thread may read. It gives them in order, eight bytes each. */
    public Supplier<byte[]> copy() {
        long[] places = table.clone();
        return () -> {
            long[] prints =
                    Arrays.stream(places).filter(print -> print != 0).sorted().toArray();
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * prints.length);
            bytes.asLongBuffer().put(prints);
            return bytes.array();
        };
    }

    public void addAll(byte[] prints) {
        for (ByteBuffer bytes = ByteBuffer.wrap(prints); bytes.hasRemaining(); ) {
            add(bytes.getLong());
        }
    }

    private static int place(long[] table, long print) {
        int place = (int) (print >>> 1) & (table.length - 1);
        while (table[place] != 0 && table[place] != print) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }
}
