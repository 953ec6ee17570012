package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The book of an {@code mbo} feed whose records are price levels, or only the best of them. */
final class Levels {
    private final NavigableMap<Long, Long> bids = new TreeMap<>(Comparator.reverseOrder());
    private final NavigableMap<Long, Long> asks = new TreeMap<>();

    void follow(Message.Mbo record) {
        if (record.action() == 'R') {
            bids.clear();
            asks.clear();
        } else if (record.changesBook() && record.side() != 'N') {
            NavigableMap<Long, Long> side = record.side() == 'B' ? bids : asks;
            long size = record.action() == 'C' ? side.getOrDefault(record.price(), 0L) - record.size() : record.size();
            if (record.isTopOfBook()) {
                side.clear();
            }
            side.compute(record.price(), (price, old) -> size > 0 && price != DbnCells.NO_PRICE ? size : null);
        }
    }

    boolean isEmpty() {
        return bids.isEmpty() && asks.isEmpty();
    }

    Message.Quote best() {
        Map.Entry<Long, Long> none = Map.entry(DbnCells.NO_PRICE, 0L);
        Map.Entry<Long, Long> bid = requireNonNullElse(bids.firstEntry(), none);
        Map.Entry<Long, Long> ask = requireNonNullElse(asks.firstEntry(), none);
        return new Message.Quote(bid.getKey(), bid.getValue(), ask.getKey(), ask.getValue(), false);
    }
}
