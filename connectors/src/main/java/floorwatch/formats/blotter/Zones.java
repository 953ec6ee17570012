package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Resources;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Time zones as cells and headers name them. */
final class Zones {
    static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    private static final Pattern LAST_WORD =
            Pattern.compile("(.*?)[ ,_(\\[]+((?:UTC|GMT) ?[+-][\\d:]+|[A-Za-z]+(?:/[\\w/+-]+)?)[)\\]]?");
    private static final Pattern FROM_UTC = Pattern.compile("(?:UTC|GMT) ?([+-])(\\d{1,2})(?::?(\\d\\d))?");
    /** Each name's line of {@code zones.txt}: a zone, its names in winter and in summer, and those that hold all year. */
    private static final Map<String, List<String>> NAMES = new HashMap<>();

    static {
        for (List<String> line : Resources.table(Zones.class, "zones.txt")) {
            line.stream().skip(1).filter(name -> !name.equals("-")).forEach(name -> NAMES.put(name, line));
        }
    }

    private Zones() {}

    static @Nullable ZoneId named(String name) {
        List<String> known = NAMES.get(name.toUpperCase(Locale.ROOT));
        Matcher offset = FROM_UTC.matcher(name.toUpperCase(Locale.ROOT));
        String id = known != null ? known.get(0) : name;
        if (offset.matches()) {
            String hours = StringUtils.leftPad(offset.group(2), 2, '0');
            id = offset.group(1) + hours + requireNonNullElse(offset.group(3), "");
        }
        try {
            return id.matches(".*/.*|[+-]\\d.*|Z") ? ZoneId.of(id) : null;
        } catch (DateTimeException noZone) {
            return null;
        }
    }

    /** Whether it is written as zones are, though it may be none that is known. */
    static boolean isLikeOne(String name) {
        return name.matches("[A-Z]{2,4}T|MSK|WIB|(Africa|America|Asia|Australia|Europe|Pacific|US)/.+|(UTC|GMT).+");
    }

    /** The name of the zone with which a cell or a header ends, or empty. One that is not known must follow a time, or stand in brackets. */
    static String atEndOf(String text) {
        Matcher last = LAST_WORD.matcher(text);
        String name = last.matches() ? last.group(2) : "";
        boolean placed = isLikeOne(name) && text.matches(".*(:\\d.*|[)\\]])");
        return name.isEmpty() || named(name) != null || placed ? name : "";
    }

    static String withoutZone(String text) {
        Matcher last = LAST_WORD.matcher(text);
        return last.matches() && !atEndOf(text).isEmpty() ? last.group(1) : text;
    }

    /** Throws {@link BadEventException} for a time that a change of the clocks repeats or leaves out. */
    static OffsetDateTime resolve(LocalDateTime local, ZoneId zone, String text) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw BadEventException.of(
                    "time", text, "is ambiguous: the clocks changed then in " + zone + "; write it with an offset");
        }
        return local.atOffset(offsets.get(0));
    }

    /** Also refuses a name that is not known, and EST in summer and its like, unless the user has given a zone. */
    static OffsetDateTime resolve(LocalDateTime local, String name, @Nullable ZoneId given, String text) {
        String upper = name.toUpperCase(Locale.ROOT);
        boolean chinese = given != null && upper.equals("CST") && given.getId().matches("Asia/(Shanghai|Taipei)");
        ZoneId zone = chinese ? null : named(name);
        int season = NAMES.getOrDefault(upper, List.of()).indexOf(upper);
        if (zone != null && season != 1 && season != 2) {
            return resolve(local, zone, text);
        }
        for (ZoneOffset offset :
                zone == null ? List.<ZoneOffset>of() : zone.getRules().getValidOffsets(local)) {
            if (requireNonNull(zone).getRules().isDaylightSavings(local.toInstant(offset)) == (season == 2)) {
                return local.atOffset(offset);
            }
        }
        if (given == null) {
            String problem = zone == null
                    ? "is in the zone " + name + ", which is not known"
                    : "is ambiguous: " + name + " was not in force then in " + zone;
            throw BadEventException.of("time", text, problem + "; say which clock it is with --zone");
        }
        return resolve(local, given, text);
    }
}
