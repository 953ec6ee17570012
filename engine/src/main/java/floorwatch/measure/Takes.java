package floorwatch.measure;

import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures an owner's fills that took liquidity on one side of a symbol. */
public final class Takes {
    /** How far back the last trade on the same side is looked for. */
    private static final int TRADES_LOOKED_AT = 16;

    private Takes() {}

    /** In any market, from a time on. */
    public static ActionWindow of(Scope scope, @Nullable String owner, String symbol, Side side, long from) {
        List<OwnerSide> places = OwnerSide.everywhere(scope, owner, symbol, side);
        return (places.size() == 1
                        ? places.get(0).since(ActionType.TRADE, from)
                        : ActionWindow.of(
                                places.stream().flatMap(place -> place.since(ActionType.TRADE, from).stream())))
                .taken();
    }

    /** The fills of one order are one decision, and so are those of one moment. */
    public static List<List<Action>> decisions(ActionWindow taken) {
        List<List<Action>> decisions = new ArrayList<>();
        Map<String, List<Action>> byOrder = new HashMap<>();
        List<Action> last = null;
        for (int i = 0; i < taken.size(); i++) {
            Action fill = taken.get(i);
            last = i > 0 && taken.get(i - 1).time() == fill.time() ? last : byOrder.get(fill.order());
            if (last == null) {
                last = new ArrayList<>();
                decisions.add(last);
            }
            last.add(fill);
            if (fill.order() != null) {
                byOrder.put(fill.order(), last);
            }
        }
        return decisions;
    }

    /** How far each decision that moved the price took it: beyond the public trades before it, or with none, within itself. */
    public static List<BigDecimal> priceSteps(ActionWindow taken, Side side, ActionWindow trades) {
        List<BigDecimal> steps = new ArrayList<>();
        for (List<Action> fills : decisions(taken)) {
            long before = priceBefore(trades.before(fills.get(0).time()), side);
            long from = before == Prices.NONE ? fills.get(0).price() : before;
            long to = fills.stream().mapToLong(Action::price).reduce(from, side::better);
            if (to != from) {
                steps.add(Prices.decimal(to).subtract(Prices.decimal(from)).abs());
            }
        }
        return steps;
    }

    /** The more eager of the last trade and the last on this side, so that crossing the spread is no move. */
    private static long priceBefore(ActionWindow trades, Side side) {
        long last =
                trades.size() == 0 ? Prices.NONE : trades.get(trades.size() - 1).price();
        for (int i = trades.size() - 1; i >= Math.max(0, trades.size() - TRADES_LOOKED_AT); i--) {
            if (trades.get(i).taker() != side.opposite()) {
                return side.better(last, trades.get(i).price());
            }
        }
        return last;
    }
}
