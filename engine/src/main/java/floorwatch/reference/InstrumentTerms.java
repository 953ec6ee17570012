package floorwatch.reference;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an instrument. Whatever nothing shows is null. Immutable.
 *
 * <p>Each term is the first that is given by: its {@code instrument} event, its row in the sheet of instruments, a reader's assumed
 * declaration, its symbol's spelling, and what follows from its kind and its market.
 */
public final class InstrumentTerms {
    /**
     * What a market shows of the instruments that trade on it.
     *
     * @param lists the kind that it mainly lists
     * @param currency the one in which all its instruments are priced
     */
    public record Setting(
            @Nullable String country,
            @Nullable String lists,
            @Nullable String currency) {
        public static final Setting UNKNOWN = new Setting(null, null, null);
    }

    public static final String US = "US";

    private static final BigDecimal CONTRACT = BigDecimal.valueOf(100);

    private static final Set<String> OVERNIGHT = Set.of("future", "spread", "fx", "crypto");
    private static final Set<String> BY_THE_UNIT = Set.of("stock", "fx", "crypto", "bond", "convertible");
    private static final List<Field> PASSED_ON = List.of(
            Field.TICK_SIZE,
            Field.ROUND_LOT,
            Field.QTY_STEP,
            Field.AUTO_EX_SIZE,
            Field.FAMILY,
            Field.ALGORITHM,
            Field.CLOSES,
            Field.ON_FUTURE);

    private final String symbol;
    private final List<Event> declarations;
    private final @Nullable String kind;
    private final @Nullable String country;
    private final @Nullable String currency;
    private final @Nullable BigDecimal multiplier;
    private final @Nullable BigDecimal priceUnit;
    private final @Nullable BigDecimal worth;
    private final @Nullable String putCall;
    private final @Nullable BigDecimal strike;
    private final @Nullable LocalDate expiry;
    private final boolean nms;
    private @Nullable Event statement;

    /** Of the declarations, the first that gives a term holds. */
    public InstrumentTerms(String symbol, List<Event> declarations, Setting market) {
        this.symbol = symbol;
        this.declarations = declarations;
        Symbol spelled = Symbol.read(symbol);
        Denomination priced = Denomination.of(get(Field.CURRENCY) instanceof String code ? code : spelled.currency());
        String given = get(Field.INSTRUMENT_KIND) instanceof String declared ? declared : spelled.kind();
        country = get(Field.COUNTRY) instanceof String code
                ? code.toUpperCase(Locale.ROOT)
                : countryShown(spelled, given, priced, market);
        kind = given != null ? given : isAmongStocks(spelled, country, market) ? "stock" : null;
        currency = priced != null ? priced.currency() : currencyShown(kind, country, market);
        boolean onShares = is("ssf") || (is("option") && !isOnFuture() && !"future".equals(market.lists));
        multiplier = get(Field.MULTIPLIER) instanceof BigDecimal units
                ? units
                : usualMultiplier(kind, onShares && US.equals(country));
        boolean plainMoney = multiplier != null && !is("bond") && !is("convertible");
        BigDecimal usualUnit = priced == null ? BigDecimal.ONE : priced.unit();
        priceUnit = get(Field.PRICE_UNIT) instanceof BigDecimal unit ? unit : plainMoney ? usualUnit : null;
        worth = multiplier == null || priceUnit == null ? null : Values.tidy(multiplier.multiply(priceUnit));
        putCall = get(Field.PUT_CALL) instanceof String right ? right : spelled.putCall();
        strike = get(Field.STRIKE) instanceof BigDecimal price ? price : spelled.strike();
        expiry = get(Field.EXPIRY) instanceof LocalDate day ? day : spelled.expiry();
        nms = get(Field.NMS) instanceof Boolean declared ? declared : !is("option") || onShares;
    }

    /** Reads what {@link #statement} gave, and works nothing out. */
    private InstrumentTerms(Event stated) {
        symbol = stated.text(Field.SYMBOL);
        declarations = List.of(stated);
        kind = stated.optionalText(Field.INSTRUMENT_KIND);
        country = stated.optionalText(Field.COUNTRY);
        currency = stated.optionalText(Field.CURRENCY);
        multiplier = stated.optionalDecimal(Field.MULTIPLIER);
        priceUnit = stated.optionalDecimal(Field.PRICE_UNIT);
        worth = multiplier == null || priceUnit == null ? null : Values.tidy(multiplier.multiply(priceUnit));
        putCall = stated.optionalText(Field.PUT_CALL);
        strike = stated.optionalDecimal(Field.STRIKE);
        expiry = (LocalDate) stated.get(Field.EXPIRY);
        nms = !stated.has(Field.NMS) || stated.flag(Field.NMS);
        statement = stated;
    }

    public static InstrumentTerms statedBy(Event statement) {
        return new InstrumentTerms(statement);
    }

