package floorwatch.event;

import static java.util.Objects.requireNonNullElse;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates and times as people and spreadsheets write them. A date that could be two different days is refused. */
public final class WrittenDates {
    private static final Pattern DATE_THEN_TIME = Pattern.compile(
            "(.+?)(?:[T ,-]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.]?)(\\d{1,2})\\2(\\d{1,2})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)");
    private static final List<DateTimeFormatter> MONTH_NAMED = Stream.of(
                    "d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu", "uuuu MMM d")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    /** A moment as written: midnight when no time was given, and with an offset only when one was. */
    public record Moment(LocalDateTime local, @Nullable ZoneOffset offset) {
        public OffsetDateTime in(ZoneId zone) {
            return offset == null ? local.atZone(zone).toOffsetDateTime() : local.atOffset(offset);
        }

        @Override
        public String toString() {
            return offset == null ? local.toString() : local.toString() + offset;
        }
    }

    private WrittenDates() {}

    /** A moment that a person may ask about, in New York if it has no offset. {@code refusal} makes what is thrown of a reason. */
    public static @Nullable Instant moment(
            String field, @Nullable String text, Function<String, RuntimeException> refusal) {
        try {
            return text == null
                    ? null
                    : parse(field, text).in(ZoneId.of("America/New_York")).toInstant();
        } catch (BadEventException e) {
            throw refusal.apply(e.reason());
        }
    }

    /** Throws {@link BadEventException}, naming the field, when the text is no date or an ambiguous one. */
    public static Moment parse(String field, String text) {
        Matcher parts = DATE_THEN_TIME.matcher(text.strip());
        try {
            if (text.length() < 64 && parts.matches()) {
                return new Moment(date(field, parts.group(1)).atTime(time(parts)), offset(parts.group(7)));
            }
        } catch (DateTimeException e) {
            throw notADate(field, text);
        }
        throw notADate(field, text);
    }

    private static LocalDate date(String field, String text) {
        Matcher first = YEAR_FIRST.matcher(text);
        if (first.matches() && (!first.group(2).isEmpty() || text.length() == 8)) {
            return LocalDate.of(number(first, 1), number(first, 3), number(first, 4));
        }
        Matcher last = YEAR_LAST.matcher(text);
        if (last.matches()) {
            int one = number(last, 1);
            int other = number(last, 3);
            boolean dayFirst = one > 12 || (last.group(2).equals(".") && other <= 12);
            if (last.group(4).length() == 2) {
                throw BadEventException.of(
                        field, text, "is ambiguous: its year has two digits; write it as YYYY-MM-DD");
            }
            if (!dayFirst && other <= 12 && one != other) {
                throw BadEventException.of(
                        field,
                        text,
                        "is ambiguous: either the day or the month could be first; write it as YYYY-MM-DD");
            }
            return LocalDate.of(number(last, 4), dayFirst ? other : one, dayFirst ? one : other);
        }
        String spaced = text.replaceAll("[-,./ ]+", " ");
        for (DateTimeFormatter format : MONTH_NAMED) {
            ParsePosition position = new ParsePosition(0);
            if (format.parseUnresolved(spaced, position) != null && position.getIndex() == spaced.length()) {
                return LocalDate.parse(spaced, format);
            }
        }
        throw notADate(field, text);
    }

    private static LocalTime time(Matcher parts) {
        String half = parts.group(6);
        String fraction = requireNonNullElse(parts.group(5), "");
        int hour = half == null ? number(parts, 2) : number(parts, 2) % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        return LocalTime.of(
                hour, number(parts, 3), number(parts, 4), Integer.parseInt((fraction + "000000000").substring(0, 9)));
    }

    private static @Nullable ZoneOffset offset(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(requireNonNullElse(parts.group(group), "0"));
    }

    private static BadEventException notADate(String field, String text) {
        return BadEventException.of(field, text, "must be a date such as 2008-07-25, with or without a time");
    }

    /**
     * A time whose digits run from the year to the second, and then give a fraction; null unless it has the form. Digits beyond the nanosecond
     * are dropped. A formatter takes several times as long. Throws {@link DateTimeException}.
     */
    public static @Nullable LocalDateTime plain(String text, Pattern form) {
        if (!form.matcher(text).matches()) {
            return null;
        }
        int[] parts = new int[7];
        int at = 0;
        for (int part = 0; part < parts.length; part++) {
            for (int left = part == 0 ? 4 : part == 6 ? 9 : 2; left > 0; left--, at++) {
                while (at < text.length() && (text.charAt(at) < '0' || text.charAt(at) > '9')) {
                    at++;
                }
                parts[part] = parts[part] * 10 + (at < text.length() ? text.charAt(at) - '0' : 0);
            }
        }
        return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]);
    }
}
