package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.formats.blotter.Entry.Step;
import floorwatch.formats.orders.Fill;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row of trading into its entries: one for an event, two for a round trip, and up to three for an order with its fate. */
final class RowEntries {
    private static final String[] ENTERED = {"orderTime", "time", "updateTime", "cancelTime", "fillTime"};
    private static final String[] EVENT = {"time", "updateTime", "fillTime", "orderTime", "cancelTime"};
    private static final String[] FILLED = {"fillTime", "time", "updateTime", "orderTime"};
    private static final String[] CANCELLED = {"cancelTime", "time", "updateTime", "orderTime", "fillTime"};
    private static final String[] FATE_FILLED = {"fillTime", "updateTime", "cancelTime", "time", "orderTime"};
    private static final String[] FATE_ENDED = {"cancelTime", "updateTime", "exitTime", "fillTime", "time", "orderTime"
    };
    private static final Set<EventType> REFERENCE = Set.of(
            EventType.MARKET, EventType.PARTICIPANT, EventType.CLOCK, EventType.INSTRUMENT, EventType.APPOINTMENT);

    private final Columns columns;
    private final Cells cells;
    private final Timestamps timestamps;
    private final Amounts amounts;
    private final Set<String> remarks;
    private final List<String> fieldsByType;
    private final boolean idIsFills;

    /** The row in hand, and the id for an order or a fill of it that has none. */
    private Row row = new Row(0, 0, Row.Kind.EMPTY, List.of());

    private String madeUpId = "";

    RowEntries(Columns columns, Cells cells, Timestamps timestamps, boolean ofFills, Set<String> remarks) {
        this.columns = columns;
        this.cells = cells;
        this.timestamps = timestamps;
        this.amounts = new Amounts(columns, remarks);
        this.remarks = remarks;
        this.idIsFills = ofFills && !columns.has("execId") && columns.has("orderId");
        this.fieldsByType = Stream.concat(columns.byField.keySet().stream(), columns.constants.keySet().stream())
                .filter(field -> field.contains(" for "))
                .toList();
    }

    /** Throws {@link BadEventException}. */
    List<Entry> of(RowTypes.Kind kind, Map<String, String> fields, Row given, TableReader.Setting setting) {
        row = given;
        madeUpId = setting.idPrefix() + row.line();
        String word = kind.type();
        EventType type =
                switch (word) {
                    case RowTypes.STATUS, "accepted", "rejected" -> EventType.ORDER;
                    case "expired" -> EventType.CANCEL;
                    case "tradeCancel", RowTypes.ROUND_TRIP -> EventType.EXECUTION;
                    default -> requireNonNull(EventType.labelled(word));
                };
        takeThoseOf(type, fields);
        cells.read(fields, type);
        if (!Entry.TRADING.contains(type) || word.equals("tradeCancel")) {
            return List.of(type == EventType.EXECUTION ? tradeCancel(fields) : other(type, fields));
        }
        amounts.unsign(fields);
        if (type == EventType.EXECUTION) {
            return word.equals(RowTypes.ROUND_TRIP) ? roundTrip(fields) : List.of(fill(fields, false, FILLED));
        }
        nameOrder(fields, type == EventType.ORDER ? madeUpId : null);
        return switch (word) {
            case RowTypes.STATUS ->
                withFate(kind.status(), fields, setting.fillsAreListed() && !columns.hasAny("orderId", "id"));
            case "rejected" ->
                List.of(
                        order(Step.MENTION, new LinkedHashMap<>(fields)).with(Entry.ADDED),
                        cancel(word, fields, CANCELLED).with(Entry.FROM_STATUS));
            case "order" -> List.of(order(Step.ORDER, fields));
            case "accepted" -> List.of(order(Step.MENTION, fields).with(Entry.REOPENS));
            case "replace" -> List.of(replace(fields, false));
            default -> List.of(cancel(word, fields, CANCELLED));
        };
    }

