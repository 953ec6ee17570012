package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.history.Action;
import floorwatch.history.ActionLog;
import floorwatch.history.ActionType;
import floorwatch.history.ActionWindow;
import floorwatch.history.Grouping;
import floorwatch.history.LogKind;
import floorwatch.history.MemberDay;
import floorwatch.history.MemberDay.Tally;
import floorwatch.history.QuoteHistory;
import floorwatch.history.SeriesStatistics;
import floorwatch.history.Standing;
import floorwatch.kernel.Side;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trees of what a series keeps of its recent past, both ways. */
final class HistoryNodes {
    private static final Comparator<ActionLog> LOG_ORDER = Comparator.comparing(ActionLog::trader)
            .thenComparing(log -> log.kind().grouping())
            .thenComparing(log -> log.kind().type())
            .thenComparing(log -> String.valueOf(log.kind().side()))
            .thenComparing(log -> log.kind().whole());

    /** The names of a tally's count and quantity. */
    private record TallyNames(Tally tally, String count, String quantity) {}

    private static final List<TallyNames> TALLIES = List.of(
            new TallyNames(Tally.MESSAGES, "messages", "messageQty"),
            new TallyNames(Tally.REPLACES, "replaces", "replacedQty"),
            new TallyNames(Tally.TRADES, "trades", "tradeQty"),
            new TallyNames(Tally.IMPLIED, "implied", "impliedQty"));

    private HistoryNodes() {}

    static Fields write(Series series, Function<@Nullable Event, @Nullable Object> numberOf) {
        SeriesStatistics statistics = series.statistics();
        List<Object> logs = series.traders()
                .logs()
                .sorted(LOG_ORDER)
                .map(log -> log(log, numberOf))
                .toList();
        List<Object> sizes = new ArrayList<>();
        statistics
                .sizes()
                .forEach((qty, owner) ->
                        sizes.add(new Fields().with("key", owner).with("qty", qty)));
        return new Fields()
                .with("trails", logs)
                .with("sizes", sizes)
                .with("seconds", statistics.seconds())
                .with("dayEnds", statistics.dayEnds())
                .with(
                        "totals",
                        statistics.totals().entrySet().stream()
                                .sorted(Map.Entry.comparingByKey())
                                .map(member -> totals(member.getKey(), member.getValue()))
                                .toList())
                .with("shown", series.quotes().changes().toList());
    }

    static void read(Node past, Series series, List<Event> events) {
        Map<LogKind, LogKind> kinds = new HashMap<>();
        for (Node node : past.nodes("trails")) {
            LogKind kind = new LogKind(
                    Grouping.valueOf(node.text("whose")),
                    ActionType.of(node.text("what")),
                    node.has("side") ? Side.of(node.text("side")) : null,
                    !node.has("times"));
            ActionLog log = series.traders().log(kinds.computeIfAbsent(kind, same -> same), node.text("trader"));
            node.nodes("marks").forEach(mark -> log.add(action(mark, events), mark.optional("event", events)));
            node.list("times", Long.class).forEach(log::add);
            if (kind.isTrades() && kind.grouping() == Grouping.OWNER) {
                series.listing().root().filledIn().add(node.text("trader"), series);
            }
        }
        SeriesStatistics statistics = series.statistics();
        past.nodes("sizes").forEach(size -> statistics.sizes().add(size.whole("key"), size.quantity("qty")));
        past.nodes("seconds").forEach(second -> statistics.count(second.whole("number"), second.whole("messages")));
        statistics.dayEnds(past.whole("dayEnds"));
        past.nodes("totals").forEach(day -> statistics.totals().put(day.text("member"), memberDay(day)));
        past.list("shown", QuoteHistory.Shown.class).forEach(series.quotes()::append);
    }

    private static Object log(ActionLog log, Function<@Nullable Event, @Nullable Object> numberOf) {
        LogKind kind = log.kind();
        Fields fields = new Fields()
                .with("what", kind.type().label())
                .with("whose", kind.grouping().name())
                .with("trader", log.trader())
                .with("side", kind.side() == null ? null : kind.side().label());
        if (kind.whole()) {
            return fields.with("marks", marks(log.since(Long.MIN_VALUE), numberOf));
        }
        long[] times = log.times();
        return fields.with(
                "times", (Trees.Later) () -> LongStream.of(times).boxed().toList());
    }

    /** Of an action, only its event changes: all but the last few lose theirs. */
    private static Trees.Later marks(ActionWindow window, Function<@Nullable Event, @Nullable Object> numberOf) {
        Action[] actions = window.toArray();
        @Nullable
        Event[] events =
                window.latest(ActionLog.EVENTS_KEPT).stream().map(Action::event).toArray(Event[]::new);
        int first = actions.length - events.length;
        return () -> IntStream.range(0, actions.length)
                .<Trees.Later>mapToObj(i -> () -> mark(actions[i], i < first ? null : events[i - first], numberOf))
                .toList();
    }

    private static Object mark(
            Action action, @Nullable Event event, Function<@Nullable Event, @Nullable Object> numberOf) {
        return new Fields()
                .with("time", action.time())
                .with("qty", action.qty())
                .with("shown", action.shown().compareTo(action.qty()) == 0 ? null : action.shown())
                .with("trade", action.trade())
                .with("tif", action.tif())
                .with("price", action.price())
                .with("worth", action.worth())
                .with("order", action.order())
                .with("entry", numberOf.apply(action.entry()))
                .with("aggressive", action.aggressive())
                .with("taker", action.taker() == null ? null : action.taker().label())
                .with("standing", action.standing())
                .with("event", numberOf.apply(event));
    }

    private static Object totals(String member, MemberDay day) {
        Fields fields = new Fields().with("member", member);
        for (TallyNames names : TALLIES) {
            if (day.count(names.tally) != 0 || day.quantity(names.tally).signum() != 0) {
                fields.with(names.count, day.count(names.tally)).with(names.quantity, day.quantity(names.tally));
            }
        }
        List<Object> keys = new ArrayList<>();
        List<Object> quantities = new ArrayList<>();
        day.forEachFill((qty, key) -> {
            keys.add(key);
            quantities.add(qty);
        });
        return fields.with("executedOrders", day.executedOrders() == 0 ? null : day.executedOrders())
                .with("fillKeys", keys.isEmpty() ? null : keys)
                .with("fillQuantities", keys.isEmpty() ? null : quantities);
    }

    private static MemberDay memberDay(Node node) {
        MemberDay day = new MemberDay();
        TALLIES.forEach(names -> day.add(names.tally, node.whole(names.count), node.quantity(names.quantity)));
        day.executed(node.whole("executedOrders"));
        Iterator<Long> keys = node.list("fillKeys", Long.class).iterator();
        node.list("fillQuantities", BigDecimal.class).forEach(qty -> day.keepFill(qty, keys.next()));
        return day;
    }

    private static Action action(Node mark, List<Event> events) {
        return new Action(
                        mark.whole("time"),
                        mark.quantity("qty"),
                        mark.whole("price"),
                        mark.optional("worth", BigDecimal.class),
                        mark.optionalText("order"))
                .message(mark.quantity(mark.has("shown") ? "shown" : "qty"), mark.optional("entry", events))
                .trade(mark.optionalText("trade"), mark.flag("aggressive"))
                .tif(mark.optionalText("tif"))
                .taker(mark.has("taker") ? Side.of(mark.text("taker")) : null)
                .standing(mark.optional("standing", Standing.class));
    }
}
