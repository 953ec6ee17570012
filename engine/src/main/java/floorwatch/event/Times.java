package floorwatch.event;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** Event time is nanoseconds since 1970 in a {@code long}. These convert it. */
public final class Times {
    public static final long SECOND = 1_000_000_000L;
    public static final long MILLISECOND = 1_000_000L;

    private static final long LAST_SECOND =
            Instant.parse("2200-01-01T00:00:00Z").getEpochSecond();

    private Times() {}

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
        return nanos(instant(nanos).plus(duration));
    }

    public static OffsetDateTime at(long nanos, ZoneId zone) {
        return OffsetDateTime.ofInstant(instant(nanos), zone);
    }
}
