package floorwatch.formats.json;

import static org.apache.commons.collections4.IterableUtils.find;

import org.jspecify.annotations.Nullable;

/**
 * Remembers what short runs of bytes were last found to mean. A newcomer takes the place of whatever it collides with, so the
 * size is fixed. Any thread may call it: its entries are immutable, and a stale view is only a miss.
 */
final class Tokens {
    private static final int LONGEST = 4 * Long.BYTES;

    /** The first and last eight bytes tell a token of up to sixteen; a longer one also needs the two words between. */
    private record Entry(long head, long tail, long second, long third, int length, Object use, Object meaning) {}

    private final @Nullable Entry[] entries;
    private final int shift;

    /** Has two to this power places. */
    Tokens(int bits) {
        entries = new Entry[1 << bits];
        shift = Long.SIZE - bits;
    }

    /** The same bytes can mean one thing for each use. */
    @SuppressWarnings("ReferenceEquality") // a use is a constant
    @Nullable
    Object find(byte[] bytes, int from, int to, Object use) {
        int length = to - from;
        long head = Bytes.word(bytes, from, length);
        long tail = length > Long.BYTES ? Bytes.word(bytes, to - Long.BYTES, Long.BYTES) : 0;
        int place = place(head, tail);
        for (int way = 0; way < 2; way++) {
            Entry entry = entries[place ^ way];
            boolean alike = entry != null && entry.head == head && entry.tail == tail && entry.length == length;
            if (entry != null
                    && alike
                    && entry.use == use
                    && (length <= 2 * Long.BYTES
                            || (entry.second == second(bytes, from) && entry.third == third(bytes, to)))) {
                return entry.meaning;
            }
        }
        return null;
    }

    /** Returns the meaning. */
    Object keep(byte[] bytes, int from, int to, Object use, Object meaning) {
        int length = to - from;
        if (length <= LONGEST) {
            long head = Bytes.word(bytes, from, length);
            long tail = length > Long.BYTES ? Bytes.word(bytes, to - Long.BYTES, Long.BYTES) : 0;
            boolean wide = length > 2 * Long.BYTES;
            int place = place(head, tail);
            entries[place ^ 1] = entries[place] == null ? entries[place ^ 1] : entries[place];
            entries[place] = new Entry(
                    head, tail, wide ? second(bytes, from) : 0, wide ? third(bytes, to) : 0, length, use, meaning);
        }
        return meaning;
    }

    private int place(long head, long tail) {
        return (int) (((head * 0x9E3779B97F4A7C15L + tail) * 0xC2B2AE3D27D4EB4FL) >>> shift);
    }

    private static long second(byte[] bytes, int from) {
        return Bytes.word(bytes, from + Long.BYTES, Long.BYTES);
    }

    private static long third(byte[] bytes, int to) {
        return Bytes.word(bytes, to - 2 * Long.BYTES, Long.BYTES);
    }
}
