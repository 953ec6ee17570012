package floorwatch.formats.dbn;

import static floorwatch.formats.dbn.DbnField.*;
import static org.apache.commons.lang3.StringUtils.defaultString;

import floorwatch.event.BadEventException;
import floorwatch.event.Times;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes messages of one file's records, and follows the symbol mappings among them. */
final class Decoder {
    /** Further than this from its capture, an event's own stamp is not of the present. */
    private static final long MOST_DELAY = 60 * Times.SECOND;

    private final Map<Long, String> mapped = new HashMap<>();
    private final @Nullable Metadata metadata;
    private boolean quotesStand;

    /** {@code tbbo} and {@code mbp-1} share a record type. Where no metadata tells which, the first record that is no trade does. */
    Decoder(@Nullable Metadata metadata) {
        this.metadata = metadata;
        this.quotesStand = metadata != null && metadata.isMbp1;
    }

    /** Throws {@link BadEventException}. */
    Message decode(long number, DbnCells cells) {
        String schema = schemaOf((int) cells.whole(RTYPE));
        return switch (schema) {
            case "mbo" -> mbo(number, cells);
            case "trades", "mbp-1", "mbp-10", "cmbp-1", "tcbbo" -> tick(number, cells, schema);
            case "cbbo", "bbo" -> interval(number, cells, schema.equals("cbbo"));
            case "status" -> status(head(number, cells, Age.MAY_BE_OLD), cells);
            case "definition" -> definition(number, cells);
            default -> other(number, cells, schema);
        };
    }

    /** What a record's type stands for. */
    static String schemaOf(int type) {
        return switch (type) {
            case 0x00 -> "trades";
            case 0x01 -> "mbp-1";
            case 0x0a -> "mbp-10";
            case 0x11, 0x20, 0x21, 0x22, 0x23, 0x24 -> "ohlcv";
            case 0x12 -> "status";
            case 0x13 -> "definition";
            case 0x14 -> "imbalance";
            case 0x15 -> "gateway error";
            case 0x16 -> "symbol mapping";
            case 0x17 -> "system";
            case 0x18 -> "statistics";
            case 0xa0 -> "mbo";
            case 0xb1 -> "cmbp-1";
            case 0xc0, 0xc1 -> "cbbo";
            case 0xc2 -> "tcbbo";
            case 0xc3, 0xc4 -> "bbo";
            default -> "rtype " + type;
        };
    }

    private static Message status(Head head, DbnCells cells) {
        int action = (int) cells.whole(ACTION);
        int reason = (int) cells.whole(REASON);
        return new Message.Status(
                head, action, reason, cells.letter(IS_TRADING), cells.letter(IS_SHORT_SELL_RESTRICTED));
    }

    private Message mbo(long number, DbnCells cells) {
        int flags = (int) cells.whole(FLAGS);
        Head head = head(number, cells, (flags & Message.Mbo.SNAPSHOT) != 0 ? Age.OLD : Age.NEW);
        char action = oneOf(cells, ACTION, "ACMRTFN");
        char side = oneOf(cells, SIDE, "ABN");
        int channel = cells.has(CHANNEL_ID) ? (int) cells.whole(CHANNEL_ID) : 0;
        Message.Mbo mbo = new Message.Mbo(
                head, action, side, cells.whole(ORDER_ID), cells.price(PRICE), size(cells, SIZE), flags, channel);
        if (mbo.action() == 'T' || mbo.action() == 'F') {
            requireTrade(mbo.price(), mbo.size());
        } else if (mbo.side() == 'N' && (mbo.action() == 'A' || mbo.action() == 'M') && !mbo.isLevel()) {
            throw BadEventException.of(SIDE.label, "N", "must be A or B for an order");
        }
        return mbo;
    }

    private Message tick(long number, DbnCells cells, String schema) {
        boolean quoted = !schema.equals("trades");
        boolean isTrade = oneOf(cells, ACTION, quoted ? "ACMRTFN" : "T") == 'T';
        quotesStand |= schema.equals("mbp-1") && !isTrade;
        boolean sampled = schema.equals("tcbbo") || (schema.equals("mbp-1") && !quotesStand);
        Head head = head(number, cells, Age.NEW);
        Message.Quote quote = quoted ? quote(cells, sampled) : null;
        boolean consolidated = schema.equals("cmbp-1") || schema.equals("tcbbo");
        Message.Tick tick = new Message.Tick(
                head, isTrade, oneOf(cells, SIDE, "ABN"), cells.price(PRICE), size(cells, SIZE), quote, consolidated);
        if (isTrade) {
            requireTrade(tick.price(), tick.size());
        }
        return tick;
    }

