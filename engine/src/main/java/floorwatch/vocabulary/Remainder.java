package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.kernel.BookOrder;
import floorwatch.kernel.IncomingOrder;
import floorwatch.state.Scope;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** In match mode, an order has taken what it could and some is left. It rests unless a rule ends it; the first rule holds. */
public final class Remainder extends TakerFact {
    private final BookOrder order;

    public Remainder(Scope scope, IncomingOrder incoming) {
        super(scope, incoming);
        this.order = requireNonNull(incoming.order());
    }

    /** What is left. */
    public BigDecimal quantity() {
        return scope.quantity(order.open());
    }

    /** day, gtc, gtd, ioc or fok. */
    public String tif() {
        return Tickets.tif(order);
    }

    /** The price at which a rule stopped the order. */
    public @Nullable BigDecimal stopPrice() {
        return incoming.stop();
    }

    /** Whether it was stopped, and is a market order or limited beyond the stop. */
    public boolean wantsBeyondStop() {
        BigDecimal stop = incoming.stop();
        BigDecimal limit = price();
        return stop != null
                && (limit == null || limit.compareTo(stop) * incoming.side().sign() > 0);
    }

    /** Ends it with the outcome cancelled. */
    public OutcomeDraft cancel() {
        return end("cancelled");
    }

    /** Ends it with the outcome rejected. */
    public OutcomeDraft reject() {
        return end("rejected");
    }

    private OutcomeDraft end(String status) {
        OutcomeDraft draft = new OutcomeDraft(scope, status).of(order);
        scope.outbox().hold(() -> {
            if (incoming.dispose()) {
                draft.send();
            }
        });
        return draft;
    }
}
