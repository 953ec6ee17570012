package floorwatch.reference;

import floorwatch.event.Resources;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The days on which the US stock exchanges are shut or close early, from the dated file beside this class. */
public final class ExchangeCalendar {
    private static final String FILE = "us-exchanges.csv";
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    private static final Set<LocalDate> HOLIDAYS = new HashSet<>();
    private static final Map<LocalDate, Instant> EARLY_CLOSES = new HashMap<>();

    static {
        Resources.lines(ExchangeCalendar.class, FILE).stream()
                .filter(line -> !line.isEmpty() && Character.isDigit(line.charAt(0)))
                .forEach(ExchangeCalendar::read);
    }

    private ExchangeCalendar() {}

    public static boolean isHoliday(LocalDate date) {
        return HOLIDAYS.contains(date);
    }

    /** Null on a day that does not close early. */
    public static @Nullable Instant earlyClose(LocalDate date) {
        return EARLY_CLOSES.get(date);
    }

    private static void read(String row) {
        String[] cells = row.split(",", -1);
        LocalDate date = LocalDate.parse(cells[0]);
        if (cells[1].isEmpty()) {
            HOLIDAYS.add(date);
        } else {
            EARLY_CLOSES.put(
                    date,
                    date.atTime(LocalTime.parse(cells[1])).atZone(NEW_YORK).toInstant());
        }
    }
}
