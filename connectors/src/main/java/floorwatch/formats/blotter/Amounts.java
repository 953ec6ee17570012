package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks an event's quantity and price from among the order's columns and the fill's. The fields' numbers are plain. */
final class Amounts {
    private final Columns columns;
    private final boolean signed;
    private final Set<String> remarks;

    Amounts(Columns columns, Set<String> remarks) {
        this.columns = columns;
        this.remarks = remarks;
        this.signed = !columns.has("side")
                && columns.meanings("type", "side").isEmpty()
                && (columns.settings.containsKey("quantities")
                        || Synonyms.QUANTITIES.stream()
                                .flatMap(columns::surveys)
                                .anyMatch(survey -> survey.negative));
    }

    /** Takes the signs off the quantities, and the side from them if the table has none. */
    void unsign(Map<String, String> fields) {
        boolean negative = false;
        for (String field : Synonyms.QUANTITIES) {
            String qty = fields.getOrDefault(field, "");
            if (qty.startsWith("-")) {
                if ("buy".equals(fields.get("side"))) {
                    throw BadEventException.of(
                            "qty", qty, "is ambiguous: it is negative in a buy, which may be a sale or a reversal");
                }
                negative = true;
                fields.put(field, qty.substring(1));
            }
        }
        fields.computeIfPresent("leavesQty", (field, qty) -> qty.replace("-", ""));
        if (signed && Synonyms.QUANTITIES.stream().anyMatch(fields::containsKey)) {
            remarks.add(
                    "no column gives the side, so a negative quantity was read as a sale and any other as a purchase");
            fields.put("side", negative ? "sell" : "buy");
        } else if (negative && !fields.containsKey("side")) {
            throw new BadEventException("side is missing: a negative quantity needs one where other rows have theirs");
        }
    }

    void ofOrder(Map<String, String> fields, boolean fromStatus) {
        String filled = first(fields, "cumQty", "filledQty", "fillQty");
        if (first(fields, "orderQty", "qty") == null && fields.containsKey("leavesQty") && filled != null) {
            BigDecimal left = new BigDecimal("filled".equals(fields.get("status")) ? "0" : fields.get("leavesQty"));
            fields.put("qty", left.add(new BigDecimal(filled)).toPlainString());
        }
        set(fields, "qty", first(fields, "orderQty", "qty", "fillQty", "filledQty"));
        boolean priceIsFills = fromStatus && columns.has("limitPrice") && !columns.hasAny("avgPrice", "fillPrice");
        set(fields, "price", priceIsFills ? fields.get("limitPrice") : first(fields, "limitPrice", "price"));
        if (!fromStatus && !columns.hasAny("price", "limitPrice")) {
            set(fields, "price", fields.get("fillPrice"));
        }
        String orderType = columns.words.meaning("orderType", fields.get("orderType"));
        if (!isMoreThanNothing(fields.get("stopPrice"))) {
            set(fields, "stopPrice", orderType.equals("stop") ? fields.get("price") : null);
        }
        if (orderType.startsWith("market") || orderType.equals("stop")) {
            fields.remove("price");
        } else if (orderType.startsWith("limit") && !fields.containsKey("price") && !fromStatus) {
            throw new BadEventException("price is missing: a limit order needs one");
        }
        if (orderType.endsWith("OnOpen") || orderType.endsWith("OnClose")) {
            fields.put("tif", orderType.endsWith("OnOpen") ? "opg" : "cls");
        }
        if (fields.containsKey("displayQty")
                && columns.held("displayQty").noneMatch(Amounts::isMoreThanNothing)
                && columns.isKnownByAnotherName("displayQty")) {
            fields.remove("displayQty");
        }
        if (!isMoreThanNothing(fields.get("minQty"))) {
            fields.remove("minQty");
        }
    }

    /** Leaves {@code qty} if it is the new open quantity, and otherwise {@code orderQty}, which includes what has been filled. */
    void ofReplace(Map<String, String> fields, boolean fromStatus) {
        boolean total =
                fromStatus || fields.containsKey("orderQty") || columns.hasAny("fillQty", "filledQty", "cumQty");
        set(fields, "orderQty", total ? first(fields, "orderQty", "qty") : null);
        String left = fields.get("leavesQty");
        set(fields, "qty", isMoreThanNothing(left) ? left : total ? null : fields.get("qty"));
        set(fields, "price", first(fields, "limitPrice", "price"));
        if (!isMoreThanNothing(fields.get("stopPrice"))) {
            fields.remove("stopPrice");
        }
        if (!isMoreThanNothing(fields.get("displayQty")) && columns.isKnownByAnotherName("displayQty")) {
            fields.remove("displayQty");
        }
    }

