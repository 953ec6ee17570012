package floorwatch.formats.fix;

import com.carrotsearch.hppc.LongHashSet;
import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hashing;
import floorwatch.migration.fix.StoredChains;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has been seen on the last two dates that had any trading, at eight bytes for each thing. A thing is a list of its parts. */
final class Fingerprints {
    /**
     * What a checkpoint holds. Dates are days since 1970.
     *
     * @param forgottenDate the latest of which nothing is known any more
     * @param migrated how many more dates must begin before all that an earlier release saw has been forgotten
     */
    record Dates(long firstDate, long forgottenDate, long earlierDate, long date, int migrated) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Stored(Dates dates, byte[] earlier, byte[] current) {}

    private Dates dates = new Dates(0, 0, 0, 0, 0);
    private LongHashSet earlier = new LongHashSet();
    private LongHashSet current = new LongHashSet();

    static List<@Nullable Object> of(@Nullable Object... parts) {
        return Arrays.asList(parts);
    }

    /** Whether the date is later than any before. */
    boolean turnTo(long day) {
        if (day <= dates.date) {
            return false;
        }
        earlier = current;
        current = new LongHashSet();
        long first = dates.date == 0 ? day : dates.firstDate;
        dates = new Dates(first, dates.earlierDate, dates.date, day, Math.max(0, dates.migrated - 1));
        return true;
    }

    /** Whether something of that date may have been seen, and is no longer known. */
    boolean hasForgotten(long day) {
        return day >= dates.firstDate && day <= dates.forgottenDate;
    }

    boolean has(List<?> thing) {
        LongPredicate held = print -> current.contains(print) || earlier.contains(print);
        return held.test(hash(thing)) || (isMigrated() && held.test(StoredChains.fingerprint(thing)));
    }

    boolean isMigrated() {
        return dates.migrated > 0;
    }

    void add(List<?> thing) {
        current.add(hash(thing));
    }

    /** As they now are, for any thread to save later. Nothing is added to the earlier date's. */
    Supplier<Stored> copy() {
        Dates now = dates;
        LongHashSet before = earlier;
        long[] today = current.toArray();
        return () -> new Stored(now, written(before.toArray()), written(today));
    }

    void restore(Stored stored) {
        dates = stored.dates;
        earlier = read(stored.earlier);
        current = read(stored.current);
    }

    private static long hash(List<?> thing) {
        HashStream64 hash = Hashing.komihash5_0().hashStream();
        thing.forEach(
                part -> hash.putString(part instanceof List<?> inner ? "" + hash(inner) : Objects.toString(part, "")));
        return hash.getAsLong();
    }

    private static byte[] written(long[] prints) {
        Arrays.sort(prints);
        byte[] bytes = new byte[prints.length * Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().put(prints);
        return bytes;
    }

    private static LongHashSet read(byte[] written) {
        long[] prints = new long[written.length / Long.BYTES];
        ByteBuffer.wrap(written).asLongBuffer().get(prints);
        return LongHashSet.from(prints);
    }
}
