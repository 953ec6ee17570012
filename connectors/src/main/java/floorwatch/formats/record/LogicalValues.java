package floorwatch.formats.record;

import floorwatch.event.BadEventException;
import floorwatch.event.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** The logical types that Avro and Connect share, as an event's JSON would give them. A misfit is a {@link BadEventException}. */
final class LogicalValues {
    private static final int LONGEST_DECIMAL = 64;

    private LogicalValues() {}

    /** The bytes are the digits in two's complement, the highest first. */
    static BigDecimal decimal(String field, byte[] unscaled, int scale) {
        if (unscaled.length == 0 || unscaled.length > LONGEST_DECIMAL) {
            throw new BadEventException(field + " is a decimal of " + unscaled.length + " bytes");
        }
        return new BigDecimal(new BigInteger(unscaled), scale);
    }

    static String date(String field, long days) {
        try {
            return LocalDate.ofEpochDay(days).toString();
        } catch (DateTimeException e) {
            throw BadEventException.of(field, days, "is no date");
        }
    }

    static String timeOfDay(long count, ChronoUnit unit) {
        return LocalTime.MIDNIGHT.plus(count, unit).toString();
    }

    static String timestamp(long count, ChronoUnit unit) {
        return Times.format(Instant.EPOCH.plus(count, unit).atOffset(ZoneOffset.UTC));
    }
}
