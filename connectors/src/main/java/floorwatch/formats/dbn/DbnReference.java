package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Declares markets and instruments as they are met, and never lets a file that knows less undo one that knows more. */
final class DbnReference {
    private static final Scope PUBLIC = new Scope(false, false);

    private final EventQueue out;
    private final Map<String, Scope> markets = new HashMap<>();
    private final Map<String, ContractTerms> defined = new HashMap<>();
    private final Set<String> undefined = new HashSet<>();
    final Set<String> remarks = new LinkedHashSet<>();

    DbnReference(EventQueue out) {
        this.out = out;
    }

    void define(SymbolState listing, Message.Definition definition) {
        if (definition.deleted()) {
            out.skip(definition, "definitions of deleted instruments");
        } else if (definition.terms().equals(defined.put(listing.symbol, definition.terms()))) {
            out.skip(definition, "definitions that repeat the last");
        } else {
            EventDraft instrument = instrument(listing);
            definition.terms().fill(instrument, listing.publisher, listing.symbol);
            out.give(definition, listing, instrument);
        }
    }

    /** With no definition, the dataset still shows the kind, unless the symbol does. */
    void ensureInstrument(SymbolState listing) {
        if (!defined.containsKey(listing.symbol) && undefined.add(listing.symbol)) {
            Symbol spelled = Symbol.read(listing.symbol);
            String kind = listing.publisher.kindOf(listing.symbol);
            boolean shows = kind == null || kind.equals(spelled.ticker() ? "stock" : spelled.kind());
            if (!shows || !listing.root.equals(spelled.root())) {
                EventDraft assumed = instrument(listing).put(Field.ASSUMED, true);
                out.add(listing, assumed.put(Field.INSTRUMENT_KIND, kind));
            }
        }
    }

    /** The market shows trades or quotes here, which says nothing against its orders being shown elsewhere. */
    void showsPrices(SymbolState listing) {
        if (!markets.containsKey(listing.publisher.market())) {
            declare(listing.publisher, PUBLIC);
        }
    }

    void showsOrders(SymbolState listing) {
        DbnPublisher publisher = listing.publisher;
        Scope known = markets.getOrDefault(publisher.market(), PUBLIC);
        Scope scope = new Scope(true, listing.complete && (known.history || !known.orders));
        if (!scope.equals(known)) {
            declare(publisher, scope);
            if (!publisher.hasKnownMatching()) {
                remarks.add(publisher.market()
                        + " is not known to match by price and time alone, so its matches are not judged.");
            } else if (!scope.history) {
                remarks.add(
                        "Some of " + publisher.market()
                                + "'s books begin with no snapshot, or have a gap. Matches of orders from before then are not judged.");
            }
        }
    }

    void noteMatch(SymbolState listing) {
        if (listing.publisher.listsFutures() && !defined.containsKey(listing.symbol)) {
            remarks.add(
                    "Some instruments on " + listing.publisher.market()
                            + " have no definition. Their values are not known, and their matches are judged only in products that are known to be first in, first out: give the definition file too.");
        }
    }

    private void declare(DbnPublisher publisher, Scope scope) {
        markets.put(publisher.market(), scope);
        ZoneId zone = publisher.zone();
        if (zone == null) {
            remarks.add("The venue of " + publisher.market()
                    + " is not known, so its times are in UTC and no country's rules apply.");
        }
        EventDraft market = out.draft(EventType.MARKET, publisher).put(Field.MARKET, publisher.market());
        market.put(Field.RULEBOOK, publisher.isGlobex() ? "cme" : "price-time").put(Field.MODE, "observe");
        market.put(Field.ZONE, Objects.toString(zone, null)).put(Field.DAY_ENDS, publisher.isGlobex() ? "16:00" : null);
        market.put(Field.FULL_BOOK, scope.orders && publisher.hasKnownMatching());
        out.add(null, market.put(Field.FULL_HISTORY, scope.history).put(Field.MAY_BE_QUIET, true));
    }

    private EventDraft instrument(SymbolState listing) {
        return out.draft(EventType.INSTRUMENT, listing.publisher).put(Field.SYMBOL, listing.symbol);
    }

    /** Whether the files show a market's orders, and the entry of each. */
    private record Scope(boolean orders, boolean history) {}
}
