package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.Field;

/** A best bid and offer. A side of size 0 is empty. A sampled one is known only at the moment of a trade. */
record Quote(long bid, long bidSize, long ask, long askSize, boolean sampled) {
    Quote {
        bidSize = bid == Cells.NO_PRICE ? 0 : bidSize;
        askSize = ask == Cells.NO_PRICE ? 0 : askSize;
    }

    EventDraft fill(EventDraft bbo) {
        if (bidSize > 0) {
            bbo.put(Field.BID, EventQueue.decimal(bid)).put(Field.BID_QTY, bidSize);
        }
        if (askSize > 0) {
            bbo.put(Field.ASK, EventQueue.decimal(ask)).put(Field.ASK_QTY, askSize);
        }
        return bbo.put(Field.SAMPLED, sampled ? true : null);
    }
}
