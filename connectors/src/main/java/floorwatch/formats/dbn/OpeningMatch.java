package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives a single-price print, whose fills are of both buyers and sellers. They are paired in the feed's order, so that each
 * contract is given once. An order that the book never showed, such as a stop, goes unnamed.
 */
final class OpeningMatch {
    private OpeningMatch() {}

    static void translate(MboTrade trade, SymbolState listing, EventQueue out) {
        Deque<Share> buyers = new ArrayDeque<>();
        Deque<Share> sellers = new ArrayDeque<>();
        for (Message.Mbo fill : trade.fills) {
            MboBook.Order order = listing.book.placed(fill.order());
            if (order != null) {
                (order.side == 'B' ? buyers : sellers).add(new Share(fill.id(), order, fill.size()));
            }
            out.skip(fill, "fills of an auction, given in pairs");
        }
        Message.Mbo print = trade.record;
        for (int part = 1; trade.left > 0; part++) {
            long size = Math.min(trade.left, Math.min(most(buyers), most(sellers)));
            trade.left -= size;
            EventDraft pair = out.execution(out.idOf(print) + "-" + part, listing, print.price(), size, 'N');
            pair.put(Field.TAKER, take(buyers, size)).put(Field.MAKER, take(sellers, size));
            out.give(print, listing, pair.put(Field.MATCH, out.idOf(print)).put(Field.SINGLE_PRICE, true));
        }
    }

    private static long most(Deque<Share> side) {
        return side.isEmpty() ? Long.MAX_VALUE : side.element().size;
    }

    private static @Nullable String take(Deque<Share> side, long size) {
        Share share = side.poll();
        if (share == null) {
            return null;
        }
        share.order.fill(size);
        if (share.size > size) {
            side.addFirst(new Share(share.id, share.order, share.size - size));
        }
        return share.id;
    }

    private record Share(String id, MboBook.Order order, long size) {}
}
