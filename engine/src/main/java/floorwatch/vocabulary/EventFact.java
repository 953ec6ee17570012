package floorwatch.vocabulary;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.kernel.Actor;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An input event, with the field names that it has in JSON. */
public abstract class EventFact extends Fact {
    final Event event;

    EventFact(Scope scope) {
        this(scope, null);
    }

    EventFact(Scope scope, @Nullable Actor actor) {
        super(scope, actor);
        this.event = scope.event();
    }

    /** The feed that the event came from. */
    public @Nullable String source() {
        return event.optionalText(Field.SOURCE);
    }

    /** The event's sequence number in its feed and root. */
    public @Nullable Long seq() {
        return (Long) event.get(Field.SEQ);
    }

    /** Whether it is an Order, a Cancel, a Replace, a Quote or an ImprovingQuote, in some symbol. */
    @PerSeries
    public final boolean isMessage() {
        return scope.hasSeries()
                && (this instanceof Order
                        || this instanceof Cancel
                        || this instanceof Replace
                        || this instanceof Quote
                        || this instanceof ImprovingQuote);
    }

    /** The owner's messages within this time, measured against everyone's. */
    public @Nullable Flood flood(Duration within) {
        return scope.hasSeries() ? new Flood(this, within) : null;
    }

    /** Whether the event claims an exception, or is not regular way. A replace goes by its order. */
    public boolean exempt() {
        return event.flag(Field.EXEMPT);
    }

    /** The prices that the event itself gives: its price, bid and ask. */
    public List<BigDecimal> limits() {
        BigDecimal price = event.optionalDecimal(Field.PRICE);
        BigDecimal bid = price != null ? price : event.optionalDecimal(Field.BID);
        BigDecimal ask = price != null ? null : event.optionalDecimal(Field.ASK);
        if (bid == null) {
            return ask == null ? List.of() : List.of(ask);
        }
        return ask == null ? List.of(bid) : List.of(bid, ask);
    }

    /** The fields that the event's type does not define. */
    public Map<String, Object> attributes() {
        return event.attributes();
    }

    /** All its fields and attributes, by their names in JSON. */
    public Map<String, Object> fields() {
        return event.fields();
    }

    /** Whether the event has this attribute, or gives the field with this name. The words below read either, too. */
    public boolean has(String attribute) {
        return event.named(attribute) != null;
    }

    /** Whether an attribute is true. An absent one is false. */
    public boolean is(String attribute) {
        return has(attribute) && Objects.equals(needed(attribute, Values::flag), true);
    }

    /** An attribute as text; null when absent. */
    public @Nullable String textOf(String attribute) {
        Object value = event.named(attribute);
        return value == null ? null : Sentences.shown(value, scope.zone());
    }

    /** An attribute that must be a number. If it is not, this is null and the event is also a dead letter. */
    public @Nullable BigDecimal numberOf(String attribute) {
        return needed(attribute, Values::number);
    }

    /** An attribute that must be a time with an offset. If it is not, this is null and the event is also a dead letter. */
    public @Nullable Instant timeOf(String attribute) {
        return needed(attribute, (name, raw) -> Times.parse(name, raw).toInstant());
    }

    /** An attribute that must be a date. If it is not, this is null and the event is also a dead letter. */
    public @Nullable LocalDate dateOf(String attribute) {
        return needed(attribute, Values::date);
    }

    private <T> @Nullable T needed(String attribute, BiFunction<String, Object, T> typed) {
        Object raw = event.named(attribute);
        if (raw == null) {
            scope.fault(attribute + " is missing: a rule needs it on this "
                    + event.type().label());
            return null;
        }
        try {
            return typed.apply(attribute, raw);
        } catch (BadEventException e) {
            scope.fault(e.reason());
            return null;
        }
    }
}
