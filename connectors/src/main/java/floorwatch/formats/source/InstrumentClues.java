package floorwatch.formats.source;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.reference.Venue;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one of a firm's records shows of its instrument, and the declaration that follows. A reader sets the fields that the record has. */
public final class InstrumentClues {
    /** A country that is known only not to be the US. */
    public static final String ABROAD = "XX";

    private static final BigDecimal SHARES_IN_A_CONTRACT = BigDecimal.valueOf(100);

    public @Nullable String kind;
    public boolean onFuture;
    public @Nullable String currency;
    public @Nullable BigDecimal multiplier;
    public @Nullable BigDecimal priceUnit;
    public @Nullable BigDecimal price;

    /** Where the record says that it trades, if that is not the market of its events. */
    public @Nullable Venue exchange;

    /** The country that something weaker than a venue or a currency points to, such as an ISIN. */
    public @Nullable String hintedCountry;

    private final String symbol;
    private final @Nullable Venue market;

    public InstrumentClues(String symbol, @Nullable Venue market) {
        this.symbol = symbol;
        this.market = market;
    }

    /** As told, or else as the symbol is spelled, or else what its venue lists. */
    public @Nullable String settledKind() {
        Symbol spelled = Symbol.read(symbol);
        Venue venue = venue();
        String listed = venue == null ? null : venue.lists();
        if (kind != null || (spelled.kind() != null && !spelled.kind().equals("future"))) {
            return kind != null ? kind : spelled.kind();
        }
        boolean stock = "stock".equals(listed) && Symbol.looksLikeContract(symbol);
        return spelled.kind() != null && !stock ? spelled.kind() : "option".equals(listed) ? null : listed;
    }

    /** The root of a future whose spelling does not show it; otherwise null. */
    public @Nullable String underlying() {
        String root = reading().root();
        return root.equals(Symbol.rootOf(symbol)) ? null : root;
    }

    /** Marked as assumed. Null if the symbol and its market show as much by themselves. */
    public @Nullable EventDraft declaration(OffsetDateTime time) {
        Symbol spelled = Symbol.read(symbol);
        String settled = settledKind();
        String country = country(settled);
        String money = spelled.currency() != null || currency == null ? spelled.currency() : currency;
        money = money == null && exchange != null ? exchange.currency() : money;
        BigDecimal size = multiplier == null || multiplier.signum() == 0 ? null : multiplier.abs();
        boolean usMarket = market != null && "US".equals(market.country());
        boolean usual = spelled.ticker() || "US".equals(spelled.country());
        boolean amongStocks = market != null && "stock".equals(market.lists()) && (!usMarket || spelled.ticker());
        amongStocks &= spelled.kind() == null;
        boolean kindShows = Objects.equals(settled, spelled.kind()) || (amongStocks && "stock".equals(settled));
        boolean moneyShows = Objects.equals(money, spelled.currency())
                || (usual && (usMarket || (market == null && country == null)) && "USD".equals(money));
        boolean noTerms = Stream.of(country, size, priceUnit, underlying()).allMatch(Objects::isNull);
        if (kindShows && moneyShows && noTerms && reading().onFuture() == spelled.onFuture()) {
            return null;
        }
        EventDraft draft = EventDraft.of(EventType.INSTRUMENT, time).put(Field.SYMBOL, symbol);
        draft.put(Field.INSTRUMENT_KIND, settled).put(Field.ON_FUTURE, reading().onFuture() ? true : null);
        draft.put(Field.PRICE_UNIT, size != null && isInHundredths(size) ? Hundredths.UNIT : priceUnit);
        draft.put(Field.MULTIPLIER, size).put(Field.COUNTRY, country).put(Field.CURRENCY, money);
        return draft.put(Field.ASSUMED, true);
    }

    private @Nullable Venue venue() {
        return exchange != null ? exchange : market;
    }

    /** A US futures exchange lists no other options than those on futures. */
    private Symbol reading() {
        Venue venue = venue();
        String settled = settledKind();
        boolean usFutures = venue != null && "future".equals(venue.lists()) && "US".equals(venue.country());
        boolean ofFutures = "future".equals(settled)
                || ("option".equals(settled) && (onFuture || usFutures || hasFuturesTerms()))
                || ("spread".equals(settled) && usFutures);
        return ofFutures ? Symbol.ofFuture(symbol, Objects.requireNonNull(settled)) : Symbol.read(symbol);
    }

    /** CL is a stock and a future, but an option on the stock is for 100 shares. */
    private boolean hasFuturesTerms() {
        boolean other =
                multiplier != null && multiplier.signum() > 0 && multiplier.compareTo(SHARES_IN_A_CONTRACT) != 0;
        return other && Symbol.isFuturesProduct(Symbol.rootOf(symbol));
    }

    private boolean isInHundredths(BigDecimal size) {
        Symbol read = reading();
        boolean future = "future".equals(read.kind());
        return (future || read.onFuture()) && Hundredths.apply(read.root(), size, future ? price : null);
    }

    /** Null if it is the market's or the spelling's, or nothing shows it. One ticker may trade on markets of two countries. */
    private @Nullable String country(@Nullable String settled) {
        Symbol spelled = Symbol.read(symbol);
        Venue venue = venue();
        if ("fx".equals(settled) || "crypto".equals(settled)) {
            return null;
        }
        if (venue != null) {
            boolean marketShows = market != null && Objects.equals(venue.country(), market.country());
            marketShows &= spelled.country() == null || spelled.country().equals(venue.country());
            return marketShows ? null : venue.country();
        }
        if ("stock".equals(spelled.kind()) || (currency != null && !currency.equalsIgnoreCase("USD"))) {
            return "stock".equals(spelled.kind()) ? null : ABROAD;
        }
        boolean mayBeUsStock = settled == null ? spelled.ticker() : settled.equals("stock");
        String shown = currency == null ? hintedCountry : mayBeUsStock ? "US" : null;
        return Objects.equals(shown, spelled.country()) ? null : shown;
    }
}
