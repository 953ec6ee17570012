package floorwatch.formats.json;

import java.nio.charset.StandardCharsets;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what short runs of bytes were last found to mean. A newcomer takes the place of whatever it collides with, so the
 * size is fixed. Any thread may call it: its entries are immutable, and a stale view is only a miss.
 */
final class TextCache {
    private static final int LONGEST = 4 * Long.BYTES;

    /** The first and last eight bytes tell a token of up to sixteen; a longer one also needs the two words between. */
    private record Entry(long head, long tail, long second, long third, int length, Object use, Object meaning) {}

    private final @Nullable Entry[] entries;
    private final int shift;

    /** Has two to this power places. */
    TextCache(int bits) {
        entries = new Entry[1 << bits];
        shift = Long.SIZE - bits;
    }

    /** What the function makes of the use and the bytes as text. The same bytes can mean one thing for each use. */
    @SuppressWarnings({"ReferenceEquality", "unchecked"}) // a use is a constant, with one function
    <U, T> @Nullable T meaning(byte[] bytes, int from, int to, U use, BiFunction<U, String, @Nullable T> read) {
        int length = to - from;
        long head = Bytes.word(bytes, from, length);
        long tail = length > Long.BYTES ? Bytes.word(bytes, to - Long.BYTES, Long.BYTES) : 0;
        long second = length > 2 * Long.BYTES ? Bytes.word(bytes, from + Long.BYTES, Long.BYTES) : 0;
        long third = length > 2 * Long.BYTES ? Bytes.word(bytes, to - 2 * Long.BYTES, Long.BYTES) : 0;
        int place = place(head, 31 * second + tail);
        for (int way = 0; way < 2; way++) {
            Entry entry = entries[place ^ way];
            boolean ends = entry != null && entry.head == head && entry.tail == tail && entry.length == length;
            if (entry != null && ends && entry.use == use && entry.second == second && entry.third == third) {
                return (T) entry.meaning;
            }
        }
        T meaning = read.apply(use, new String(bytes, from, length, StandardCharsets.ISO_8859_1));
        if (meaning != null && length <= LONGEST) {
            entries[place ^ 1] = entries[place] == null ? entries[place ^ 1] : entries[place];
            entries[place] = new Entry(head, tail, second, third, length, use, meaning);
        }
        return meaning;
    }

    private int place(long head, long tail) {
        return (int) (((head * 0x9E3779B97F4A7C15L + tail) * 0xC2B2AE3D27D4EB4FL) >>> shift);
    }
}
