package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.history.DayPrices;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.provision.ParameterUse;
import floorwatch.state.Scope;
import floorwatch.state.SymbolDay;
import floorwatch.state.TraderInput.Kind;
import floorwatch.vocabulary.Party;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps each symbol's day, and tells the trader stage of fills, prices, positions and news: never of every message. */
final class TraderReports {
    private static final long IDLE_DAYS_KEPT = 10;

    private TraderReports() {}

    /** Comes before the rules see the trade. A late trade counts on the symbol's latest day. */
    static void trade(Scope scope, BigDecimal price, BigDecimal qty) {
        Map<String, SymbolDay> days = scope.root().days();
        String symbol = requireNonNull(scope.symbol());
        SymbolDay old = days.get(symbol);
        if (!isInUsualCurrency(scope)) {
            return;
        }
        long today = scope.day().toEpochDay();
        SymbolDay now;
        if (old != null && old.prices().day() >= today) {
            now = new SymbolDay(old.prices().plus(price, qty), old.earlier(), old.told(), old.market());
        } else {
            if (old != null) {
                tellPrices(scope, old.prices(), false);
                days.values().removeIf(idle -> idle.prices().day() < today - IDLE_DAYS_KEPT);
            }
            now = new SymbolDay(
                    DayPrices.first(today, price, qty),
                    old == null
                            ? BigDecimal.ZERO
                            : old.earlier().add(old.prices().volume()),
                    null,
                    scope.marketName());
        }
        if (scope.traders().isOpen() && hasMoved(scope, now.told(), price)) {
            tellPrices(scope, now.prices(), true);
            now = new SymbolDay(now.prices(), now.earlier(), price, now.market());
        }
        days.put(symbol, now);
    }

    /** One symbol may be listed in two countries, or be two companies'. Its days are those of the listing that traded first. */
    static boolean isInUsualCurrency(Scope scope) {
        SymbolDay day = scope.root().days().get(scope.symbol());
        return day == null
                || day.market() == null
                || day.market().equals(scope.marketName())
                || day.prices().day() < scope.day().toEpochDay() - IDLE_DAYS_KEPT
                || scope.terms()
                        .isPricedAs(scope.at(day.market(), scope.symbol(), scope.time())
                                .terms());
    }

    static void fill(Scope scope, Party party, TradeSide trader) {
        if (scope.traders().isOpen() && party.side() != null && party.owner() != null) {
            BookOrder order = trader.order();
            Fields values = new Fields()
                    .with("trade", party.trade())
                    .with("side", party.side())
                    .with("qty", party.quantity())
                    .with("price", party.price())
                    .with("aggressive", party.aggressive())
                    .with("capacity", party.capacity())
                    .with("contraOwner", party.contraOwner())
                    .with("order", order == null ? null : order.id())
                    .with(
                            "volume",
                            requireNonNull(scope.root().days().get(scope.symbol()))
                                    .prices()
                                    .volume());
            // In match mode the event at hand is the taker's order, which says nothing of the maker.
            Event evidence = scope.market().observed() || order == null
                    ? scope.event()
                    : order.ticket().entry();
            scope.traders().tell(Kind.FILL, scope, party.member(), party.account(), List.of(evidence), values.map());
        }
    }

    static void position(Scope scope) {
        Event event = scope.event();
        scope.traders()
                .tell(
                        Kind.POSITION,
                        scope,
                        event.optionalText(Field.MEMBER),
                        event.text(Field.ACCOUNT),
                        List.of(event),
                        Map.of());
    }

    /** The prices go first, so that the news finds them up to date. */
    static void notice(Scope scope) {
        if (scope.event().text(Field.NOTICE_KIND).equals("news")
                && scope.traders().isOpen()) {
            scope.root().days().forEach((symbol, day) -> tellPrices(scope.in(symbol), day.prices(), false));
            scope.traders().tellAll(Kind.NEWS, scope, Map.of());
        }
    }

    private static boolean hasMoved(Scope scope, @Nullable BigDecimal told, BigDecimal price) {
        return told == null
                || (price.compareTo(told) != 0
                        && scope.parameters().get(ParameterUse.PRICE_STEP, scope) instanceof BigDecimal step
                        && price.subtract(told)
                                        .abs()
                                        .movePointRight(2)
                                        .compareTo(told.abs().multiply(step))
                                >= 0);
    }

    private static void tellPrices(Scope scope, DayPrices prices, boolean changed) {
        if (!scope.terms().is("option") && !scope.terms().is("spread")) {
            scope.traders()
                    .tellAll(
                            Kind.PRICES,
                            scope,
                            new Fields()
                                    .with("prices", prices.parts())
                                    .with("changed", changed)
                                    .map());
        }
    }
}
