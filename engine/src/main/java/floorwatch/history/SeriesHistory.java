package floorwatch.history;

import static java.util.Objects.requireNonNullElse;

import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each trader has lately done in one series. */
public final class SeriesHistory {
    /** Chains of logs, by their trader's hash. Most traders have one or two, so nothing else is kept for each. Its length is a power of two. */
    private @Nullable ActionLog[] table = new ActionLog[1];

    private int size;
    private boolean hasOwners;

    /** Makes the log if there is none. */
    public ActionLog log(LogKind kind, String trader) {
        ActionLog log = find(kind.grouping(), trader).log(kind.type(), kind.side(), kind.whole());
        if (log == null) {
            if (size == table.length) {
                keepOnly(any -> true, 2 * size);
            }
            log = new ActionLog(kind, trader);
            link(log);
        }
        return log;
    }

    /** Adds to a log that only counts, and has it forget what is older than a time. */
    public void count(LogKind kind, String trader, long time, long oldest) {
        TraderHistory own = find(kind.grouping(), trader);
        long counted = own.countedAt(kind.type(), requireNonNullElse(kind.side(), Side.BUY), time);
        if (kind.side() == null && counted != own.countedAt(kind.type(), Side.SELL, time)) {
            count(kind.on(Side.BUY), trader, time, oldest);
            count(kind.on(Side.SELL), trader, time, oldest);
        } else {
            ActionLog log = log(kind, trader);
            log.forgetBefore(oldest);
            log.add(counted);
        }
    }

    public TraderHistory find(Grouping grouping, @Nullable String trader) {
        return trader == null
                ? TraderHistory.NONE
                : new TraderHistory(table[place(trader.hashCode())], grouping, trader);
    }

    /** In no order. */
    public Stream<ActionLog> logs() {
        return Stream.of(table).flatMap(chain -> Stream.iterate(chain, Objects::nonNull, log -> log.next));
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether it has trades, and nothing that names an owner. */
    public boolean isAnonymousTape() {
        return !hasOwners && find(Grouping.EVERYONE, "").log(ActionType.TRADE, Side.BUY, true) != null;
    }

    /** Whether anything but trades is kept. */
    public boolean hasMessages() {
        return logs().anyMatch(log -> !log.kind.isTrades() && !log.isEmpty());
    }

    /** Changes a trade wherever it stands. A missing quantity or price stays as it was, and a quantity of 0 takes it out. */
    public void amend(String trade, @Nullable BigDecimal qty, @Nullable BigDecimal price) {
        Function<Action, @Nullable Action> amendment = action -> qty != null && qty.signum() == 0
                ? null
                : new Action(
                                action.time(),
                                requireNonNullElse(qty, action.qty()),
                                price == null ? action.price() : Prices.of(price),
                                action.worth(),
                                action.order())
                        .trade(trade, action.aggressive())
                        .tif(action.tif())
                        .standing(action.standing())
                        .taker(action.taker());
        logs().filter(log -> log.kind.isTrades())
                .forEach(log -> log.change(action -> trade.equals(action.trade()), amendment));
    }

    public void restate(Restatement change) {
        logs().forEach(log -> {
            if (change.keepsPrices()) {
                log.change(action -> true, action -> action.restated(change));
            } else {
                log.forgetBefore(Long.MAX_VALUE);
            }
        });
    }

    /** Drops the logs that are wholly older than the time for their kind. */
    public void forgetBefore(ToLongFunction<LogKind> oldest) {
        keepOnly(
                log -> !log.isEmpty() && log.latest() >= oldest.applyAsLong(log.kind),
                Integer.highestOneBit(2 * size + 1));
    }

    private void keepOnly(Predicate<ActionLog> kept, int places) {
        @Nullable ActionLog[] old = table;
        table = new ActionLog[places];
        size = 0;
        hasOwners = false;
        for (ActionLog chain : old) {
            for (ActionLog log = chain; log != null; ) {
                ActionLog next = log.next;
                if (kept.test(log)) {
                    link(log);
                }
                log = next;
            }
        }
    }

    private void link(ActionLog log) {
        log.next = table[place(log.hash)];
        table[place(log.hash)] = log;
        size++;
        hasOwners |= log.kind.grouping() == Grouping.OWNER;
    }

    private int place(int hash) {
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (table.length - 1);
    }
}
