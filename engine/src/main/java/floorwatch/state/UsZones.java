package floorwatch.state;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** The zones that show a market to be in the US. They are asked about on most events, so the parameter's last reading is kept. */
final class UsZones {
    private String text = "";
    private List<ZoneId> zones = List.of();

    /** The parameter's value is names with spaces between. */
    List<ZoneId> of(String wanted) {
        if (!wanted.equals(text)) {
            text = wanted;
            zones = Stream.of(wanted.split("[\\s,;]+"))
                    .filter(ZoneId.getAvailableZoneIds()::contains)
                    .map(ZoneId::of)
                    .toList();
        }
        return zones;
    }
}
