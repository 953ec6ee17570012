package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Values;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ticket;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An outcome being put together. */
public final class OutcomeDraft {
    private final Scope scope;
    private final String rule;
    private final String status;
    private final Map<String, Object> values = new LinkedHashMap<>();
    private @Nullable String order;
    private @Nullable BigDecimal qty;
    private @Nullable String side;

    OutcomeDraft(Scope scope, String status) {
        this.scope = scope;
        this.rule = scope.outbox().firing().id();
        this.status = requireNonNull(status, "an outcome needs a status");
    }

    /** Names the order that it is about. */
    public OutcomeDraft order(@Nullable String id) {
        order = id;
        return this;
    }

    /** Gives the quantity concerned. */
    public OutcomeDraft quantity(Object quantity) {
        qty = Values.tidy(Arithmetic.decimal(quantity));
        return this;
    }

    /** Adds a value. A missing one is left out. */
    public OutcomeDraft value(String name, @Nullable Object value) {
        if (value != null) {
            values.put(requireNonNull(name), Sentences.plain(value, scope.zone()));
        }
        return this;
    }

    /** Adds those of the event's fields and attributes that it has, under their own names. */
    public OutcomeDraft copy(String... names) {
        Map<String, Object> fields = scope.event().fields();
        for (String name : names) {
            value(name, fields.get(name));
        }
        return this;
    }

    OutcomeDraft of(BookOrder open) {
        side = open.ticket().is(Ticket.QUOTE) ? open.side().label() : null;
        return order(open.id()).quantity(scope.quantity(open.open()));
    }

    void send() {
        scope.outbox().outcome(scope, rule, order, status, qty, side, Collections.unmodifiableMap(values));
    }
}
