package floorwatch.event;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Pattern;

/** Event time is nanoseconds since 1970 in a {@code long}. These convert it. */
public final class Times {
    public static final long SECOND = 1_000_000_000L;
    public static final long MILLISECOND = 1_000_000L;

    private static final long LAST_SECOND =
            Instant.parse("2200-01-01T00:00:00Z").getEpochSecond();

    private static final Pattern NUMBER = Pattern.compile("\\s*\\d{1,30}(\\.\\d{1,30})?\\s*");

    /** A smaller number is more likely a date, such as 20040701, or a time of day than a moment before March 1973. */
    private static final int FEWEST_EPOCH_DIGITS = 9;

    private static final int MOST_EPOCH_DIGITS = 19;

    private Times() {}

    /**
     * As {@link #parse}, or else a count since 1970, as a number or as text, which is given in UTC. Its size tells whether it counts
     * seconds, milliseconds, microseconds or nanoseconds: from 1973 to 2200 their ranges do not meet.
     */
    public static OffsetDateTime parseOrEpoch(String field, Object raw) {
        boolean counts = raw instanceof Long
                || raw instanceof BigDecimal
                || (raw instanceof String text
                        && text.indexOf(':') < 0
                        && NUMBER.matcher(text).matches());
        if (!counts) {
            return parse(field, raw);
        }
        BigDecimal count = Values.number(field, raw);
        int digits = count.precision() - count.scale();
        if (count.signum() > 0 && digits >= FEWEST_EPOCH_DIGITS && digits <= MOST_EPOCH_DIGITS) {
            int thousands = (digits - FEWEST_EPOCH_DIGITS) / 3;
            BigDecimal nanos = count.movePointRight(9 - 3 * thousands);
            if (nanos.scale() > 0) {
                throw BadEventException.of(field, raw, "is finer than a nanosecond");
            }
            if (nanos.compareTo(BigDecimal.valueOf(LAST_SECOND * SECOND)) < 0) {
                return at(nanos.longValueExact(), ZoneOffset.UTC);
            }
        }
        throw BadEventException.of(
                field,
                raw,
                "must be ISO 8601 with an offset, or the seconds, milliseconds, microseconds or nanoseconds from 1970 to a moment between 1973 and 2200");
    }

    /** Reads ISO 8601 with an offset; a space may stand for the {@code T}. */
    public static OffsetDateTime parse(String field, Object raw) {
        OffsetDateTime time;
        try {
            time = raw instanceof OffsetDateTime given
                    ? given
                    : OffsetDateTime.parse(withColon(raw.toString().strip().replace(' ', 'T')));
        } catch (DateTimeException e) {
            throw BadEventException.of(
                    field, raw, "must be ISO 8601 with an offset, such as 2004-07-01T09:30:00.000-04:00");
        }
        if (!isInRange(time.toEpochSecond())) {
            throw BadEventException.of(field, raw, "must lie between the years 1970 and 2200");
        }
        return time;
    }

    /** Whether an event may have this second since 1970. */
    public static boolean isInRange(long second) {
        return second >= 0 && second < LAST_SECOND;
    }

    /** ISO 8601 also allows an offset such as {@code -0400}. */
    private static String withColon(String time) {
        int sign = time.length() - 5;
        return sign > 10 && (time.charAt(sign) == '+' || time.charAt(sign) == '-')
                ? time.substring(0, sign + 3) + ":" + time.substring(sign + 3)
                : time;
    }

    public static String format(OffsetDateTime time) {
        StringBuilder text = new StringBuilder(40);
        if (time.getYear() >= 1000 && time.getYear() <= 9999) {
            twoDigits(text.append(time.getYear()).append('-'), time.getMonthValue());
            twoDigits(text.append('-'), time.getDayOfMonth());
        } else {
            text.append(time.toLocalDate());
        }
        twoDigits(text.append('T'), time.getHour());
        twoDigits(text.append(':'), time.getMinute());
        twoDigits(text.append(':'), time.getSecond());
        if (time.getNano() > 0) {
            int point = text.length();
            text.append(SECOND + time.getNano()).setCharAt(point, '.');
            while (text.charAt(text.length() - 1) == '0') {
                text.setLength(text.length() - 1);
            }
        }
        return text.append(time.getOffset().getId()).toString();
    }

    private static void twoDigits(StringBuilder text, int number) {
        text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }

    /** An instant beyond the range of event time becomes the nearest end of that range. */
    public static long nanos(Instant instant) {
        long second = Math.max(-LAST_SECOND, Math.min(instant.getEpochSecond(), LAST_SECOND));
        return second * SECOND + instant.getNano();
    }

    public static Instant instant(long nanos) {
        return Instant.ofEpochSecond(0, nanos);
    }

    public static long plus(long nanos, Duration duration) {
        // An Instant overflows where the result would only be held at the last second.
        long seconds = Math.max(-2 * LAST_SECOND, Math.min(duration.getSeconds(), 2 * LAST_SECOND));
        return nanos(instant(nanos).plusSeconds(seconds).plusNanos(duration.getNano()));
    }

    public static OffsetDateTime at(long nanos, ZoneId zone) {
        return OffsetDateTime.ofInstant(instant(nanos), zone);
    }
}
