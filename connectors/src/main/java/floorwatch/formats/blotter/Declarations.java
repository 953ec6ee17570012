package floorwatch.formats.blotter;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.formats.blotter.Timestamps.Precision;
import floorwatch.formats.source.InstrumentClues;
import floorwatch.formats.source.PartialMarket;
import floorwatch.formats.source.Source;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The markets and instruments that blotters imply. Each is marked as assumed, so that a user's own declaration wins. */
final class Declarations {
    /** The market of a blotter that names none. */
    static final String UNNAMED_MARKET = "BLOTTER";

    /** End the name of the market for rows whose times are coarser than other rows' of that market. */
    private static final Map<Precision, String> ENDINGS = Map.of(Precision.DAY, "-DATES", Precision.MINUTE, "-MINUTES");

    private static final int EXAMPLES = 5;

    private final boolean venuesOwn;
    private final Map<String, Precision> finest = new HashMap<>();
    private final Set<String> markets = new HashSet<>();
    private final Set<String> symbols = new HashSet<>();
    private final Map<Precision, Set<String>> coarse = new EnumMap<>(Precision.class);
    private final Set<String> tickers = new LinkedHashSet<>();

    /** Each stock's first currency, and by market and symbol the one that it was last seen in. */
    private final Map<String, String> firstCurrencies = new HashMap<>();

    private final Map<List<String>, String> lastCurrencies = new HashMap<>();
    private boolean fullBooks;

    /** A log that names both the taker and the maker is a venue's own, and its markets are left as they are. */
    Declarations(boolean venuesOwn) {
        this.venuesOwn = venuesOwn;
    }

    /** Sees every entry before the first is placed. */
    void survey(Entry entry) {
        if (entry.isTrading()) {
            finest.merge(
                    entry.fields.getOrDefault("market", UNNAMED_MARKET),
                    entry.stamp.precision(),
                    BinaryOperator.minBy(Comparator.naturalOrder()));
        }
    }

    /** The entry's market. A stock in a second currency is given a symbol of its own. */
    String place(Entry entry) {
        String market = entry.fields.getOrDefault("market", UNNAMED_MARKET);
        if (entry.isTrading()) {
            entry.fields.computeIfPresent("symbol", (field, symbol) -> inItsCurrency(symbol, market, entry));
        }
        boolean apart = entry.isTrading() && entry.stamp.precision() != finest.get(market) && !venuesOwn;
        return apart ? market + ENDINGS.get(entry.stamp.precision()) : market;
    }

    /** The declarations that must come before the event. */
    List<Event> before(Event event, Entry entry) {
        String market = event.optionalText(Field.MARKET);
        String symbol = event.optionalText(Field.SYMBOL);
        boolean trading = Entry.TRADING.contains(event.type());
        List<Event> declarations = new ArrayList<>(0);
        if (event.type() == EventType.MARKET) {
            markets.add(market);
        } else if (market != null && (trading || market.equals(UNNAMED_MARKET)) && markets.add(market)) {
            if (venuesOwn && !market.equals(UNNAMED_MARKET)) {
                fullBooks = true;
            } else {
                declarations.add(market(event, market, entry));
            }
        }
        if (event.type() == EventType.INSTRUMENT) {
            symbols.add(symbol);
        } else if (trading && symbol != null && symbols.add(symbol)) {
            instrument(event, symbol, entry).ifPresent(declarations::add);
        }
        return declarations;
    }

    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (!tickers.isEmpty()) {
            remarks.add("Nothing says what these tickers are, so on a US market they are taken for US stocks: "
                    + Source.some(tickers, EXAMPLES) + ".");
        }
        coarse.forEach((precision, names) -> remarks.add("The rows of " + Source.some(names, EXAMPLES)
                + (precision == Precision.DAY
                        ? " have no time of day, so rules that measure time"
                        : " have times cut to the minute, so rules that measure seconds")
                + " do not run on them. A market event of your own must say "
                + flagOf(precision).label() + " to keep that so."));
        if (fullBooks) {
            remarks.add(
                    "Rows name both a taker and a maker, so their markets were taken for whole books; a market event can say fullBook false.");
        }
        return remarks;
    }

    private Event market(Event first, String market, Entry entry) {
        EventDraft draft = PartialMarket.draft(market, first.stamp()).put(Field.SPARSE, true);
        Venue venue = finest.containsKey(market) ? null : venue(market);
        if (venue != null) {
            draft.put(Field.COUNTRY, venue.country()).put(Field.ZONE, Objects.toString(venue.zone(), null));
        }
        Precision precision =
                finest.getOrDefault(market, entry.isTrading() ? entry.stamp.precision() : Precision.SECOND);
        if (precision != Precision.SECOND) {
            coarse.computeIfAbsent(precision, unused -> new TreeSet<>()).add(market);
            draft.put(flagOf(precision), true);
        }
        return draft.build();
    }

    private Optional<Event> instrument(Event first, String symbol, Entry entry) {
        Map<String, String> fields = entry.fields;
        String told = fields.getOrDefault("assetClass", "");
        InstrumentClues clues = new InstrumentClues(symbol, venue(first.text(Field.MARKET)));
        clues.onFuture = told.equals(Symbols.FUTURE_OPTION);
        clues.kind = clues.onFuture ? "option" : told.isEmpty() ? null : told;
        clues.currency = fields.get("currency");
        clues.multiplier = Amounts.isMoreThanNothing(fields.get("multiplier")) ? entry.number("multiplier") : null;
        clues.price = first.get(Field.PRICE) instanceof BigDecimal price ? price : null;
        if (clues.settledKind() == null
                && Symbol.read(symbol).ticker()
                && (clues.currency == null || clues.currency.equalsIgnoreCase("USD"))) {
            tickers.add(symbol);
        }
        String right = fields.getOrDefault("putCall", "");
        boolean series = "option".equals(clues.kind) && (right.equals("put") || right.equals("call"));
        Object underlying = first.has(Field.UNDERLYING) ? first.get(Field.UNDERLYING) : clues.underlying();
        return Optional.ofNullable(clues.declaration(first.stamp()))
                .map(draft -> draft.put(Field.UNDERLYING, underlying)
                        .put(Field.PUT_CALL, series ? right : null)
                        .put(Field.STRIKE, series ? fields.get("strike") : null)
                        .build());
    }

    /** One ticker in two currencies is two instruments, whose prices must not meet. */
    private String inItsCurrency(String symbol, String market, Entry entry) {
        String told = entry.fields.getOrDefault("assetClass", "");
        String given = entry.fields.get("currency");
        if ((given == null && lastCurrencies.isEmpty())
                || !(told.isEmpty() ? Symbol.read(symbol).kind() == null : told.equals("stock"))) {
            return symbol;
        }
        List<String> listing = List.of(market, symbol);
        String currency = given != null ? given : lastCurrencies.get(listing);
        if (currency == null) {
            return symbol;
        }
        lastCurrencies.put(listing, currency);
        return firstCurrencies.computeIfAbsent(symbol, unused -> currency).equalsIgnoreCase(currency)
                ? symbol
                : symbol + " " + currency;
    }

    private static Field flagOf(Precision precision) {
        return precision == Precision.DAY ? Field.DATES_ONLY : Field.MINUTES_ONLY;
    }

    private static @Nullable Venue venue(String market) {
        return Venue.named(market.replaceFirst("-(DATES|MINUTES)$", ""));
    }
}
