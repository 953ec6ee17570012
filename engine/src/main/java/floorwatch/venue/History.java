package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps traders' trails, for as long as the parameters say and only while some rule reads them. */
public final class History {
    private History() {}

    /** Null when no rule reads the trails. */
    public static @Nullable Duration retained(Scope scope) {
        Parameters parameters = scope.world().parameters();
        return parameters.keepsHistory() ? (Duration) parameters.get(ParameterUse.HISTORY, scope) : null;
    }

    public static void record(Scope scope, String what, BookOrder order, long qty) {
        record(
                scope,
                what,
                order.ticket().member(),
                order.ticket().account(),
                order.side(),
                qty,
                order.price(),
                order.id());
    }

    /** An event with no member, or no account, is in no trail of that sort. */
    public static void record(
            Scope scope,
            String what,
            @Nullable String member,
            @Nullable String account,
            Side side,
            long qty,
            long price,
            @Nullable String order) {
        if (!scope.world().parameters().keepsHistory() || (member == null && account == null)) {
            return;
        }
        BigDecimal dollars = price == Prices.NONE
                ? BigDecimal.ZERO
                : Prices.decimal(price)
                        .multiply(BigDecimal.valueOf(qty))
                        .multiply(scope.root().terms(scope.series().symbol()).multiplier());
        for (boolean ofAccount : List.of(false, true)) {
            String trader = ofAccount ? account : member;
            if (trader != null) {
                scope.series()
                        .trails()
                        .computeIfAbsent(new Trail.Key(what, ofAccount, trader, side), unused -> new Trail())
                        .add(scope.time(), qty, dollars, order, scope.event());
            }
        }
    }

    public static void recordTrade(Scope scope, Fill fill) {
        BookOrder taker = fill.taker();
        BookOrder maker = fill.maker();
        Event event = scope.event();
        record(
                scope,
                "trade",
                known(taker, Ticket::member, event, Field.TAKER_MEMBER),
                known(taker, Ticket::account, event, Field.TAKER_ACCOUNT),
                fill.side(),
                fill.qty(),
                fill.price(),
                taker == null ? null : taker.id());
        record(
                scope,
                "trade",
                fill.makerMember(),
                known(maker, Ticket::account, event, Field.MAKER_ACCOUNT),
                fill.side().opposite(),
                fill.qty(),
                fill.price(),
                maker == null ? null : maker.id());
    }

    public static void forgetOld(Scope scope, Series series) {
        if (!series.trails().isEmpty()) {
            Duration retained = retained(scope.in(series.symbol()));
            series.trails()
                    .values()
                    .removeIf(trail -> retained == null || trail.forgetBefore(scope.time() - retained.toNanos()));
        }
    }

    /** What the order says, or else what the venue reported. */
    public static @Nullable String known(
            @Nullable BookOrder order, Function<Ticket, @Nullable String> part, Event execution, Field reported) {
        String own = order == null ? null : part.apply(order.ticket());
        return own != null ? own : execution.optionalText(reported);
    }
}
