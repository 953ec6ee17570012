package floorwatch.formats.dbn;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Follows {@code mbo} batches: says when a book begins anew or can no longer be trusted, and has each record translated. */
final class OrderFeed {
    private final EventQueue out;
    private final DbnReference declarations;
    private final PublicFeed prices;
    private final Collection<SymbolState> listings;
    private final Set<Channel> broken = new HashSet<>();

    OrderFeed(EventQueue out, DbnReference declarations, PublicFeed prices, Collection<SymbolState> listings) {
        this.out = out;
        this.declarations = declarations;
        this.prices = prices;
        this.listings = listings;
    }

    void translate(VenueEvent batch, SymbolState listing) {
        List<Message.Mbo> records = List.copyOf(collect(batch.messages(), Message.Mbo.class::cast));
        Message.Mbo first = records.get(0);
        DbnFile earlier = listing.orders.file;
        if (!listing.orders.claim(batch.file(), first.head().received())) {
            records.forEach(record -> out.skip(record, PublicFeed.GIVEN_ELSEWHERE));
            return;
        }
        listing.trades.claim(batch.file(), first.head().time());
        listing.quotes.claim(batch.file(), first.head().time());
        boolean sameFile = batch.file().equals(earlier);
        if (first.isSnapshot() && !(listing.inSnapshot && sameFile)) {
            restart(listing, true);
        } else if (earlier != null
                && (listing.instrument != first.head().instrument() || !(sameFile || earlier.runsInto(batch.file())))) {
            restart(listing, false);
        }
        listing.inSnapshot = first.isSnapshot();
        listing.instrument = first.head().instrument();
        listing.channel = first.channel();
        if (records.stream().anyMatch(Message.Mbo::isLevel) || (first.action() == 'R' && !listing.levels.isEmpty())) {
            prices.levels(records, listing);
            return;
        }
        listing.complete |= first.action() == 'R';
        watchForGap(records, listing);
        if (records.stream().anyMatch(record -> record.changesBook() || record.action() == 'F')) {
            declarations.showsOrders(listing);
        } else if (records.stream().anyMatch(record -> record.action() == 'T')) {
            declarations.showsPrices(listing);
        }
        follow(records, batch.cut(), listing);
    }

    private void follow(List<Message.Mbo> records, boolean cut, SymbolState listing) {
        Executions executions = new Executions(records, cut, listing, out);
        for (Message.Mbo record : records) {
            switch (record.action()) {
                case 'A' -> listing.book.add(record, out);
                case 'M' -> listing.book.modify(record, executions.filled.contains(record.order()), out);
                case 'C' -> listing.book.cancel(record, executions.filledUnseen.contains(record.order()), out);
                case 'T' -> executions.trade(record);
                case 'F' -> executions.fill(record);
                case 'R' -> {
                    restart(listing, true);
                    out.skip(record, "clears of a book");
                }
                default -> {}
            }
        }
        executions.finish(declarations);
    }

    /** What a gap lost may concern any instrument of its channel, so all their orders are forgotten. */
    private void watchForGap(List<Message.Mbo> records, SymbolState listing) {
        Channel channel = new Channel(listing.publisher, listing.channel);
        if (records.stream().noneMatch(Message.Mbo::followsGap)) {
            broken.remove(channel);
            return;
        }
        listing.complete = false;
        if (broken.add(channel)) {
            select(listings, other -> channel.equals(new Channel(other.publisher, other.channel)))
                    .forEach(other -> restart(other, false));
        }
    }

    private void restart(SymbolState listing, boolean complete) {
        listing.book.clear(out);
        listing.complete = complete;
    }

    private record Channel(DbnPublisher publisher, int number) {}
}
