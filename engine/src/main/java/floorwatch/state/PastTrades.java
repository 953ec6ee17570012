package floorwatch.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.history.TradeLog;
import floorwatch.kernel.Prices;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A root's trades, for busts and corrections to find. Those of an owner are kept as long as the trader stage keeps its rows, and those that
 * name nobody for a week.
 */
public final class PastTrades {
    private static final long DAY = 86_400 * Times.SECOND;
    private static final long PUBLIC_DAYS = 7;

    private final TradeLog owned = new TradeLog();
    private final TradeLog anonymous = new TradeLog();
    private long since = Long.MIN_VALUE;

    public TradeLog owned() {
        return owned;
    }

    public TradeLog anonymous() {
        return anonymous;
    }

    /** Trades before this time are not here, because an earlier release took them. */
    public long since() {
        return since;
    }

    public void since(long time) {
        since = time;
    }

    public void add(Scope scope, String id, TradeLog.Logged trade) {
        forgetOld(scope);
        logOf(trade).add(id, trade);
    }

    /**
     * The reports of the trade that the scope's notice names by its {@code ref}: in its market and symbol, if it gives them. Ids are used
     * again, so they are those of the latest day that has any; or if it names an account, any of that account's.
     */
    public List<TradeLog.Logged> named(Scope scope) {
        String id = scope.event().optionalText(Field.REF);
        if (id == null) {
            return List.of();
        }
        List<TradeLog.Logged> found = Stream.concat(
                        owned.find(id).stream().filter(trade -> trade.time() >= oldest(scope, true)),
                        anonymous.find(id).stream().filter(trade -> trade.time() >= oldest(scope, false)))
                .filter(trade -> (scope.marketName() == null || trade.market().equals(scope.marketName()))
                        && (scope.symbol() == null
                                || scope.root().names().present(trade.symbol()).equals(scope.symbol())))
                .sorted(Comparator.comparingLong(TradeLog.Logged::time))
                .toList();
        String account = scope.event().optionalText(Field.ACCOUNT);
        List<TradeLog.Logged> own = found.stream()
                .filter(trade -> account != null
                        && (account.equals(trade.buyer().account())
                                || account.equals(trade.seller().account())))
                .toList();
        List<TradeLog.Logged> likely = own.isEmpty() ? found : own;
        if (likely.isEmpty()) {
            return likely;
        }
        TradeLog.Logged last = likely.get(likely.size() - 1);
        LocalDate day = where(scope, last, last.time()).day();
        return found.stream()
                .filter(trade -> where(scope, trade, trade.time()).day().equals(day))
                .toList();
    }

    /**
     * Changes that trade in the series' windows and totals, and tells the trader stage. What is missing stays as it was, and a quantity of 0
     * takes it out. A correction is in the shares of the trade's own day.
     */
    public void amend(Scope scope, @Nullable BigDecimal qty, @Nullable BigDecimal price) {
        String id = scope.event().text(Field.REF);
        List<TradeLog.Logged> reports = named(scope);
        for (TradeLog.Logged was : reports) {
            if (was.qty().signum() > 0) {
                BigDecimal nowQty = requireNonNullElse(qty, was.qty());
                BigDecimal nowPrice = requireNonNullElse(price, Prices.decimal(was.price()));
                logOf(was).amend(id, was, nowQty, Prices.of(nowPrice));
                Scope then = where(scope, was, was.time());
                scope.root()
                        .closes()
                        .computeIfPresent(
                                requireNonNull(then.symbol()), (unused, closes) -> closes.without(was.time()));
                Series series = then.listing().find(then.symbol());
                Restatement change = Restatement.since(was.time(), scope.root().restatements(then.symbol()));
                if (series != null) {
                    series.amendTrade(
                            id, qty == null ? null : change.quantity(qty), price == null ? null : change.price(price));
                }
                Fields values = amendment(id, nowQty, nowPrice)
                        .with("traded", was.time())
                        .with("day", then.day().toEpochDay())
                        .with("wasQty", was.qty())
                        .with("wasPrice", Prices.decimal(was.price()));
                tell(scope, was, was.buyer(), "buy", values);
                tell(scope, was, was.seller(), "sell", values);
            }
        }
        if (reports.isEmpty() && since > oldest(scope, true)) {
            // The trader stage may still have the fill among an owner's latest.
            scope.root()
                    .series(scope.symbol())
                    .filter(series -> scope.marketName() == null
                            || series.listing().market().equals(scope.marketName()))
                    .forEach(series -> series.amendTrade(id, qty, price));
            scope.traders()
                    .tellAll(
                            TraderInput.Kind.AMENDMENT,
                            scope,
                            amendment(id, qty, price).map());
        }
    }

    public void forgetOld(Scope scope) {
        owned.forgetBefore(oldest(scope, true));
        anonymous.forgetBefore(oldest(scope, false));
    }

    private static Fields amendment(String id, @Nullable BigDecimal qty, @Nullable BigDecimal price) {
        return new Fields().with("trade", id).with("qty", qty).with("price", price);
    }

    private static void tell(Scope scope, TradeLog.Logged was, TradeLog.Trader trader, String side, Fields values) {
        if (trader.owner() != null) {
            Scope there = where(scope, was, scope.time());
            scope.traders()
                    .tellOwner(
                            TraderInput.Kind.AMENDMENT,
                            there,
                            trader.owner(),
                            trader.account(),
                            new LinkedHashMap<>(values.with("side", side).map()));
        }
    }

    private static Scope where(Scope scope, TradeLog.Logged trade, long time) {
        return scope.at(trade.market(), scope.root().names().present(trade.symbol()), time);
    }

    /** A day more is kept, since the trader stage counts whole days. */
    private static long oldest(Scope scope, boolean ofOwner) {
        return scope.time()
                - DAY * (1 + Math.max(PUBLIC_DAYS, ofOwner ? scope.parameters().traderDays() : 0));
    }

    private TradeLog logOf(TradeLog.Logged trade) {
        return trade.buyer().owner() != null || trade.seller().owner() != null ? owned : anonymous;
    }
}
