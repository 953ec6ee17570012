package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Side;
import floorwatch.state.Dispute;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The tree of a match that waits for its verdict, both ways. */
final class DisputeNodes {
    private DisputeNodes() {}

    static Object write(Dispute dispute, ObjectTable<Event> events, ObjectTable<BookOrder> orders) {
        IncomingOrder incoming = dispute.incoming();
        List<Object> copies = new ArrayList<>();
        dispute.histories()
                .forEach((copy, history) -> copies.add(new Fields()
                        .with("order", orders.number(copy))
                        .with("resting", copy.isResting())
                        .with("history", events.numbers(history))
                        .with("cancelled", dispute.cancelled().get(copy))));
        return Records.fields(incoming.found())
                .with("executions", events.numbers(dispute.executions()))
                .with("horizon", dispute.horizon())
                .with("taker", orders.number(incoming.order()))
                .with("side", incoming.side().label())
                .with("qty", incoming.qty())
                .with("stop", incoming.stop())
                .with("onlyPrice", incoming.onlyPrice())
                .with("copies", copies);
    }

    static Dispute read(Node node, Series series, List<Event> events, List<BookOrder> orders) {
        IncomingOrder incoming = new IncomingOrder(
                node.optional("taker", orders),
                Side.of(node.text("side")),
                node.whole("qty"),
                node.as(IncomingOrder.Found.class));
        incoming.onlyPrice(node.whole("onlyPrice"));
        if (node.fields().get("stop") instanceof BigDecimal stop) {
            incoming.stopAt(stop);
        }
        Dispute dispute = new Dispute(series, node.all("executions", events), incoming, node.whole("horizon"));
        for (Node copy : node.nodes("copies")) {
            BookOrder order = copy.one("order", orders);
            dispute.add(order, copy.flag("resting"), copy.all("history", events));
            if (copy.has("cancelled")) {
                dispute.cancelled().put(order, copy.whole("cancelled"));
            }
        }
        return dispute;
    }
}
