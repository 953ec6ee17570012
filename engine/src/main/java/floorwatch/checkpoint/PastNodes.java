package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.kernel.Side;
import floorwatch.venue.Act;
import floorwatch.venue.Deed;
import floorwatch.venue.Deeds;
import floorwatch.venue.Doings;
import floorwatch.venue.Series;
import floorwatch.venue.Showing;
import floorwatch.venue.Traffic;
import floorwatch.venue.Whose;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The trees of what a series keeps of its recent past, both ways. */
final class PastNodes {
    private PastNodes() {}

    static Map<String, Object> write(Series series, Function<@Nullable Event, @Nullable Object> numberOf) {
        Traffic traffic = series.traffic();
        List<Object> trails = new ArrayList<>();
        series.trails()
                .all()
                .forEach((whose, group) ->
                        group.forEach((trader, doings) -> addTrails(trails, whose, trader, doings, numberOf)));
        List<Object> sizes = new ArrayList<>();
        traffic.sizes()
                .forEach((owner, qty) -> sizes.add(
                        new Fields().with("owner", owner).with("qty", qty).map()));
        return new Fields()
                .with("trails", trails)
                .with("sizes", sizes)
                .with(
                        "seconds",
                        traffic.seconds().stream()
                                .map(second -> new Fields()
                                        .with("number", second.number())
                                        .with("messages", second.messages())
                                        .map())
                                .toList())
                .with("dayEnds", traffic.dayEnds())
                .with(
                        "totals",
                        traffic.totals().entrySet().stream()
                                .map(member -> totals(member.getKey(), member.getValue()))
                                .toList())
                .with(
                        "shown",
                        series.showing().changes().stream()
                                .map(shown -> new Fields()
                                        .with("time", shown.time())
                                        .with("bid", shown.bid())
                                        .with("ask", shown.ask())
                                        .map())
                                .toList())
                .map();
    }

    static void read(Node past, Series series, List<Event> events) {
        for (Node node : past.nodes("trails")) {
            Doings doings = series.trails().of(Whose.valueOf(node.text("whose")), node.text("trader"));
            Act act = Act.of(node.text("what"));
            Side side = Side.of(node.text("side"));
            node.nodes("marks")
                    .forEach(mark ->
                            doings.add(act, side, deed(mark, events), event(mark, "event", events), Long.MIN_VALUE));
        }
        Traffic traffic = series.traffic();
        past.nodes("sizes").forEach(size -> traffic.sizes().add(size.optionalText("owner"), size.whole("qty")));
        past.nodes("seconds").forEach(second -> traffic.count(second.whole("number"), second.whole("messages")));
        traffic.dayEnds(past.whole("dayEnds"));
        past.nodes("totals")
                .forEach(day -> traffic.totals()
                        .put(
                                day.text("member"),
                                new Traffic.Totals()
                                        .add(
                                                day.whole("messages"),
                                                day.whole("messageQty"),
                                                day.whole("trades"),
                                                day.whole("tradeQty"))
                                        .addReplaces(day.whole("replaces"), day.whole("replacedQty"))));
        past.nodes("shown")
                .forEach(shown -> series.showing()
                        .changes()
                        .add(new Showing.Shown(shown.whole("time"), shown.whole("bid"), shown.whole("ask"))));
    }

    private static void addTrails(
            List<Object> trails,
            Whose whose,
            String trader,
            Doings doings,
            Function<@Nullable Event, @Nullable Object> numberOf) {
        for (Act act : Act.values()) {
            for (Side side : Side.values()) {
                Deeds deeds = doings.since(act, side, Long.MIN_VALUE);
                if (deeds.size() > 0) {
                    trails.add(new Fields()
                            .with("what", act.label())
                            .with("whose", whose.name())
                            .with("trader", trader)
                            .with("side", side.label())
                            .with(
                                    "marks",
                                    deeds.stream()
                                            .map(deed -> mark(deed, numberOf))
                                            .toList())
                            .map());
                }
            }
        }
    }

    private static Object mark(Deed deed, Function<@Nullable Event, @Nullable Object> numberOf) {
        return new Fields()
                .with("time", deed.time())
                .with("qty", deed.qty())
                .with("price", deed.price())
                .with("dollars", deed.dollars())
                .with("order", deed.order())
                .with("entry", numberOf.apply(deed.entry()))
                .with("aggressive", deed.aggressive())
                .with("event", numberOf.apply(deed.event()))
                .map();
    }

    private static Object totals(String member, Traffic.Totals day) {
        return new Fields()
                .with("member", member)
                .with("messages", day.messages())
                .with("messageQty", day.messageQty())
                .with("replaces", day.replaces())
                .with("replacedQty", day.replacedQty())
                .with("trades", day.trades())
                .with("tradeQty", day.tradeQty())
                .map();
    }

    private static Deed deed(Node mark, List<Event> events) {
        return new Deed(
                        mark.whole("time"),
                        mark.whole("qty"),
                        mark.whole("price"),
                        BigDecimal.ONE,
                        mark.optionalText("order"),
                        event(mark, "entry", events),
                        mark.flag("aggressive"))
                .worth((BigDecimal) requireNonNull(mark.fields().get("dollars")));
    }

    private static @Nullable Event event(Node node, String name, List<Event> events) {
        return node.has(name) ? events.get((int) node.whole(name)) : null;
    }
}
