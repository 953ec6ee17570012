package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.kernel.Side;
import floorwatch.venue.Deed;
import floorwatch.venue.Series;
import floorwatch.venue.Showing;
import floorwatch.venue.Traffic;
import floorwatch.venue.Trail;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The trees of what a series keeps of its recent past, both ways. */
final class PastNodes {
    private PastNodes() {}

    static Map<String, Object> write(Series series, Function<@Nullable Event, @Nullable Object> numberOf) {
        Traffic traffic = series.traffic();
        return new Fields()
                .with(
                        "trails",
                        series.trails().entrySet().stream()
                                .map(trail -> trail(trail.getKey(), trail.getValue(), numberOf))
                                .toList())
                .with(
                        "sizes",
                        traffic.sizes().stream()
                                .map(size -> new Fields()
                                        .with("owner", size.owner())
                                        .with("qty", size.qty())
                                        .map())
                                .toList())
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
            Trail trail = new Trail();
            node.nodes("marks").forEach(mark -> trail.add(deed(mark, events), event(mark, "event", events)));
            series.trails()
                    .put(
                            new Trail.Key(
                                    node.text("what"),
                                    Trail.Whose.valueOf(node.text("whose")),
                                    node.text("trader"),
                                    Side.of(node.text("side"))),
                            trail);
        }
        Traffic traffic = series.traffic();
        past.nodes("sizes")
                .forEach(size -> traffic.sizes().add(new Traffic.Size(size.optionalText("owner"), size.whole("qty"))));
        past.nodes("seconds")
                .forEach(second ->
                        traffic.seconds().add(new Traffic.Second(second.whole("number"), second.whole("messages"))));
        traffic.dayEnds(past.whole("dayEnds"));
        past.nodes("totals")
                .forEach(day -> traffic.totals()
                        .put(
                                day.text("member"),
                                new Traffic.Totals(
                                        day.whole("messages"),
                                        day.whole("messageQty"),
                                        day.whole("trades"),
                                        day.whole("tradeQty"))));
        past.nodes("shown")
                .forEach(shown -> series.showing()
                        .changes()
                        .add(new Showing.Shown(shown.whole("time"), shown.whole("bid"), shown.whole("ask"))));
    }

    private static Object trail(Trail.Key key, Trail trail, Function<@Nullable Event, @Nullable Object> numberOf) {
        List<Map<String, Object>> marks = trail.since(Long.MIN_VALUE).stream()
                .map(mark -> new Fields()
                        .with("time", mark.deed().time())
                        .with("qty", mark.deed().qty())
                        .with("price", mark.deed().price())
                        .with("dollars", mark.deed().dollars())
                        .with("order", mark.deed().order())
                        .with("entry", numberOf.apply(mark.deed().entry()))
                        .with("aggressive", mark.deed().aggressive())
                        .with("event", numberOf.apply(mark.event()))
                        .map())
                .toList();
        return new Fields()
                .with("what", key.what())
                .with("whose", key.whose().name())
                .with("trader", key.trader())
                .with("side", key.side().label())
                .with("marks", marks)
                .map();
    }

    private static Object totals(String member, Traffic.Totals day) {
        return new Fields()
                .with("member", member)
                .with("messages", day.messages())
                .with("messageQty", day.messageQty())
                .with("trades", day.trades())
                .with("tradeQty", day.tradeQty())
                .map();
    }

    private static Deed deed(Node mark, List<Event> events) {
        return new Deed(
                mark.whole("time"),
                mark.whole("qty"),
                mark.whole("price"),
                (BigDecimal) requireNonNull(mark.fields().get("dollars")),
                mark.optionalText("order"),
                event(mark, "entry", events),
                mark.flag("aggressive"));
    }

    private static @Nullable Event event(Node node, String name, List<Event> events) {
        return node.has(name) ? events.get((int) node.whole(name)) : null;
    }
}
