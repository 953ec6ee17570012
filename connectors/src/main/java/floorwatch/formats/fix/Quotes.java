package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.EventType;
import floorwatch.event.Fields;
import floorwatch.event.Symbol;
import floorwatch.formats.fix.OpenQuotes.Quote;
import floorwatch.formats.orders.FillReport;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Quotes and mass quotes, with their cancels, rejects and fills. */
final class Quotes extends Handler {
    private final OpenQuotes quotes;

    Quotes(Translation translation) {
        super(translation);
        this.quotes = ledger.quotes;
    }

    /** Whether it is in a book: not indicative or without a size, and no answer to one customer's request. */
    static boolean isFirm(FixMessage quote) {
        boolean unsized = quote.is(35, "S") && quote.first(132, 133) != null && quote.first(134, 135, 38) == null;
        return !quote.is(537, "0") && !quote.has(131) && !unsized;
    }

    /** One for each instrument. */
    static List<FixMessage> entries(FixMessage quote) {
        if (!quote.is(35, "i")) {
            return List.of(quote);
        }
        List<FixMessage> entries = new ArrayList<>();
        quote.all(296, quote.group(296)).forEach(set -> entries.addAll(set.all(295, set.group(295))));
        return entries;
    }

    void enter() {
        if (!isFirm(message)) {
            translation.skipped = "FIX quotes that are indicative, or answer a request";
            return;
        }
        String market = message.market();
        String quoteId = message.need(117);
        String member = requireNonNullElseGet(Parties.member(message), () -> message.need(49));
        Set<String> roots = new HashSet<>();
        List<Quote> entered = new ArrayList<>();
        List<FixMessage> entries = select(entries(message), translation.concerns::test);
        for (FixMessage entry : entries) {
            String symbol = translation.security(entry).symbol();
            String root = Symbol.rootOf(symbol);
            Quote namesake = quotes.holding(market, root, quoteId);
            boolean free = roots.add(root) && chains.holding(market, root, quoteId) == null;
            free &= namesake == null || namesake.equals(quotes.last(session, symbol));
            String id = free ? quoteId : member + ":" + quoteId + ":" + symbol;
            Quote quote = new Quote(session, market, symbol, id, quoteId, member, Parties.account(message), true);
            Fields draft = quote.fields().with("member", member).with("account", quote.account());
            draft.with("capacity", Codes.of(message, "capacity"));
            side(draft, entry, "bid", 132, entry.has(134) || !message.has(293) ? 134 : 293);
            side(draft, entry, "ask", 133, entry.has(135) || !message.has(294) ? 135 : 294);
            tracker.give(EventType.QUOTE, draft);
            entered.add(quote);
        }
        entered.forEach(quotes::put);
        translation.seen.add(print(quoteId));
        select(entries, one -> one.has(299)).forEach(one -> translation.seen.add(print(one.code(299))));
    }

    void cancel() {
        translation.skipped = "FIX quote cancels that end no known quote";
        List<FixMessage> entries = message.has(295) ? message.group(295) : List.of(message);
        switch (message.code(298)) {
            case "4" -> end(quote -> true, null);
            case "3" ->
                end(quote -> matchesAny(entries, one -> Symbols.isUnder(quote.symbol(), one.first(311, 55))), null);
            case "5" -> end(quote -> message.is(117, quote.quoteId()), null);
            default -> {
                List<String> symbols = entries.stream().map(this::symbolOf).toList();
                boolean byId = symbols.stream().allMatch(String::isEmpty);
                end(quote -> byId ? message.is(117, quote.quoteId()) : symbols.contains(quote.symbol()), null);
            }
        }
    }

    /** An acknowledgement or a status report. */
    void status() {
        if (!message.hasTime()) {
            return;
        }
        if (message.is(297, "5", "6", "7", "14", "15", "17")) {
            String symbol = message.has(296) ? "" : symbolOf(message);
            Predicate<Quote> named =
                    quote -> message.is(117, quote.quoteId()) && (symbol.isEmpty() || symbol.equals(quote.symbol()));
            end(named, message.is(297, "5") ? "rejected" : "unsolicited");
        } else if (message.is(297, "4")) {
            end(quote -> true, "unsolicited");
        }
    }

    void reject(@Nullable String quoteId) {
        end(quote -> quote.quoteId().equals(quoteId), "rejected");
    }

    /** Whether the execution report, which names no known order, is about a quote. The quote is the maker unless it says not. */
    boolean takes(ExecutionReport report) {
        Quote quote = quotes.all.isEmpty() ? null : quotes.last(session, symbolOf(message));
        boolean named = quote != null
                && matchesAny(List.of(11, 117, 299, 1166), tag -> ledger.seen.has(print(message.code(tag))));
        if (quote == null || !(named || (!message.has(11) && quote.open() && message.isTrade()))) {
            return false;
        }
        BigDecimal qty = report.lastQty();
        if (message.isTrade() && qty.signum() > 0) {
            OrderTerms.side(message, 54);
            for (FillReport fill :
                    report.fills(null, requireNonNullElse(message.id(17), quote.id() + "/" + message.code(34)), qty)) {
                fill.symbol = quote.symbol();
                fill.maker = !Boolean.FALSE.equals(fill.maker);
                fill.member = quote.member();
                fill.account =
                        quote.account() == null || Parties.ownAccount(message) != null ? fill.account : quote.account();
                tracker.execute(quote.market(), fill, quote.id(), true);
            }
        } else if (!report.ending().isEmpty() && quote.open() && quote.quoteId().equals(message.first(117, 11))) {
            Fields side = quote.fields().with("side", OrderTerms.sideIfAny(message, 54));
            tracker.give(EventType.CANCEL, side.flag("unseen", true).with("reason", "unsolicited"));
        }
        return true;
    }

    /** A size of 0 withdraws the side, and so does a price of 0 with no size. */
    private void side(Fields quote, FixMessage entry, String side, int priceTag, int sizeTag) {
        BigDecimal at = entry.price(priceTag);
        FixMessage sized = entry.has(sizeTag) ? entry : message;
        int tag = !sized.has(sizeTag) && message.has(38) ? 38 : sizeTag;
        if (at != null && at.signum() != 0 && tag == sizeTag) {
            (sizeTag == 134 || sizeTag == 135 ? entry : message).need(tag);
        }
        if (at != null && sized.quantity(tag).signum() > 0) {
            quote.with(side, at).with(side + "Qty", sized.quantity(tag));
        }
    }

    private void end(Predicate<Quote> which, @Nullable String reason) {
        for (Quote quote : select(quotes.all, one -> one.open() && one.session().equals(session) && which.test(one))) {
            Fields cancel = quote.fields().flag("unseen", reason != null);
            tracker.give(EventType.CANCEL, cancel.with("reason", reason));
            quotes.put(quote.ended());
        }
    }

    private List<?> print(String quoteId) {
        return List.of("quote", session, quoteId);
    }
}
