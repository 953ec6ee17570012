package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.formats.blotter.RowEntry.Step;
import floorwatch.formats.orders.FillReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns a row of trading into its entries: one for an event, two for a round trip, and up to three for an order with its fate. */
record RowEntries(TableReader reader, Row row) {
    private static final String[] ENTERED = {"orderTime", "time", "updateTime", "cancelTime", "fillTime"};
    private static final String[] EVENT = {"time", "updateTime", "fillTime", "orderTime", "cancelTime"};
    private static final String[] CANCELLED = {"cancelTime", "time", "updateTime", "orderTime", "fillTime"};
    private static final String[] ENDED = {"cancelTime", "updateTime", "exitTime", "fillTime", "time", "orderTime"};

    /** Throws {@link BadEventException}. */
    List<RowEntry> of(RowTypes.Kind kind, RowFields fields) {
        String word = kind.type();
        EventType type =
                switch (word) {
                    case RowTypes.STATUS, "accepted", "rejected" -> EventType.ORDER;
                    case "expired" -> EventType.CANCEL;
                    case "tradeCancel", RowTypes.ROUND_TRIP -> EventType.EXECUTION;
                    default -> requireNonNull(EventType.labelled(word));
                };
        // A mapping's column for one row type takes the place of the usual one in such rows, and means nothing in
        // others.
        for (String qualified : reader.fieldsByType) {
            String cell = fields.take(qualified);
            String field = qualified.substring(0, qualified.indexOf(' '));
            boolean own = qualified.endsWith(" " + type.label());
            fields.set(field, own ? reader.columns.words.mapped(field, cell) : fields.get(field));
        }
        reader.cells.read(fields, type);
        if (!RowEntry.TRADING.contains(type) || word.equals("tradeCancel")) {
            return List.of(type == EventType.EXECUTION ? tradeCancel(fields) : other(type, fields));
        }
        reader.amounts.unsign(fields);
        if (type == EventType.EXECUTION) {
            RowEntry fill = fill(fields.copy(), false, "fillTime", "time", "updateTime", "orderTime");
            return word.equals(RowTypes.ROUND_TRIP) ? withExit(fill, fields) : List.of(fill);
        }
        nameOrder(fields).setIfAbsent("id", type == EventType.ORDER ? madeUpId() : "");
        return switch (word) {
            case RowTypes.STATUS -> withFate(kind.status(), fields);
            case "rejected" -> inTurn(List.of(order(Step.MENTION, fields.copy()), cancel(word, fields, CANCELLED)));
            case "order" -> List.of(order(Step.ORDER, fields));
            case "accepted" -> List.of(order(Step.MENTION, fields).with(RowEntry.REOPENS));
            case "replace" -> List.of(replace(fields, false));
            default -> List.of(cancel(word, fields, CANCELLED));
        };
    }

    /** A round trip's side is that of its opening fill. A position that is still open has no other. */
    private List<RowEntry> withExit(RowEntry opening, RowFields fields) {
        if (!fields.hasAmount("exitTime")) {
            return List.of(opening);
        }
        fields.set("fillPrice", fields.needed("exitPrice", "round trip").toPlainString());
        fields.set("side", requireNonNull(FillReport.opposite(fields.get("side"))));
        Stream.of("short", "shortExempt", "orderId", "liquidity").forEach(fields::take);
        RowEntry closing = fill(fields, false, "exitTime");
        Stream.of("id", "execId")
                .forEach(id -> fields.set(id, opening.fields.has(id) ? opening.fields.get(id) + "/exit" : ""));
        return List.of(opening.with(RowEntry.ADDED), closing);
    }

    private List<RowEntry> withFate(String status, RowFields fields) {
        boolean filling = status.equals("filled") || status.equals("partial");
        boolean working = status.equals("working");
        boolean listed = reader.fillsAreListed && !reader.columns.has("orderId", "id");
        boolean timedApart = fields.has("updateTime", "cancelTime", "fillTime", "exitTime");
        fields.set("status", status);
        if (!filling) {
            Stream.of("fillQty", "filledQty").forEach(field -> fields.setIfAbsent("cumQty", fields.take(field)));
        }
        RowEntry order = order(Step.MENTION, fields.copy()).with(RowEntry.FROM_STATUS);
        order.with(fields.has("orderTime") || (fields.has("time") && timedApart) ? RowEntry.AT_ENTRY : 0);
        order.with(working || (filling && !fields.has("fillQty", "cumQty", "filledQty")) ? RowEntry.REOPENS : 0);
        List<RowEntry> entries = new ArrayList<>(List.of(order));
        if (listed && filling) {
            reader.remarks.add(
                    "fills were read from their own table, and orders that have no id were only ended by their status");
        } else if (!listed && (filling || fields.hasAmount("cumQty"))) {
            RowFields own = fields.copy().set("orderId", fields.get("id")).set("id", "");
            entries.add(fill(own, true, "fillTime", "updateTime", "cancelTime", "time", "orderTime"));
        }
        if (status.equals("replaced") && !timedApart) {
            entries.add(replace(fields, true));
        } else if (filling ? listed && status.equals("filled") : !working) {
            entries.add(cancel(status, fields, ENDED));
        }
        if (entries.size() > 1 && !timedApart && !status.equals("rejected")) {
            reader.remarks.add(
                    "an order's row has one time, which was taken for both its entry and its fate unless another row enters it");
        }
        inTurn(entries);
        if (working && order.is(RowEntry.AT_ENTRY) && fields.has("updateTime")) {
            // Another row may have shown the order on other terms.
            RowEntry update = order(
                    Step.MENTION, fields.set("orderTime", "").set("time", "").set("origOrderId", fields.get("id")));
            entries.addAll(update.nanos() > order.nanos() ? List.of(update.with(RowEntry.ADDED)) : List.of());
        }
        return entries;
    }

