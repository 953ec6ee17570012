package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.EventDraft;
import floorwatch.event.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the trades and fills of one event as executions. Fills of resting orders share a match id. What traded against no
 * order that was shown, such as implied or hidden size, stands apart with no maker, so that the match is judged without it.
 */
final class Executions {
    private final SymbolState listing;
    private final EventQueue out;
    private final List<Message.Mbo> records;
    private final boolean cut;
    private final List<MboTrade> trades;

    /** By the numbers of their {@code T} and {@code F} records. */
    private final Map<Long, MboTrade> byRecord = new HashMap<>();

    /** The aggressor's own fill, for the trades of a resting order that was moved across the spread. */
    private final Map<MboTrade, Message.Mbo> ownFills = new HashMap<>();

    private final Set<Long> aggressors = new HashSet<>();
    private final Set<Long> moved = new HashSet<>();
    private @Nullable String match;

    /** The orders that have traded: in what was given as their fills, and otherwise. */
    final Set<Long> filled = new HashSet<>();

    final Set<Long> filledUnseen = new HashSet<>();

    /** Where the event is {@code cut}, the cancels that would explain it may be lost, so its makers go unnamed. */
    Executions(List<Message.Mbo> records, boolean cut, SymbolState listing, EventQueue out) {
        this.listing = listing;
        this.out = out;
        this.records = records;
        this.cut = cut;
        this.trades = MboTrade.among(records);
        for (MboTrade trade : trades) {
            byRecord.put(trade.record.number(), trade);
            aggressors.add(trade.record.order());
            for (Message.Mbo fill : trade.fills) {
                byRecord.put(fill.number(), trade);
                if (fill.side() != 'N' && sideOf(fill) == trade.record.side()) {
                    ownFills.put(trade, fill);
                }
            }
        }
    }

    void trade(Message.Mbo record) {
        MboTrade trade = requireNonNull(byRecord.get(record.number()));
        out.noteTrade(listing);
        out.skip(record, "trades that are given as their fills");
        Message.Mbo own = ownFills.get(trade);
        if (trade.isAuction(listing)) {
            OpeningMatch.translate(trade, listing, out);
            trade.fills.forEach(fill -> byRecord.remove(fill.number()));
            trade.fills.forEach(fill -> filled.add(fill.order()));
        } else if (own != null) {
            move(own);
        } else if (trade.fills.isEmpty() && match == null) {
            giveRest(trade);
        }
    }

    void fill(Message.Mbo fill) {
        MboTrade trade = byRecord.get(fill.number());
        if (trade == null && filled.contains(fill.order())) {
            return;
        }
        MboBook.Order order = listing.book.placed(fill.order());
        if (trade != null && fill.equals(ownFills.get(trade))) {
            out.skip(fill, "fills of the aggressor");
        } else if (trade == null || !isJudgeable(fill, order)) {
            filledUnseen.add(fill.order());
            out.skip(fill, "fills that cannot be judged");
        } else {
            match = match != null ? match : out.idOf(trade.record);
            char side = trade.record.side() != 'N' ? trade.record.side() : opposite(sideOf(fill));
            EventDraft execution = execution(fill, trade, fill.size(), side);
            out.give(fill, listing, execution.put(Field.MAKER, fill.id()).put(Field.MATCH, match));
            filled.add(fill.order());
            if (order != null) {
                order.fill(fill.size());
            }
        }
    }

    /** Gives what the fills left over, after all else, so that it parts neither the match nor the cancels that explain it. */
    void finish(DbnReference declarations) {
        trades.forEach(this::giveRest);
        if (match != null) {
            declarations.noteMatch(listing);
        }
    }

    /**
     * An aggressor's remainder may be hit by a stop before the feed has shown it. A stock order may rank and trade at a
     * better price than it shows.
     */
    private boolean isJudgeable(Message.Mbo fill, MboBook.@Nullable Order order) {
        boolean atItsPrice = order != null && (listing.publisher.listsFutures() || order.price == fill.price());
        return !cut && (order == null ? !aggressors.contains(fill.order()) : atItsPrice);
    }

    /** Its new size is what it trades and what it then shows. If nothing rests, its last trade gives the only price there is. */
    private void move(Message.Mbo own) {
        MboBook.Order order = listing.book.placed(own.order());
        if (order == null || !moved.add(own.order())) {
            return;
        }

        List<Message.Mbo> parts =
                select(collect(trades, ownFills::get), fill -> fill != null && fill.order() == own.order());
        Stream<Message.Mbo> later = records.stream().filter(record -> record.number() > own.number());
        later.filter(one -> one.action() == 'M' && one.order() == own.order())
                .limit(1)
                .forEach(parts::add);
        long price = parts.get(parts.size() - 1).price();
        long size = parts.stream().mapToLong(Message.Mbo::size).sum();
        listing.book.move(own, order, price, size, out);
        filled.add(own.order());
    }

    private void giveRest(MboTrade trade) {
        if (trade.left > 0) {
            out.give(trade.record, listing, execution(trade.record, trade, trade.left, trade.record.side()));
        }
    }

    private EventDraft execution(Message.Mbo record, MboTrade trade, long size, char side) {
        trade.left -= size;
        EventDraft execution = out.execution(out.idOf(record), listing, record.price(), size, side);
        Message.Mbo own = ownFills.get(trade);
        MboBook.Order taker = own == null ? null : listing.book.placed(own.order());
        if (own != null && taker != null && taker.isOpen()) {
            taker.fill(size);
            execution.put(Field.TAKER, own.id());
        }
        return execution;
    }

    private char sideOf(Message.Mbo fill) {
        MboBook.Order order = listing.book.placed(fill.order());
        return order != null ? order.side : fill.side();
    }

    private static char opposite(char side) {
        return side == 'B' ? 'A' : side == 'A' ? 'B' : side;
    }
}
