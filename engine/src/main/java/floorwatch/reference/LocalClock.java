package floorwatch.reference;

import floorwatch.event.Times;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;

/** Reads event times in one zone. It remembers the stretch of time in which the last date and offset hold. One thread at a time may use it. */
public final class LocalClock {
    private static final long DAY = 86_400 * Times.SECOND;

    private final ZoneId zone;
    private long from;
    private long until;
    private long midnight;
    private LocalDate day = LocalDate.EPOCH;
    private ZoneOffset offset = ZoneOffset.UTC;

    public LocalClock(ZoneId zone) {
        this.zone = zone;
    }

    public ZoneId zone() {
        return zone;
    }

    public LocalDate day(long time) {
        reach(time);
        return day;
    }

    /** From when the date and the offset have been those of this time. */
    public long steadyFrom(long time) {
        reach(time);
        return from;
    }

    /** When either next changes. */
    public long steadyUntil(long time) {
        reach(time);
        return until;
    }

    public LocalTime timeOfDay(long time) {
        reach(time);
        return LocalTime.ofNanoOfDay(time - midnight);
    }

    public OffsetDateTime at(long time) {
        reach(time);
        return OffsetDateTime.of(day, LocalTime.ofNanoOfDay(time - midnight), offset);
    }

    private void reach(long time) {
        if (time < from || time >= until) {
            OffsetDateTime local = Times.at(time, zone);
            ZoneOffsetTransition last =
                    zone.getRules().previousTransition(local.toInstant().plusNanos(1));
            ZoneOffsetTransition next = zone.getRules().nextTransition(local.toInstant());
            day = local.toLocalDate();
            offset = local.getOffset();
            midnight = time - local.toLocalTime().toNanoOfDay();
            from = last == null ? midnight : Math.max(midnight, Times.nanos(last.getInstant()));
            until = next == null ? midnight + DAY : Math.min(midnight + DAY, Times.nanos(next.getInstant()));
        }
    }
}
