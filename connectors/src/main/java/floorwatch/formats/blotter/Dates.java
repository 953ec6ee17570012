package floorwatch.formats.blotter;

import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.commons.collections4.ListUtils.union;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenDates;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a file's dates with the year first, once the whole file has shown the order of day and month.
 *
 * @param order {@code day-first}, {@code month-first}, {@code year-first}, or empty if nothing settles it
 */
record Dates(String order, Set<String> remarks) {
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)(?!\\d)(.*)");
    private static final Pattern NAMED =
            Pattern.compile("(\\d{1,2})[- /]?([A-Za-z]{3,9})[- /]?(\\d{4}|\\d\\d)(?![\\d:])(.*)");
    private static final Pattern NAME_FIRST =
            Pattern.compile("^([A-Za-z]{3,9})[- /](\\d{1,2})[-,/ ']+(?=\\d\\d(?![\\d:]))");

    /** The order that the tables' dates show, whether or not they are read, if they agree on one. */
    static String orderOf(List<Columns> tables) {
        Set<Column.Sign> signs = EnumSet.noneOf(Column.Sign.class);
        for (Columns columns : tables) {
            List<Column> dated = select(columns.attributes(), column -> column.isNamed(".*date.*"));
            union(Synonyms.TIMES, List.of("expiry")).forEach(field -> dated.addAll(columns.of(field)));
            dated.forEach(column -> signs.addAll(column.signs));
        }
        boolean dayFirst = signs.contains(Column.Sign.DAY_FIRST);
        return dayFirst == signs.contains(Column.Sign.MONTH_FIRST) ? "" : dayFirst ? "day-first" : "month-first";
    }

    /** A date, with or without a time. Throws {@link BadEventException}. */
    WrittenDates.Moment parse(String field, String written) {
        String text = WEEKDAY.matcher(written).replaceFirst("");
        Matcher numbers = NUMBERS.matcher(text);
        Matcher named = NAMED.matcher(NAME_FIRST.matcher(text).replaceFirst("$2 $1 "));
        text = named.matches() ? named.replaceFirst("$1 $2 " + year(named.group(3)) + "$4") : text;
        text = numbers.matches() ? numeric(field, numbers) : text;
        try {
            return WrittenDates.parse(field, text);
        } catch (BadEventException e) {
            String remedy = e.reason().contains("could be first")
                    ? ", or say dates = month-first or day-first with --mapping"
                    : "; a mapping's timeFormat can spell out another form";
            throw new BadEventException(e.reason() + remedy);
        }
    }

    private String numeric(String field, Matcher date) {
        boolean shortYear = date.group(4).length() == 2;
        if (shortYear && order.equals("year-first")) {
            return date.replaceFirst(year(date.group(1)) + "-$3-$4$5");
        } else if (shortYear && order.isEmpty() && date.group().matches("\\d\\d-(0?\\d|1[0-2])-.*")) {
            String remedy = "say dates = year-first, day-first or month-first with --mapping";
            throw BadEventException.of(field, date.group(), "is ambiguous: its year may be first or last; " + remedy);
        } else if (shortYear) {
            remarks.add("in dates such as 3/16/26, the last number was read as the year; say otherwise with --mapping");
        }
        String form =
                order.equals("day-first") ? "Y-$3-$1$5" : order.equals("month-first") ? "Y-$1-$3$5" : "$1$2$3$2Y$5";
        return date.replaceFirst(form.replace("$2Y", "$2\\Y").replace("Y", year(date.group(4))));
    }

    /** Of two digits, from 1970 to 2069. */
    private static String year(String digits) {
        return digits.length() > 2 ? digits : Integer.toString(1970 + (Integer.parseInt(digits) + 30) % 100);
    }
}
