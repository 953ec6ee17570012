package floorwatch.event;

import static floorwatch.event.Field.*;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of event, each with its fields. */
public enum EventType {
    MARKET(
            "market",
            global().need(Field.MARKET, RULEBOOK, MODE)
                    .may(ZONE)
                    .otherwise(FULL_BOOK, true)
                    .otherwise(FULL_HISTORY, true)
                    .otherwise(DEFAULT_CAPACITY, "customer")
                    .may(COUNTRY)
                    .may(DAY_ENDS, CLOSES, ASSUMED, SPARSE, DATES_ONLY, PROTECTED_QUOTES, MAY_BE_QUIET, MINUTES_ONLY)),
    PARTICIPANT(
            "participant",
            global().need(MEMBER).may(AFFILIATES, ACCEPTS_LIABILITY, ACCOUNTS).may(OMNIBUS)),
    CLOCK("clock", global()),
    INSTRUMENT(
            "instrument",
            global().need(SYMBOL)
                    .may(
                            INSTRUMENT_KIND,
                            UNDERLYING,
                            MULTIPLIER,
                            PUT_CALL,
                            STRIKE,
                            EXPIRY,
                            AUTO_EX_SIZE,
                            TICK_SIZE,
                            PREVIOUS_CLOSE,
                            COUNTRY)
                    .may(
                            CLOSES,
                            CURRENCY,
                            ROUND_LOT,
                            QTY_STEP,
                            NMS,
                            FAMILY,
                            ALGORITHM,
                            ASSUMED,
                            PRICE_UNIT,
                            ON_FUTURE)),
    NOTICE("notice", global().need(NOTICE_KIND).may(REF, Field.MARKET, SYMBOL, UNDERLYING, MEMBER, ACCOUNT)),

    ORDER(
            "order",
            inSeries()
                    .need(ID, SIDE, QTY)
                    .may(PRICE)
                    .otherwise(TIF, "day")
                    .may(
                            ALL_OR_NONE,
                            MIN_QTY,
                            MEMBER,
                            ACCOUNT,
                            CAPACITY,
                            SHORT,
                            SHORT_EXEMPT,
                            ISO,
                            DIRECTED_TO,
                            SOLICITED_FOR,
                            RANK)
                    .may(DISPLAY_QTY, STOP_PRICE, EXPIRES, SELF_TRADE, SELF_TRADE_ID, EXEMPT)),
    CANCEL(
            "cancel",
            global().need(Field.MARKET)
                    .may(SYMBOL, UNDERLYING)
                    .need(ID)
                    .may(QTY, SIDE, UNSEEN)
                    .otherwise(ANNOUNCED, true)),
    REPLACE("replace", inSeries().need(ID, QTY).may(PRICE).may(DISPLAY_QTY, STOP_PRICE)),
    QUOTE(
            "quote",
            inSeries().need(ID, MEMBER).otherwise(CAPACITY, "marketMaker").may(ACCOUNT, BID, BID_QTY, ASK, ASK_QTY)),
    EXECUTION(
            "execution",
            inSeries()
                    .need(ID, PRICE, QTY)
                    .may(SIDE, TAKER, MAKER, TAKER_MEMBER, MAKER_MEMBER, TAKER_ACCOUNT, MAKER_ACCOUNT, MATCH)
                    .may(EXEMPT, SINGLE_PRICE)),
    BBO("bbo", inSeries().may(BID, BID_QTY, ASK, ASK_QTY, SAMPLED)),
    TRADING_STATE("tradingState", inSeries().need(STATE)),
    APPOINTMENT("appointment", inClass().need(MEMBER, ROLE).may(PERCENT)),

    SOLICITATION(
            "solicitation",
            inSeries()
                    .need(ID, SIDE, QTY)
                    .may(PRICE)
                    .need(MEMBER, ACCOUNT)
                    .otherwise(ALL_OR_NONE, true)
                    .need(CONTRA_ID, CONTRA_MEMBER)
                    .otherwise(CONTRA_CAPACITY, "brokerDealer")
                    .may(CONTRA_QTY, CONTRA_PRICE, CONTRA_ALL_OR_NONE)),
    RESPONSE(
            "response",
            inSeries()
                    .need(ID, AUCTION, MEMBER)
                    .otherwise(CAPACITY, "marketMaker")
                    .need(PRICE, QTY)),
    COMPLEX_ORDER("complexOrder", inClass().need(ID, MEMBER, ACCOUNT, ORDER_LEGS)),
    COMPLEX_TRADE("complexTrade", inClass().need(ID, Field.ORDER, CONTRA_MEMBER, TRADE_LEGS)),
    LEG_TRANSMITTED("legTransmitted", inClass().need(TRADE, MEMBER)),
    BUST("bust", inClass().need(TRADE, MEMBER, REASON)),

    AUTO_QUOTE("autoQuote", inSeries().need(BID, ASK).may(BID_QTY, ASK_QTY)),
    IMPROVING_QUOTE(
            "improvingQuote",
            inSeries()
                    .need(ID, MEMBER, SIDE, PRICE, QTY)
                    .otherwise(POSITION, "open")
                    .otherwise(IN_CROWD, true)
                    .otherwise(ANNOUNCED, true)
                    .otherwise(VIA, "device")),
    WHEEL("wheel", inClass().need(MEMBER, ACTION)),
    OPENING("opening", inSeries().need(ID, PRICE)),
    BLOCK_WINDOW("blockWindow", inSeries().need(ID, SIDE, PRICE)),
    SWEEP("sweep", inClass().need(ID, SYMBOLS)),
    HOLDING("position", global().need(ACCOUNT, SYMBOL, NET_QTY).may(UNDERLYING, MEMBER));

    private static final Map<String, EventType> BY_LABEL = new HashMap<>();

    static {
        for (EventType type : values()) {
            BY_LABEL.put(type.label, type);
            BY_LABEL.put(type.label.toLowerCase(Locale.ROOT), type);
        }
    }

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // not changed after construction
    private final Schema schema;

    EventType(String label, Schema schema) {
        this.label = label;
        this.schema = schema.may(SOURCE, SEQ);
    }

    /** The value of the event's {@code type} field. */
    public String label() {
        return label;
    }

    /** The fields that this type defines, besides {@code type} and {@code time}. */
    public List<Field> fields() {
        return schema.fields();
    }

    Schema schema() {
        return schema;
    }

    /** The type with this label in any letter case, or null. */
    public static @Nullable EventType labelled(String label) {
        EventType exact = BY_LABEL.get(label);
        return exact != null ? exact : BY_LABEL.get(label.strip().toLowerCase(Locale.ROOT));
    }

    private static Schema global() {
        return new Schema();
    }

    private static Schema inSeries() {
        return new Schema().need(Field.MARKET, SYMBOL).may(UNDERLYING);
    }

    private static Schema inClass() {
        return new Schema().need(Field.MARKET, UNDERLYING);
    }
}
