package floorwatch.formats.fix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Fields;
import floorwatch.event.Symbol;
import floorwatch.formats.fix.Instruments.Security;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the handlers of all message types work with: the message, and the orders and fills that its tags describe. */
abstract class Handler {
    private static final Set<String> OVERNIGHT = Set.of("future", "spread", "fx", "crypto");

    final Translation translation;
    final FixMessage message;
    final String session;
    final Ledger ledger;
    final Chains chains;
    final Tracker tracker;

    Handler(Translation translation) {
        this.translation = translation;
        this.message = translation.message;
        this.session = message.session();
        this.ledger = translation.ledger;
        this.chains = ledger.chains;
        this.tracker = translation.tracker;
    }

    /** The message's own instrument. */
    final String symbol() {
        return translation.security(message).symbol();
    }

    /** The instrument that some fields name, without declaring it. Empty if they name none. */
    final String symbolOf(FixMessage fields) {
        boolean named = Symbols.name(fields) != null;
        return named ? ledger.instruments.resolve(fields, message.market()).symbol() : "";
    }

    /** An order takes its first ClOrdID, or a longer id if another open order's events have that. Nothing finds it yet. */
    final Chain chainOf(FixMessage order) {
        Security security = OrderTerms.hasLegs(order) ? null : translation.security(order);
        if (security == null) {
            order.group(555).forEach(leg -> translation.security(leg.asInstrument()));
        }
        String root = security != null ? Symbol.rootOf(security.symbol()) : Symbols.root(order);
        root = root != null ? root : order.need(55);
        Map<String, Object> terms = security == null ? OrderTerms.ofMultileg(order) : OrderTerms.ofOrder(order);
        String market = order.market();
        Chain chain = new Chain(market, root, freeId(order, market, root), security == null ? null : security.symbol());
        chain.terms = Map.copyOf(terms);
        chain.firstClientId = order.get(11);
        chain.orderQty = order.quantity(38);
        chain.entered = order.time().toEpochSecond();
        chain.spread = security == null || security.kind().equals("spread");
        chain.overnight = security != null && OVERNIGHT.contains(security.kind());
        chain.cancelOnDisconnect = order.code(18).contains("o");
        chain.inSecondCurrency = OrderTerms.isInSecondCurrency(order);
        return chain;
    }

    /** With a reason, it was not its owner who ended it. */
    final void end(Chain chain, @Nullable String reason) {
        translation.skipped = Translation.ENDED;
        tracker.end(chain, reason);
        chains.file(chain);
    }

    /** Ends an order whose entry the log does not have. */
    final void endUnknown(@Nullable String reason) {
        String id = requireNonNullElseGet(
                message.id(41) != null ? message.get(41) : message.get(11), () -> message.need(37));
        String symbol = symbol();
        Chain chain = new Chain(message.market(), Symbol.rootOf(symbol), id, symbol);
        Chain namesake = chains.holding(chain.market, chain.root, id);
        if (namesake != null && !namesake.isOfEarlierDayThan(message)) {
            translation.skipped = "FIX cancels of an unknown order whose id is another's";
            return;
        }
        tracker.cancel(chain, null, reason);
        chain.endedByVenue = message.isFromVenue();
        chains.link(message, chain);
    }

    /** A fill as the message tells it, or an entry of it that is followed by the rest. */
    static FillReport fill(FixMessage fields, @Nullable Chain chain, String id, BigDecimal qty, BigDecimal price) {
        boolean turned = chain == null && OrderTerms.isInSecondCurrency(fields);
        FillReport fill = new FillReport(id, Tracker.inFirstCurrency(qty, turned ? price : null), price);
        String side = chain != null ? chain.sideIn(fields) : OrderTerms.sideIfAny(fields, 54);
        String role = Codes.of(fields, "role");
        fill.side = turned ? FillReport.opposite(side) : side;
        fill.maker = role == null ? null : role.equals("maker");
        fill.member = chain != null && chain.text("member") != null ? null : Parties.member(fields);
        fill.account =
                chain != null && chain.text("account") != null ? Parties.ownAccount(fields) : Parties.account(fields);
        fill.capacity = chain == null ? Codes.of(fields, "capacity") : null;
        fill.marks.flag("auction", "auction".equals(Codes.of(fields, "session")));
        fill.marks.flag("exempt", OrderTerms.isExempt(fields)).with("exchange", fields.get(30));
        return fill;
    }

    /** Whether the legs of the message's order have reports of their own, before it or soon after. */
    final boolean hasLegReports() {
        Predicate<FixMessage> orphan =
                leg -> message.has(60) && leg.is(60, message.code(60)) && chains.find(leg) == null;
        Predicate<FixMessage> own = leg -> leg.is(442, "2") && (isOfSameOrder(leg) || orphan.test(leg));
        return matchesAny(legsPrints(true), ledger.seen::has)
                || translation.laterReports().anyMatch(own);
    }

    /** Legs are a spread's by its order's id. Those that name no known order are its own if they have its TransactTime. */
    final List<List<?>> legsPrints(boolean byTime) {
        String order = message.id(message.id(37) != null ? 37 : 11);
        List<String> keys = Arrays.asList(order, byTime && message.has(60) ? "at " + message.get(60) : null);
        return collect(select(keys, Objects::nonNull), key -> List.of("legs", session, key), new ArrayList<>());
    }

    final boolean isOfSameOrder(FixMessage other) {
        int tag = message.id(37) != null ? 37 : 11;
        return other.is(tag, message.code(tag));
    }

    /** A notice that busts or corrects an execution, however many corrections lie between. It gives the execution's id. */
    final String amend(String kind, String named, @Nullable Chain chain, boolean ownSymbol) {
        String ref = ledger.trades.getOrDefault(session + "\n" + named, named);
        Chain about = chain;
        if (chain == null || ownSymbol) {
            about = new Chain(chain == null ? message.market() : chain.market, "", "", symbol());
            Fields own = new Fields().with("member", Parties.member(message)).with("account", Parties.account(message));
            about.terms = chain != null ? chain.terms : own.map();
        }
        Fields terms = new Fields().with("ref", ref).with("qty", message.number(32));
        tracker.notice(requireNonNull(about), kind, terms.with("price", message.number(31)));
        return ref;
    }

    /** An earlier day's order gives up its id. The engine lets it lapse, unless it trades overnight. */
    private String freeId(FixMessage order, String market, String root) {
        String first = requireNonNullElseGet(order.get(11), () -> order.need(37));
        String id = first;
        for (int attempt = 1; ; attempt++) {
            Chain other = chains.holding(market, root, id);
            if (other == null) {
                return id;
            }
            if (other.lastsOneDay() && other.isOfEarlierDayThan(order)) {
                other.open = other.overnight ? other.open : BigDecimal.ZERO;
                end(other, "expired");
                return id;
            }
            id = Parties.member(order) + ":" + first + (order.has(37) ? ":" + order.get(37) : "")
                    + (attempt > 1 ? ":" + attempt : "");
        }
    }
}
