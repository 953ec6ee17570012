package floorwatch.reference;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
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
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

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

    /** The same market, in a zone that something other than its declaration has shown. */
    Market in(ZoneId zone) {
        return new Market(
                name,
                rulebook,
                declared,
                observed,
                new LocalClock(zone),
                true,
                fullBook,
                fullHistory,
                sparse,
                datesOnly,
                minutesOnly,
                protectedQuotes,
                defaultCapacity,
                country,
                dayEnds,
                closes,
                venue,
                lists);
    }

    /** Notices that name no market are those of the US deadlines, whose calendar is New York's. */
    static Market undeclared(@Nullable String name) {
        Venue venue = name == null ? null : Venue.named(name);
        ZoneId zone = name == null ? NEW_YORK : venue == null ? null : venue.zone();
        return new Market(
                name,
                "price-time",
                false,
                true,
                clockIn(zone),
                zone != null,
                true,
                true,
                false,
                false,
                false,
                venue == null || venue.protectedQuotes(),
                "customer",
                venue == null ? null : venue.country(),
                null,
                null,
                venue,
                venue == null ? null : venue.lists());
    }

    /** A market that says nothing of where it is may still run an exchange's rulebook, and is then where that exchange is. */
    static Market declaredBy(Event event) {
        String rulebook = event.text(Field.RULEBOOK).toLowerCase(Locale.ROOT).intern();
        String country = event.has(Field.COUNTRY) ? event.text(Field.COUNTRY).toUpperCase(Locale.ROOT) : null;
        Venue named = Venue.named(event.text(Field.MARKET));
        Venue own = named != null && (country == null || country.equals(named.country())) ? named : null;
        Venue like = own != null ? own : Venue.named(rulebook);
        Venue venue = own != null || (country == null && !event.has(Field.ZONE)) ? like : null;
        ZoneId zone = event.get(Field.ZONE) instanceof ZoneId given ? given : venue == null ? null : venue.zone();
        return new Market(
                event.text(Field.MARKET),
                rulebook,
                true,
                event.text(Field.MODE).equals("observe"),
                clockIn(zone),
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

    private static LocalClock clockIn(@Nullable ZoneId zone) {
        return new LocalClock(requireNonNullElse(zone, ZoneOffset.UTC));
    }
}
