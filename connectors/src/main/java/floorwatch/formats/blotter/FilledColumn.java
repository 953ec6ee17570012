package floorwatch.formats.blotter;

import floorwatch.formats.source.Recent;
import java.math.BigDecimal;
import java.util.Map;

/** Learns whether a column such as {@code Filled Qty} holds each fill or the order's running total. */
final class FilledColumn {
    private static final int MOST_ORDERS = 100_000;

    private final Map<String, Seen> orders = new Recent<>(MOST_ORDERS);
    private boolean total;
    private boolean each;

    private record Seen(BigDecimal last, BigDecimal sum, String row) {}

    void see(Entry fill) {
        BigDecimal filled = fill.step == Entry.Step.FILL ? fill.number("filledQty") : null;
        BigDecimal whole = fill.number("orderQty");
        String id = fill.fields.get("orderId");
        if (filled == null || whole == null || id == null) {
            each |= filled != null && whole == null;
            return;
        }
        String order = id + " " + fill.fields.get("symbol") + " " + fill.day();
        String row = fill.fields.getOrDefault("execId", Long.toString(fill.nanos()));
        Seen before = orders.get(order);
        if (before != null && before.row.equals(row) && before.last.compareTo(filled) == 0) {
            return;
        }
        BigDecimal sum = before == null ? filled : before.sum.add(filled);
        if (before != null) {
            boolean same = before.last.compareTo(filled) == 0;
            boolean mayBeComplete = !"partial".equals(fill.fields.get("status"));
            total |= !same && (filled.compareTo(whole) == 0 || before.last.compareTo(whole) == 0);
            each |= (same && !fill.is(Entry.FROM_STATUS)) || (mayBeComplete && sum.compareTo(whole) == 0);
        }
        orders.put(order, new Seen(filled, sum, row));
    }

    /** Renames a fill's {@code filledQty} for what it is, if that is known. A status gives a total unless the file shows otherwise. */
    void settle(Entry fill) {
        if (!orders.isEmpty()) {
            orders.clear();
        }
        if (fill.step == Entry.Step.FILL
                && fill.fields.containsKey("filledQty")
                && (total || each || fill.is(Entry.FROM_STATUS))) {
            fill.fields.putIfAbsent(each && !total ? "qty" : "cumQty", fill.fields.remove("filledQty"));
        }
    }
}
