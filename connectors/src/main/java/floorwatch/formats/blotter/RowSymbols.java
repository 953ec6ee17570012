package floorwatch.formats.blotter;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.formats.source.RecentMap;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each contract one symbol, from its own and the columns beside it. Every option gets the OCC's spelling. */
final class RowSymbols {
    /** The asset class of an option on a future. */
    static final String FUTURE_OPTION = "futureOption";

    private final RowTimes timestamps;
    private final Map<String, String> respelled = new RecentMap<>(50_000);

    RowSymbols(RowTimes timestamps) {
        this.timestamps = timestamps;
    }

    /** The row's words and numbers have been read. Its {@code assetClass} is set where the columns show what the symbol does not. */
    String of(String symbol, RowFields row) {
        String kind = Symbol.read(symbol).kind();
        String description = row.get("description");
        boolean described =
                description.contains(symbol) && Symbol.read(description).expiry() != null;
        described =
                described && !"option".equals(kind) && respelled(description).startsWith(symbol + " ");
        BigDecimal strike = row.is("putCall", "call") || row.is("putCall", "put") ? row.number("strike") : null;
        if ("option".equals(kind) || described || strike != null) {
            row.set("assetClass", row.get("assetClass").startsWith("future") ? FUTURE_OPTION : "option");
            if ("option".equals(kind) || described || strike == null) {
                return respelled(described ? description : symbol);
            }
            return symbol.contains(" ") || symbol.length() > 8 ? symbol : option(symbol, row, strike);
        }
        row.set("assetClass", "spread".equals(kind) ? "" : row.get("assetClass"));
        boolean product = row.is("assetClass", "future") && kind == null && !Symbol.looksLikeContract(symbol);
        if (!product || !row.has("expiry") || symbol.contains(" ")) {
            return symbol;
        }
        LocalDate day = day(row.get("expiry").replaceFirst("^(20\\d\\d)-?(\\d\\d)$", "$1-$2-01"));
        return symbol + " " + (day == null ? squeezed(row) : String.format(Locale.ROOT, "%ty%<tmF", day));
    }

    /** An option on a future keeps its spelling, which alone names its contract month. */
    String respelled(String symbol) {
        Symbol read = Symbol.read(symbol);
        LocalDate expiry = read.expiry();
        BigDecimal strike = read.strike();
        String right = read.putCall();
        if (expiry == null || strike == null || right == null || read.onFuture() || !fitsOcc(strike)) {
            return symbol;
        }
        return respelled.computeIfAbsent(
                symbol, unused -> occ(read.root().toUpperCase(Locale.ROOT), expiry, right, strike));
    }

    private static boolean fitsOcc(BigDecimal strike) {
        return strike.scale() <= 3 && strike.signum() > 0 && strike.precision() - strike.scale() <= 5;
    }

    /** A series that the OCC's form cannot spell still gets a symbol of its own. */
    private String option(String root, RowFields row, BigDecimal strike) {
        LocalDate day = day(row.get("expiry").replaceFirst(" *[(\\[].*", ""));
        String own = root + " " + squeezed(row) + (row.is("putCall", "put") ? "P-" : "C-") + strike.toPlainString();
        return day != null && fitsOcc(strike) ? occ(root, day, row.get("putCall"), strike) : own;
    }

    /** Null for a month, or a word. A date that could be two is refused. */
    private @Nullable LocalDate day(String text) {
        try {
            return timestamps.day(text);
        } catch (BadEventException e) {
            if (e.reason().contains("ambiguous")) {
                throw e;
            }
            return null;
        }
    }

    private static String occ(String root, LocalDate expiry, String right, BigDecimal strike) {
        long mills = strike.movePointRight(3).longValue();
        return String.format(Locale.ROOT, "%s %ty%<tm%<td%C%08d", root, expiry, right.charAt(0), mills);
    }

    private static String squeezed(RowFields row) {
        return Synonyms.bare(row.get("expiry")).toUpperCase(Locale.ROOT);
    }
}
