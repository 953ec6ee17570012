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
    private static final Pattern DATED = Pattern.compile("\\d{6}.*");
    private static final int LONGEST_DESCRIPTION = 80;

    private Symbols() {}

    static String of(FixMessage fields, InstrumentTags tags) {
        String name = name(fields, tags);
        name = name != null ? name : fields.need(tags.symbol());
        String kind = tags.kind(fields);
        String terms = terms(fields, tags, kind);
        if (terms == null) {
            terms = described(fields, tags, kind, name);
        }
        return terms == null || terms.equals(name) || name.contains(" ") ? name : name + " " + terms;
    }

    /** Null when the message names no instrument. */
    static @Nullable String root(FixMessage message) {
        String name = name(message, InstrumentTags.OWN);
        List<FixMessage> legs = name != null ? List.of() : message.group(555);
        name = legs.isEmpty() ? name : name(legs.get(0), InstrumentTags.LEG);
        if (name == null) {
            return null;
        }
        boolean mayDiffer = legs.isEmpty() && message.has(202) && Symbol.looksLikeContract(name);
        return Symbol.rootOf(mayDiffer ? of(message, InstrumentTags.OWN) : name);
    }

    /** Whether the symbol is of the product, or of the one contract month, that a mass cancel names. */
    static boolean isUnder(String symbol, @Nullable String name) {
        return Symbol.rootOf(symbol).equals(name) || symbol.equals(name) || symbol.startsWith(name + " ");
    }

    static boolean hasSymbol(FixMessage fields, InstrumentTags tags) {
        return !fields.is(tags.symbol(), "", "[N/A]");
    }

    /** Whether the fields give the contract's own terms, and need no help from its id or description. */
    static boolean spellsContract(FixMessage fields, InstrumentTags tags) {
        return terms(fields, tags, tags.kind(fields)) != null;
    }

    static @Nullable String name(FixMessage fields, InstrumentTags tags) {
        String name = hasSymbol(fields, tags) ? fields.get(tags.symbol()) : fields.first(tags.id(), tags.description());
        String suffix = tags.equals(InstrumentTags.OWN) ? fields.get(65) : null;
        return name == null || suffix == null ? name : name + "." + suffix;
    }

    static boolean isPut(FixMessage fields, InstrumentTags tags) {
        return fields.is(tags.putCall(), "0", "P") || fields.code(tags.cfi()).startsWith("OP");
    }

    /** The date as exactly as the fields give it; empty if they give none. */
    static String expiry(FixMessage fields, InstrumentTags tags) {
        String day = fields.code(205).length() == 1 ? "0" + fields.code(205) : fields.code(205);
        String month = fields.code(tags.month());
        String expiry = requireNonNullElse(fields.get(tags.date()), month.length() == 6 ? month + day : month);
        return DATED.matcher(expiry).matches() ? expiry : "";
    }

    /** A future goes by its contract month, which may be later than its last day. */
    private static @Nullable String terms(FixMessage fields, InstrumentTags tags, String kind) {
        String expiry = expiry(fields, tags);
        BigDecimal strike = kind.equals("option") ? fields.number(tags.strike()) : null;
        if (strike != null && !expiry.isEmpty()) {
            BigDecimal mills = strike.movePointRight(3);
            return expiry.substring(2)
                    + (isPut(fields, tags) ? "P" : "C")
                    + (mills.scale() > 0
                            ? strike.toPlainString()
                            : String.format(Locale.ROOT, "%08d", mills.toBigInteger()));
        }
        if (kind.equals("future") && !expiry.isEmpty()) {
            String month = DATED.matcher(fields.code(tags.month())).matches() ? fields.code(tags.month()) : expiry;
            return (month.contains("w") ? month.substring(2) : month.substring(2, 6)) + "F";
        }
        boolean tenor = fields.code(63).matches("[DWMY]\\d+|[6B]")
                && "fx".equals(Symbol.read(fields.code(55)).kind());
        return tenor || fields.is(tags.type(), "FXFWD", "FXNDF", "FXNDS", "FXSWAP")
                ? fields.first(tags.settles(), 63)
                : null;
    }

    /** On CME and venues like it, Symbol is only the product group. */
    private static @Nullable String described(FixMessage fields, InstrumentTags tags, String kind, String name) {
        String id = fields.get(tags.id());
        String description = fields.code(tags.description());
        if (kind.equals("bond") || kind.equals("convertible")) {
            return id;
        }
        if (!List.of("future", "option", "spread").contains(kind)
                || !Symbols.hasSymbol(fields, tags)
                || description.equals(name)
                || isWholeContract(name)) {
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
                || "spread".equals(spelled)
                || "option".equals(spelled);
    }

    /** One digit means the next such year, or the last if that has only just ended. */
    private static int year(FixMessage fields, String digits) {
        int from = fields.time().minusMonths(1).getYear();
        int given = Integer.parseInt(digits);
        return digits.length() == 2 ? given : (from + Math.floorMod(given - from, 10)) % 100;
    }
}
