package floorwatch.event;

import java.math.BigDecimal;
import java.util.List;

/** A field of an event, with the form its value must have. Which types carry which fields is in {@link EventType}. */
public enum Field {
    MARKET("market", Form.NAME),
    SYMBOL("symbol", Form.NAME),
    UNDERLYING("underlying", Form.NAME),
    SOURCE("source", Form.NAME),
    SEQ("seq", Form.ORDINAL),
    ID("id", Form.NAME),
    SIDE("side", "buy", "sell"),
    QTY("qty", Form.QUANTITY),
    PRICE("price", Form.PRICE),
    TIF("tif", "day", "gtc", "ioc", "fok", "gtd", "opg", "cls"),
    ALL_OR_NONE("allOrNone", Form.FLAG),
    MIN_QTY("minQty", Form.QUANTITY),
    MEMBER("member", Form.NAME),
    ACCOUNT("account", Form.NAME),
    CAPACITY("capacity", Form.CAPACITIES),
    SHORT("short", Form.FLAG),
    SHORT_EXEMPT("shortExempt", Form.FLAG),
    ISO("iso", Form.FLAG),
    DIRECTED_TO("directedTo", Form.NAME),
    SOLICITED_FOR("solicitedFor", Form.NAME),
    RANK("rank", Form.ORDINAL),
    UNSEEN("unseen", Form.FLAG),
    DISPLAY_QTY("displayQty", Form.SIZE),
    STOP_PRICE("stopPrice", Form.PRICE),
    EXPIRES("expires", Form.EXPIRY),
    SELF_TRADE("selfTrade", "cancelNewest", "cancelOldest", "cancelBoth"),
    SELF_TRADE_ID("selfTradeId", Form.NAME),
    EXEMPT("exempt", Form.FLAG),
    SINGLE_PRICE("auction", Form.FLAG),
    SAMPLED("sampled", Form.FLAG),
    BID("bid", Form.PRICE),
    BID_QTY("bidQty", Form.QUANTITY),
    ASK("ask", Form.PRICE),
    ASK_QTY("askQty", Form.QUANTITY),
    TAKER("taker", Form.NAME),
    MAKER("maker", Form.NAME),
    TAKER_MEMBER("takerMember", Form.NAME),
    MAKER_MEMBER("makerMember", Form.NAME),
    TAKER_ACCOUNT("takerAccount", Form.NAME),
    MAKER_ACCOUNT("makerAccount", Form.NAME),
    MATCH("match", Form.NAME),
    STATE("state", "preOpen", "open", "halted", "closed"),
    ROLE("role", "specialist", "marketMaker", "leadMarketMaker"),
    PERCENT("percent", Form.AMOUNT),
    RULEBOOK("rulebook", Form.NAME),
    MODE("mode", "match", "observe"),
    ZONE("zone", Form.ZONE),
    COUNTRY("country", Form.NAME),
    DAY_ENDS("dayEnds", Form.TIME_OF_DAY),
    CLOSES("closes", Form.TIME_OF_DAY),
    ASSUMED("assumed", Form.FLAG),
    SPARSE("sparse", Form.FLAG),
    MAY_BE_QUIET("mayBeQuiet", Form.FLAG),
    DATES_ONLY("datesOnly", Form.FLAG),
    MINUTES_ONLY("minutesOnly", Form.FLAG),
    PROTECTED_QUOTES("protectedQuotes", Form.FLAG),
    FULL_BOOK("fullBook", Form.FLAG),
    FULL_HISTORY("fullHistory", Form.FLAG),
    DEFAULT_CAPACITY("defaultCapacity", Form.CAPACITIES),
    INSTRUMENT_KIND(
            "kind", "stock", "option", "ssf", "future", "convertible", "bond", "spread", "fx", "crypto", "other"),
    MULTIPLIER("multiplier", Form.AMOUNT),
    PRICE_UNIT("priceUnit", Form.AMOUNT),
    PUT_CALL("putCall", "put", "call"),
    STRIKE("strike", Form.PRICE),
    EXPIRY("expiry", Form.DATE),
    AUTO_EX_SIZE("autoExSize", Form.QUANTITY),
    TICK_SIZE("tickSize", Form.AMOUNT),
    PREVIOUS_CLOSE("previousClose", Form.PRICE),
    CURRENCY("currency", Form.NAME),
    ROUND_LOT("roundLot", Form.QUANTITY),
    QTY_STEP("qtyStep", Form.QUANTITY),
    NMS("nms", Form.FLAG),
    ON_FUTURE("onFuture", Form.FLAG),
    FAMILY("family", Form.NAME),
    ALGORITHM("algorithm", Form.NAME),
    AFFILIATES("affiliates", Form.NAMES),
    ACCEPTS_LIABILITY("acceptsLiability", Form.FLAG),
    ACCOUNTS("accounts", Form.NAMES),
    OMNIBUS("omnibus", Form.NAMES_OR_FLAG),
    NET_QTY("qty", Form.SIGNED_SIZE),
    NOTICE_KIND("kind", Form.NAME),
    REF("ref", Form.NAME),
    CONTRA_ID("contraId", Form.NAME),
    CONTRA_MEMBER("contraMember", Form.NAME),
    CONTRA_CAPACITY("contraCapacity", Form.CAPACITIES),
    CONTRA_QTY("contraQty", Form.QUANTITY),
    CONTRA_PRICE("contraPrice", Form.PRICE),
    CONTRA_ALL_OR_NONE("contraAllOrNone", Form.FLAG),
    AUCTION("auction", Form.NAME),
    ORDER_LEGS("legs", Form.ORDER_LEGS),
    TRADE_LEGS("legs", Form.TRADE_LEGS),
    ORDER("order", Form.NAME),
    TRADE("trade", Form.NAME),
    REASON("reason", Form.NAME),
    POSITION("position", "open", "close"),
    IN_CROWD("inCrowd", Form.FLAG),
    ANNOUNCED("announced", Form.FLAG),
    VIA("via", "device", "clerk", "specialist"),
    ACTION("action", "signOn", "signOff", "decline", "join", "off", "on"),
    SYMBOLS("symbols", Form.NAMES);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // forms have no state that changes
    private final Form form;

    Field(String label, Form form) {
        this.label = label;
        this.form = form;
    }

    Field(String label, String... choices) {
        this(label, Form.oneOf(choices));
    }

    /** The field's name in JSON and in rules. */
    public String label() {
        return label;
    }

    /** The only values the field may have, or none when it is not a choice. */
    public List<String> choices() {
        return form.choices();
    }

    /** The commonest forms are spared an unpredictable call. */
    @SuppressWarnings("ReferenceEquality") // forms are constants
    Object parse(Object raw) {
        return form == Form.NAME ? Values.name(label, raw) : form.parse(label, raw);
    }

    /** As {@link #parse(Object)}, for a written number: its digits, and how many of them follow the point. */
    @SuppressWarnings("ReferenceEquality")
    Object parse(long digits, int places) {
        if (form == Form.PRICE) {
            return Values.price(label, digits, places);
        }
        if (form == Form.QUANTITY && places == 0) {
            return Values.quantity(label, digits);
        }
        if (places > 0) {
            return parse(BigDecimal.valueOf(digits, places));
        }
        return form == Form.ORDINAL ? Values.ordinal(label, digits) : parse((Object) digits);
    }
}
