package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import floorwatch.formats.blotter.OrderIndex.Known;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks an event's quantity and price from among the order's columns and the fill's. The fields' numbers are plain. */
final class Amounts {
    private static final String[] FILLED = {"cumQty", "filledQty", "fillQty"};

    private final Columns columns;
    private final boolean signed;

    /** Under a name such as Max Floor, 0 means that all is shown. */
    private final boolean zeroIsAll;

    private final boolean displayIsUnused;
    private final Set<String> remarks;

    Amounts(Columns columns, Set<String> remarks) {
        this.columns = columns;
        this.remarks = remarks;
        boolean signs = columns.settings.has("quantities") || columns.shows(Column.Sign.NEGATIVE, Synonyms.QUANTITIES);
        boolean sided = columns.has("side") || !columns.meanings("type", "side").isEmpty();
        this.signed = signs && !sided;
        this.zeroIsAll = matchesAny(columns.of("displayQty"), column -> !column.name.equalsIgnoreCase("displayQty"));
        this.displayIsUnused = zeroIsAll && matchesAll(columns.of("displayQty"), one -> one.holdsOnly("[^1-9]*"));
    }

    /** Takes the signs off the quantities, and the side from them if the table has none. */
    void unsign(RowFields fields) {
        List<String> negative =
                select(Synonyms.QUANTITIES, field -> fields.get(field).startsWith("-"));
        if (!negative.isEmpty() && fields.is("side", "buy")) {
            String problem = "is ambiguous: it is negative in a buy, which may be a sale or a reversal";
            throw BadEventException.of("qty", fields.get(negative.get(0)), problem);
        }
        negative.forEach(field -> fields.set(field, fields.get(field).substring(1)));
        fields.set("leavesQty", fields.get("leavesQty").replace("-", ""));
        if (signed && matchesAny(Synonyms.QUANTITIES, fields::has)) {
            remarks.add(
                    "no column gives the side, so a negative quantity was read as a sale and any other as a purchase");
            fields.set("side", negative.isEmpty() ? "buy" : "sell");
        } else if (!negative.isEmpty() && !fields.has("side")) {
            throw new BadEventException("side is missing: a negative quantity needs one where other rows have theirs");
        }
    }

    void ofOrder(RowFields fields, boolean fromStatus) {
        BigDecimal filled = fields.number(FILLED);
        BigDecimal left = fields.is("status", "filled") ? BigDecimal.ZERO : fields.number("leavesQty");
        fields.setIfAbsent(
                "qty", filled == null || left == null ? "" : left.add(filled).toPlainString());
        fields.set("qty", fields.get("orderQty", "qty", "fillQty", "filledQty"));
        boolean priceIsFills = fromStatus && columns.has("limitPrice") && !columns.has("avgPrice", "fillPrice");
        String price = priceIsFills ? fields.get("limitPrice") : fields.get("limitPrice", "price");
        price = !fromStatus && !columns.has("price", "limitPrice") ? fields.get("fillPrice") : price;
        String type = columns.words.meaning("orderType", fields.get("orderType"));
        if (type.startsWith("limit") && price.isEmpty() && !fromStatus) {
            throw new BadEventException("price is missing: a limit order needs one");
        }
        fields.set("price", type.startsWith("market") || type.equals("stop") ? "" : price);
        String trigger = type.equals("stop") ? price : "";
        fields.set("stopPrice", fields.hasAmount("stopPrice") ? fields.get("stopPrice") : trigger);
        fields.set("tif", type.endsWith("OnOpen") ? "opg" : type.endsWith("OnClose") ? "cls" : fields.get("tif"));
        fields.set("minQty", fields.hasAmount("minQty") ? fields.get("minQty") : "");
        fields.set("displayQty", displayIsUnused ? "" : fields.get("displayQty"));
    }

    /** Leaves {@code qty} if it is the new open quantity, and otherwise {@code orderQty}, which includes what has been filled. */
    void ofReplace(RowFields fields, boolean fromStatus) {
        boolean total = fromStatus || fields.has("orderQty") || columns.has(FILLED);
        fields.set("orderQty", total ? fields.get("orderQty", "qty") : "");
        fields.set("qty", fields.hasAmount("leavesQty") ? fields.get("leavesQty") : total ? "" : fields.get("qty"));
        fields.set("price", fields.get("limitPrice", "price"));
        fields.set("stopPrice", fields.hasAmount("stopPrice") ? fields.get("stopPrice") : "");
        fields.set("displayQty", fields.hasAmount("displayQty") || !zeroIsAll ? fields.get("displayQty") : "");
    }

