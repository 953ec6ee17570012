package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.kernel.Side;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Exact arithmetic on any mix of quantities, prices and written numbers. Every rule file can call these by name. */
public final class Arithmetic {
    private static final int BRIEF_PLACES = 4;

    private Arithmetic() {}

    /** The sum. */
    public static BigDecimal plus(Object one, Object other) {
        return Values.tidy(decimal(one).add(decimal(other)));
    }

    /** The first less the second. */
    public static BigDecimal minus(Object one, Object other) {
        return Values.tidy(decimal(one).subtract(decimal(other)));
    }

    /** The product. */
    public static BigDecimal times(Object one, Object other) {
        return Values.tidy(decimal(one).multiply(decimal(other)));
    }

    /** The first over the second, to 34 digits; null when the second is 0. */
    public static @Nullable BigDecimal ratio(Object one, Object other) {
        BigDecimal divisor = decimal(other);
        if (divisor.signum() == 0) {
            return null;
        }
        // A division to 34 digits is slowest when it comes out exactly, and then a few places are mostly enough.
        BigDecimal brief = decimal(one).divide(divisor, BRIEF_PLACES, RoundingMode.DOWN);
        boolean exact = brief.precision() <= MathContext.DECIMAL128.getPrecision()
                && brief.multiply(divisor).compareTo(decimal(one)) == 0;
        return Values.tidy(exact ? brief : decimal(one).divide(divisor, MathContext.DECIMAL128));
    }

    /** So many percent of an amount. */
    public static BigDecimal percentOf(Object percent, Object amount) {
        return Values.tidy(decimal(percent).multiply(decimal(amount)).movePointLeft(2));
    }

    /** How far a value is from a target, in percent of the target; null when either is missing or the target is 0. */
    public static @Nullable BigDecimal percentFrom(@Nullable Object value, @Nullable Object target) {
        return value == null || target == null
                ? null
                : ratio(
                        minus(value, target).abs().movePointRight(2),
                        decimal(target).abs());
    }

    /** The first, or the second when the first is missing. */
    public static @Nullable BigDecimal firstOf(@Nullable BigDecimal first, @Nullable Object second) {
        return first != null || second == null ? first : decimal(second);
    }

    /** The smaller. */
    public static BigDecimal lesser(Object one, Object other) {
        return decimal(one).min(decimal(other));
    }

    /** The larger. */
    public static BigDecimal greater(Object one, Object other) {
        return decimal(one).max(decimal(other));
    }

    /** The size of a number, without its sign. */
    public static BigDecimal magnitude(Object number) {
        return decimal(number).abs();
    }

    /** The greatest whole number that is not above it. */
    public static long roundDown(Object number) {
        return decimal(number).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    /** The least whole number that is not below it. */
    public static long roundUp(Object number) {
        return decimal(number).setScale(0, RoundingMode.CEILING).longValueExact();
    }

    /** The number rounded half up to so many decimal places. */
    public static BigDecimal rounded(Object number, int places) {
        return Values.tidy(decimal(number).setScale(Math.max(-18, Math.min(places, 34)), RoundingMode.HALF_UP));
    }

    /** Whether a number is a whole multiple of a step. Every number is one of 0. */
    public static boolean isMultiple(Object number, Object step) {
        BigDecimal whole = decimal(number);
        BigDecimal unit = decimal(step);
        // Most steps are a one in some decimal place, and a remainder is slow.
        return unit.signum() == 0
                || (whole.scale() <= unit.scale() && unit.compareTo(unit.ulp()) == 0)
                || whole.remainder(unit).signum() == 0;
    }

    /** sell for buy, and buy for sell; null for a missing side. */
    public static @Nullable String opposite(@Nullable String side) {
        return side == null ? null : Side.of(side).opposite().label();
    }

    /** By how much a price is beyond another in a side's direction: above it for buy, below it for sell. Null when any of the three is. */
    public static @Nullable BigDecimal beyond(
            @Nullable String side, @Nullable BigDecimal price, @Nullable BigDecimal other) {
        return side == null ? null : improvement(Side.of(side), price, other);
    }

    /** A score from 0 to 100 for a measure that has passed its threshold: 50 at the threshold, 75 at twice that. */
    public static long score(Object measure, Object threshold) {
        return decimal(measure).signum() == 0
                ? 0
                : Math.max(
                        0,
                        Math.min(
                                100,
                                100
                                        - roundUp(times(50L, threshold)
                                                .divide(decimal(measure), 0, RoundingMode.CEILING))));
    }

    /** So many milliseconds. */
    public static Duration millis(Object count) {
        return Duration.ofNanos(roundDown(times(count, Times.MILLISECOND)));
    }

    /** So many seconds. */
    public static Duration seconds(Object count) {
        return millis(times(count, 1000L));
    }

    /** So many minutes. */
    public static Duration minutes(Object count) {
        return seconds(times(count, 60L));
    }

    /** So many hours. */
    public static Duration hours(Object count) {
        return minutes(times(count, 60L));
    }

    /** So many days of 24 hours. */
    public static Duration days(Object count) {
        return hours(times(count, 24L));
    }

    /** A literal such as 0.1 is taken as it is written, not as the binary fraction nearest to it. */
    static BigDecimal decimal(Object number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        return number instanceof Long || number instanceof Integer
                ? BigDecimal.valueOf(((Number) number).longValue())
                : Values.number("the number", number.toString());
    }

    static @Nullable BigDecimal improvement(Side side, @Nullable BigDecimal price, @Nullable BigDecimal other) {
        if (price == null || other == null) {
            return null;
        }
        return Values.tidy(side == Side.BUY ? price.subtract(other) : other.subtract(price));
    }
}
