package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.formats.source.InstrumentClues;
import floorwatch.reference.Venue;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The instruments that have been met: what each SecurityID stands for, and what has been declared of each symbol. */
final class Instruments {
    /**
     * What a message's instrument is.
     *
     * @param kind empty if nothing shows it
     * @param mark what tells it from another with the same symbol: a stock's currency, a future's last day; or empty
     * @param declaration null if the message shows no more than its symbol and market do
     */
    record Security(
            String symbol,
            String kind,
            String mark,
            String idKey,
            @Nullable Event declaration) {}

    record Stored(Map<String, String> ids, Map<String, String> kinds, Map<String, String> marks) {}

    private final Map<String, String> symbolsById = new TreeMap<>();
    private final Map<String, String> kinds = new TreeMap<>();
    private final Map<String, String> marks = new TreeMap<>();

    /** Whether a future may be given a root that its spelling does not show. On a topic the spelling has chosen the partition. */
    boolean namesRoots;

    /** The plain tickers of which nothing was said, on a market that is not known. */
    final Set<String> unplaced = new TreeSet<>();

    /** Remembers nothing until the answer is given to {@link #accept}. */
    Security resolve(FixMessage fields, String market) {
        String idKey = fields.has(48) ? market + "\n" + fields.get(48) : "";
        String known = symbolsById.get(idKey);
        String symbol = Symbols.of(fields);
        boolean sameProduct = known != null && Symbol.rootOf(known).equals(Symbol.rootOf(symbol));
        boolean bare =
                sameProduct && !Symbols.spellsContract(fields) && !fields.has(107) && !Symbol.looksLikeContract(symbol);
        if (known != null && (!Symbols.hasSymbol(fields) || (bare && !mayBeStock(kindOf(known))))) {
            return new Security(known, kindOf(known), "", "", null);
        }
        String told = Clues.kind(fields);
        String expiry = Symbols.expiry(fields);
        String lastDay = told.equals("future") && expiry.length() == 8 ? expiry : "";
        String mark = mayBeStock(told.isEmpty() ? spelledKind(symbol) : told) ? fields.code(15) : lastDay;
        if (!mark.isEmpty() && !marks.getOrDefault(symbol, mark).equalsIgnoreCase(mark)) {
            symbol += " " + mark;
        }
        if (kinds.containsKey(symbol)) {
            return new Security(symbol, kindOf(symbol), mark, idKey, null);
        }
        InstrumentClues clues = Clues.of(fields, symbol, market);
        return new Security(
                symbol, requireNonNullElse(clues.settledKind(), ""), mark, idKey, declaration(fields, clues));
    }

    /** Whether its declaration is still to be given. */
    boolean accept(Security security, String market) {
        if (!security.idKey.isEmpty()) {
            symbolsById.put(security.idKey, security.symbol);
        }
        if (!security.mark.isEmpty()) {
            marks.putIfAbsent(security.symbol, security.mark);
        }
        if (security.declaration != null) {
            unplaced.remove(security.symbol);
            return kinds.put(security.symbol, security.kind) == null;
        }
        boolean plain = Symbol.read(security.symbol).ticker() && !kinds.containsKey(security.symbol);
        if (plain && Venue.named(market) == null) {
            unplaced.add(security.symbol);
        }
        return false;
    }

    boolean knowsId(FixMessage message) {
        return symbolsById.containsKey(message.market() + "\n" + message.code(48));
    }

    Stored copy() {
        return new Stored(new TreeMap<>(symbolsById), new TreeMap<>(kinds), new TreeMap<>(marks));
    }

    void restore(Stored stored) {
        symbolsById.putAll(stored.ids);
        kinds.putAll(stored.kinds);
        marks.putAll(stored.marks);
    }

    private String kindOf(String symbol) {
        return kinds.getOrDefault(symbol, spelledKind(symbol));
    }

    private static String spelledKind(String symbol) {
        return requireNonNullElse(Symbol.read(symbol).kind(), "");
    }

    private static boolean mayBeStock(String kind) {
        return kind.isEmpty() || kind.equals("stock");
    }

    private @Nullable Event declaration(FixMessage fields, InstrumentClues clues) {
        EventDraft draft = clues.declaration(fields.time());
        if (draft == null) {
            return null;
        }
        boolean option = "option".equals(clues.kind);
        boolean sided = fields.has(201) || fields.code(461).matches("O[CP].*");
        draft.put(Field.PUT_CALL, option && sided ? (Symbols.isPut(fields) ? "put" : "call") : null);
        draft.put(Field.STRIKE, option ? fields.get(202) : null);
        return draft.put(Field.UNDERLYING, namesRoots ? clues.underlying() : null)
                .build();
    }
}
