package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.QuoteHistory;
import floorwatch.history.SeriesHistory;
import floorwatch.history.SeriesStatistics;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.BookOrder.Mark;
import floorwatch.kernel.Level;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Steps;
import floorwatch.kernel.Ticket;
import floorwatch.kernel.Triggers;
import floorwatch.reference.Market;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One symbol in one market: its book, and what is known about the book's orders beyond their place in it. */
public final class Series {
    public static final String OPEN = "open";
    public static final String CLOSED = "closed";

    private final Listing listing;
    private String symbol;
    private final OrderBook book = new OrderBook();
    private final Set<BookOrder> waiting = new OrderSet();
    private final Set<BookOrder> held = new OrderSet();

    @SuppressWarnings("serial")
    private final Set<BookOrder> aside = new OrderSet() {
        @Override
        public boolean add(BookOrder order) {
            if (order.price() == Prices.NONE && !Tickets.isImmediate(order)) {
                held.add(order);
            }
            return super.add(order);
        }
    };

    private final Set<BookOrder> forAuction = new OrderSet();
    private final List<BookOrder> improving = new ArrayList<>(0);
    private final Map<String, String> quoteIds = new HashMap<>(2);
    private final Map<String, Auction> auctions = new LinkedHashMap<>(2);
    private final Map<BookOrder, Entitlement> owed = new OrderSet.With<>();
    private final Map<BookOrder, Long> insideAtArrival = new OrderSet.With<>();
    private final List<Dispute> disputes = new ArrayList<>(0);
    private final Triggers buyStops = new Triggers();
    private final Triggers sellStops = new Triggers();
    private final Lapses lapses = new Lapses(this);
    private final Sweeps sweeps = new Sweeps(this);
    private final SeriesHistory traders = new SeriesHistory();
    private final SeriesStatistics statistics = new SeriesStatistics();
    private final QuoteHistory quotes = new QuoteHistory();
    private String state = OPEN;
    private @Nullable Event autoQuote;
    private @Nullable Event published;
    private Steps steps = Steps.WHOLE;
    private long changed;

    /** As they were last worked out: in its market, and in that market while it had no zone. */
    @Nullable
    SeriesBinding binding;

    @Nullable
    SeriesBinding unzoned;

    Series(Listing listing, String symbol) {
        this.listing = listing;
        this.symbol = symbol;
    }

    public Listing listing() {
        return listing;
    }

    public String symbol() {
        return symbol;
    }

    public OrderBook book() {
        return book;
    }

    /** What the book's quantities count. */
    public Steps steps() {
        return steps;
    }

    /** Counts in finer steps from here on. What is open must fit, and no dispute may be waiting. */
    public void refine(Steps finer) {
        long factor = finer.of(steps.quantity(1));
        book.refine(factor);
        new HashSet<>(owed.values()).forEach(fixed -> fixed.due().replaceAll((claim, qty) -> qty * factor));
        steps = finer;
    }

    void rename(String changed) {
        symbol = changed;
        forgetTerms();
    }

    void forgetTerms() {
        binding = null;
        unzoned = null;
        listing.root().filledIn().forgetLatest();
    }

    /** Whether something is left of the order after a change, at a price and in a size that can be counted. */
    public boolean canRestate(BookOrder order, Restatement change) {
        long qty = restated(order.open(), change);
        return change.keepsPrices()
                && qty > 0
                && qty < Long.MAX_VALUE / Integer.MAX_VALUE
                && (order.price() == Prices.NONE || Prices.restated(order.price(), change::price) != Prices.NONE);
    }

