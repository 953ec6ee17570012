package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.find;

import floorwatch.event.Symbol;
import floorwatch.formats.source.Hundredths;
import floorwatch.formats.source.InstrumentClues;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** What a message, or a leg of it, shows of its instrument. */
final class Clues {
    private Clues() {}

    /** By SecurityType, or else CFICode, its contract terms or Product. Empty if nothing tells it. A type that is not known is still no stock's. */
    static String kind(FixMessage fields) {
        String named = requireNonNullElse(fields.first(107, 55), "");
        if (fields.is(442, "3") || ("spread".equals(Symbol.read(named).kind()) && !named.contains(" "))) {
            return "spread";
        }
        String told = Codes.meaning("kind", fields.code(167));
        String kind = told.isEmpty() || told.equals("unknown") ? byTerms(fields) : told;
        kind = kind.isEmpty() && told.isEmpty() && fields.has(167) ? "other" : kind;
        String spelled = String.valueOf(Symbol.read(fields.code(55)).kind());
        boolean pair = spelled.equals("fx") || spelled.equals("crypto");
        return pair && (kind.equals("fx") || kind.equals("other")) ? spelled : kind;
    }

    /** In a CFICode, an option's fourth letter is what it is on. */
    static InstrumentClues of(FixMessage fields, String name, String market) {
        InstrumentClues clues = new InstrumentClues(name, Venue.named(market));
        String kind = kind(fields);
        clues.kind = kind.isEmpty() ? null : kind;
        clues.onFuture = fields.is(167, "OOF", "FOP", "OOC") || fields.is(310, "FUT") || fields.fits(461, "O..F.*");
        clues.currency = fields.get(15);
        int price = fields.id(31) != null ? 31 : 44;
        clues.price = fields.fits(price, "\\d{1,10}(\\.\\d{1,20})?") ? fields.number(price) : null;
        Integer exchange = find(List.of(207, 100, 30), tag -> Venue.named(fields.code(tag)) != null);
        clues.exchange = exchange == null ? null : Venue.named(fields.code(exchange));
        clues.hintedCountry = hintedCountry(fields);
        boolean ofPar = kind.equals("bond") && fields.is(423, "1");
        clues.multiplier = ofPar ? BigDecimal.ONE : fields.number(231);
        clues.priceUnit = ofPar ? Hundredths.UNIT : null;
        return clues;
    }

    private static String byTerms(FixMessage fields) {
        if (fields.first(461, 107, 200, 201, 460) == null) {
            return "";
        }
        String cfi = fields.code(461) + "X";
        String kind = cfi.matches("(MRC|RC|IF|JF).*") ? "fx" : Codes.meaning("cfi", cfi.substring(0, 1));
        Matcher contract = Symbols.CONTRACT.matcher(fields.code(107));
        boolean dated =
                fields.id(200) != null || (contract.matches() && fields.is(55, contract.group(1), contract.group()));
        String byTerms = fields.has(201) ? "option" : dated ? "future" : Codes.meaning("product", fields.code(460));
        return kind.isEmpty() ? byTerms : kind;
    }

    /**
     * FIX 4.2 names exchanges by Reuters' codes, but US venues have one-letter codes of their own. Rule80A, a locate and the side
     * "sell short exempt" come from US rules.
     */
    private static @Nullable String hintedCountry(FixMessage fields) {
        String code = requireNonNullElse(fields.first(207, 100, 30), "");
        String country = Symbol.read("X." + code).country();
        if (country != null && (code.length() > 1 || country.equals("US"))) {
            return country;
        }
        country = fields.is(22, "4", "5") ? Symbol.read(fields.code(48)).country() : null;
        if (country != null) {
            return fields.is(22, "5") ? country : fields.fits(48, "US.*") ? "US" : InstrumentClues.ABROAD;
        }
        boolean american = fields.is(22, "1") || fields.first(47, 114, 5700) != null || fields.is(54, "6");
        return american ? "US" : fields.is(22, "2") ? InstrumentClues.ABROAD : null;
    }
}
