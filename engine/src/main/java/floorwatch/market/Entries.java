package floorwatch.market;

import floorwatch.decision.Instructions;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.state.Counts;
import floorwatch.state.Entitlement;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.DuplicateOrder;
import floorwatch.vocabulary.UnknownOrder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What every kind of entry has in common: its id must be free, and in match mode a refusal rejects it. */
final class Entries {
    private Entries() {}

    /** Whether the id is that of an open order. If it is, the entry has been counted and shown, and goes no further. */
    static boolean isDuplicate(RuleHost rules, Scope scope, Field field) {
        String id = scope.event().text(field);
        BookOrder open = scope.hasSeries() ? scope.series().book().find(id) : null;
        Event first = open != null
                ? open.ticket().entry()
                : scope.listing().complexOrders().get(id);
        if (first != null) {
            scope.world().counts().add(Counts.Of.DUPLICATE_ORDERS, 1);
            rules.show(scope, new DuplicateOrder(scope, id, first));
        }
        return first != null;
    }

    /** Whether the entry goes no further. An observer lets a refused entry stand, as the venue reported it. */
    static boolean rejected(Scope scope, Instructions instructions, List<BookOrder> orders) {
        if (instructions.refusedBy() == null || scope.market().observed()) {
            return false;
        }
        orders.forEach(order -> scope.listing().finished().add(order.id()));
        orders.forEach(order -> scope.outbox().outcome(scope, instructions.refusedBy(), order, "rejected", Map.of()));
        return true;
    }

    /** For an entry that is no book order. */
    static void reject(Scope scope, @Nullable String rule, String id, Map<String, Object> values) {
        scope.outbox().outcome(scope, rule, id, "rejected", null, null, values);
    }

    /** Ends what is open of an order with an outcome. */
    static void end(Scope scope, @Nullable String rule, BookOrder order, String status, Map<String, Object> values) {
        if (order.open() > 0) {
            scope.outbox().outcome(scope, rule, order, status, values);
            scope.series().remove(order);
        }
    }

    static void unknown(RuleHost rules, Scope scope, Field field) {
        rules.show(scope, new UnknownOrder(scope, scope.event().text(field)));
        scope.world().counts().add(Counts.Of.UNKNOWN_ORDERS, 1);
    }

    /** In observe mode, makes an order known without letting its executions be judged. */
    static void keepUnjudged(Series series, BookOrder order) {
        series.aside().add(order);
        series.owed().put(order, new Entitlement(series, null, Counts.Doubt.OFF_BOOK));
    }

    /** In observe mode, fixes fills as what is owed, and gives them as allocations if the book is whole. */
    static void fix(Scope scope, Entitlement fixed, List<Fill> fills) {
        fills.forEach(fixed::add);
        if (scope.market().fullBook()) {
            fills.forEach(fill -> scope.outbox().allocation(scope, fill));
        }
    }
}
