package floorwatch.engine;

import floorwatch.event.BadEventException;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.output.Outcome;
import floorwatch.venue.Counts;
import floorwatch.venue.Entitlement;
import floorwatch.venue.Instructions;
import floorwatch.venue.Scope;
import floorwatch.venue.Series;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What every kind of entry has in common: its id must be free, and in match mode a refusal rejects it. */
final class Entries {
    private Entries() {}

    static void requireFreeId(Scope scope, Field field) {
        String id = scope.event().text(field);
        if ((scope.hasSeries() && scope.series().book().find(id) != null)
                || scope.venue().complexOrders().containsKey(id)) {
            throw BadEventException.of(field.label(), id, "is the id of an order that is still open");
        }
    }

    /** Whether the entry goes no further. An observer lets a refused entry stand, as the venue reported it. */
    static boolean rejected(Scope scope, Instructions instructions, List<BookOrder> orders) {
        if (instructions.refusedBy() == null || scope.market().observed()) {
            return false;
        }
        orders.forEach(
                order -> scope.world().outbox().outcome(scope, instructions.refusedBy(), order, "rejected", Map.of()));
        return true;
    }

    /** For an entry that is no book order. */
    static void reject(Scope scope, @Nullable String rule, String id, Map<String, Object> values) {
        scope.world()
                .outbox()
                .outcome(scope, rule, "rejected", heading -> new Outcome(heading, id, "rejected", null, null, values));
    }

    /** Ends what is open of an order with an outcome. */
    static void end(Scope scope, @Nullable String rule, BookOrder order, String status, Map<String, Object> values) {
        if (order.open() > 0) {
            scope.world().outbox().outcome(scope, rule, order, status, values);
            scope.series().remove(order);
        }
    }

    static void countUnknown(Scope scope) {
        scope.world().counts().add(Counts.Of.UNKNOWN_ORDERS, 1);
    }

    /** In observe mode, makes an order known without letting its executions be judged. */
    static void keepUnjudged(Series series, BookOrder order) {
        series.aside().add(order);
        series.owed().put(order, new Entitlement(series, null, Counts.Doubt.OFF_BOOK));
    }
}
