package floorwatch.provision;

import java.time.ZoneId;
import java.util.List;

/** A time in which some rows neither begin nor end, so that what was worked out from them still holds. It lasts until before its end. */
public record Stretch(ZoneId zone, long from, long until) {
    static Stretch about(Parameters.Place place, List<ParameterRow> rows) {
        long from = Long.MIN_VALUE;
        long until = Long.MAX_VALUE;
        for (ParameterRow row : rows) {
            for (long edge :
                    new long[] {row.scope().begins(place.zone()), row.scope().ends(place.zone())}) {
                from = edge <= place.time() ? Math.max(from, edge) : from;
                until = edge > place.time() ? Math.min(until, edge) : until;
            }
        }
        return new Stretch(place.zone(), from, until);
    }

    /** Its part that lies between two times. */
    public Stretch within(long earliest, long end) {
        return new Stretch(zone, Math.max(from, earliest), Math.min(until, end));
    }

    public boolean has(Parameters.Place place) {
        return place.time() >= from && place.time() < until && zone.equals(place.zone());
    }
}
