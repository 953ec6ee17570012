package floorwatch.reference;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.function.Predicate;

/** A calendar in which every weekday that is not a holiday is a business day. */
public record BusinessDays(Predicate<LocalDate> holiday) {
    public boolean contains(LocalDate date) {
        return date.getDayOfWeek() != DayOfWeek.SATURDAY
                && date.getDayOfWeek() != DayOfWeek.SUNDAY
                && !holiday.test(date);
    }

    /** The business day that is the given count of business days after the date. */
    public LocalDate after(LocalDate date, long count) {
        LocalDate day = date;
        for (long left = count; left > 0; ) {
            day = day.plusDays(1);
            if (contains(day)) {
                left--;
            }
        }
        return day;
    }
}
