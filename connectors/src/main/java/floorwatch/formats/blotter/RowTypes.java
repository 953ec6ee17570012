package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what each row of a table is: an event of some type, or an order with its status. */
final class RowTypes {
    /** The type of a row that gives an order and what became of it. */
    static final String STATUS = "status";

    /** The type of a row that gives a position's opening fill and its closing one. */
    static final String ROUND_TRIP = "roundTrip";

    private static final Pattern OF_FILLS =
            Pattern.compile("(exec|fill|taker|maker|last(px|qty)|trade(id|price|time)).*");

    private final Columns columns;
    private final Set<String> remarks;
    private final Set<String> types;
    private final String titleStatus;
    private final boolean twoAmounts;
    private final boolean twoTypes;
    private final boolean tellsOfOrders;
    private final String usual;
    private final String assumption;

    /** The type is a word of {@code words.txt}, an event's type, or {@link #STATUS}. The status may be empty. */
    record Kind(String type, String status) {}

    RowTypes(Columns columns, Set<String> remarks) {
        Table table = columns.table;
        this.columns = columns;
        this.remarks = remarks;
        this.types = columns.meanings("type", "type");
        this.twoTypes = columns.surveys("type").count() > 1;
        String title = table.title.toLowerCase(Locale.ROOT);
        this.titleStatus = title.matches("(cancell?ed|rejected|expired|working|open) orders")
                ? columns.words.meaning("status", title.replace(" orders", ""))
                : "";
        this.twoAmounts = columns.hasAny("qty", "orderQty")
                && Stream.of("filledQty", "cumQty", "fillQty").anyMatch(columns.byField::containsKey);
        this.tellsOfOrders = twoAmounts
                || columns.has("orderId")
                || (columns.has("orderTime") && columns.hasAny("fillTime", "updateTime", "tif"))
                || !Set.of("filled").containsAll(columns.meanings("status", "status"));
        this.usual = holdsFills(table, title) ? "execution" : "order";
        this.assumption = "no column gives the event's type, so each row was read as an " + usual
                + "; say otherwise with --mapping";
    }

    /** Whether a row that says no more of itself is a fill. */
    boolean isOfFills() {
        String fixed = columns.constants.get("type");
        return fixed != null
                ? columns.words.meaning("type", fixed).equals("execution")
                : types.isEmpty() && usual.equals("execution");
    }

    String description() {
        if (columns.has("exitPrice")) {
            return "Each row is a round trip, with two fills.";
        } else if (columns.constants.containsKey("type") || !types.isEmpty()) {
            return "Each row is an event, as `type` says.";
        }
        return columns.has("status")
                        || !titleStatus.isEmpty()
                        || columns.has("cancelTime")
                        || (twoAmounts && !columns.has("execId"))
                ? "Each row is an order and what became of it."
                : "Each row is an " + usual + "; a `type` line can say otherwise.";
    }

    /** Takes the type out of the fields. Throws {@link BadEventException}. */
    Kind of(Row row, Map<String, String> fields) {
        String type = written(fields);
        String status = columns.words.meaning("status", fields.get("status"));
        boolean ended = status.equals("cancelled") || status.equals("rejected");
        if (columns.byField.containsKey("exitPrice") && (type.isEmpty() || type.equals("execution"))) {
            // An order that never traded may stand among the trades, with its fate in any cell.
            String fate = row.cells().stream()
                    .filter(Tables::hasNoDigit)
                    .map(cell -> columns.words.meaning("status", cell))
                    .filter(word -> word.matches("cancelled|rejected|expired"))
                    .findFirst()
                    .orElse("");
            return new Kind(fate.isEmpty() ? ROUND_TRIP : STATUS, fate);
        }
        if (type.isEmpty() || (type.equals("order") && types.equals(Set.of("order")))) {
            if (status.isEmpty() && fields.containsKey("status") && type.isEmpty()) {
                throw BadEventException.of(
                        "status", fields.get("status"), "is no status that is known; give its meaning with --mapping");
            }
            return byStatus(type, status.isEmpty() ? titleStatus : status, fields);
        }
        return new Kind(
                switch (type) {
                    case "execution" -> ended && !types.contains("order") && !types.contains("cancel") ? "void" : type;
                    case "order" -> status.equals("rejected") ? "rejected" : twoTypes ? "accepted" : type;
                    case "cancel", "replace" -> status.equals("rejected") ? "skip" : type;
                    case "cancelRequest" -> types.contains("cancel") ? "skip" : "cancel";
                    case "replaceRequest" -> types.contains("replace") ? "skip" : "replace";
                    default -> type;
                },
                status);
    }

