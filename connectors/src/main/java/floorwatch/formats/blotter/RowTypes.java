package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAny;

import floorwatch.event.BadEventException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells what each row of a table is: an event of some type, an order with its status, or a round trip. */
final class RowTypes {
    /** The type of a row that gives an order and what became of it. */
    static final String STATUS = "status";
    /** The type of a row that gives a position's opening fill and its closing one. */
    static final String ROUND_TRIP = "roundTrip";

    private final Columns columns;
    private final CellWords words;
    private final Set<String> remarks;
    private final Set<String> types;
    private final String titleStatus;
    private final boolean twoAmounts;
    private final boolean tellsOfOrders;
    private final String usual;

    /** The type is a word of {@code words.txt}, an event's type, or one of this class's. The status may be empty. */
    record Kind(String type, String status) {}

    RowTypes(Columns columns, Set<String> remarks) {
        this.columns = columns;
        this.words = columns.words;
        this.remarks = remarks;
        this.types = columns.meanings("type", "type");
        String title = columns.table.title.toLowerCase(Locale.ROOT);
        boolean ofOneStatus = title.matches("(cancell?ed|rejected|expired|working|open) orders");
        this.titleStatus = ofOneStatus ? words.meaning("status", title.replace(" orders", "")) : "";
        this.twoAmounts = columns.has("qty", "orderQty") && columns.names("filledQty", "cumQty", "fillQty");
        boolean twoTimes = columns.has("orderTime") && columns.has("fillTime", "updateTime", "tif");
        boolean unfilled = !Set.of("filled").containsAll(columns.meanings("status", "status"));
        this.tellsOfOrders = twoAmounts || twoTimes || unfilled || columns.has("orderId");
        this.usual = holdsFills(columns.table, title) ? "execution" : "order";
    }

    /** Whether a row that says no more of itself is a fill. */
    boolean isOfFills() {
        String fixed = words.meaning("type", columns.constants.get("type"));
        return fixed.isEmpty() ? types.isEmpty() && usual.equals("execution") : fixed.equals("execution");
    }

    String description() {
        boolean ofOrders = !titleStatus.isEmpty() || (twoAmounts && !columns.has("execId"));
        if (columns.has("exitPrice")) {
            return "Each row is a round trip, with two fills.";
        } else if (columns.constants.has("type") || !types.isEmpty()) {
            return "Each row is an event, as `type` says.";
        } else if (columns.has("status", "cancelTime") || ofOrders) {
            return "Each row is an order and what became of it.";
        }
        return "Each row is an " + usual + "; a `type` line can say otherwise.";
    }

    /** Takes the type out of the fields. Throws {@link BadEventException}. */
    Kind of(Row row, RowFields fields) {
        String type = written(fields);
        String status = words.meaning("status", fields.get("status"));
        if (columns.byField.containsKey("exitPrice") && (type.isEmpty() || type.equals("execution"))) {
            // An order that never traded may stand among the trades, with its fate in any cell.
            String fate = find(row.cells(), cell -> words.means("status", cell, "cancelled|rejected|expired"));
            return fate == null ? new Kind(ROUND_TRIP, "") : new Kind(STATUS, words.meaning("status", fate));
        } else if (type.isEmpty() && status.isEmpty() && fields.has("status")) {
            throw BadEventException.of(
                    "status", fields.get("status"), "is no status that is known; give its meaning with --mapping");
        } else if (type.isEmpty() || (type.equals("order") && types.equals(Set.of("order")))) {
            return byStatus(type, status.isEmpty() ? titleStatus : status, fields);
        }
        boolean rejected = status.equals("rejected");
        boolean ended = rejected || status.equals("cancelled");
        String meant =
                switch (type) {
                    case "execution" -> ended && !types.contains("order") && !types.contains("cancel") ? "void" : type;
                    case "order" -> rejected ? "rejected" : columns.of("type").size() > 1 ? "accepted" : type;
                    case "cancel", "replace" -> rejected ? "skip" : type;
                    case "cancelRequest" -> types.contains("cancel") ? "skip" : "cancel";
                    case "replaceRequest" -> types.contains("replace") ? "skip" : "replace";
                    default -> type;
                };
        return new Kind(meant, status);
    }

    private Kind byStatus(String type, String status, RowFields fields) {
        boolean hasExecId = fields.has("execId");
        if (status.equals("filled") || status.equals("partial")) {
            boolean wholeOrder = twoAmounts && fields.has("orderTime") && !fields.has("fillQty");
            boolean fill = type.isEmpty() && (!tellsOfOrders || (hasExecId && !wholeOrder));
            return new Kind(fill ? "execution" : STATUS, status);
        } else if (!status.isEmpty()) {
            boolean ofATrade = hasExecId && !columns.has("orderId") && !twoAmounts;
            return new Kind(!ofATrade ? STATUS : status.equals("working") ? "execution" : "void", status);
        } else if (fields.has("cancelTime") || (twoAmounts && !hasExecId && !fields.hasAmount("fillQty"))) {
            return new Kind(STATUS, fields.has("cancelTime") ? "cancelled" : "working");
        } else if (type.isEmpty()) {
            remarks.add("no column gives the event's type, so each row was read as an " + usual
                    + "; say otherwise with --mapping");
        }
        return new Kind(type.isEmpty() ? usual : type, "");
    }

    /** A column of events may also hold an order's type or its side. Empty if the row names no event. */
    private String written(RowFields fields) {
        String meant = !fields.has("side") && words.knows("side", fields.get("action")) ? "side" : "type";
        if (!fields.has(meant)) {
            fields.set(meant, fields.take("action"));
        }
        String cell = fields.take("type");
        if (cell.isEmpty() && !types.isEmpty() && !fields.has("orderType", "status")) {
            throw new BadEventException("type is missing");
        } else if (!cell.isEmpty() && !words.knows("type", cell)) {
            String field =
                    find(List.of("side", "orderType"), sense -> words.knows(sense, cell) && !cell.matches("\\d"));
            if (field == null) {
                String remedy = "give its meaning with --mapping, or make its column an attribute";
                throw BadEventException.of("type", cell, "is not an event type; " + remedy);
            }
            fields.setIfAbsent(field, cell);
        }
        return words.meaning("type", cell);
    }

    private boolean holdsFills(RowTable table, String title) {
        boolean pastTense = matchesAny(columns.held("side"), word -> word.matches("(?i).*(bought|sold).*|bot|sld"));
        boolean signed = !columns.has("side") && columns.shows(Column.Sign.NEGATIVE, List.of("qty"));
        boolean ofOrders = columns.has("orderType", "tif", "orderTime", "limitPrice", "orderId");
        boolean sums = matchesAny(columns.attributes(), one -> one.isNamed("(?!order)(" + Synonyms.MONEY + ")"));
        boolean traded = !columns.has("id") && (pastTense || signed || table.hasColumn("tradedate", 0));
        return table.hasColumn("(exec|fill|taker|maker|last(px|qty)|trade(id|price|time)).*", 0)
                || table.hasColumn(Synonyms.FEES, ofOrders ? 1 : 0)
                || columns.has("execId", "fillTime", "fillQty", "fillPrice", "exitPrice")
                || !columns.meanings("side", "cash").isEmpty()
                || title.matches("(filled|executed) orders|trades|fills|executions|.*trade history")
                || (!ofOrders && (sums || traded));
    }
}