    /** The side is that of the opening fill. A position that is still open has no other. */
    private List<Entry> roundTrip(Map<String, String> fields) {
        Map<String, String> closing = new LinkedHashMap<>(fields);
        Entry opening = fill(fields, false, "fillTime", "time", "orderTime");
        boolean priced = Amounts.isMoreThanNothing(closing.get("exitPrice"));
        if (!closing.containsKey("exitTime") || (!priced && "0".equals(closing.get("exitTime")))) {
            return List.of(opening);
        }
        if (!closing.containsKey("exitPrice")) {
            throw new BadEventException("exitPrice is missing: a round trip's closing fill needs one");
        }
        closing.keySet().removeAll(List.of("short", "shortExempt", "orderId", "execId", "liquidity"));
        closing.computeIfPresent("side", (field, side) -> Fill.opposite(side));
        closing.put("fillPrice", closing.get("exitPrice"));
        closing.put("id", fields.getOrDefault("execId", fields.get("id")) + "/exit");
        closing.compute("execId", (field, none) -> fields.containsKey("execId") ? closing.get("id") : null);
        return List.of(opening.with(Entry.ADDED), fill(closing, false, "exitTime"));
    }

    private List<Entry> withFate(String status, Map<String, String> fields, boolean fillsAreListed) {
        boolean filling = status.equals("filled") || status.equals("partial");
        fields.put("status", status);
        if (!filling) {
            Stream.of("fillQty", "filledQty")
                    .map(fields::remove)
                    .filter(Objects::nonNull)
                    .forEach(qty -> fields.putIfAbsent("cumQty", qty));
        }
        List<String> filled = Stream.of("fillQty", "cumQty", "filledQty")
                .map(fields::get)
                .filter(Objects::nonNull)
                .toList();
        boolean timedApart =
                Stream.of("updateTime", "cancelTime", "fillTime", "exitTime").anyMatch(fields::containsKey);
        Entry order = order(Step.MENTION, new LinkedHashMap<>(fields)).with(Entry.FROM_STATUS);
        order.with(fields.containsKey("orderTime") || (fields.containsKey("time") && timedApart) ? Entry.AT_ENTRY : 0);
        order.with(status.equals("working") || (filling && filled.isEmpty()) ? Entry.REOPENS : 0);
        List<Entry> entries = new ArrayList<>(List.of(order));
        if (fillsAreListed && filling) {
            remarks.add(
                    "fills were read from their own table, and orders that have no id were only ended by their status");
        } else if (!fillsAreListed && (filling || filled.stream().anyMatch(Amounts::isMoreThanNothing))) {
            Map<String, String> own = new LinkedHashMap<>(fields);
            own.put("orderId", requireNonNull(own.remove("id")));
            entries.add(fill(own, true, FATE_FILLED));
        }
        if (status.equals("replaced") && !timedApart) {
            entries.add(replace(fields, true));
        } else if (filling ? fillsAreListed && status.equals("filled") : !status.equals("working")) {
            entries.add(cancel(status, fields, FATE_ENDED));
        }
        if (entries.size() > 1 && !timedApart && !status.equals("rejected")) {
            remarks.add(
                    "an order's row has one time, which was taken for both its entry and its fate unless another row enters it");
        }
        inTurn(entries);
        if (status.equals("working") && order.is(Entry.AT_ENTRY) && fields.containsKey("updateTime")) {
            // Another row may have shown the order on other terms.
            Entry update = new Entry(
                    Step.MENTION, row, timestamps.of(fields, "updateTime"), new LinkedHashMap<>(order.fields));
            update.fields.putIfAbsent("origOrderId", update.fields.get("id"));
            entries.addAll(
                    update.nanos() > order.nanos() ? List.of(update.with(Entry.ADDED | Entry.FROM_STATUS)) : List.of());
        }
        return entries;
    }

    /** The last entry stands for the row. None comes before the one above it, as a time that is cut might. */
    private static void inTurn(List<Entry> entries) {
        for (int i = 1; i < entries.size(); i++) {
            Entry before = entries.get(i - 1).with(Entry.ADDED);
            Entry entry = entries.get(i).with(Entry.FROM_STATUS);
            if (entry.nanos() < entries.get(0).nanos() - entry.stamp.precision().nanos) {
                throw BadEventException.of("time", Times.format(entry.stamp.time()), "is before that of its order");
            }
            entry.stamp = entry.nanos() < before.nanos() ? before.stamp : entry.stamp;
        }
    }