    /**
     * Leaves {@code qty} if it is this fill's, and otherwise {@code cumQty}, {@code filledQty} if that may be either, or
     * {@code orderQty}. Leaves {@code price} if it is this fill's, and {@code avgPrice} if that is the order's.
     */
    void ofFill(RowFields fields, boolean fromStatus) {
        boolean plainIsOrders = !columns.has("orderQty") && (fromStatus || columns.has(FILLED));
        fields.set("orderQty", fields.get(plainIsOrders ? "qty" : "orderQty"));
        fields.set("qty", plainIsOrders ? fields.get("fillQty") : fields.get("fillQty", "qty"));
        if (!fields.has("qty") && !fromStatus) {
            if (!fields.has(FILLED) && (columns.has(FILLED) || (!plainIsOrders && columns.has("qty")))) {
                throw new BadEventException("qty is missing: the column of a fill's quantity is empty");
            }
            // No order is smaller than its fills, so such a quantity is this fill's.
            BigDecimal whole = fields.number("orderQty");
            BigDecimal total = fields.number("cumQty");
            boolean own = !fields.has(FILLED) || (whole != null && total != null && whole.compareTo(total) < 0);
            fields.set("qty", own ? fields.get("orderQty") : "");
        }
        fields.set("avgPrice", fields.hasAmount("avgPrice") ? fields.get("avgPrice") : "");
        if (!fields.has("fillPrice", "avgPrice") && columns.has("fillPrice") && !columns.has("limitPrice")) {
            throw new BadEventException("price is missing: the column of a fill's price is empty");
        }
        boolean priceIsOrders = !columns.has("limitPrice") && (fromStatus || plainIsOrders);
        String plain = columns.has("price", "fillPrice", "avgPrice") ? "price" : "limitPrice";
        fields.set("price", fields.get("fillPrice", fields.has("avgPrice") && priceIsOrders ? "" : plain));
        if (fromStatus && fields.has("price") && !fields.has("fillPrice") && (priceIsOrders || !columns.has("price"))) {
            remarks.add("no column gives a fill's price, so the order's was taken");
        }
    }

    /** The quantity of a sorted fill, after those that its order has had; null if it tells of nothing new. Throws {@link BadEventException}. */
    static @Nullable BigDecimal filled(RowEntry fill, Known order) {
        BigDecimal qty = fill.fields.number("qty");
        BigDecimal total = fill.fields.number("cumQty");
        if (fill.fields.get("qty", "cumQty", "filledQty").equals("0")) {
            throw new BadEventException("qty is missing: the row tells of a fill, but its quantity is 0");
        } else if (total != null && (qty == null || (fill.is(RowEntry.FROM_STATUS) && total.compareTo(qty) > 0))) {
            return total.compareTo(order.cumQty) > 0 ? total.subtract(order.cumQty) : null;
        }
        BigDecimal own = fill.fields.number("qty", "filledQty");
        if (qty == null && own != null && order.cumQty.signum() > 0 && own.compareTo(order.cumQty) > 0) {
            String problem = "it may be this fill or the order's total; map its column to fillQty or cumQty";
            throw BadEventException.of("qty", own, "is ambiguous: " + problem);
        } else if (own != null && order.table != fill.table && own.compareTo(order.byStatus) <= 0) {
            order.byStatus = order.byStatus.subtract(own);
            return null;
        }
        return own != null ? own : ofWholeOrder(fill, order);
    }

    /** The fill's own price, or else the one that moved its order's average. */
    static BigDecimal priceOf(RowFields fill, Known order, BigDecimal qty) {
        BigDecimal own = fill.number("qty");
        boolean averaged = fill.has("avgPrice") && (!fill.has("price") || (own != null && own.compareTo(qty) != 0));
        BigDecimal price = fill.needed(averaged ? "avgPrice" : "price", "execution");
        BigDecimal total = fill.number("cumQty");
        if (!averaged || total == null || total.compareTo(order.cumQty.add(qty)) != 0) {
            return price;
        }
        return price.multiply(total).subtract(order.value).divide(qty, Values.PRICE_PLACES, RoundingMode.HALF_EVEN);
    }

    /** The row has a status and one quantity, which is the fill's only if it is not the order's. */
    private static @Nullable BigDecimal ofWholeOrder(RowEntry fill, Known order) {
        BigDecimal qty = fill.fields.needed(fill.fields.hasAmount("orderQty") ? "orderQty" : "qty", "execution");
        BigDecimal leaves = fill.fields.number("leavesQty");
        if (!order.entrySeen || qty.compareTo(order.open.add(order.cumQty)) != 0) {
            return qty;
        } else if (leaves != null) {
            return leaves.compareTo(order.open) < 0 ? order.open.subtract(leaves) : null;
        } else if (fill.fields.is("status", "partial")) {
            throw new BadEventException("filledQty is missing: a partly filled order needs one");
        }
        return order.isOpen() ? order.open : order.byStatus.signum() > 0 && order.table == fill.table ? qty : null;
    }
}
