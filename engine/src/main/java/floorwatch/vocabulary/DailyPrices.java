package floorwatch.vocabulary;

import floorwatch.event.Values;
import floorwatch.history.DayPrices;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** A symbol's prices and volume on some days. Today's are as of the last PriceChange or News; a price is missing when there was no trade. */
public final class DailyPrices {
    private final NavigableMap<Long, DayPrices> days;

    DailyPrices(NavigableMap<Long, DayPrices> days) {
        this.days = days;
    }

    /** On how many days it traded. */
    public long days() {
        return days.size();
    }

    /** The date of the first. */
    public @Nullable LocalDate firstDay() {
        return days.isEmpty() ? null : LocalDate.ofEpochDay(days.firstKey());
    }

    /** The first price. */
    public @Nullable BigDecimal open() {
        return days.isEmpty() ? null : days.firstEntry().getValue().open();
    }

    /** The last price. */
    public @Nullable BigDecimal last() {
        return days.isEmpty() ? null : days.lastEntry().getValue().last();
    }

    /** The highest price. */
    public @Nullable BigDecimal high() {
        BigDecimal high = null;
        for (DayPrices day : days.values()) {
            high = high == null ? day.high() : high.max(day.high());
        }
        return high;
    }

    /** The lowest price. */
    public @Nullable BigDecimal low() {
        BigDecimal low = null;
        for (DayPrices day : days.values()) {
            low = low == null ? day.low() : low.min(day.low());
        }
        return low;
    }

    /** What everyone traded. */
    public BigDecimal volume() {
        return Values.tidy(days.values().stream().map(DayPrices::volume).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** The same, for an average day on which it traded. */
    public @Nullable BigDecimal averageVolume() {
        return Arithmetic.ratio(volume(), days());
    }
}