    private Entry order(Step step, Map<String, String> fields) {
        amounts.ofOrder(fields, step == Step.MENTION);
        boolean dated = "gtd".equals(fields.get("tif"));
        String expires =
                fields.getOrDefault("expires", dated && !fields.containsKey("strike") ? fields.get("expiry") : null);
        if (dated && expires == null) {
            remarks.add("good-till-date orders that give no date were read as good till cancelled");
            fields.put("tif", "gtc");
        } else if (dated) {
            fields.put("expires", timestamps.expiry(requireNonNull(expires), fields));
        }
        return entry(step, fields, ENTERED);
    }

    private Entry replace(Map<String, String> fields, boolean fromStatus) {
        amounts.ofReplace(fields, fromStatus);
        return entry(Step.REPLACE, new LinkedHashMap<>(fields), EVENT);
    }

    /** A quantity reduces the order by so much, unless it is the order's own. */
    private Entry cancel(String reason, Map<String, String> fields, String[] times) {
        fields.computeIfPresent(
                "qty", (field, qty) -> reason.equals("cancel") && Amounts.isMoreThanNothing(qty) ? qty : null);
        if (!reason.startsWith("cancel")) {
            fields.put("unseen", "true");
            fields.putIfAbsent("reason", reason);
        }
        return entry(Step.CANCEL, fields, times);
    }

    private Entry fill(Map<String, String> fields, boolean fromStatus, String... times) {
        amounts.ofFill(fields, fromStatus);
        String meant = fields.containsKey("execId") ? "orderId" : idIsFills ? "execId" : "id";
        if (fields.containsKey("id")
                && !fields.containsKey(meant)
                && !fields.get("id").endsWith("/exit")) {
            fields.put(meant, fields.remove("id"));
        }
        fields.putIfAbsent("id", fields.getOrDefault("execId", madeUpId));
        return entry(Step.FILL, fields, times);
    }

    private Entry tradeCancel(Map<String, String> fields) {
        String fill = fields.getOrDefault("origExecId", fields.get("execId"));
        if (fill == null) {
            throw new BadEventException("execId is missing: a trade's cancel needs one");
        }
        fields.keySet().removeIf(field -> !Synonyms.TIMES.contains(field) && !field.matches("market|symbol|timeZone"));
        fields.putIfAbsent("market", Declarations.UNNAMED_MARKET);
        fields.put("kind", "tradeCancel");
        fields.put("ref", fill);
        return other(EventType.NOTICE, fields);
    }

    private Entry other(EventType type, Map<String, String> fields) {
        Amounts.plain(fields);
        nameOrder(fields, null);
        if (type == EventType.INSTRUMENT) {
            fields.computeIfPresent(
                    "expiry", (field, date) -> timestamps.day(field, date).toString());
        }
        fields.put("type", type.label());
        return entry(REFERENCE.contains(type) ? Step.REFERENCE : Step.OTHER, fields, EVENT);
    }

    private Entry entry(Step step, Map<String, String> fields, String[] times) {
        Entry entry = new Entry(step, row, timestamps.of(fields, times), fields);
        Synonyms.TIMES.forEach(fields::remove);
        return entry;
    }

    /** A mapping's column for one row type takes the place of the usual one in such rows, and means nothing in others. */
    private void takeThoseOf(EventType type, Map<String, String> fields) {
        for (String qualified : fieldsByType) {
            String cell = fields.remove(qualified);
            String field = qualified.substring(0, qualified.indexOf(' '));
            if (qualified.endsWith(" for " + type.label())) {
                fields.compute(field, (unused, usual) -> cell == null ? null : columns.words.mapped(field, cell));
            }
        }
    }

    private static void nameOrder(Map<String, String> fields, @Nullable String madeUpId) {
        String id = fields.containsKey("id") ? fields.get("id") : fields.remove("orderId");
        fields.compute("id", (unused, own) -> id != null ? id : fields.getOrDefault("origOrderId", madeUpId));
    }
}