    /** The quote at the end of a second or a minute. The last trade beside it is repeated from record to record, and is not given. */
    private Message interval(long number, DbnCells cells, boolean consolidated) {
        Head head = head(number, cells, Age.OLD);
        return new Message.Tick(head, false, 'N', DbnCells.NO_PRICE, 0, quote(cells, true), consolidated);
    }

    private static Message.Quote quote(DbnCells cells, boolean sampled) {
        long bid = cells.price(BID_PX_00);
        return new Message.Quote(bid, size(cells, BID_SZ_00), cells.price(ASK_PX_00), size(cells, ASK_SZ_00), sampled);
    }

    private Message definition(long number, DbnCells cells) {
        String symbol = cells.text(RAW_SYMBOL);
        if (symbol.isEmpty()) {
            throw new BadEventException("raw_symbol is empty");
        }
        ContractTerms terms = new ContractTerms(
                cells.letter(INSTRUMENT_CLASS),
                cells.price(MIN_PRICE_INCREMENT),
                cells.has(MIN_PRICE_INCREMENT_AMOUNT) ? cells.price(MIN_PRICE_INCREMENT_AMOUNT) : DbnCells.NO_PRICE,
                cells.has(DISPLAY_FACTOR) ? cells.price(DISPLAY_FACTOR) : DbnCells.NO_PRICE,
                cells.price(UNIT_OF_MEASURE_QTY),
                cells.price(STRIKE_PRICE),
                cells.time(EXPIRATION),
                cells.whole(MIN_LOT_SIZE_ROUND_LOT),
                cells.text(CURRENCY),
                cells.text(ASSET),
                cells.letter(MATCH_ALGORITHM));
        boolean deleted = cells.letter(SECURITY_UPDATE_ACTION) == 'D';
        return new Message.Definition(head(number, cells, Age.MAY_BE_OLD), symbol, deleted, terms);
    }

    private Message other(long number, DbnCells cells, String schema) {
        if (schema.equals("symbol mapping")) {
            long instrument = cells.whole(INSTRUMENT_ID);
            String out = cells.text(STYPE_OUT_SYMBOL);
            boolean onlyId = out.isEmpty() || out.equals(Long.toString(instrument));
            mapped.put(instrument, onlyId ? cells.text(STYPE_IN_SYMBOL) : out);
        }
        String remark = schema.endsWith("error") ? "Databento's gateway reported an error: " + cells.text(ERR) : null;
        return new Message.Other(Head.untimed(number), schema + " records", remark);
    }

    private Head head(long number, DbnCells cells, Age age) {
        long stamped = cells.time(TS_EVENT);
        long captured = cells.has(TS_RECV) ? cells.time(TS_RECV) : DbnCells.NO_TIME;
        long received = isTime(captured) ? captured : stamped;
        if (!isTime(received)) {
            throw new BadEventException("neither ts_event nor ts_recv is a time between the years 1970 and 2200");
        }
        boolean fresh = age == Age.NEW || (age == Age.MAY_BE_OLD && stamped >= received - MOST_DELAY);
        boolean trusted = fresh && isTime(stamped) && stamped <= received + MOST_DELAY;
        long instrument = cells.whole(INSTRUMENT_ID);
        String symbol = cells.has(SYMBOL) ? cells.text(SYMBOL) : mapped.get(instrument);
        if (symbol == null && metadata != null) {
            symbol = metadata.symbol(instrument, Head.dayOf(received));
        }
        long time = trusted ? stamped : received;
        return new Head(number, (int) cells.whole(PUBLISHER_ID), instrument, received, time, defaultString(symbol));
    }

    private static boolean isTime(long nanos) {
        return nanos > 0 && Times.isInRange(nanos / Times.SECOND);
    }

    private static long size(DbnCells cells, DbnField column) {
        long size = cells.whole(column);
        return size == DbnCells.NO_SIZE ? 0 : size;
    }

    private static char oneOf(DbnCells cells, DbnField column, String letters) {
        char letter = cells.letter(column);
        if (letters.indexOf(letter) < 0) {
            throw BadEventException.of(column.label, (letter + "").trim(), "must be one of the letters " + letters);
        }
        return letter;
    }

    private static void requireTrade(long price, long size) {
        if (price == DbnCells.NO_PRICE || size == 0) {
            throw new BadEventException("the trade has no " + (size == 0 ? "size" : "price"));
        }
    }

    /** A snapshot repeats each order with its old stamp, and a day's file repeats the standing status and definitions. */
    private enum Age {
        NEW,
        MAY_BE_OLD,
        OLD
    }
}
