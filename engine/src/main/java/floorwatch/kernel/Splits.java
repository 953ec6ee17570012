package floorwatch.kernel;

import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The arithmetic of splitting a quantity over sizes. No part is more than its size. What is {@code unlisted} counts in the whole, but is too small to get a part. */
final class Splits {
    private Splits() {}

    /** Each in turn gets {@code ceil(left x size / size not yet served)}. */
    static long[] proRataRoundedUp(long qty, long[] sizes, long unlisted) {
        long[] parts = new long[sizes.length];
        long unserved = LongStream.of(sizes).sum() + unlisted;
        long left = Math.min(qty, unserved);
        for (int i = 0; i < sizes.length && left > 0; i++) {
            parts[i] = left - scaleDown(left, unserved - sizes[i], unserved);
            left -= parts[i];
            unserved -= sizes[i];
        }
        return parts;
    }

    static long[] proRataRoundedDown(long qty, long[] sizes, long unlisted, long least) {
        long total = LongStream.of(sizes).sum() + unlisted;
        return LongStream.of(sizes)
                .map(size -> qty >= total ? size : scaleDown(qty, size, total))
                .map(part -> part < least ? 0 : part)
                .toArray();
    }

    /** As if dealt one unit at a time round those that have room. */
    static long[] equal(long qty, long[] sizes) {
        return inLots(qty, sizes, 1);
    }

    /** As if dealt one lot at a time round those that have room. The last lot, and one that fills its taker, may be short. */
    static long[] inLots(long qty, long[] sizes, long lot) {
        long[] parts = new long[sizes.length];
        long left = Math.min(qty, LongStream.of(sizes).sum());
        while (left > 0) {
            long withRoom = IntStream.range(0, sizes.length)
                    .filter(i -> parts[i] < sizes[i])
                    .count();
            long round = Math.max(1, left / withRoom / lot) * lot;
            for (int i = 0; i < sizes.length; i++) {
                long more = Math.min(left, Math.min(round, sizes[i] - parts[i]));
                parts[i] += more;
                left -= more;
            }
        }
        return parts;
    }

    /** {@code floor(qty x part / whole)}, exact where the product would overflow. */
    private static long scaleDown(long qty, long part, long whole) {
        if (Math.multiplyHigh(qty, part) == 0 && qty * part >= 0) {
            return qty * part / whole;
        }
        return BigInteger.valueOf(qty)
                .multiply(BigInteger.valueOf(part))
                .divide(BigInteger.valueOf(whole))
                .longValueExact();
    }
}
