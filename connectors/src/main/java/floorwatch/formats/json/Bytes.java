package floorwatch.formats.json;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches bytes eight at a time. */
public final class Bytes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = ONES << 7;

    private Bytes() {}

    /** The index of the first control character or byte outside ASCII, or else {@code to}. */
    public static int firstUnprintable(byte[] bytes, int from, int to) {
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long found = unprintable((long) WORDS.get(bytes, at)) & HIGH_BITS;
            if (found != 0) {
                return at + (Long.numberOfTrailingZeros(found) >>> 3);
            }
        }
        while (at < to && bytes[at] >= ' ') {
            at++;
        }
        return at;
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        long bits = 0;
        for (int at = from; at < to; at += Long.BYTES) {
            bits |= word(bytes, at, Math.min(Long.BYTES, to - at));
        }
        return (bits & HIGH_BITS) == 0;
    }

    /** As {@link #firstUnprintable}, but it also stops at a quote or a backslash. */
    static int firstUnplain(byte[] bytes, int from, int to) {
        // Most runs end within two words, and setting up the loop would cost more than searching those.
        if (from + 2 * Long.BYTES <= to) {
            long first = unplain(bytes, from);
            long second = unplain(bytes, from + Long.BYTES);
            if ((first | second) != 0) {
                return from + firstMarked(first, second);
            }
        }
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long found = unplain(bytes, at);
            if (found != 0) {
                return at + (Long.numberOfTrailingZeros(found) >>> 3);
            }
        }
        while (at < to && bytes[at] >= ' ' && bytes[at] != '"' && bytes[at] != '\\') {
            at++;
        }
        return at;
    }

    /** The index of the first byte that is no digit, or else {@code to}. */
    static int firstNonDigit(byte[] bytes, int from, int to) {
        if (from + 2 * Long.BYTES <= to) {
            long first = nonDigits(bytes, from);
            long second = nonDigits(bytes, from + Long.BYTES);
            if ((first | second) != 0) {
                return from + firstMarked(first, second);
            }
        }
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }

    /** The number that these digits spell; 0 for none. */
    static long number(byte[] bytes, int from, int to) {
        if (to - from > Long.BYTES) {
            return number(bytes, from, to - Long.BYTES) * 100_000_000 + number(bytes, to - Long.BYTES, to);
        }
        // Pairs of digits are joined, then pairs of pairs, then the two halves.
        long digits = (word(bytes, from, to - from) & (0x0F * ONES)) << (8 * (Long.BYTES - (to - from)));
        digits = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        digits = (digits * 100 + (digits >>> 16)) & 0x0000FFFF0000FFFFL;
        return (digits * 10_000 + (digits >>> 32)) & 0xFFFFFFFFL;
    }

    /** Up to eight bytes as a number, the first lowest. */
    static long word(byte[] bytes, int from, int length) {
        if (from + Long.BYTES <= bytes.length) {
            long word = (long) WORDS.get(bytes, from);
            return length >= Long.BYTES ? word : word & ((1L << (8 * length)) - 1);
        }
        long word = 0;
        for (int i = length - 1; i >= 0; i--) {
            word = (word << 8) | (bytes[from + i] & 0xFF);
        }
        return word;
    }

    private static int firstMarked(long first, long second) {
        return (Long.numberOfTrailingZeros(first) + (first == 0 ? Long.numberOfTrailingZeros(second) : 0)) >>> 3;
    }

    private static long unplain(byte[] bytes, int at) {
        long word = (long) WORDS.get(bytes, at);
        return (unprintable(word) | ((word ^ ('"' * ONES)) - ONES) | ((word ^ ('\\' * ONES)) - ONES)) & HIGH_BITS;
    }

    private static long nonDigits(byte[] bytes, int at) {
        long digits = (long) WORDS.get(bytes, at) ^ ('0' * ONES);
        return (digits | (digits + (0x80 - 10) * ONES)) & HIGH_BITS;
    }

    /** A borrow can mark a later byte wrongly, but never an earlier one, so the first mark is true. */
    private static long unprintable(long word) {
        return word | (word - ' ' * ONES);
    }
}