    /** The last entry stands for the row. None comes before the one above it, as a time that is cut might. */
    private static List<RowEntry> inTurn(List<RowEntry> entries) {
        for (int i = 1; i < entries.size(); i++) {
            RowEntry before = entries.get(i - 1).with(RowEntry.ADDED);
            RowEntry entry = entries.get(i).with(RowEntry.FROM_STATUS);
            if (entry.nanos() < entries.get(0).nanos() - entry.stamp.precision().nanos) {
                throw BadEventException.of("time", Times.format(entry.stamp.time()), "is before that of its order");
            }
            entry.stamp = entry.nanos() < before.nanos() ? before.stamp : entry.stamp;
        }
        return entries;
    }

    private RowEntry order(Step step, RowFields fields) {
        reader.amounts.ofOrder(fields, step == Step.MENTION);
        String expires = fields.has("strike") ? fields.get("expires") : fields.get("expires", "expiry");
        if (fields.is("tif", "gtd") && expires.isEmpty()) {
            reader.remarks.add("good-till-date orders that give no date were read as good till cancelled");
            fields.set("tif", "gtc");
        } else if (fields.is("tif", "gtd")) {
            fields.set("expires", reader.timestamps.expiry(expires, fields));
        }
        return entry(step, fields, ENTERED);
    }

    private RowEntry replace(RowFields fields, boolean fromStatus) {
        reader.amounts.ofReplace(fields, fromStatus);
        return entry(Step.REPLACE, fields, EVENT);
    }

    /** A quantity reduces the order by so much, unless it is the order's own. */
    private RowEntry cancel(String reason, RowFields fields, String[] times) {
        fields.set("qty", reason.equals("cancel") && fields.hasAmount("qty") ? fields.get("qty") : "");
        if (!reason.startsWith("cancel")) {
            fields.set("unseen", "true").setIfAbsent("reason", reason);
        }
        return entry(Step.CANCEL, fields, times);
    }

    /** A plain id is the order's beside an Exec ID, and the fill's in a table of fills that names their orders. */
    private RowEntry fill(RowFields fields, boolean fromStatus, String... times) {
        reader.amounts.ofFill(fields, fromStatus);
        String meant = fields.has("execId") ? "orderId" : "execId";
        boolean namesOrders = reader.columns.has("orderId") && !reader.columns.has(meant) && reader.types.isOfFills();
        if (!fields.has(meant) && (fields.has("execId") || namesOrders)) {
            fields.set(meant, fields.take("id"));
        }
        fields.setIfAbsent("id", fields.has("execId") ? fields.get("execId") : madeUpId());
        return entry(Step.FILL, fields, times);
    }

    private RowEntry tradeCancel(RowFields fields) {
        String fill = fields.get("origExecId", "execId");
        if (fill.isEmpty()) {
            throw new BadEventException("execId is missing: a trade's cancel needs one");
        }
        fields.map().keySet().removeIf(field -> !field.matches("market|symbol|date|time|timeZone|.*Time"));
        fields.set("kind", "tradeCancel").set("ref", fill).setIfAbsent("market", Declarations.UNNAMED_MARKET);
        return other(EventType.NOTICE, fields);
    }

    private RowEntry other(EventType type, RowFields fields) {
        nameOrder(fields).set("qty", fields.get("qty", "fillQty", "orderQty"));
        fields.set("price", fields.get("price", "fillPrice", "limitPrice")).set("type", type.label());
        if (type == EventType.INSTRUMENT && fields.has("expiry")) {
            fields.set("expiry", reader.timestamps.day(fields.get("expiry")).toString());
        }
        boolean reference = type.label().matches("market|participant|clock|instrument|appointment");
        return entry(reference ? Step.REFERENCE : Step.OTHER, fields, EVENT);
    }

    private RowEntry entry(Step step, RowFields fields, String[] times) {
        RowEntry entry = new RowEntry(step, row, reader.timestamps.of(fields, times), fields);
        Synonyms.TIMES.forEach(fields::take);
        return entry;
    }

    /** The id for an order or a fill that has none. */
    private String madeUpId() {
        return reader.idPrefix + row.line();
    }

    private static RowFields nameOrder(RowFields fields) {
        String id = fields.has("id") ? fields.get("id") : fields.take("orderId");
        return fields.set("id", id.isEmpty() ? fields.get("origOrderId") : id);
    }
}
