package floorwatch.formats.fix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Symbol;
import floorwatch.formats.source.Hundredths;
import floorwatch.formats.source.InstrumentClues;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tags that describe an instrument, and what they show of it. A leg has its own for the same things. */
record InstrumentTags(
        int symbol,
        int id,
        int idSource,
        int description,
        int type,
        int cfi,
        int date,
        int month,
        int putCall,
        int strike,
        int multiplier,
        int currency,
        int exchange,
        int settles) {
    static final InstrumentTags OWN =
            new InstrumentTags(55, 48, 22, 107, 167, 461, 541, 200, 201, 202, 231, 15, 207, 64);
    static final InstrumentTags LEG =
            new InstrumentTags(600, 602, 603, 620, 609, 608, 611, 610, 1358, 612, 614, 556, 616, 588);

    /** By SecurityType, or else CFICode, its contract terms or Product. Empty if nothing tells it. A type that is not known is still no stock's. */
    String kind(FixMessage fields) {
        String named = requireNonNullElse(fields.first(description, symbol), "");
        if ((equals(OWN) && fields.is(442, "3"))
                || (!named.contains(" ") && "spread".equals(Symbol.read(named).kind()))) {
            return "spread";
        }
        String told = Codes.meaning("kind", fields.code(type));
        String kind = told.isEmpty() || told.equals("unknown") ? byTerms(fields) : told;
        kind = kind.isEmpty() && told.isEmpty() && fields.has(type) ? "other" : kind;
        String spelled = Symbol.read(fields.code(symbol)).kind();
        boolean pair = "fx".equals(spelled) || "crypto".equals(spelled);
        return pair && (kind.equals("fx") || kind.equals("other")) ? requireNonNull(spelled) : kind;
    }

    InstrumentClues clues(FixMessage fields, String name, String market) {
        InstrumentClues clues = new InstrumentClues(name, Venue.named(market));
        String kind = kind(fields);
        clues.kind = kind.isEmpty() ? null : kind;
        // In a CFICode, an option's fourth letter is what it is on.
        clues.onFuture = fields.is(type, "OOF", "FOP", "OOC")
                || fields.code(cfi).matches("O..F.*")
                || (equals(OWN) && fields.is(310, "FUT"));
        clues.currency = fields.get(currency);
        String price = equals(OWN) ? fields.code(fields.id(31) != null ? 31 : 44) : "";
        clues.price = price.matches("\\d{1,10}(\\.\\d{1,20})?") ? new BigDecimal(price) : null;
        clues.exchange = Stream.of(exchange, 100, 30)
                .map(tag -> Venue.named(fields.code(tag)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        clues.hintedCountry = hintedCountry(fields);
        boolean ofPar = kind.equals("bond") && fields.is(423, "1");
        clues.multiplier = ofPar ? BigDecimal.ONE : fields.number(multiplier);
        clues.priceUnit = ofPar ? Hundredths.UNIT : null;
        return clues;
    }

    private String byTerms(FixMessage fields) {
        String code = fields.code(cfi) + "X";
        Matcher contract = Symbols.CONTRACT.matcher(fields.code(description));
        String kind = Stream.of("MRC", "RC", "IF", "JF").anyMatch(code::startsWith)
                ? "fx"
                : Codes.meaning("cfi", code.substring(0, 1));
        if (!kind.isEmpty() || fields.has(putCall)) {
            return kind.isEmpty() ? "option" : kind;
        }
        boolean dated = fields.id(month) != null
                || (contract.matches() && fields.is(symbol, contract.group(1), contract.group()));
        return dated ? "future" : Codes.meaning("product", fields.code(460));
    }

    /**
     * FIX 4.2 names exchanges by Reuters' codes, but US venues have one-letter codes of their own. Rule80A, a locate and the side
     * "sell short exempt" come from US rules.
     */
    private @Nullable String hintedCountry(FixMessage fields) {
        String code = requireNonNullElse(fields.first(exchange, 100, 30), "");
        String country = Symbol.read("X." + code).country();
        if (country != null && (code.length() > 1 || country.equals("US"))) {
            return country;
        }
        country = fields.is(idSource, "4", "5") ? Symbol.read(fields.code(id)).country() : null;
        if (country != null) {
            return fields.is(idSource, "5")
                    ? country
                    : fields.code(id).startsWith("US") ? "US" : InstrumentClues.ABROAD;
        }
        boolean american = fields.is(idSource, "1") || fields.first(47, 114, 5700) != null || fields.is(54, "6");
        return american ? "US" : fields.is(idSource, "2") ? InstrumentClues.ABROAD : null;
    }
}
