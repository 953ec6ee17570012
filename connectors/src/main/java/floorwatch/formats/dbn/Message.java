package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import org.jspecify.annotations.Nullable;

/** One record, decoded. Prices are in billionths. A side is {@code B} for a buyer, {@code A} for a seller or {@code N}. */
sealed interface Message {
    Head head();

    default long number() {
        return head().number();
    }

    /** The action is {@code A}dd, {@code C}ancel, {@code M}odify, clea{@code R}, {@code T}rade, {@code F}ill or {@code N}one. */
    record Mbo(Head head, char action, char side, long order, long price, long size, int flags, int channel)
            implements Message {
        static final int LAST = 0x80;
        static final int SNAPSHOT = 0x20;

        String id() {
            return Long.toUnsignedString(order);
        }

        /** Whether it ends the venue's event for this instrument. */
        boolean isLast() {
            return (flags & LAST) != 0;
        }

        boolean isSnapshot() {
            return (flags & SNAPSHOT) != 0;
        }

        boolean isTopOfBook() {
            return (flags & 0x40) != 0;
        }

        /** Whether it stands for all the orders at a price, and not for one. */
        boolean isLevel() {
            return isTopOfBook() || (flags & 0x10) != 0;
        }

        boolean followsGap() {
            return (flags & 0x04) != 0;
        }

        boolean changesBook() {
            return action == 'A' || action == 'M' || action == 'C';
        }
    }

    /** A trade, a best quote, or a trade with the quote that it met. A consolidated quote is the best of all the dataset's venues. */
    record Tick(
            Head head,
            boolean isTrade,
            char side,
            long price,
            long size,
            Message.@Nullable Quote quote,
            boolean consolidated)
            implements Message {}

    /** The two letters are {@code Y}, {@code N}, or another when the venue does not say. */
    record Status(Head head, int action, int reason, char trading, char shortSalesRestricted) implements Message {}

    record Definition(Head head, String symbol, boolean deleted, ContractTerms terms) implements Message {}

    /** A record that gives no event. */
    record Other(Head head, String what, @Nullable String remark) implements Message {}

    record Damaged(Head head, String reason, String raw) implements Message {}

    /** A best bid and offer. A side of size 0 is empty. A sampled one is known only at the moment of a trade. */
    record Quote(long bid, long bidSize, long ask, long askSize, boolean sampled) {
        public Quote {
            bidSize = bid == DbnCells.NO_PRICE ? 0 : bidSize;
            askSize = ask == DbnCells.NO_PRICE ? 0 : askSize;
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
}
