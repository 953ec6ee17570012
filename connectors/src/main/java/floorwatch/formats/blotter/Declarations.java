package floorwatch.formats.blotter;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.formats.blotter.RowTimes.Precision;
import floorwatch.formats.source.InstrumentClues;
import floorwatch.formats.source.PartialMarket;
import floorwatch.formats.source.Source;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The markets and instruments that blotters imply. Each is marked as assumed, so that a user's own declaration wins. */
final class Declarations {
    /** The market of a blotter that names none. */
    static final String UNNAMED_MARKET = "BLOTTER";

    /** A log that names both the taker and the maker is a venue's own, and its markets are left as they are. */
    final boolean venuesOwn;

    private final Map<String, Precision> finest = new HashMap<>();
    private final Set<String> markets = new HashSet<>();
    private final Set<String> symbols = new HashSet<>();
    private final Set<String> tickers = new LinkedHashSet<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    /** Each stock's first currency, and by market and symbol the one that it was last seen in. */
    private final Map<String, String> firstCurrencies = new HashMap<>();

    private final Map<List<String>, String> lastCurrencies = new HashMap<>();

    Declarations(boolean venuesOwn) {
        this.venuesOwn = venuesOwn;
    }

    /** Sees every entry before the first is placed. */
    void survey(RowEntry entry) {
        if (entry.isTrading()) {
            finest.merge(marketOf(entry), entry.stamp.precision(), BinaryOperator.minBy(Comparator.naturalOrder()));
        }
    }

    /** The entry's market, which is one apart if its time is coarser than others' there. A stock in a second currency gets a symbol of its own. */
    String place(RowEntry entry) {
        String market = marketOf(entry);
        boolean priced = entry.fields.has("currency") || !lastCurrencies.isEmpty();
        if (entry.isTrading() && entry.fields.has("symbol") && priced) {
            entry.fields.set("symbol", inItsCurrency(entry.fields.get("symbol"), market, entry.fields));
        }
        Precision own = entry.stamp.precision();
        boolean apart = entry.isTrading() && own != finest.get(market) && !venuesOwn;
        return !apart ? market : market + (own == Precision.DAY ? "-DATES" : "-MINUTES");
    }

    /** Gives the declarations that must come before the event. */
    void before(Event event, RowEntry entry, Consumer<Event> taker) {
        String market = event.optionalText(Field.MARKET);
        String symbol = event.optionalText(Field.SYMBOL);
        boolean trading = RowEntry.TRADING.contains(event.type());
        if (event.type() == EventType.MARKET) {
            markets.add(market);
        } else if (market != null && (trading || market.equals(UNNAMED_MARKET)) && markets.add(market)) {
            if (venuesOwn && !market.equals(UNNAMED_MARKET)) {
                remarks.add(
                        "Rows name both a taker and a maker, so their markets were taken for whole books; a market event can say fullBook false.");
            } else {
                taker.accept(market(event, market, entry.isTrading() ? entry.stamp.precision() : Precision.SECOND));
            }
        }
        if (symbol != null && (trading || event.type() == EventType.INSTRUMENT) && symbols.add(symbol) && trading) {
            instrument(event, symbol, entry.fields, taker);
        }
    }

    List<String> remarks() {
        String taken = "Nothing says what these tickers are, so on a US market they are taken for US stocks: ";
        List<String> all = new ArrayList<>(remarks);
        all.addAll(0, tickers.isEmpty() ? List.of() : List.of(taken + Source.some(tickers, 5) + "."));
        return all;
    }

    private Event market(Event first, String market, Precision own) {
        EventDraft draft = PartialMarket.draft(market, first.stamp()).put(Field.SPARSE, true);
        Venue venue = finest.containsKey(market) ? null : venue(market);
        if (venue != null) {
            draft.put(Field.COUNTRY, venue.country()).put(Field.ZONE, Objects.toString(venue.zone(), null));
        }
        Precision cut = finest.getOrDefault(market, own);
        if (cut != Precision.SECOND) {
            Field flag = cut == Precision.DAY ? Field.DATES_ONLY : Field.MINUTES_ONLY;
            String lack = cut == Precision.DAY
                    ? "no time of day, so rules that measure time"
                    : "times cut to the minute, so rules that measure seconds";
            remarks.add("The rows of " + market + " have " + lack
                    + " do not run on them. A market event of your own must say " + flag.label() + " to keep that so.");
            draft.put(flag, true);
        }
        return draft.build();
    }

    private void instrument(Event first, String symbol, RowFields fields, Consumer<Event> taker) {
        InstrumentClues clues = new InstrumentClues(symbol, venue(first.text(Field.MARKET)));
        clues.onFuture = fields.is("assetClass", RowSymbols.FUTURE_OPTION);
        clues.kind = clues.onFuture ? "option" : fields.map().get("assetClass");
        clues.currency = fields.map().get("currency");
        clues.multiplier = fields.number("multiplier");
        clues.price = first.get(Field.PRICE) instanceof BigDecimal price ? price : null;
        boolean inDollars = fields.get("currency").matches("(?i)(USD)?");
        if (clues.settledKind() == null && Symbol.read(symbol).ticker() && inDollars) {
            tickers.add(symbol);
        }
        EventDraft draft = clues.declaration(first.stamp());
        if (draft != null) {
            if ("option".equals(clues.kind) && fields.get("putCall").matches("put|call")) {
                draft.put(Field.PUT_CALL, fields.get("putCall")).put(Field.STRIKE, fields.number("strike"));
            }
            draft.put(Field.UNDERLYING, fields.has("underlying") ? fields.get("underlying") : clues.underlying());
            taker.accept(draft.build());
        }
    }

    /** One ticker in two currencies is two instruments, whose prices must not meet. */
    private String inItsCurrency(String symbol, String market, RowFields fields) {
        boolean stock = fields.is("assetClass", "stock");
        boolean mayBeStock =
                stock || (!fields.has("assetClass") && Symbol.read(symbol).kind() == null);
        String currency = lastCurrencies.compute(
                List.of(market, symbol),
                (unused, last) -> mayBeStock ? fields.map().getOrDefault("currency", last) : null);
        boolean usual = currency == null
                || firstCurrencies.computeIfAbsent(symbol, unused -> currency).equalsIgnoreCase(currency);
        return usual ? symbol : symbol + " " + currency;
    }

    private static String marketOf(RowEntry entry) {
        return entry.fields.map().getOrDefault("market", UNNAMED_MARKET);
    }

    private static @Nullable Venue venue(String market) {
        return Venue.named(market.replaceFirst("-(DATES|MINUTES)$", ""));
    }
}
