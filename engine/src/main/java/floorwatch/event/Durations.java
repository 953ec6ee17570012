package floorwatch.event;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations as people write them: {@code 500ms}, {@code 10s}, {@code 15m}, {@code 2h}, {@code 7d}. */
public final class Durations {
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ns|us|ms|s|m|h|d)");
    private static final Map<String, Long> NANOS = Map.of(
            "ns",
            1L,
            "us",
            1_000L,
            "ms",
            Times.MILLISECOND,
            "s",
            Times.SECOND,
            "m",
            60 * Times.SECOND,
            "h",
            3_600 * Times.SECOND,
            "d",
            86_400 * Times.SECOND);

    private Durations() {}

    /** The duration, or null when the text is not one. */
    public static @Nullable Duration parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        BigInteger nanos = new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(requireNonNull(NANOS.get(parts.group(2)))))
                .toBigInteger();
        return nanos.bitLength() < Long.SIZE ? Duration.ofNanos(nanos.longValue()) : null;
    }

    /** In the largest unit that is exact, with seconds and milliseconds taking decimals. */
    public static String format(Duration duration) {
        long nanos = duration.toNanos();
        for (String unit : List.of("d", "h", "m")) {
            long size = requireNonNull(NANOS.get(unit));
            if (nanos != 0 && nanos % size == 0) {
                return nanos / size + unit;
            }
        }
        boolean brief = nanos != 0 && Math.abs(nanos) < Times.SECOND;
        return Values.tidy(BigDecimal.valueOf(nanos, brief ? 6 : 9)).toPlainString() + (brief ? "ms" : "s");
    }
}
