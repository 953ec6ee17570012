package floorwatch.reference;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a market is run: as it is declared, and otherwise as the table of venues has it. The name is null for an event that names no market.
 *
 * @param zoned whether its zone is known; if not, its clock is UTC's
 * @param country the declared one, or its venue's
 * @param closes the declared close
 * @param lists the kind of instrument that it mainly lists, where that is known
 */
public record Market(
        @Nullable String name,
        String rulebook,
        boolean declared,
        boolean observed,
        LocalClock clock,
        boolean zoned,
        boolean fullBook,
        boolean fullHistory,
        boolean sparse,
        boolean datesOnly,
        boolean minutesOnly,
        boolean protectedQuotes,
        String defaultCapacity,
        @Nullable String country,
        @Nullable LocalTime dayEnds,
        @Nullable LocalTime closes,
        @Nullable Venue venue,
        @Nullable String lists) {
    /** What holds for a market that has not been declared. */
    private static final Event USUAL = EventDraft.of(EventType.MARKET, Times.at(0, ZoneOffset.UTC))
            .put(Field.MARKET, "any")
            .put(Field.RULEBOOK, "price-time")
            .put(Field.MODE, "observe")
            .build();

    public ZoneId zone() {
        return clock.zone();
    }

    /** The first moment after the time at which a trading day ends; {@link Long#MAX_VALUE} if none ever does. */
    public long dayEndAfter(long time, InstrumentTerms terms) {
        if (dayEnds == null && terms.tradesOvernight()) {
            return Long.MAX_VALUE;
        }
        LocalTime at = requireNonNullElse(dayEnds, LocalTime.MIDNIGHT);
        LocalDate day = clock.day(time);
        long today = moment(day, at);
        return today > time ? today : moment(day.plusDays(1), at);
    }

    /** When the trading day of this date ends: at dayEnds, or else at midnight. */
    public long endOf(LocalDate day) {
        return dayEnds == null || dayEnds.equals(LocalTime.MIDNIGHT)
                ? moment(day.plusDays(1), LocalTime.MIDNIGHT)
                : moment(day, dayEnds);
    }

    public long moment(LocalDate day, LocalTime at) {
        return Times.nanos(day.atTime(at).atZone(zone()).toInstant());
    }

    /**
     * A market that says nothing of where it is may still run an exchange's rulebook, and is then where that exchange is.
     *
     * @param shown the zone that something else has shown, for one that would have none
     */
    static Market of(@Nullable String name, @Nullable Event declaration, @Nullable ZoneId shown) {
        Event event = requireNonNullElse(declaration, USUAL);
        String rulebook = event.text(Field.RULEBOOK).toLowerCase(Locale.ROOT).intern();
        String country = event.has(Field.COUNTRY) ? event.text(Field.COUNTRY).toUpperCase(Locale.ROOT) : null;
        Venue named = name == null ? null : Venue.named(name);
        Venue own = named != null && (country == null || country.equals(named.country())) ? named : null;
        Venue like = own != null ? own : Venue.named(rulebook);
        Venue venue = own != null || (country == null && !event.has(Field.ZONE)) ? like : null;
        ZoneId usual = venue == null || venue.zone() == null ? shown : venue.zone();
        ZoneId zone = event.get(Field.ZONE) instanceof ZoneId given ? given : usual;
        return new Market(
                name,
                rulebook,
                declaration != null,
                event.text(Field.MODE).equals("observe"),
                new LocalClock(requireNonNullElse(zone, ZoneOffset.UTC)),
                zone != null,
                event.flag(Field.FULL_BOOK),
                event.flag(Field.FULL_HISTORY),
                event.flag(Field.SPARSE),
                event.flag(Field.DATES_ONLY),
                event.flag(Field.MINUTES_ONLY),
                event.get(Field.PROTECTED_QUOTES) instanceof Boolean given
                        ? given
                        : own == null || own.protectedQuotes(),
                event.text(Field.DEFAULT_CAPACITY),
                country != null || venue == null ? country : venue.country(),
                (LocalTime) event.get(Field.DAY_ENDS),
                (LocalTime) event.get(Field.CLOSES),
                venue,
                like == null ? null : like.lists());
    }
}
