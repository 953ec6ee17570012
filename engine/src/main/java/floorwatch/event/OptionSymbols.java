package floorwatch.event;

import static floorwatch.event.FutureSymbols.CONTRACT;
import static floorwatch.event.FutureSymbols.MONTH_NAME;
import static floorwatch.event.FutureSymbols.match;
import static floorwatch.event.FutureSymbols.patterns;
import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of options: the OCC's, brokers', and futures exchanges'. */
final class OptionSymbols {
    private static final String ROOT = "[-+.]?(?:O:)?(?<root>[A-Z0-9][A-Z0-9./]{0,7}?)";
    private static final String STRIKE = "\\$?(?<strike>\\d{1,6}(?:\\.\\d{1,6})?)";
    private static final String RIGHT = "(?<right>C|P|CALL|PUT)";
    private static final String DATE = "(?<date>\\d{1,2} ?[A-Z]{3} ?(?:20)?\\d\\d|[A-Z]{3} ?\\d{1,2},? ?'?(?:20)?\\d\\d"
            + "|\\d{1,2}/\\d{1,2}/(?:20)?\\d\\d|20\\d\\d-?\\d\\d-?\\d\\d|\\d{6})";

    private static final Pattern OCC = Pattern.compile(
            "[-+.]?(?:O:)?(?<root>\\S+?) *(?<date>\\d{6})(?<right>[CP])(?<strike>\\d{8})", CASE_INSENSITIVE);

    private static final List<Pattern> BROKERS = patterns(
            ROOT + " *(?<date>\\d{6})" + RIGHT + STRIKE,
            ROOT + "(?<date>_\\d{6})" + RIGHT + STRIKE,
            ROOT + "(?: US| 100)? +" + DATE + " +" + STRIKE + " ?" + RIGHT,
            ROOT + "(?: US)? +" + DATE + " +" + RIGHT + " ?" + STRIKE + "(?: EQUITY| INDEX)?",
            RIGHT + " (?=[A-Z])" + ROOT + " +" + DATE + " +" + STRIKE);

    /** Their strikes are in each product's own units, and so are not read. */
    private static final List<Pattern> ON_FUTURES = patterns(
            "\\.?/?(?<root>" + CONTRACT + ") ?" + RIGHT + " ?-?\\d+(?:\\.\\d+)?(?:[: ][A-Z]{3,6})?",
            "\\./(?<root>" + CONTRACT + ").* \\d{6}" + RIGHT + "[\\d.]+",
            "/(?<root>[A-Z0-9]+) .*\\d.* " + RIGHT,
            "(?<root>[A-Z0-9]{1,5}) +F\\w+_OM" + RIGHT + ".*");

    /** An option on a future, after the name of its group. */
    private static final Pattern IN_GROUP =
            Pattern.compile("(?<root>\\S+) " + CONTRACT + " " + RIGHT + " ?-?\\d+(?:\\.\\d+)?", CASE_INSENSITIVE);

    private static final List<Pattern> OTHERS = patterns(
            "(?<root>\\S+) .*\\d.* " + RIGHT,
            "(?<root>\\S+) \\d{4,6}(?:W\\d)?" + RIGHT + "-?[\\d.]+",
            "(?<root>[A-Z0-9]{2,5})-\\d{1,2}" + MONTH_NAME + "\\d\\d-[\\d.]+-" + RIGHT);

    private static final List<Pattern> DATES = patterns(
            "(?:20)?(?<year>\\d\\d)-?(?<month>\\d\\d)-?(?<day>\\d\\d)",
            "_(?<month>\\d\\d)(?<day>\\d\\d)(?<year>\\d\\d)",
            "(?<month>\\d{1,2})/(?<day>\\d{1,2})/(?:20)?(?<year>\\d\\d)",
            "(?<day>\\d{1,2}) ?(?<month>" + MONTH_NAME + ") ?(?:20)?(?<year>\\d\\d)",
            "(?<month>" + MONTH_NAME + ") ?(?<day>\\d{1,2}?),? ?'?(?:20)?(?<year>\\d\\d)");

    private OptionSymbols() {}

    /** Whether the symbol, whose first space is there, may be like {@code CALL XYZ 17APR26 20}. */
    static boolean mayStartWithRight(String symbol, int space) {
        return space + 1 < symbol.length()
                && symbol.charAt(space + 1) >= 'A'
                && (symbol.charAt(0) == 'C' || symbol.charAt(0) == 'P');
    }

    static @Nullable Symbol read(String symbol) {
        Matcher option = OCC.matcher(symbol);
        if (option.matches()) {
            return series(option, new BigDecimal(option.group("strike")).movePointLeft(3), "US");
        }
        option = match(BROKERS, symbol);
        if (option != null) {
            return series(option, new BigDecimal(option.group("strike")), null);
        }
        option = match(ON_FUTURES, symbol);
        if (option != null && (symbol.length() > 7 || symbol.contains(" "))) {
            String root = option.group("root");
            return withNoTerms(option, isWord(root) ? root : FutureSymbols.underlyingOf(root), true);
        }
        option = IN_GROUP.matcher(symbol);
        if (option.matches()) {
            return withNoTerms(option, Symbol.rootOf(option.group("root")), true);
        }
        option = match(OTHERS, symbol);
        if (option == null) {
            return null;
        }
        String root = option.group("root");
        boolean onFuture = FutureSymbols.isContract(root);
        return withNoTerms(option, onFuture ? FutureSymbols.underlyingOf(root) : root, onFuture);
    }

    private static Symbol series(Matcher option, BigDecimal strike, @Nullable String country) {
        String root = option.group("root");
        LocalDate expiry = date(option.group("date"));
        boolean onFuture = root.startsWith("/") || (expiry != null && isContractOf(root, expiry));
        return new Symbol(
                onFuture ? FutureSymbols.underlyingOf(root.replace("/", "")) : root,
                "option",
                false,
                onFuture || expiry == null ? null : country,
                null,
                right(option),
                Values.tidy(strike),
                expiry,
                onFuture);
    }

    /** The OCC adds a digit to an adjusted option's root, as in CLX1, so a contract's year must also fit the expiry. */
    private static boolean isContractOf(String root, LocalDate expiry) {
        return FutureSymbols.isContract(root)
                && Math.floorMod(root.charAt(root.length() - 1) - '0' - expiry.getYear(), 10) <= 1;
    }

    private static boolean isWord(String root) {
        return root.chars().allMatch(Character::isLetter);
    }

    private static Symbol withNoTerms(Matcher option, String root, boolean onFuture) {
        return new Symbol(root, "option", false, null, null, right(option), null, null, onFuture);
    }

    private static String right(Matcher option) {
        return Character.toUpperCase(option.group("right").charAt(0)) == 'C' ? "call" : "put";
    }

    private static @Nullable LocalDate date(String text) {
        Matcher date = match(DATES, text);
        if (date == null) {
            return null;
        }
        String month = date.group("month").toUpperCase(Locale.ROOT);
        try {
            return LocalDate.of(
                    2000 + Integer.parseInt(date.group("year")),
                    month.length() == 3
                            ? "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".indexOf(month) / 4 + 1
                            : Integer.parseInt(month),
                    Integer.parseInt(date.group("day")));
        } catch (DateTimeException noDate) {
            return null;
        }
    }
}
