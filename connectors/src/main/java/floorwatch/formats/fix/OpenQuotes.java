package floorwatch.formats.fix;

import floorwatch.event.Fields;
import floorwatch.event.Symbol;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each session's last quote in each instrument. */
final class OpenQuotes {
    /** Its events have {@code id}, which is its QuoteID unless another instrument's quote has that. */
    record Quote(
            String session,
            String market,
            String symbol,
            String id,
            String quoteId,
            String member,
            @Nullable String account,
            boolean open) {
        Quote ended() {
            return new Quote(session, market, symbol, id, quoteId, member, account, false);
        }

        /** What each of its events has. */
        Fields fields() {
            return new Fields().with("market", market).with("symbol", symbol).with("id", id);
        }

        String eventKey() {
            return Chains.eventKey(market, Symbol.rootOf(symbol), id);
        }
    }

    private final Map<String, Quote> bySymbol = new TreeMap<>();
    final Collection<Quote> all = bySymbol.values();
    private final Map<String, Quote> byEventKey = new HashMap<>();

    @Nullable
    Quote last(String session, String symbol) {
        return bySymbol.get(session + "\n" + symbol);
    }

    @Nullable
    Quote holding(String market, String root, String id) {
        return byEventKey.get(Chains.eventKey(market, root, id));
    }

    void put(Quote quote) {
        Quote earlier = bySymbol.put(quote.session + "\n" + quote.symbol, quote);
        if (earlier != null) {
            byEventKey.remove(earlier.eventKey(), earlier);
        }
        if (quote.open) {
            byEventKey.put(quote.eventKey(), quote);
        }
    }
}
