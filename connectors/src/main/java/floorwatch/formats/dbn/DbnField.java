package floorwatch.formats.dbn;

import java.util.Locale;

/** The fields that are read from records. Each is named as in a CSV header. */
enum DbnField {
    RTYPE(1),
    PUBLISHER_ID(2),
    INSTRUMENT_ID(4),
    TS_EVENT(8),
    TS_RECV(8),
    ACTION(2),
    SIDE(1),
    PRICE(8),
    SIZE(4),
    ORDER_ID(8),
    FLAGS(1),
    CHANNEL_ID(1),
    BID_PX_00(8),
    ASK_PX_00(8),
    BID_SZ_00(4),
    ASK_SZ_00(4),
    REASON(2),
    IS_TRADING(1),
    IS_SHORT_SELL_RESTRICTED(1),
    RAW_SYMBOL(0),
    SECURITY_UPDATE_ACTION(1),
    INSTRUMENT_CLASS(1),
    MIN_PRICE_INCREMENT(8),
    MIN_PRICE_INCREMENT_AMOUNT(8),
    DISPLAY_FACTOR(8),
    EXPIRATION(8),
    UNIT_OF_MEASURE_QTY(8),
    STRIKE_PRICE(8),
    MIN_LOT_SIZE_ROUND_LOT(4),
    CURRENCY(0),
    ASSET(0),
    MATCH_ALGORITHM(1),
    STYPE_IN_SYMBOL(0),
    STYPE_OUT_SYMBOL(0),
    ERR(0),
    SYMBOL(0);

    /** In bytes, when the field is read as a number. Text ends at its first zero byte instead. */
    final int width;

    final String label = name().toLowerCase(Locale.ROOT);

    DbnField(int width) {
        this.width = width;
    }
}
