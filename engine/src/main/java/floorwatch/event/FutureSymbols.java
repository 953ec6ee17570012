package floorwatch.event;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spellings of futures and their spreads. */
final class FutureSymbols {
    private static final String MONTH = "[FGHJKMNQUVXZ]";
    private static final String YEAR = "(?:20\\d\\d|\\d{1,2})";
    private static final String PRODUCT = "(?<root>[A-Z0-9]{1,5}?)";

    /** A product, a month's letter and a year, as in ESH7. */
    static final String CONTRACT = "[A-Z0-9]{1,5}?" + MONTH + YEAR;

    static final String MONTH_NAME = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)";

    private static final Map<String, String> LISTED = SymbolTables.read("futures.txt");
    private static final Map<String, String> UNDERLYINGS = SymbolTables.read("futures-options.txt");

    private static final Pattern BARE = Pattern.compile(PRODUCT + MONTH + "(?<year>" + YEAR + ")", CASE_INSENSITIVE);
    private static final Pattern WITH_VENUE =
            Pattern.compile("(" + CONTRACT + ")(?:[:. ][A-Z]{3,6}| \\d{8})", CASE_INSENSITIVE);

    /** Spellings that no stock has. */
    private static final List<Pattern> FUTURES = patterns(
            "(?:[/@]|F\\.US\\.)" + PRODUCT + "(?:" + MONTH + YEAR + ")(?:[:. ][A-Z]{3,6})?",
            "/" + PRODUCT + "(?::[A-Z]{3,6})?",
            PRODUCT + " ?" + MONTH + YEAR + " (?:INDEX|COMDTY|CURNCY)",
            "(?:[A-Z_]{3,10}:)?" + PRODUCT + "(?:" + MONTH + "20\\d\\d|[12]!)",
            PRODUCT + "(?:=F|\\.FUT|\\.[CNV]\\.\\d{1,2})",
            "(?<root>\\S+) +(?:\\d\\d-\\d\\d|\\d{4}(?:W\\d)?F|(?:\\d\\d)?" + MONTH_NAME + " ?\\d\\d)(?: \\d{8})?",
            PRODUCT + " +F[MQSY]" + MONTH + "\\d{4}!?",
            PRODUCT + "-\\d{1,2}" + MONTH_NAME + "\\d\\d");

    private static final List<Pattern> SPREADS = patterns(
            "[/@]?" + PRODUCT + MONTH + YEAR + "(?:-[/@]?" + CONTRACT + ")+",
            PRODUCT + " " + CONTRACT + "(?:-" + CONTRACT + ")+",
            PRODUCT + ":[A-Z][A-Z0-9] .*" + MONTH + "\\d.*",
            "(?<root>UD:\\S+) .*",
            PRODUCT + " +F[MQSY]" + MONTH + "\\d{4}-.*");

    private FutureSymbols() {}

    static @Nullable Symbol read(String symbol) {
        String root = rootBy(SPREADS, symbol);
        if (root != null) {
            return Symbol.of(root, "spread");
        }
        if (symbol.startsWith("/") && isProduct(symbol.substring(1))) {
            return Symbol.of(symbol.substring(1), "future");
        }
        root = rootBy(FUTURES, symbol);
        if (root != null) {
            return Symbol.of(root, "future");
        }
        Matcher withVenue = WITH_VENUE.matcher(symbol);
        String contract = withVenue.matches() ? withVenue.group(1) : symbol;
        return isContract(contract) ? Symbol.of(productOf(contract), "future") : null;
    }

    static boolean looksLikeContract(String word) {
        return BARE.matcher(word).matches() && !isProduct(word);
    }

    /**
     * Whether a word such as ESH7 can only be a future. Stocks in Germany (MUV2) and Brazil (KLBN4, KLBN11, NFLX34) are spelled
     * alike, so it takes a listed product, or a year that none of them ends in.
     */
    static boolean isContract(String word) {
        Matcher bare = BARE.matcher(word);
        if (!bare.matches() || LISTED.containsKey(upper(word))) {
            return false;
        }
        String product = bare.group("root");
        int year = Integer.parseInt(bare.group("year"));
        return isProduct(product) || (year > 11 && year <= 30 && product.matches("(?i).*[A-Z].*") && word.length() > 4);
    }

    static boolean isProduct(String word) {
        return "future".equals(LISTED.get(upper(word)));
    }

    /** The word without its month and year, if it has them. */
    static String productOf(String word) {
        Matcher bare = BARE.matcher(word);
        return bare.matches() && !isProduct(word) ? bare.group("root") : word;
    }

    /** The future's product for an option's product or contract month: CL for LO, LOH7 and CLH7. */
    static String underlyingOf(String word) {
        String product = UNDERLYINGS.containsKey(upper(word)) ? word : productOf(word);
        return UNDERLYINGS.getOrDefault(upper(product), product);
    }

    static List<Pattern> patterns(String... spellings) {
        return Stream.of(spellings)
                .map(spelling -> Pattern.compile(spelling, CASE_INSENSITIVE))
                .toList();
    }

    /** By the first spelling that the text has; null if it has none. */
    static @Nullable Matcher match(List<Pattern> spellings, String text) {
        for (Pattern spelling : spellings) {
            Matcher matcher = spelling.matcher(text);
            if (matcher.matches()) {
                return matcher;
            }
        }
        return null;
    }

    private static @Nullable String rootBy(List<Pattern> spellings, String symbol) {
        Matcher spelled = match(spellings, symbol);
        String root = spelled == null ? null : spelled.group("root");
        return root != null && symbol.startsWith(root + " ") && isContract(root) ? productOf(root) : root;
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
