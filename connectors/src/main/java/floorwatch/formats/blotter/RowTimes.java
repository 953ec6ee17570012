package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Times;
import floorwatch.event.WrittenDates;
import floorwatch.formats.text.MappingLine;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one table. */
final class RowTimes {
    private static final Pattern PLAIN = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?");
    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\.\\d{1,9}|\\d{3}|\\d{6}|\\d{9})?");
    private static final Pattern DAYS = Pattern.compile("^([3-6]\\d{4}(?:[.,]\\d{1,20})?)(?= |$)");

    private static final Pattern COMPACT = Pattern.compile(
            "^(20\\d{6}|.{8,11}(?=[;, T]))[;, T-]*(\\d\\d)(\\d\\d)(\\d\\d)(?:\\.?(\\d{3,9}))?(?![\\d:])");
    private static final Pattern COLON_BEFORE_FRACTION = Pattern.compile("(\\d:\\d\\d:\\d\\d):(\\d{3,9})");
    private static final long MILLIS_IN_A_DAY = 86_400_000;
    /** So many different times do not all fall on a whole minute by chance. */
    private static final int ENOUGH_WHOLE_MINUTES = 10;

    private final Dates dates;
    private final @Nullable ZoneId zone;
    private final @Nullable DateTimeFormatter format;
    private final RowFields headerZones = new RowFields();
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

    RowTimes(Columns columns, Dates dates, FileClock fileClock) {
        this.dates = dates;
        this.fileClock = fileClock;
        this.zone = columns.settings.has("zone") ? ZoneId.of(columns.settings.get("zone")) : null;
        String pattern = columns.settings.get("timeformat");
        this.format = pattern.isEmpty() ? null : MappingLine.timeFormat(pattern, "");
        for (String field : Synonyms.TIMES) {
            columns.of(field)
                    .forEach(one -> headerZones.set(field, one.isNamed("utc.*") ? "UTC" : Zones.atEndOf(one.name)));
            List<String> clocks = select(columns.held(field), cell -> cell.contains(":"));
            String seconds = clocks.size() < ENOUGH_WHOLE_MINUTES ? "" : "(:00(\\.0+)?)?";
            if (!clocks.isEmpty()
                    && matchesAll(clocks, cell -> cell.matches("[^:]*:\\d\\d" + seconds + "(?![:.,\\d]).*"))) {
                cutToMinutes.add(field);
            }
        }
    }

    /** The time in the first of the fields that the row has, or else its date. Throws {@link BadEventException}. */
    Stamp of(RowFields row, String... fields) {
        for (String field : fields) {
            if (row.has(field)) {
                return read(field, withDate(row.get(field), row.get("date")), row);
            }
        }
        if (!row.has("date")) {
            throw new BadEventException("time is missing");
        }
        return read("date", row.get("date"), row);
    }

    /** A date as an event takes it, or a time with an offset. */
    String expiry(String text, RowFields row) {
        Stamp stamp = read("expires", text, row);
        return stamp.precision == Precision.DAY ? stamp.time().toLocalDate().toString() : Times.format(stamp.time());
    }

    LocalDate day(String expiry) {
        return dates.parse("expiry", withoutDays(expiry)).local().toLocalDate();
    }

    /** How long after one column's time another's is, if both hold a time of day. */
    OptionalLong between(Row row, Column from, Column to, Column date) {
        String day = date.filled > 0 ? row.cell(date.place) : "2000-01-03";
        String later = row.cell(to.place);
        try {
            Stamp start = read("", withDate(row.cell(from.place), day), new RowFields());
            Stamp end = read("", withDate(later, day), new RowFields());
            boolean timed = start.precision != Precision.DAY && end.precision != Precision.DAY;
            timed &= later.contains(":") || EPOCH.matcher(later).matches();
            return timed ? OptionalLong.of(end.nanos - start.nanos) : OptionalLong.empty();
        } catch (BadEventException noTime) {
            return OptionalLong.empty();
        }
    }

    private String withDate(String time, String date) {
        if (format != null) {
            return date.isEmpty() || formatted(time) != null ? time : date + " " + time;
        }
        String clock = time;
        if (!date.isEmpty() && !DAYS.matcher(time).find()) {
            clock = time.replaceFirst("^(\\d{1,2})(\\d\\d)(\\d\\d(\\.\\d{1,9})?)$", "$1:$2:$3");
            clock = time.matches("0[.,]\\d{1,20}") ? ofDays(time) : clock;
        }
        if (clock.lastIndexOf(':', 2) < 1 || !Character.isDigit(clock.charAt(0))) {
            return time;
        } else if (date.isEmpty()) {
            String remedy = "put the date in the file's name, or say date = \"2026-01-05\" with --mapping";
            throw BadEventException.of("time", time, "has no date; add a Date column, " + remedy);
        }
        return withoutDays(date).replaceFirst("[ T]\\d{1,2}:.*", "") + " " + clock;
    }

    private Stamp read(String field, String text, RowFields row) {
        TemporalAccessor spelled = format == null ? null : formatted(text);
        if (spelled != null) {
            LocalTime clock = spelled.query(TemporalQueries.localTime());
            if (clock == null && spelled.isSupported(ChronoField.MINUTE_OF_HOUR)) {
                throw BadEventException.of("time", text, "has no hour in this timeFormat; write HH, or hh with a");
            }
            LocalDateTime local = LocalDate.from(spelled).atTime(requireNonNullElse(clock, LocalTime.MIDNIGHT));
            return stamp(field, local, spelled.query(TemporalQueries.zone()), text, row);
        }
        try {
            LocalDateTime plain = WrittenDates.plain(text, PLAIN);
            if (plain != null) {
                return stamp(field, plain, null, text, row);
            }
        } catch (DateTimeException e) {
            throw BadEventException.of("time", text, "must be a date such as 2008-07-25, with or without a time");
        }
        if (EPOCH.matcher(text).matches()) {
            long nanos = Long.parseLong((text.replace(".", "") + "000000000").substring(0, 19));
            return new Stamp(nanos, ZoneOffset.UTC, Precision.SECOND);
        }
        String rest = withoutDays(Zones.withoutZone(text));
        rest = COMPACT.matcher(rest).replaceFirst(found -> found.group(5) == null ? "$1 $2:$3:$4" : "$1 $2:$3:$4.$5");
        rest = rest.replace(';', ' ').replace('\n', ' ').replace('\u202f', ' ');
        WrittenDates.Moment moment =
                dates.parse("time", COLON_BEFORE_FRACTION.matcher(rest).replaceFirst("$1.$2"));
        RowFields zoned = Zones.atEndOf(text).isEmpty() ? row : row.copy().set("timeZone", Zones.atEndOf(text));
        return stamp(field, moment.local(), moment.offset(), text, zoned);
    }

    /** The zone is the time's own, or else the one that its row names, its header's, the user's or the file's. */
    private Stamp stamp(String field, LocalDateTime local, @Nullable ZoneId own, String text, RowFields row) {
        String headed = headerZones.get(field, "date");
        ZoneId known = own != null ? own : headed.isEmpty() ? zone : Zones.named(headed);
        String name = own != null ? "" : row.has("timeZone") || known != null ? row.get("timeZone") : headed;
        boolean timed = text.contains(":") || !local.toLocalTime().equals(LocalTime.MIDNIGHT);
        OffsetDateTime time = !name.isEmpty()
                ? Zones.resolve(local, name, zone, text)
                : known != null ? Zones.resolve(local, known, text) : fileClock.resolve(local, timed, row, text);
        if (!Times.isInRange(time.toEpochSecond())) {
            throw BadEventException.of("time", text, "must lie between the years 1970 and 2200");
        }
        Precision cut = !timed ? Precision.DAY : cutToMinutes.contains(field) ? Precision.MINUTE : Precision.SECOND;
        return new Stamp(Times.nanos(time.toInstant()), time.getOffset(), cut);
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

    private static String withoutDays(String text) {
        return DAYS.matcher(text).replaceFirst(days -> ofDays(days.group(1)));
    }

    /** A spreadsheet's count of days as a date, a time of day or both, to the millisecond. */
    private static String ofDays(String days) {
        long millis = Math.round(Double.parseDouble(days.replace(',', '.')) * MILLIS_IN_A_DAY);
        LocalDateTime moment = LocalDateTime.of(1899, 12, 30, 0, 0).plus(Duration.ofMillis(millis));
        Object dated = millis % MILLIS_IN_A_DAY == 0 ? moment.toLocalDate() : moment;
        return (millis < MILLIS_IN_A_DAY ? moment.toLocalTime() : dated).toString();
    }
}
