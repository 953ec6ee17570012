package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time zones as cells and headers name them. */
final class Zones {
    static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    private static final Pattern LAST_WORD =
            Pattern.compile("^(.*?)[ ,_(\\[]+((?:UTC|GMT) ?[+-][\\d:]+|[A-Za-z]+(?:/[\\w/+-]+)?)[)\\]]?$");
    private static final Pattern FROM_UTC = Pattern.compile("(?:UTC|GMT) ?([+-])(\\d{1,2})(?::?(\\d\\d))?");
    private static final Map<String, Abbreviation> ABBREVIATIONS = new HashMap<>();

    /** {@code summer} is null for a name that holds all year. */
    private record Abbreviation(ZoneId zone, @Nullable Boolean summer) {}

    static {
        add("America/New_York", "EST", "EDT", "ET", "EASTERN", "NY");
        add("America/Chicago", "CST", "CDT", "CT", "CENTRAL");
        add("America/Denver", "MST", "MDT", "MT");
        add("America/Los_Angeles", "PST", "PDT", "PT", "PACIFIC");
        add("Europe/London", "", "BST", "LONDON");
        add("Europe/Paris", "CET", "CEST");
        add("Europe/Athens", "EET", "EEST");
        add("Australia/Sydney", "AEST", "AEDT", "AET");
        add("Asia/Tokyo", "", "", "JST");
        add("Asia/Seoul", "", "", "KST");
        add("Asia/Hong_Kong", "", "", "HKT");
        add("Asia/Singapore", "", "", "SGT");
        add("Z", "", "", "UTC", "GMT");
    }

    private Zones() {}

    private static void add(String id, String winter, String summer, String... allYear) {
        ZoneId zone = ZoneId.of(id);
        ABBREVIATIONS.put(winter, new Abbreviation(zone, false));
        ABBREVIATIONS.put(summer, new Abbreviation(zone, true));
        Stream.of(allYear).forEach(name -> ABBREVIATIONS.put(name, new Abbreviation(zone, null)));
        ABBREVIATIONS.remove("");
    }

    static @Nullable ZoneId named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        Abbreviation known = ABBREVIATIONS.get(upper);
        Matcher offset = FROM_UTC.matcher(upper);
        try {
            if (offset.matches()) {
                int sign = offset.group(1).equals("-") ? -1 : 1;
                return ZoneOffset.ofHoursMinutes(
                        sign * Integer.parseInt(offset.group(2)),
                        sign * Integer.parseInt(requireNonNullElse(offset.group(3), "0")));
            }
            return known != null ? known.zone : name.matches(".*/.*|[+-]\\d.*|Z") ? ZoneId.of(name) : null;
        } catch (DateTimeException noZone) {
            return null;
        }
    }

    /** Whether it is written as zones are, though it may be none that is known. */
    static boolean isLikeOne(String name) {
        return name.matches(
                "[A-Z]{2,4}T|MSK|WIB|(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Etc)/\\S+|(UTC|GMT) ?[+-].*");
    }

    /** The name of the zone with which a cell or a header ends. One that is not known must follow a time, or stand in brackets. */
    static @Nullable String atEndOf(String text) {
        Matcher last = LAST_WORD.matcher(text);
        boolean found = last.matches()
                && (named(last.group(2)) != null || (isLikeOne(last.group(2)) && text.matches(".*(:\\d.*|[)\\]])")));
        return found ? last.group(2) : null;
    }

    static String withoutZone(String text) {
        return atEndOf(text) == null ? text : LAST_WORD.matcher(text).replaceFirst("$1");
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

    /** Also refuses EST in summer and its like, which may mean either the offset or the place. */
    static OffsetDateTime resolve(LocalDateTime local, String name, @Nullable ZoneId given, String text) {
        Abbreviation known = ABBREVIATIONS.get(name.toUpperCase(Locale.ROOT));
        if (given != null && name.equalsIgnoreCase("CST") && given.getId().matches("Asia/(Shanghai|Taipei)")) {
            return resolve(local, given, text);
        }
        if (known == null || known.summer == null) {
            ZoneId zone = named(name) != null ? named(name) : given;
            if (zone == null) {
                throw BadEventException.of(
                        "time", text, "is in the zone " + name + ", which is not known; say which it is with --zone");
            }
            return resolve(local, zone, text);
        }
        for (ZoneOffset offset : known.zone.getRules().getValidOffsets(local)) {
            if (known.summer.equals(known.zone.getRules().isDaylightSavings(local.toInstant(offset)))) {
                return local.atOffset(offset);
            }
        }
        if (given != null) {
            return resolve(local, given, text);
        }
        throw BadEventException.of(
                "time",
                text,
                "is ambiguous: " + name + " was not in force then in " + known.zone
                        + "; say which clock it is with --zone");
    }
}
