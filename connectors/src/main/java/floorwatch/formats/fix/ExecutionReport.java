package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;

import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An execution report's type and quantities.
 *
 * @param parts the entries of NoFills, where they make up the fill
 * @param cumQty null if it is missing, or too small to count the report's own fill
 * @param leavesQty null if the report does not show it
 */
record ExecutionReport(
        FixMessage message,
        String type,
        BigDecimal lastQty,
        List<FixMessage> parts,
        @Nullable BigDecimal cumQty,
        @Nullable BigDecimal leavesQty) {
    /** Some venues always send LeavesQty 0, so that counts only where OrdStatus does not deny it. */
    static ExecutionReport of(FixMessage message) {
        List<FixMessage> parts = message.id(1362) != null ? message.expanded(1362) : List.of();
        BigDecimal sum = parts.stream().map(part -> part.quantity(1365)).reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal last = message.id(32) != null ? message.quantity(32) : sum;
        BigDecimal cum = message.total(14);
        cum = cum != null && message.isTrade() && cum.compareTo(last) < 0 ? null : cum;
        BigDecimal leaves = message.total(151);
        BigDecimal ordered = message.quantity(38);
        if (leaves == null || (leaves.signum() == 0 && message.is(39, "0", "1", "6", "A", "E"))) {
            leaves = cum != null && ordered.signum() > 0 ? ordered.subtract(cum).max(BigDecimal.ZERO) : null;
            leaves = message.is(39, "2") ? BigDecimal.ZERO : leaves;
        }
        return new ExecutionReport(
                message, message.execType(), last, sum.compareTo(last) == 0 ? parts : List.of(), cum, leaves);
    }

    boolean is(String... types) {
        return List.of(types).contains(type);
    }

    /** Why the venue says that the order is over: ExecType's or OrdStatus's code; or else empty. */
    String ending() {
        String status = message.is(39, "4", "C", "8", "3") && !is("5", "6", "E") ? message.code(39) : "";
        return is("4", "C", "8", "3") ? type : status;
    }

    /** The quantity of its fill, or 0. Other types of report may only echo an earlier fill, so their CumQty must have risen. */
    BigDecimal fillAfter(BigDecimal filled) {
        BigDecimal rise = cumQty == null ? BigDecimal.ZERO : Tracker.less(cumQty, filled);
        if (!message.isTrade()) {
            return rise.signum() > 0 && rise.compareTo(lastQty) >= 0 ? lastQty : BigDecimal.ZERO;
        }
        if (parts.isEmpty() && cumQty == null) {
            message.need(32);
        }
        return message.has(32) || !parts.isEmpty() || !(message.has(31) || filled.signum() == 0) ? lastQty : rise;
    }

    /** Its fill of this quantity: one for each entry of NoFills, or else one with this id. */
    List<FillReport> fills(@Nullable Chain chain, String id, BigDecimal qty) {
        if (parts.isEmpty()) {
            return List.of(Handler.fill(message, chain, id, qty, fillPrice(qty)));
        }
        List<FillReport> fills = new ArrayList<>();
        for (FixMessage part : parts) {
            String own = requireNonNullElse(part.id(1363), id + "/" + (fills.size() + 1));
            BigDecimal price = part.neededPrice(part.has(31) && !part.has(1364) ? 31 : 1364);
            fills.add(Handler.fill(part, chain, own, part.quantity(1365), price));
        }
        return fills;
    }

    /** LastPx; or AvgPx, if this is the order's only fill. */
    private BigDecimal fillPrice(BigDecimal qty) {
        BigDecimal last = message.price(31);
        BigDecimal average = last == null || last.signum() == 0 ? message.price(6) : null;
        boolean only = cumQty != null && cumQty.compareTo(qty) == 0;
        return average != null && average.signum() != 0 && only ? average : message.neededPrice(31);
    }
}
