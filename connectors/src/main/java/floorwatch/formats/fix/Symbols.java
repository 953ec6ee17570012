package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Symbol;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The symbol that a message's or a leg's instrument fields come to. Each contract has its own, under its product's root. */
final class Symbols {
    /** A SecurityDesc that names a future, such as ESH6: product, month and year. */
    static final Pattern CONTRACT = Pattern.compile("([A-Z0-9]{1,5}?)([FGHJKMNQUVXZ])(\\d{1,2})");

    private static final String MONTHS = "FGHJKMNQUVXZ";
    private static final String DATED = "\\d{6}.*";
    private static final int LONGEST_DESCRIPTION = 80;

    private Symbols() {}

    static String of(FixMessage fields) {
        String name = name(fields);
        name = name != null ? name : fields.need(55);
        String kind = Clues.kind(fields);
        String terms = terms(fields, kind);
        terms = terms != null ? terms : described(fields, kind, name);
        return terms == null || terms.equals(name) || name.contains(" ") ? name : name + " " + terms;
    }

    /** A multileg order with no name of its own goes by its first leg's. */
    static @Nullable String orFirstLegs(FixMessage message) {
        List<FixMessage> legs = name(message) != null ? List.of() : message.group(555);
        return name(legs.isEmpty() ? message : legs.get(0).asInstrument());
    }

    /** Null when the message names no instrument. */
    static @Nullable String root(FixMessage message) {
        String name = orFirstLegs(message);
        boolean mayDiffer = name != null && message.has(202) && name(message) != null && Symbol.looksLikeContract(name);
        return name == null ? null : Symbol.rootOf(mayDiffer ? of(message) : name);
    }

    /** Whether the symbol is of the product, or of the one contract month, that a mass cancel names. */
    static boolean isUnder(String symbol, @Nullable String name) {
        return Symbol.rootOf(symbol).equals(name) || symbol.equals(name) || symbol.startsWith(name + " ");
    }

    static boolean hasSymbol(FixMessage fields) {
        return !fields.is(55, "", "[N/A]");
    }

    /** Whether the fields give the contract's own terms, and need no help from its id or description. */
    static boolean spellsContract(FixMessage fields) {
        return terms(fields, Clues.kind(fields)) != null;
    }

    static @Nullable String name(FixMessage fields) {
        String name = hasSymbol(fields) ? fields.get(55) : fields.first(48, 107);
        String suffix = fields.get(65);
        return name == null || suffix == null ? name : name + "." + suffix;
    }

    static boolean isPut(FixMessage fields) {
        return fields.is(201, "0", "P") || fields.code(461).startsWith("OP");
    }

    /** The date as exactly as the fields give it; empty if they give none. */
    static String expiry(FixMessage fields) {
        String day = fields.code(205).length() == 1 ? "0" + fields.code(205) : fields.code(205);
        String expiry = requireNonNullElse(fields.get(541), fields.code(200) + (fields.fits(200, ".{6}") ? day : ""));
        return expiry.isEmpty() || expiry.matches(DATED) ? expiry : "";
    }

    /** A future goes by its contract month, which may be later than its last day. */
    private static @Nullable String terms(FixMessage fields, String kind) {
        String expiry = expiry(fields);
        BigDecimal strike = kind.equals("option") ? fields.number(202) : null;
        if (strike != null && !expiry.isEmpty()) {
            BigDecimal mills = strike.movePointRight(3);
            String padded = String.format(Locale.ROOT, "%08d", mills.toBigInteger());
            String spelled = mills.scale() > 0 ? strike.toPlainString() : padded;
            return expiry.substring(2) + (isPut(fields) ? "P" : "C") + spelled;
        }
        if (kind.equals("future") && !expiry.isEmpty()) {
            String month = fields.fits(200, DATED) ? fields.code(200) : expiry;
            return (month.contains("w") ? month.substring(2) : month.substring(2, 6)) + "F";
        }
        boolean tenor = "fx".equals(Symbol.read(fields.code(55)).kind()) && fields.fits(63, "[DWMY]\\d+|[6B]");
        return tenor || fields.is(167, "FXFWD", "FXNDF", "FXNDS", "FXSWAP") ? fields.first(64, 63) : null;
    }

    /** On CME and venues like it, Symbol is only the product group. */
    private static @Nullable String described(FixMessage fields, String kind, String name) {
        String id = fields.get(48);
        String description = fields.code(107);
        if (kind.equals("bond") || kind.equals("convertible")) {
            return id;
        }
        boolean group = hasSymbol(fields) && !description.equals(name) && !isWholeContract(name);
        if (!List.of("future", "option", "spread").contains(kind) || !group) {
            return null;
        }
        Matcher contract = CONTRACT.matcher(description);
        if (kind.equals("future") && contract.matches() && contract.group(1).equals(name)) {
            int month = MONTHS.indexOf(contract.group(2)) + 1;
            return String.format(Locale.ROOT, "%02d%02dF", year(fields, contract.group(3)), month);
        }
        boolean namesOne = description.length() <= LONGEST_DESCRIPTION
                && CONTRACT.matcher(description).find();
        String terms = namesOne ? description : id;
        return terms == null && kind.equals("spread") ? "spread" : terms;
    }

    /** Whether a Symbol names one contract, and not a product. */
    private static boolean isWholeContract(String name) {
        String spelled = Symbol.read(name).kind();
        return (name.length() > 3 && Symbol.looksLikeContract(name))
                || String.valueOf(spelled).matches("spread|option");
    }

    /** One digit means the next such year, or the last if that has only just ended. */
    private static int year(FixMessage fields, String digits) {
        int from = fields.time().minusMonths(1).getYear();
        int given = Integer.parseInt(digits);
        return digits.length() == 2 ? given : (from + Math.floorMod(given - from, 10)) % 100;
    }
}