    /** All its terms as one {@code instrument} event, for a stage that knows neither its declarations nor its market. */
    public Event statement() {
        Event stated = statement;
        if (stated == null) {
            EventDraft draft = EventDraft.of(EventType.INSTRUMENT, Times.at(0, ZoneOffset.UTC))
                    .put(Field.SYMBOL, symbol)
                    .put(Field.INSTRUMENT_KIND, kind)
                    .put(Field.COUNTRY, country)
                    .put(Field.CURRENCY, currency)
                    .put(Field.MULTIPLIER, multiplier)
                    .put(Field.PRICE_UNIT, priceUnit)
                    .put(Field.PUT_CALL, putCall)
                    .put(Field.STRIKE, strike)
                    .put(Field.EXPIRY, Objects.toString(expiry, null))
                    .put(Field.NMS, nms ? null : false);
            PASSED_ON.forEach(
                    field -> draft.put(field, get(field) instanceof LocalTime time ? time.toString() : get(field)));
            stated = draft.build();
            statement = stated;
        }
        return stated;
    }

    /** A field as it was declared; null if it was not. */
    public @Nullable Object get(Field field) {
        for (int i = 0; i < declarations.size(); i++) {
            Object value = declarations.get(i).get(field);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    public @Nullable String kind() {
        return kind;
    }

    public boolean is(String wanted) {
        return wanted.equals(kind);
    }

    public @Nullable String country() {
        return country;
    }

    /** The currency of its value. For an instrument that is priced in pence, that is pounds. */
    public @Nullable String currency() {
        return currency;
    }

    /** What its prices are written in; null where they are not plain amounts of money. */
    public @Nullable String priceCurrency() {
        return priceUnit == null ? (is("bond") ? null : currency) : Denomination.written(currency, priceUnit);
    }

    public @Nullable BigDecimal multiplier() {
        return multiplier;
    }

    public @Nullable BigDecimal priceUnit() {
        return priceUnit;
    }

    /** What a quantity of 1 at a price of 1 is worth in its currency. */
    public @Nullable BigDecimal worth() {
        return worth;
    }

    public @Nullable String putCall() {
        return putCall;
    }

    public @Nullable BigDecimal strike() {
        return strike;
    }

    public @Nullable LocalDate expiry() {
        return expiry;
    }

    /** False if it is declared to be outside Regulation NMS, and for an option on a future. */
    public boolean nms() {
        return nms;
    }

    /** Whether its session is known to run through midnight. */
    public boolean tradesOvernight() {
        return kind != null && (OVERNIGHT.contains(kind) || (is("option") && isOnFuture()));
    }

    public boolean isStockOrOption() {
        return is("stock") || is("option");
    }

    /** Whether nothing shows that the prices of one symbol's two listings are in different money. */
    public boolean isPricedAs(InstrumentTerms other) {
        if (currency != null && other.currency != null) {
            return currency.equals(other.currency);
        }
        return country == null || other.country == null || country.equals(other.country);
    }

    /** Whether it keeps the US stock exchanges' hours. */
    public boolean isUsSecurity() {
        return US.equals(country) && (is("stock") || (is("option") && nms));
    }

    private boolean isOnFuture() {
        return get(Field.ON_FUTURE) instanceof Boolean declared
                ? declared
                : Symbol.read(symbol).onFuture();
    }

    /** A foreign market's country comes before the spelling's. What is priced in other money is no US stock or option. */
    private static @Nullable String countryShown(
            Symbol spelled, @Nullable String kind, @Nullable Denomination priced, Setting market) {
        boolean bySpelling = spelled.country() != null && (market.country == null || US.equals(market.country));
        String country = bySpelling ? spelled.country() : market.country;
        boolean otherMoney = priced != null && !priced.currency().equals(Denomination.DOLLARS);
        return otherMoney && US.equals(country) && (bySpelling || kind == null || kind.equals("stock"))
                ? null
                : country;
    }

    private static boolean isAmongStocks(Symbol spelled, @Nullable String country, Setting market) {
        if (!US.equals(country)) {
            return "stock".equals(market.lists);
        }
        return spelled.ticker() && !"future".equals(market.lists) && !"crypto".equals(market.lists);
    }

    /** A market shows nothing of a pair's currency. */
    private static @Nullable String currencyShown(@Nullable String kind, @Nullable String country, Setting market) {
        if (kind == null || kind.equals("fx") || kind.equals("crypto")) {
            return null;
        }
        return US.equals(country)
                ? Denomination.DOLLARS
                : Objects.equals(country, market.country) ? market.currency : null;
    }

    private static @Nullable BigDecimal usualMultiplier(@Nullable String kind, boolean onUsShares) {
        if (kind != null && BY_THE_UNIT.contains(kind)) {
            return BigDecimal.ONE;
        }
        return onUsShares ? CONTRACT : null;
    }
}
