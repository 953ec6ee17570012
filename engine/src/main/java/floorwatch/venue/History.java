package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import floorwatch.venue.Trail.Whose;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps traders' trails and each series' traffic, for as long as the parameters say and only while some rule reads them. */
public final class History {
    public static final String TRADE = "trade";

    private History() {}

    /** The parameter that says how long such a trail is kept. */
    public static String retention(Whose whose, String what) {
        if (whose == Whose.MEMBER || whose == Whose.ACCOUNT) {
            return ParameterUse.HISTORY;
        }
        return what.equals(TRADE) ? ParameterUse.OWNER_TRADES : ParameterUse.OWNER_MESSAGES;
    }

    /** Null when no rule reads such a trail. */
    public static @Nullable Duration retained(Scope scope, Whose whose, String what) {
        Parameters parameters = scope.world().parameters();
        String key = retention(whose, what);
        return parameters.isRead(key) ? (Duration) parameters.get(key, scope) : null;
    }

    public static void record(Scope scope, String what, BookOrder order, long qty) {
        record(scope, what, order, qty, order.price());
    }

    public static void record(Scope scope, String what, BookOrder order, long qty, long price) {
        Ticket ticket = order.ticket();
        String owner = scope.world().directory().owner(ticket.member(), ticket.account());
        if (scope.world().parameters().isRead(ParameterUse.OWNER_MESSAGES)) {
            scope.series()
                    .traffic()
                    .message(
                            scope.time(),
                            what.equals("order") || what.equals("quote") ? new Traffic.Size(owner, qty) : null);
            // A replace is a cancel and a new order.
            long messages = what.equals("replace") ? 2 : 1;
            scope.series()
                    .traffic()
                    .count(
                            scope,
                            ticket.member(),
                            new Traffic.Totals(messages, messages == 2 ? qty + order.open() : qty, 0, 0));
        }
        if (owner != null) {
            Event entry = what.equals("cancel") && order.isResting() && ticket.is(Ticket.ORDER) ? ticket.entry() : null;
            Deed deed = new Deed(scope.time(), qty, price, dollars(scope, price, qty), order.id(), entry, false);
            keep(scope, what, ticket.member(), ticket.account(), order.side(), deed);
        }
    }

    public static void recordTrade(Scope scope, Fill fill) {
        BigDecimal dollars = dollars(scope, fill.price(), fill.qty());
        boolean ofOwners = scope.world().parameters().isRead(ParameterUse.OWNER_TRADES);
        for (Trader trader : List.of(Trader.taker(fill, scope.event()), Trader.maker(fill, scope.event()))) {
            BookOrder order = trader.order();
            Deed deed = new Deed(
                    scope.time(),
                    fill.qty(),
                    fill.price(),
                    dollars,
                    order == null ? null : order.id(),
                    null,
                    trader.aggressive());
            keep(scope, TRADE, trader.member(), trader.account(), trader.side(), deed);
            if (ofOwners) {
                scope.series().traffic().count(scope, trader.member(), new Traffic.Totals(0, 0, 1, fill.qty()));
            }
            if (ofOwners && trader.aggressive()) {
                // One trail for both sides, so that the last price is the last trade's.
                trail(scope, new Trail.Key(TRADE, Whose.EVERYONE, "", Side.BUY)).add(deed, null);
            }
        }
    }

    public static void forgetOld(Scope scope, Series series) {
        Scope own = scope.in(series.symbol());
        series.trails().entrySet().removeIf(trail -> {
            Duration retained =
                    retained(own, trail.getKey().whose(), trail.getKey().what());
            return retained == null || trail.getValue().forgetBefore(scope.time() - retained.toNanos());
        });
        series.traffic().forgetOld(scope.time());
    }

    /** An event with no member, or no account, is in no trail of that sort. */
    private static void keep(
            Scope scope, String what, @Nullable String member, @Nullable String account, Side side, Deed deed) {
        Parameters parameters = scope.world().parameters();
        if (member != null && parameters.isRead(ParameterUse.HISTORY)) {
            trail(scope, new Trail.Key(what, Whose.MEMBER, member, side)).add(deed, scope.event());
        }
        if (account != null && parameters.isRead(ParameterUse.HISTORY)) {
            trail(scope, new Trail.Key(what, Whose.ACCOUNT, account, side)).add(deed, scope.event());
        }
        String owner = scope.world().directory().owner(member, account);
        if (owner != null && parameters.isRead(ParameterUse.OWNER_MESSAGES)) {
            trail(scope, new Trail.Key(what, Whose.OWNER, owner, side)).add(deed, scope.event());
        }
    }

    private static Trail trail(Scope scope, Trail.Key key) {
        return scope.series().trails().computeIfAbsent(key, unused -> new Trail());
    }

    private static BigDecimal dollars(Scope scope, long price, long qty) {
        return price == Prices.NONE
                ? BigDecimal.ZERO
                : Prices.decimal(price)
                        .multiply(BigDecimal.valueOf(qty))
                        .multiply(scope.root().terms(scope.series().symbol()).multiplier());
    }
}