    private Kind byStatus(String type, String status, Map<String, String> fields) {
        boolean hasExecId = fields.containsKey("execId");
        if (status.equals("filled") || status.equals("partial")) {
            boolean wholeOrder = twoAmounts && fields.containsKey("orderTime") && !fields.containsKey("fillQty");
            return new Kind(
                    type.isEmpty() && (!tellsOfOrders || (hasExecId && !wholeOrder)) ? "execution" : STATUS, status);
        }
        if (!status.isEmpty()) {
            boolean ofATrade = hasExecId && !columns.has("orderId") && !twoAmounts;
            return new Kind(!ofATrade ? STATUS : status.equals("working") ? "execution" : "void", status);
        }
        if (fields.containsKey("cancelTime")) {
            return new Kind(STATUS, "cancelled");
        }
        if (twoAmounts && !hasExecId && !Amounts.isMoreThanNothing(fields.get("fillQty"))) {
            return new Kind(STATUS, "working");
        }
        if (type.isEmpty()) {
            remarks.add(assumption);
        }
        return new Kind(type.isEmpty() ? usual : type, "");
    }

    /** A column of events may also hold an order's type or its side. Empty if the row names no event. */
    private String written(Map<String, String> fields) {
        Words words = columns.words;
        String action = fields.get("action");
        if (!fields.containsKey("side") && !words.meaning("side", action).isEmpty()) {
            fields.put("side", requireNonNull(fields.remove("action")));
        } else if (!fields.containsKey("type") && action != null) {
            fields.put("type", requireNonNull(fields.remove("action")));
        }
        String cell = fields.remove("type");
        String type = words.meaning("type", cell);
        if (cell == null && !types.isEmpty() && !fields.containsKey("orderType") && !fields.containsKey("status")) {
            throw new BadEventException("type is missing");
        }
        if (cell != null && type.isEmpty()) {
            String field = Stream.of("side", "orderType")
                    .filter(sense -> !words.meaning(sense, cell).isEmpty() && !cell.matches("\\d"))
                    .findFirst()
                    .orElseThrow(() -> BadEventException.of(
                            "type",
                            cell,
                            "is not an event type; give its meaning with --mapping, or make its column an attribute"));
            fields.putIfAbsent(field, cell);
        }
        return type;
    }

    private boolean holdsFills(Table table, String title) {
        boolean pastTense = columns.held("side").anyMatch(word -> word.matches("(?i).*(bought|sold).*|bot|sld"));
        boolean signed = !columns.has("side") && columns.surveys("qty").anyMatch(survey -> survey.negative);
        boolean ofOrders = columns.hasAny("orderType", "tif", "orderTime", "limitPrice", "orderId");
        return table.filled(OF_FILLS) >= 0
                || table.filled(Synonyms.FEES) > (ofOrders ? 0 : -1)
                || columns.hasAny("execId", "fillTime", "fillQty", "fillPrice", "exitPrice")
                || !columns.meanings("side", "cash").isEmpty()
                || title.matches("(filled|executed) orders|trades|fills|executions|.*trade history")
                || (!ofOrders
                        && columns.attributes.keySet().stream()
                                .anyMatch(column -> table.header.fits(column, Synonyms.MONEY)))
                || (!ofOrders && !columns.has("id") && (pastTense || signed || table.header.indexOf("tradedate") >= 0));
    }
}
