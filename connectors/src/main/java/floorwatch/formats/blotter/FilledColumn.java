package floorwatch.formats.blotter;

import floorwatch.formats.source.RecentMap;
import java.math.BigDecimal;
import java.util.Map;

/** Learns whether a column such as {@code Filled Qty} holds each fill or the order's running total. */
final class FilledColumn {
    final Map<String, Seen> orders = new RecentMap<>(100_000);
    private boolean total;
    private boolean each;

    record Seen(BigDecimal last, BigDecimal sum, String row) {}

    void see(RowEntry fill) {
        RowFields fields = fill.fields;
        BigDecimal filled = fill.step == RowEntry.Step.FILL ? fields.number("filledQty") : null;
        BigDecimal whole = fields.number("orderQty");
        if (filled == null || whole == null || !fields.has("orderId")) {
            each |= filled != null && whole == null;
            return;
        }
        Seen now = new Seen(filled, filled, fields.has("execId") ? fields.get("execId") : Long.toString(fill.nanos()));
        orders.merge(fields.get("orderId") + " " + fields.get("symbol") + " " + fill.day(), now, (before, unused) -> {
            boolean same = before.last.compareTo(filled) == 0;
            if (same && before.row.equals(now.row)) {
                return before;
            }
            boolean addsUp = before.sum.add(filled).compareTo(whole) == 0 && !fields.is("status", "partial");
            total |= !same && (filled.compareTo(whole) == 0 || before.last.compareTo(whole) == 0);
            each |= addsUp || (same && !fill.is(RowEntry.FROM_STATUS));
            return new Seen(filled, before.sum.add(filled), now.row);
        });
    }

    /** Renames a fill's {@code filledQty} for what it is, if that is known. A status gives a total unless the file shows otherwise. */
    void settle(RowEntry fill) {

        if (fill.step == RowEntry.Step.FILL && (total || each || fill.is(RowEntry.FROM_STATUS))) {
            fill.fields.setIfAbsent(each && !total ? "qty" : "cumQty", fill.fields.take("filledQty"));
        }
    }
}
