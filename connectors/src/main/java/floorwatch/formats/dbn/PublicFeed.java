package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import java.util.List;

/** Turns records that name no order into a market's trades and best quotes. */
record PublicFeed(EventQueue out, DbnReference declarations) {
    static final String GIVEN_ELSEWHERE = "records that another file gives too";

    /** The quote is that of {@code quoted}, which for a consolidated one is not the trade's market. */
    void tick(DbnFile file, Message.Tick tick, SymbolState listing, SymbolState quoted) {
        declarations.showsPrices(quoted);
        long time = tick.head().time();
        Message.Quote quote = tick.quote();
        boolean shownBetter = quoted.orders.file != null || (quoted.quote != null && !quoted.quote.sampled());
        boolean saysLess = quote != null && quote.sampled() && !tick.isTrade() && shownBetter;
        if (quote != null && !saysLess && quoted.quotes.claim(file, time)) {
            quote(tick, quoted, quote);
        } else {
            out.skip(tick, GIVEN_ELSEWHERE);
        }
        if (tick.isTrade() && listing.trades.claim(file, time)) {
            declarations.showsPrices(listing);
            out.give(tick, listing, out.execution(out.idOf(tick), listing, tick.price(), tick.size(), tick.side()));
        }
    }

    /** Records of price levels give one quote, after the last of them. */
    void levels(List<Message.Mbo> records, SymbolState listing) {
        declarations.showsPrices(listing);
        Message.Mbo change = null;
        for (Message.Mbo record : records) {
            if (record.action() == 'T') {
                EventDraft trade =
                        out.execution(out.idOf(record), listing, record.price(), record.size(), record.side());
                out.give(record, listing, trade);
            } else {
                listing.levels.follow(record);
                out.skip(record, "price levels that give no new quote");
                change = record.changesBook() || record.action() == 'R' ? record : change;
            }
        }
        if (change != null) {
            quote(change, listing, listing.levels.best());
        }
    }

    private void quote(Message record, SymbolState listing, Message.Quote quote) {
        if (!quote.sampled() && quote.equals(listing.quote)) {
            return;
        }
        listing.quote = quote;
        out.give(record, listing, quote.fill(out.draft(EventType.BBO, listing)));
    }
}