    /**
     * Leaves {@code qty} if it is this fill's, and otherwise {@code cumQty}, {@code filledQty} if that may be either, or
     * {@code orderQty}. Leaves {@code price} if it is this fill's, and otherwise {@code avgPrice}.
     */
    void ofFill(Map<String, String> fields, boolean fromStatus) {
        boolean plainIsOrders =
                !columns.has("orderQty") && (fromStatus || columns.hasAny("fillQty", "filledQty", "cumQty"));
        String whole = plainIsOrders ? fields.get("qty") : fields.get("orderQty");
        String own = first(fields, "fillQty", plainIsOrders ? "fillQty" : "qty");
        boolean running = fields.containsKey("cumQty") || fields.containsKey("filledQty");
        if (own == null
                && whole != null
                && fields.containsKey("cumQty")
                && !fromStatus
                && new BigDecimal(whole).compareTo(new BigDecimal(fields.get("cumQty"))) < 0) {
            // No order is smaller than its fills, so the plain quantity is this fill's.
            own = whole;
        }
        if (own == null && !running && !fromStatus) {
            if (columns.hasAny("fillQty", "filledQty", "cumQty") || (!plainIsOrders && columns.has("qty"))) {
                throw new BadEventException("qty is missing: the column of a fill's quantity is empty");
            }
            own = whole;
        }
        set(fields, "qty", own);
        set(fields, "orderQty", whole);
        String average = isMoreThanNothing(fields.get("avgPrice")) ? fields.get("avgPrice") : null;
        boolean priceIsOrders = !columns.has("limitPrice") && (fromStatus || plainIsOrders);
        String price = first(fields, "fillPrice", average != null && priceIsOrders ? "fillPrice" : "price");
        if (!fields.containsKey("fillPrice")
                && average == null
                && columns.has("fillPrice")
                && !columns.has("limitPrice")) {
            throw new BadEventException("price is missing: the column of a fill's price is empty");
        }
        if (price == null && average == null && !columns.hasAny("price", "fillPrice", "avgPrice")) {
            price = fields.get("limitPrice");
        }
        if (fromStatus
                && price != null
                && !fields.containsKey("fillPrice")
                && (priceIsOrders || !columns.has("price"))) {
            remarks.add("no column gives a fill's price, so the order's was taken");
        }
        set(fields, "price", price);
        set(fields, "avgPrice", average);
    }

    /** The quantity of a sorted fill, after those that its order has had; null if it tells of nothing new. Throws {@link BadEventException}. */
    static @Nullable BigDecimal filled(Entry fill, OrderIndex.Known order) {
        BigDecimal qty = fill.number("qty");
        BigDecimal total = fill.number("cumQty");
        BigDecimal either = fill.number("filledQty");
        if (total != null && (qty == null || (fill.is(Entry.FROM_STATUS) && total.compareTo(qty) > 0))) {
            if (total.signum() == 0) {
                throw new BadEventException("qty is missing: the row tells of a fill, but its filled quantity is 0");
            }
            return total.compareTo(order.cumQty) > 0 ? total.subtract(order.cumQty) : null;
        }
        if (qty == null && either != null && order.cumQty.signum() > 0 && either.compareTo(order.cumQty) > 0) {
            throw BadEventException.of(
                    "qty",
                    either,
                    "is ambiguous: it may be this fill or the order's total; map its column to fillQty or cumQty");
        }
        qty = qty != null ? qty : either;
        if (qty != null && order.table != fill.table && qty.compareTo(order.byStatus) <= 0) {
            order.byStatus = order.byStatus.subtract(qty);
            return null;
        }
        return qty != null ? qty : ofWholeOrder(fill, order);
    }

    /** The fill's own price, or else the one that moved its order's average. */
    static BigDecimal priceOf(Entry fill, OrderIndex.Known order, BigDecimal qty) {
        BigDecimal price = fill.number("price");
        BigDecimal average = fill.number("avgPrice");
        BigDecimal total = order.cumQty.add(qty);
        BigDecimal own = fill.number("qty");
        if (average == null && price == null) {
            throw new BadEventException("price is missing: every execution needs one");
        } else if (average == null || (price != null && (own == null || own.compareTo(qty) == 0))) {
            return requireNonNull(price);
        }
        boolean running =
                qty.signum() > 0 && total.compareTo(requireNonNullElse(fill.number("cumQty"), BigDecimal.ZERO)) == 0;
        return running
                ? average.multiply(total).subtract(order.value).divide(qty, Values.PRICE_PLACES, RoundingMode.HALF_EVEN)
                : average;
    }

    /** The row has a status and one quantity, which is the fill's only if it is not the order's. */
    private static @Nullable BigDecimal ofWholeOrder(Entry fill, OrderIndex.Known order) {
        BigDecimal qty = fill.number("orderQty");
        BigDecimal leaves = fill.number("leavesQty");
        if (qty == null) {
            throw new BadEventException("qty is missing: every execution needs one");
        } else if (!order.entrySeen || qty.compareTo(order.open.add(order.cumQty)) != 0) {
            return qty;
        } else if (leaves != null) {
            return leaves.compareTo(order.open) < 0 ? order.open.subtract(leaves) : null;
        } else if ("partial".equals(fill.fields.get("status"))) {
            throw new BadEventException("filledQty is missing: a partly filled order needs one");
        }
        return order.isOpen() ? order.open : order.byStatus.signum() > 0 && order.table == fill.table ? qty : null;
    }

    /** For any other event. */
    static void plain(Map<String, String> fields) {
        set(fields, "qty", first(fields, "qty", "fillQty", "orderQty"));
        set(fields, "price", first(fields, "price", "fillPrice", "limitPrice"));
    }

    static boolean isMoreThanNothing(@Nullable String number) {
        return number != null && number.chars().anyMatch(digit -> digit >= '1' && digit <= '9');
    }

    private static @Nullable String first(Map<String, String> fields, String... names) {
        for (String name : names) {
            if (fields.containsKey(name)) {
                return fields.get(name);
            }
        }
        return null;
    }

    private static void set(Map<String, String> fields, String name, @Nullable String value) {
        fields.compute(name, (unused, old) -> value);
    }
}
