package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.Field;
import floorwatch.history.TradeLog;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Triggers;
import floorwatch.state.Closes;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.Party;
import floorwatch.vocabulary.Trade;

/** Records a fill, shows it to the rules whole and side by side, and triggers the stops that it reaches. */
final class Trades {
    private Trades() {}

    /** The id is the execution's, or in match mode the allocation's. */
    static void show(RuleHost rules, Scope scope, String id, Fill fill, boolean judged) {
        TradeSide taker = TradeSide.taker(fill, scope.event());
        TradeSide maker = TradeSide.maker(fill, scope.event());
        HistoryRecorder.recordTrade(scope, id, fill, taker);
        HistoryRecorder.recordTrade(scope, id, fill, maker);
        Trade trade = new Trade(scope, id, fill, taker, judged);
        Party taking = new Party(scope, trade, taker, maker);
        Party making = new Party(scope, trade, maker, taker);
        TraderReports.trade(scope, trade.price(), trade.quantity());
        remember(scope, trade, taking, making);
        TraderReports.fill(scope, taking, taker);
        TraderReports.fill(scope, making, maker);
        rules.show(scope, trade);
        rules.show(scope, taking);
        rules.show(scope, making);
        trigger(scope, Side.BUY, fill.price());
        trigger(scope, Side.SELL, fill.price());
    }

    /** Keeps the trade for a bust to find and, unless it is only one firm's, as what may be the close. */
    private static void remember(Scope scope, Trade trade, Party taking, Party making) {
        boolean takerBuys = "buy".equals(taking.side());
        scope.root()
                .trades()
                .add(
                        scope,
                        trade.id(),
                        new TradeLog.Logged(
                                scope.time(),
                                requireNonNull(scope.marketName()),
                                requireNonNull(scope.symbol()),
                                trade.quantity(),
                                Prices.of(trade.price()),
                                trader(takerBuys ? taking : making),
                                trader(takerBuys ? making : taking)));
        boolean open = scope.market().fullBook()
                || (!scope.market().sparse() && taking.owner() == null && making.owner() == null);
        if (open
                && !scope.market().datesOnly()
                && !scope.event().flag(Field.EXEMPT)
                && TraderReports.isInUsualCurrency(scope)) {
            Closes.traded(scope, trade.price(), trade.singlePriced());
        }
    }

    /** The trader stage is told nothing of a party whose side is not known. */
    private static TradeLog.Trader trader(Party party) {
        return new TradeLog.Trader(party.side() == null ? null : party.owner(), party.account());
    }

    /** A triggered stop arrives now, and waits its turn like an order at an opening. */
    private static void trigger(Scope scope, Side side, long price) {
        Series series = scope.series();
        Triggers stops = series.stops(side);
        for (BookOrder order = stops.poll(side.eagerness(price));
                order != null;
                order = stops.poll(side.eagerness(price))) {
            series.waiting()
                    .add(order.ranked(BookOrder.UNRANKED)
                            .arrived(scope.time(), scope.world().nextNumber()));
            if (series.isOpen()) {
                scope.root().reopening().put(series, scope.time());
            }
        }
    }
}
