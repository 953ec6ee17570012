package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Keeps traders' trails and each series' traffic, for as long as the parameters say and only while some rule reads them. */
public final class History {
    private History() {}

    /** The parameter that says how long such a trail is kept. */
    public static String retention(Whose whose, Act act) {
        if (whose == Whose.MEMBER || whose == Whose.ACCOUNT) {
            return ParameterUse.HISTORY;
        }
        return act == Act.TRADE ? ParameterUse.OWNER_TRADES : ParameterUse.OWNER_MESSAGES;
    }

    /** Null when no rule reads such a trail. */
    public static @Nullable Duration retained(Scope scope, Whose whose, Act act) {
        Parameters parameters = scope.world().parameters();
        boolean read = (whose == Whose.MEMBER || whose == Whose.ACCOUNT)
                ? parameters.readsMembers()
                : parameters.readsOwners();
        return read ? (Duration) parameters.get(retention(whose, act), scope) : null;
    }

    public static void record(Scope scope, Act act, BookOrder order, long qty) {
        record(scope, act, order, qty, order.price());
    }

    public static void record(Scope scope, Act act, BookOrder order, long qty, long price) {
        Ticket ticket = order.ticket();
        String owner = scope.owner(ticket.member(), ticket.account());
        if (scope.world().parameters().readsOwners()) {
            Traffic traffic = scope.series().traffic();
            traffic.message(scope.time());
            if (act == Act.ORDER || act == Act.QUOTE) {
                traffic.sizes().add(owner, qty);
            }
            if (ticket.member() != null) {
                Traffic.Totals totals = traffic.today(scope, ticket.member()).add(1, qty, 0, 0);
                if (act == Act.REPLACE) {
                    totals.addReplaces(1, order.open());
                }
            }
        }
        if (owner != null) {
            Event entry = act == Act.CANCEL && order.isResting() && ticket.is(Ticket.ORDER) ? ticket.entry() : null;
            Deed deed = new Deed(scope.time(), qty, price, scope.terms().multiplier(), order.id(), entry, false);
            keep(scope, act, ticket.member(), ticket.account(), owner, order.side(), deed);
        }
    }

    public static void recordTrade(Scope scope, Fill fill, Trader trader) {
        BookOrder order = trader.order();
        Deed deed = new Deed(
                scope.time(),
                fill.qty(),
                fill.price(),
                scope.terms().multiplier(),
                order == null ? null : order.id(),
                null,
                trader.aggressive());
        if (scope.world().parameters().readsOwners()) {
            if (trader.member() != null) {
                scope.series().traffic().today(scope, trader.member()).add(0, 0, 1, fill.qty());
            }
            if (trader.aggressive()) {
                // One trail for both sides, so that the last price is the last trade's.
                add(scope, Whose.EVERYONE, "", Act.TRADE, Side.BUY, deed.copy());
            }
        }
        String owner = scope.owner(trader.member(), trader.account());
        keep(scope, Act.TRADE, trader.member(), trader.account(), owner, trader.side(), deed);
    }

    public static void forgetOld(Scope scope, Series series) {
        if (!series.trails().all().isEmpty()) {
            Scope own = scope.in(series.symbol());
            for (Whose whose : Whose.values()) {
                series.trails()
                        .forgetBefore(whose, oldestKept(own, whose, Act.ORDER), oldestKept(own, whose, Act.TRADE));
            }
        }
    }

    private static long oldestKept(Scope scope, Whose whose, Act act) {
        Duration retained = retained(scope, whose, act);
        return retained == null ? Long.MAX_VALUE : scope.time() - retained.toNanos();
    }

    /** An event with no member, or no account, is in no trail of that sort. */
    private static void keep(
            Scope scope,
            Act act,
            @Nullable String member,
            @Nullable String account,
            @Nullable String owner,
            Side side,
            Deed deed) {
        Parameters parameters = scope.world().parameters();

        if (member != null && parameters.readsMembers()) {
            add(scope, Whose.MEMBER, member, act, side, deed.copy());
        }
        if (account != null && parameters.readsMembers()) {
            add(scope, Whose.ACCOUNT, account, act, side, deed.copy());
        }

        if (owner != null && parameters.readsOwners()) {
            add(scope, Whose.OWNER, owner, act, side, deed);
        }
    }

    private static void add(Scope scope, Whose whose, String trader, Act act, Side side, Deed deed) {
        Event event = whose == Whose.EVERYONE ? null : scope.event();
        scope.series().trails().of(whose, trader).add(act, side, deed, event, oldestKept(scope, whose, act));
    }
}
