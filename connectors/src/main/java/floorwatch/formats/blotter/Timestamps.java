package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Times;
import floorwatch.event.WrittenDates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one table. */
final class Timestamps {
    private static final Pattern PLAIN =
            Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)[ T](\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d{1,9}))?");
    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\.\\d{1,9}|\\d{3}|\\d{6}|\\d{9})?");
    private static final Pattern DAYS = Pattern.compile("([3-6]\\d{4}(?:[.,]\\d{1,20})?)( .*)?");
    private static final Pattern PART_OF_A_DAY = Pattern.compile("0[.,]\\d{1,20}");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:.*");
    private static final Pattern COMPACT_CLOCK = Pattern.compile("(\\d{1,2})(\\d\\d)(\\d\\d)(\\.\\d{1,9})?");
    private static final Pattern COMPACT = Pattern.compile(
            "^(20\\d{6}|.{8,11}(?=[;, T]))[;, T-]*(\\d\\d)(\\d\\d)(\\d\\d)(?:\\.?(\\d{3,9}))?(?![\\d:])");
    private static final Pattern COLON_BEFORE_FRACTION = Pattern.compile("(\\d:\\d\\d:\\d\\d):(\\d{3,9})");
    private static final Pattern TIME_OF_DATE = Pattern.compile("[ T]\\d{1,2}:.*");
    private static final Pattern NO_SECONDS = Pattern.compile("[^:]*:\\d\\d(?![:.\\d]).*");
    private static final Pattern WHOLE_MINUTE = Pattern.compile("[^:]*:\\d\\d(:00(\\.0+)?)?(?![:.,\\d]).*");
    private static final long MILLIS_IN_A_DAY = 86_400_000;

    /** So many different times do not all fall on a whole minute by chance. */
    private static final int ENOUGH_WHOLE_MINUTES = 10;

    private final Dates dates;
    private final @Nullable ZoneId zone;
    private final @Nullable DateTimeFormatter format;
    private final Map<String, String> headerZones = new HashMap<>();
    private final Set<String> cutToMinutes = new HashSet<>();
    private final FileClock fileClock;

    /** What a time has been cut to, the finest first. */
    enum Precision {
        SECOND(Times.SECOND),
        MINUTE(60 * Times.SECOND),
        DAY(Long.MAX_VALUE / 2);

        final long nanos;

        Precision(long nanos) {
            this.nanos = nanos;
        }
    }

    record Stamp(long nanos, ZoneOffset offset, Precision precision) {
        OffsetDateTime time() {
            return Times.at(nanos, offset);
        }
    }

    Timestamps(Columns columns, Dates dates, FileClock fileClock) {
        this.dates = dates;
        this.fileClock = fileClock;
        this.zone = Optional.ofNullable(columns.settings.get("zone"))
                .map(ZoneId::of)
                .orElse(null);
        this.format = Optional.ofNullable(columns.settings.get("timeformat"))
                .map(Timestamps::format)
                .orElse(null);
        for (String field : Synonyms.TIMES) {
            for (int column : columns.places(field)) {
                String name = columns.name(column);
                headerZones.compute(
                        field, (unused, none) -> Synonyms.bare(name).startsWith("utc") ? "UTC" : Zones.atEndOf(name));
                List<String> clocks = columns.held(column).stream()
                        .filter(cell -> cell.contains(":"))
                        .toList();
                Pattern cut = clocks.size() < ENOUGH_WHOLE_MINUTES ? NO_SECONDS : WHOLE_MINUTE;
                if (!clocks.isEmpty() && clocks.stream().allMatch(cut.asMatchPredicate())) {
                    cutToMinutes.add(field);
                }
            }
        }
    }

    /** Throws {@link IllegalArgumentException} for a pattern that is none. */
    static DateTimeFormatter format(String pattern) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** A spreadsheet's count of days as a date, a time of day or both, to the millisecond. */
    private static String ofDays(BigDecimal days) {
        long millis = days.multiply(BigDecimal.valueOf(MILLIS_IN_A_DAY))
                .setScale(0, RoundingMode.HALF_UP)
                .longValue();
        LocalDateTime moment = LocalDateTime.of(1899, 12, 30, 0, 0).plus(Duration.ofMillis(millis));
        return (millis < MILLIS_IN_A_DAY
                        ? moment.toLocalTime()
                        : millis % MILLIS_IN_A_DAY == 0 ? moment.toLocalDate() : moment)
                .toString();
    }

    /** The time in the first of the fields that the row has, or else its date. Throws {@link BadEventException}. */
    Stamp of(Map<String, String> row, String... fields) {
        for (String field : fields) {
            if (row.containsKey(field)) {
                return read(field, withDate(row.get(field), row.get("date")), row);
            }
        }
        if (!row.containsKey("date")) {
            throw new BadEventException("time is missing");
        }
        return read("date", row.get("date"), row);
    }

    /** A date as an event takes it, or a time with an offset. */
    String expiry(String text, Map<String, String> row) {
        Stamp stamp = read("expires", text, row);
        return stamp.precision == Precision.DAY ? stamp.time().toLocalDate().toString() : Times.format(stamp.time());
    }

    /** For comparing one column with another; 0 if the cell holds no time of day. */
    long roughly(String cell, String date) {
        try {
            Stamp stamp = read("", withDate(cell, date.isEmpty() ? "2000-01-03" : date), Map.of());
            return stamp.precision != Precision.DAY
                            && (cell.contains(":") || EPOCH.matcher(cell).matches())
                    ? stamp.nanos
                    : 0;
        } catch (BadEventException noTime) {
            return 0;
        }
    }

    LocalDate day(String field, String text) {
        return dates.parse(field, withoutDays(text)).local().toLocalDate();
    }

    private String withDate(String time, @Nullable String date) {
        if (format != null) {
            return date == null || formatted(time) != null ? time : date + " " + time;
        }
        String clock = time;
        Matcher compact = COMPACT_CLOCK.matcher(time);
        if (date != null && PART_OF_A_DAY.matcher(time).matches()) {
            clock = ofDays(new BigDecimal(time.replace(',', '.')));
        } else if (date != null && compact.matches() && !DAYS.matcher(time).matches()) {
            clock = compact.replaceFirst("$1:$2:$3$4");
        }
        if (!CLOCK.matcher(clock).matches()) {
            return time;
        }
        if (date == null) {
            throw BadEventException.of(
                    "time",
                    time,
                    "has no date; add a Date column, put the date in the file's name, or say date = \"2026-01-05\" with --mapping");
        }
        return TIME_OF_DATE.matcher(withoutDays(date)).replaceFirst("") + " " + clock;
    }

    private Stamp read(String field, String text, Map<String, String> row) {
        String rowsZone = row.get("timeZone");
        TemporalAccessor spelled = format == null ? null : formatted(text);
        if (spelled != null) {
            LocalTime clock = spelled.query(TemporalQueries.localTime());
            if (clock == null && spelled.isSupported(ChronoField.MINUTE_OF_HOUR)) {
                throw BadEventException.of(
                        "time", text, "has no hour of the day in this timeFormat; write HH, or hh with a");
            }
            LocalDateTime local = LocalDate.from(spelled).atTime(requireNonNullElse(clock, LocalTime.MIDNIGHT));
            ZoneId own = spelled.query(TemporalQueries.zone());
            return stamp(field, local, own != null ? own.getId() : rowsZone, own, text, row);
        }
        Matcher plain = PLAIN.matcher(text);
        if (plain.matches()) {
            return stamp(field, local(plain), rowsZone, null, text, row);
        }
        if (EPOCH.matcher(text).matches()) {
            long nanos = Long.parseLong((text.replace(".", "") + "000000000").substring(0, 19));
            return new Stamp(nanos, ZoneOffset.UTC, Precision.SECOND);
        }
        String named = Zones.atEndOf(text);
        String rest = withoutDays(named == null ? text : Zones.withoutZone(text));
        Matcher compact = COMPACT.matcher(rest);
        if (compact.find()) {
            rest = compact.replaceFirst(compact.group(5) == null ? "$1 $2:$3:$4" : "$1 $2:$3:$4.$5");
        }
        rest = COLON_BEFORE_FRACTION
                .matcher(rest.replace(';', ' ').replace('\n', ' ').replace('\u202f', ' '))
                .replaceFirst("$1.$2");
        WrittenDates.Moment moment = dates.parse("time", rest);
        return stamp(field, moment.local(), named != null ? named : rowsZone, moment.offset(), text, row);
    }

    private Stamp stamp(
            String field,
            LocalDateTime local,
            @Nullable String named,
            @Nullable ZoneId own,
            String text,
            Map<String, String> row) {
        String headed = headerZones.getOrDefault(field, headerZones.get("date"));
        ZoneId known = own != null ? own : headed != null ? Zones.named(headed) : zone;
        String name = named != null || known != null ? named : headed;
        boolean timed = text.contains(":") || !local.toLocalTime().equals(LocalTime.MIDNIGHT);
        OffsetDateTime time = own == null && name != null
                ? Zones.resolve(local, name, zone, text)
                : known != null ? Zones.resolve(local, known, text) : fileClock.resolve(local, timed, row, text);
        if (!Times.isInRange(time.toEpochSecond())) {
            throw BadEventException.of("time", text, "must lie between the years 1970 and 2200");
        }
        Precision precision =
                !timed ? Precision.DAY : cutToMinutes.contains(field) ? Precision.MINUTE : Precision.SECOND;
        return new Stamp(Times.nanos(time.toInstant()), time.getOffset(), precision);
    }

    /** Null if the text is not a date in the mapping's format. */
    private @Nullable TemporalAccessor formatted(String text) {
        try {
            TemporalAccessor spelled = requireNonNull(format).parse(text);
            return spelled.query(TemporalQueries.localDate()) == null ? null : spelled;
        } catch (DateTimeException anotherForm) {
            return null;
        }
    }

    private static LocalDateTime local(Matcher plain) {
        int[] parts = new int[6];
        Arrays.setAll(parts, part -> Integer.parseInt(plain.group(part + 1)));
        int nanos = plain.group(7) == null ? 0 : Integer.parseInt((plain.group(7) + "00000000").substring(0, 9));
        try {
            return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], nanos);
        } catch (DateTimeException e) {
            throw BadEventException.of(
                    "time", plain.group(), "must be a date such as 2008-07-25, with or without a time");
        }
    }

    private static String withoutDays(String text) {
        Matcher days = DAYS.matcher(text);
        return days.matches()
                ? ofDays(new BigDecimal(days.group(1).replace(',', '.'))) + requireNonNullElse(days.group(2), "")
                : text;
    }
}
