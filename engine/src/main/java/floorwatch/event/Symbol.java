package floorwatch.event;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a symbol's spelling shows. What it does not show is null. Any thread may call this.
 *
 * @param root a future's product, an option's underlying, or else the symbol up to its first space
 * @param kind option, future, spread, fx, crypto or bond; or stock, if the symbol names its listing, as {@code OMV.VI} does
 * @param ticker whether it is a plain ticker or a US share's number, which on a US stock market is a US stock
 * @param country of a listing or an ISIN; US for the OCC's spelling of an option
 * @param currency a pair's second currency
 * @param onFuture whether it is an option on a future, which is no NMS security and has no standard multiplier
 */
public record Symbol(
        String root,
        @Nullable String kind,
        boolean ticker,
        @Nullable String country,
        @Nullable String currency,
        @Nullable String putCall,
        @Nullable BigDecimal strike,
        @Nullable LocalDate expiry,
        boolean onFuture) {
    private static final int LONGEST = 64;
    private static final int MOST_CACHED = 100_000;
    private static final Map<String, Symbol> CACHE = new ConcurrentHashMap<>();

    /** Lets the events of an option class share its root's name. A newcomer takes the place of whatever it collides with. */
    private static final @Nullable String[] ROOTS = new String[1 << 12];

    public static Symbol read(String symbol) {
        Symbol known = CACHE.get(symbol);
        if (known != null) {
            return known;
        }
        if (symbol.length() > LONGEST) {
            return of(firstWord(symbol), null);
        }
        if (CACHE.size() >= MOST_CACHED) {
            CACHE.clear();
        }
        Symbol read = spelledBy(symbol);
        CACHE.put(symbol, read);
        return read;
    }

    /** The same as {@code read(symbol).root()}, but with no look-up where the first word is all letters. */
    public static String rootOf(String symbol) {
        for (int i = 0; i < symbol.length(); i++) {
            char letter = symbol.charAt(i);
            if (letter == ' ' && !OptionSymbols.mayStartWithRight(symbol, i)) {
                return shared(symbol.substring(0, i));
            }
            if (letter < 'A' || letter > 'Z') {
                return read(symbol).root;
            }
        }
        return symbol;
    }

    private static String shared(String root) {
        int place = root.hashCode() & (ROOTS.length - 1);
        String known = ROOTS[place];
        if (root.equals(known)) {
            return known;
        }
        ROOTS[place] = root;
        return root;
    }

    /**
     * Reads a symbol that is known to be of a future, of a spread of futures or of an option on one. So {@code ABCM7} has the root
     * {@code ABC}, though {@link #read} cannot tell it from a Brazilian stock.
     */
    public static Symbol ofFuture(String symbol) {
        String kind = requireNonNullElse(read(symbol).kind, "");
        return ofFuture(symbol, kind.equals("option") || kind.equals("spread") ? kind : "future");
    }

    /** The same, where it is also known which it is: future, spread or option. */
    public static Symbol ofFuture(String symbol, String kind) {
        Symbol read = read(symbol);
        if (!kind.equals("option")) {
            return of(FutureSymbols.productOf(read.root), kind);
        }
        String root = FutureSymbols.underlyingOf(read.root);
        return new Symbol(root, kind, false, null, null, read.putCall, read.strike, read.expiry, true);
    }

    /** Whether it is spelled as one contract month, as {@code ESH7} is, and as some stocks are. */
    public static boolean looksLikeContract(String symbol) {
        return FutureSymbols.looksLikeContract(symbol);
    }

    /** Whether it is the code of a listed futures product, or of the options on one. A stock may have the same ticker. */
    public static boolean isFuturesProduct(String root) {
        return FutureSymbols.isProduct(FutureSymbols.underlyingOf(root));
    }

    static Symbol of(String root, @Nullable String kind) {
        return new Symbol(root, kind, false, null, null, null, null, null, false);
    }

    static String firstWord(String symbol) {
        int space = symbol.indexOf(' ');
        return space < 0 ? symbol : symbol.substring(0, space);
    }

    private static Symbol spelledBy(String symbol) {
        Symbol read = OptionSymbols.read(symbol);
        read = read != null ? read : FutureSymbols.read(symbol);
        read = read != null ? read : PairSymbols.read(symbol);
        return read != null ? read : SecuritySymbols.read(symbol);
    }
}
