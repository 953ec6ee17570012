package floorwatch.formats.dbn;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A {@code T} record, which is all that one aggressor traded at one price, with the {@code F} records that belong to it. */
final class MboTrade {
    final Message.Mbo record;
    final List<Message.Mbo> fills = new ArrayList<>();

    /** How much has not yet been given as an execution. */
    long left;

    private MboTrade(Message.Mbo record) {
        this.record = record;
        this.left = record.size();
    }

    /** One event's trades. A fill belongs to the last trade before it at its price, or else to the first after. */
    static List<MboTrade> among(List<Message.Mbo> records) {
        List<MboTrade> trades = new ArrayList<>();
        select(records, record -> record.action() == 'T').forEach(record -> trades.add(new MboTrade(record)));
        Map<Long, MboTrade> byPrice = new HashMap<>();
        trades.forEach(trade -> byPrice.putIfAbsent(trade.record.price(), trade));
        Iterator<MboTrade> coming = trades.iterator();
        for (Message.Mbo record : records) {
            if (record.action() == 'T') {
                byPrice.put(record.price(), coming.next());
            } else if (record.action() == 'F' && byPrice.containsKey(record.price())) {
                byPrice.get(record.price()).fills.add(record);
            }
        }
        return trades;
    }

    /**
     * Whether it is a single-price print. On a futures market a trade against implied orders has no aggressor either, but
     * it fills one side only, at the orders' own price.
     */
    boolean isAuction(SymbolState listing) {
        if (record.side() != 'N' || fills.isEmpty()) {
            return false;
        }
        List<MboBook.Order> known = new ArrayList<>();
        collect(fills, fill -> listing.book.placed(fill.order()), known).removeIf(Objects::isNull);
        boolean mixed = matchesAny(known, order -> order.price != record.price() || order.side != known.get(0).side);
        boolean twoSided = fills.stream().mapToLong(Message.Mbo::size).sum() > record.size();
        return !listing.publisher.listsFutures() || twoSided || mixed;
    }
}
