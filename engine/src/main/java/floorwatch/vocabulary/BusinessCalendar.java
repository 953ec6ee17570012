package floorwatch.vocabulary;

import floorwatch.event.Times;
import floorwatch.guard.LimitException;
import floorwatch.reference.BusinessDays;
import floorwatch.reference.ExchangeCalendar;
import floorwatch.state.Scope;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Days and deadlines. A business day is a weekday that no rule has made a holiday. A missing time gives a missing answer. */
public final class BusinessCalendar {
    private static final long MOST_DAYS = 40_000;
    private static final int MOST_HOLIDAYS = 10_000;

    private final Scope scope;
    private final BusinessDays days;
    private final boolean ofExchanges;

    BusinessCalendar(Scope scope, boolean ofExchanges) {
        this.ofExchanges = ofExchanges;
        this.scope = scope;
        this.days = new BusinessDays(date -> (ofExchanges && ExchangeCalendar.isHoliday(date))
                || scope.root().holidays().contains(date)
                || scope.world().root(null).holidays().contains(date));
    }

    /** Makes the date a holiday: everywhere, or only in its root if the fact has one. */
    public void addHoliday(LocalDate date) {
        Set<LocalDate> holidays = scope.root().holidays();
        if (!holidays.contains(date)) {
            LimitException.check(holidays.size() + 1L, MOST_HOLIDAYS, "there is room for no more than %,d holidays");
            holidays.add(date);
        }
    }

    /** Whether the date is a business day. */
    public boolean isBusinessDay(@Nullable LocalDate date) {
        return date != null && days.contains(date);
    }

    /** This time of day, or the early close if the calendar has an earlier one on the fact's date. */
    public LocalTime closeToday(LocalTime usual) {
        Instant early = ofExchanges ? ExchangeCalendar.earlyClose(scope.day()) : null;
        LocalTime local = early == null ? usual : LocalTime.ofInstant(early, scope.zone());
        return local.isBefore(usual) ? local : usual;
    }

    /** The date of a moment. */
    public @Nullable LocalDate dayOf(@Nullable Instant time) {
        return time == null ? null : day(time);
    }

    /** Whether the moment is on a business day, at or between two times of day. */
    public boolean inBusinessHours(@Nullable Instant time, LocalTime from, LocalTime to) {
        if (time == null) {
            return false;
        }
        LocalTime clock = LocalTime.ofInstant(time, scope.zone());
        return days.contains(day(time)) && !clock.isBefore(from) && !clock.isAfter(to);
    }

    /** The first time after the moment that a business day's clock shows this time of day. */
    public @Nullable Instant nextBusinessTime(@Nullable Instant time, LocalTime clock) {
        if (time == null) {
            return null;
        }
        LocalDate day = day(time);
        boolean today =
                days.contains(day) && LocalTime.ofInstant(time, scope.zone()).isBefore(clock);
        return (today ? day : days.after(day, 1))
                .atTime(clock)
                .atZone(scope.zone())
                .toInstant();
    }

    /** The midnight that ends the business day which is this many business days after the moment's date. */
    public @Nullable Instant endOfBusinessDay(@Nullable Instant time, Object count) {
        return time == null
                ? null
                : start(days.after(day(time), Math.min(MOST_DAYS, Arithmetic.roundUp(count)))
                        .plusDays(1));
    }

    /** The midnight that begins the day which is this many whole days after the moment's date. */
    public @Nullable Instant startOfDay(@Nullable Instant time, Duration later) {
        return time == null ? null : start(day(time).plusDays(later.toDays()));
    }

    /** The midnight that ends the day which is this many whole days after the moment's date. */
    public @Nullable Instant endOfDay(@Nullable Instant time, Duration later) {
        return startOfDay(time, later.plusDays(1));
    }

    /** The calendar days from the moment's date to the fact's, as a duration of whole days. */
    public @Nullable Duration daysSince(@Nullable Instant time) {
        return time == null
                ? null
                : Duration.ofDays(ChronoUnit.DAYS.between(day(time), day(Times.instant(scope.time()))));
    }

    private LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, scope.zone());
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(scope.zone()).toInstant();
    }
}
