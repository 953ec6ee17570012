package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.reference.Venue;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The zone of a file's times where nothing gives one. It is that of the file's venues, if they keep one time, and New York's if no row
 * points anywhere else. A broker may write every venue's trades by its own clock, so otherwise the times are refused.
 */
final class FileClock {
    private static final LocalDateTime RECENT = LocalDateTime.of(2025, 1, 15, 12, 0);

    private final Set<String> remarks;
    /** Each venue's zone, with the first market that has it. */
    private final Map<ZoneId, String> venues = new LinkedHashMap<>();

    private boolean usVenue;
    private boolean dollars;
    /** The first currency or symbol that shows a row with no known venue to be from outside the US. */
    private String foreign = "";

    private ZoneId zone = Zones.NEW_YORK;
    private String doubt = "";
    private String assumption = "";

    FileClock(Set<String> remarks) {
        this.remarks = remarks;
    }

    /** To be called once all the rows have been seen. A file that shows nothing may hold the orders of another's fills. */
    static void settle(List<FileClock> clocks) {
        clocks.forEach(FileClock::settle);
        boolean elsewhere = matchesAny(clocks, clock -> !clock.doubt.isEmpty() || !clock.zone.equals(Zones.NEW_YORK));
        for (FileClock clock : select(clocks, one -> elsewhere && one.venues.isEmpty() && one.doubt.isEmpty())) {
            clock.doubt = "it names no known venue, and another file is not in New York's time";
        }
    }

    /** Throws {@link BadEventException}. Until the clock is settled it only takes note of the row, and answers in New York's time. */
    OffsetDateTime resolve(LocalDateTime local, boolean timed, RowFields row, String text) {
        Venue venue = Venue.named(row.get("market"));
        ZoneId own = venue == null ? null : venue.zone();
        if (assumption.isEmpty()) {
            see(row, venue, own);
            return local.atZone(zone).toOffsetDateTime();
        } else if (!timed) {
            return local.atZone(own != null ? own : zone).toOffsetDateTime();
        } else if (!doubt.isEmpty()) {
            throw BadEventException.of(
                    "time", text, "is ambiguous: it has no zone, and " + doubt + "; say which clock it is with --zone");
        }
        remarks.add(assumption);
        return Zones.resolve(local, zone, text);
    }

    private void see(RowFields row, @Nullable Venue venue, @Nullable ZoneId own) {
        if (venue != null && own != null) {
            venues.putIfAbsent(own, venue.mic());
            usVenue |= "US".equals(venue.country());
            return;
        }
        Symbol symbol = Symbol.read(row.get("symbol"));
        String currency = symbol.currency() == null && row.has("symbol") ? row.get("currency") : "";
        String country = requireNonNullElse(symbol.country(), "US");
        boolean abroad = currency.isEmpty() ? !country.equals("US") : currency.matches("(?i)(?!USD)[A-Z]{3}");
        dollars |= currency.equalsIgnoreCase("USD");
        foreign = foreign.isEmpty() && abroad ? row.get(currency.isEmpty() ? "symbol" : "currency") : foreign;
    }

    private void settle() {
        zone = venues.keySet().stream().findFirst().orElse(zone);
        String reading = zone.equals(Zones.NEW_YORK) ? "as New York's" : "in their venue's zone";
        assumption = "times with no offset were read " + reading + "; say otherwise with --zone";
        if (!matchesAll(venues.keySet(), other -> keepsTime(zone, other))) {
            doubt = "the file's venues (" + String.join(", ", venues.values()) + ") keep different times";
        } else if ((venues.isEmpty() || usVenue) ? !foreign.isEmpty() : dollars) {
            doubt = "rows in " + ((venues.isEmpty() || usVenue) ? foreign : "USD") + " name no known venue";
        }
    }

    /** Paris and Berlin are two zones with one clock. */
    private static boolean keepsTime(ZoneId one, ZoneId other) {
        return one.getRules().getTransitionRules().equals(other.getRules().getTransitionRules())
                && RECENT.atZone(one).getOffset().equals(RECENT.atZone(other).getOffset());
    }
}