    /**
     * Restates its orders and its history. A venue may adjust its orders or cancel them, so where it is observed they are out of the book
     * until the feed names them again.
     */
    public void restate(Restatement change, boolean observed) {
        LongUnaryOperator price = old -> Prices.restated(old, change::price);
        book.restateAll(price, qty -> restated(qty, change));
        for (Side side : Side.values()) {
            stops(side).renumber(eagerness -> side.eagerness(price.applyAsLong(side.eagerness(eagerness))));
            if (observed) {
                for (BookOrder order : book.side(side).reachedBy(Prices.NONE)) {
                    book.lift(order);
                    order.mark(Mark.STALE, true);
                }
            }
        }
        insideAtArrival.replaceAll((order, inside) -> price.applyAsLong(inside));
        traders.restate(change);
        listing.root().filledIn().forgetLatest();
        statistics.restate(change);
        quotes.restate(change);
        autoQuote = null;
        published = null;
    }

    /** A part of a step is lost. */
    private long restated(long qty, Restatement change) {
        return steps.covering(change.quantity(steps.quantity(qty)).setScale(steps.places(), RoundingMode.DOWN));
    }

    /** The latest time of any event that has changed the book. */
    public long changed() {
        return changed;
    }

    public void changed(long time) {
        changed = Math.max(changed, time);
    }

    public String state() {
        return state;
    }

    public boolean isOpen() {
        return state.equals(OPEN);
    }

    public void state(String changed) {
        state = changed;
    }

    /** The orders that came while the series was not open, and stops just triggered, in arrival order. */
    public Set<BookOrder> waiting() {
        return waiting;
    }

    /** In observe mode, the open orders that never rest, in arrival order. */
    public Set<BookOrder> aside() {
        return aside;
    }

    /** The market orders of a side that are set aside and wait for a trade. An immediate order does not. */
    public Stream<BookOrder> marketOrders(Side side) {
        return held.stream().filter(order -> order.side() == side && order.price() == Prices.NONE && !isDormant(order));
    }

    /** The stop orders of a side that no trade has reached, each under the eagerness of its stop price. */
    public Triggers stops(Side side) {
        return side == Side.BUY ? buyStops : sellStops;
    }

    /** Whether the order is out of the continuous book by its own terms: an untriggered stop, or for an auction only. */
    public boolean isDormant(BookOrder order) {
        return stops(order.side()).numberOf(order) != null || Tickets.isForAuction(order);
    }

    /** The on-open and on-close orders whose auction is yet to come, in arrival order. */
    public Set<BookOrder> forAuction() {
        return forAuction;
    }

    public Lapses lapses() {
        return lapses;
    }

    public Sweeps sweeps() {
        return sweeps;
    }

    /** Whether it rests, or would if it had not been set aside as stale. */
    public boolean stands(BookOrder order) {
        return order.isResting() || order.is(Mark.STALE);
    }

    /** The feed has shown that the order is alive, so one that was set aside has its old place again. */
    public void named(BookOrder order) {
        order.mark(Mark.TRADED_THROUGH, false);
        if (order.is(Mark.STALE)) {
            order.mark(Mark.STALE, false);
            book.restAheadOf(order, other -> order.rank() == BookOrder.UNRANKED && other.arrival() > order.arrival());
        }
    }

    /** The matches whose verdict waits for the end of their instant, oldest first. */
    public List<Dispute> disputes() {
        return disputes;
    }

    /** The improving quotes that rules have not yet seen the end of. */
    public List<BookOrder> improving() {
        return improving;
    }

    /** The id of each member's last quote. */
    public Map<String, String> quoteIds() {
        return quoteIds;
    }

    /** Running and ended auctions, by the agency order's id. */
    public Map<String, Auction> auctions() {
        return auctions;
    }

    /** In observe mode, the orders whose executions are held against something other than the book. */
    public Map<BookOrder, Entitlement> owed() {
        return owed;
    }

    /** In observe mode, the best opposite price that each order which was marketable found on arrival. */
    public Map<BookOrder, Long> insideAtArrival() {
        return insideAtArrival;
    }

    /** What each trader has lately done here. */
    public SeriesHistory traders() {
        return traders;
    }

    public SeriesStatistics statistics() {
        return statistics;
    }

    public QuoteHistory quotes() {
        return quotes;
    }

