package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAll;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of a table: what it holds from top to bottom, and how it is read. */
final class Column {
    private static final int MOST_WORDS = 256;
    private static final int LONGEST_WORD = 200;
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?:\\p{L}{3,9},? )?(\\d{1,2})(?:([-/.])(\\d{1,2})\\2\\d{4}|/(\\d{1,2})/\\d\\d)(?!\\d)");

    final int place;
    final String name;
    final Synonyms.@Nullable Synonym usual;
    /** The first distinct cells. */
    final Set<String> words = new LinkedHashSet<>();
    /** How its dates and numbers are written. */
    final Set<Sign> signs = EnumSet.noneOf(Sign.class);
    /** The fields that it gives, and what else a mapping would say of it: attribute, ignore or carry. */
    final Set<String> roles = new LinkedHashSet<>();

    long filled;
    /** Whether a mapping or a layout names it. */
    boolean bound;

    enum Sign {
        DAY_FIRST,
        MONTH_FIRST,
        DECIMAL_POINT,
        DECIMAL_COMMA,
        APOSTROPHE_GROUPS,
        NEGATIVE
    }

    Column(int place, String name) {
        this.place = place;
        this.name = name;
        this.usual = Synonyms.of(name);
    }

    /** Whether its name, without case, punctuation or what is in brackets, is one of these. */
    boolean isNamed(String pattern) {
        return Synonyms.bare(name.replaceFirst("\\(.*", "")).matches(pattern);
    }

    boolean holdsOnly(String pattern) {
        return matchesAll(words, word -> word.matches(pattern));
    }

    void see(String cell) {
        if (cell.isEmpty()) {
            return;
        }
        filled++;
        if (words.size() < MOST_WORDS && cell.length() <= LONGEST_WORD) {
            words.add(cell);
        }
        note(Sign.NEGATIVE, "-(\u2212".indexOf(cell.charAt(0)) >= 0 && digits(cell, 0, 1) > 0);
        boolean dated =
                cell.length() > 5 && (digits(cell, -1, 1) == 1 || digits(cell, -1, 1) == 2 || cell.charAt(3) == ',');
        Matcher date = dated ? YEAR_LAST.matcher(cell) : null;
        if (date != null && date.lookingAt()) {
            int first = Integer.parseInt(date.group(1));
            int second = Integer.parseInt(requireNonNullElse(date.group(3), date.group(4)));
            note(Sign.DAY_FIRST, first > 12 && first <= 31 && second <= 12);
            note(Sign.MONTH_FIRST, second > 12 && second <= 31 && first <= 12);
        }
        seeNumber(cell, cell.lastIndexOf('.'), cell.lastIndexOf(','));
    }

    /** The last mark is the decimal one, unless it could begin a group of thousands. */
    private void seeNumber(String cell, int point, int comma) {
        int mark = Math.max(point, comma);
        int after = mark < 0 ? 0 : digits(cell, mark, 1);
        int before = digits(cell, mark, -1);
        boolean groups = after == 3 && before > 0 && before <= 3 && Math.min(point, comma) < 0;
        boolean decimal = after > 0 && (!groups || cell.startsWith("0") || cell.startsWith("-0"));
        note(mark == point ? Sign.DECIMAL_POINT : Sign.DECIMAL_COMMA, decimal);
        note(Sign.APOSTROPHE_GROUPS, after > 0 && mark > 4 && cell.indexOf('\'') == mark - 4);
    }

    private void note(Sign sign, boolean seen) {
        if (seen) {
            signs.add(sign);
        }
    }

    private static int digits(String cell, int from, int step) {
        int count = 0;
        for (int at = from + step; at >= 0 && at < cell.length() && Character.isDigit(cell.charAt(at)); at += step) {
            count++;
        }
        return count;
    }
}