    public @Nullable Event autoQuote() {
        return autoQuote;
    }

    public void autoQuote(Event quote) {
        autoQuote = quote;
    }

    /** The market's last {@code bbo}. */
    public @Nullable Event published() {
        return published;
    }

    public void published(@Nullable Event bbo) {
        published = bbo;
    }

    /** The last {@code bbo}, if it says more than the book does. */
    public @Nullable Event publishedInstead(Market market) {
        return market.fullBook() && !book.isEmpty() ? null : published;
    }

    public long autoPrice(Side side) {
        return autoQuote == null ? Prices.NONE : Prices.of(autoQuote.decimal(side == Side.BUY ? Field.BID : Field.ASK));
    }

    /** The better of the book's best price and the automatic quote. */
    public long displayed(Side side) {
        return side.better(book.side(side).best(), autoPrice(side));
    }

    public long displayed(Side side, Predicate<BookOrder> counted) {
        return side.better(book.side(side).best(counted), autoPrice(side));
    }

    /** Whether the order reaches anything on the other side, a conditional order included. */
    public boolean couldTrade(BookOrder order) {
        Side other = order.side().opposite();
        Level top = book.side(other).top();
        return (top != null && order.reaches(top.price())) || order.reaches(autoPrice(other));
    }

    /** In observe mode, whether the order reached the displayed price when its turn came to meet the book. */
    public boolean wasMarketable(BookOrder order) {
        return insideAtArrival.containsKey(order)
                || (order.is(Mark.FREED) && order.reaches(displayed(order.side().opposite())));
    }

    public @Nullable BookOrder quoteOf(@Nullable String member, Side side) {
        String id = member == null ? null : quoteIds.get(member);
        BookOrder quote = id == null ? null : book.find(id, side);
        return quote != null
                        && quote.ticket().is(Ticket.QUOTE)
                        && Objects.equals(quote.ticket().member(), member)
                ? quote
                : null;
    }

    public void fill(BookOrder order, long qty, boolean asMaker) {
        book.fill(order, qty, asMaker);
        letGoIfDone(order);
    }

    public void reduce(BookOrder order, long qty) {
        book.reduce(order, qty);
        letGoIfDone(order);
    }

    public void remove(BookOrder order) {
        reduce(order, order.open());
    }

    /** Forgets how the order stood, for one that has ended or starts afresh. */
    public void letGo(BookOrder order) {
        if (order.is(Mark.LISTED)) {
            waiting.remove(order);
            aside.remove(order);
            held.remove(order);
            forAuction.remove(order);
            owed.remove(order);
            insideAtArrival.remove(order);
        }
        order.lastReplace(null);
        order.mark(Mark.FREED, false);
        order.mark(Mark.TRADED_THROUGH, false);
        order.mark(Mark.STALE, false);
    }

    /** The events that made the order what it is. */
    public List<Event> history(BookOrder order) {
        Event replace = order.lastReplace();
        return replace == null
                ? List.of(order.ticket().entry())
                : List.of(order.ticket().entry(), replace);
    }

    /** Changes a trade wherever it is still counted, as {@link SeriesHistory#amend} does. */
    public void amendTrade(String id, @Nullable BigDecimal qty, @Nullable BigDecimal price) {
        traders.amend(id, qty, price);
        listing.root().filledIn().forgetLatest();
        if (qty != null) {
            statistics.totals().values().forEach(day -> day.amend(id, qty));
        }
    }

    boolean isBlank() {
        return isOpen()
                && book.isEmpty()
                && auctions.isEmpty()
                && traders.isEmpty()
                && statistics.isEmpty()
                && disputes.isEmpty()
                && published == null
                && autoQuote == null;
    }

    private void letGoIfDone(BookOrder order) {
        if (order.open() == 0) {
            listing.finished().add(order.id());
            if (order.is(Mark.LISTED)) {
                stops(order.side()).remove(order);
                lapses.expiries().remove(order);
            }
            letGo(order);
        }
    }
}
