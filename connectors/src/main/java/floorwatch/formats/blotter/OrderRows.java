package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.formats.blotter.OrderIndex.Known;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.OrderReport;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the order that one sorted entry is about, and tells the tracker what the entry says of it. */
final class OrderRows {
    private static final Set<String> CHANGEABLE =
            Set.of("side", "price", "account", "capacity", "displayQty", "stopPrice");
    /** Each type's fields, by their labels, also in lower case. */
    private static final Map<EventType, Map<String, String>> OWN = new EnumMap<>(EventType.class);

    static {
        for (EventType type : EventType.values()) {
            Map<String, String> own = OWN.computeIfAbsent(type, unused -> new HashMap<>());
            type.fields().forEach(field -> own.put(field.label().toLowerCase(Locale.ROOT), field.label()));
            type.fields().forEach(field -> own.put(field.label(), field.label()));
        }
    }

    private static final Set<String> TERMS = new HashSet<>(
            select(requireNonNull(OWN.get(EventType.ORDER)).values(), field -> !field.matches("id|qty|market|symbol")));

    private final RowEntry entry;
    private final RowFields fields;
    private final String market;
    private final OrderIndex orders;
    private final TableReader reader;
    private final Tracker tracker;

    OrderRows(RowEntry entry, String market, OrderIndex orders, TableReader reader) {
        this.entry = entry;
        this.fields = entry.fields;
        this.market = market;
        this.orders = orders;
        this.reader = reader;
        this.tracker = new Tracker(entry.stamp::time, this::notes);
    }

    /** None if it tells nothing new. Throws {@link BadEventException}. */
    List<Event> events() {
        switch (entry.step) {
            case ORDER -> enter(null);
            case MENTION -> mention(named("id"));
            case REPLACE -> replace(named("id"), !entry.is(RowEntry.FROM_STATUS));
            case CANCEL -> cancel(named("id"));
            case FILL -> fill();
            default -> asItIs(requireNonNull(EventType.labelled(fields.get("type"))));
        }
        return tracker.events;
    }

    private void asItIs(EventType type) {
        boolean placed = type != EventType.NOTICE && type.fields().contains(Field.MARKET);
        tracker.give(type, new Fields().with("market", placed ? market : null));
    }

    private void enter(@Nullable Known lapsed) {
        Known order = unknown(fields.get("id"), TERMS);
        order.orderQty = fields.needed("qty", "order");
        order.entrySeen = true;
        tracker.enter(order, order.orderQty);
        orders.add(order, lapsed);
    }

    private void mention(@Nullable Known order) {
        String id = fields.get("id");
        BigDecimal qty = fields.number("qty");
        if (order == null || isAnother(order)) {
            if (!entry.is(RowEntry.ADDED) || (fields.has("side") && fields.hasAmount("qty"))) {
                enter(order);
            }
            return;
        }
        boolean later = fields.is("status", "working") && entry.nanos() > order.changedAt;
        if ((later || !(id.equals(order.latestId) || id.equals(order.id))) && order.entrySeen && qty != null) {
            // The quantity of a working order's row may be what is left of it.
            BigDecimal whole = later && qty.compareTo(order.open) == 0 ? qty.add(order.cumQty) : qty;
            fields.set("orderQty", whole.toPlainString()).set("qty", "");
            replace(order, false);
        }
        orders.file(order, id);
    }

    /** Whether the row tells of a new order that has a known one's id. */
    private boolean isAnother(Known order) {
        boolean laterDay = entry.day() != order.enteredOn;
        boolean anew = order.ended ? laterDay || entry.is(RowEntry.REOPENS) : laterDay && entry.is(RowEntry.AT_ENTRY);
        return anew && entry.nanos() != order.enteredAt && !fields.has("origOrderId");
    }

    /** A replace of an order that has ended is passed on, for the engine to tell of. */
    private void replace(@Nullable Known known, boolean announced) {
        Known order = known != null ? known : unknown(fields.get("origOrderId", "id"), Set.of());
        OrderReport report = new OrderReport();
        report.announced = announced;
        report.orderQty = fields.number("orderQty");
        report.leavesQty =
                fields.has("orderQty") || order.isOpen() ? fields.number("qty") : fields.needed("qty", "replace");
        if (fields.has("qty") && !fields.has("orderQty", "leavesQty") && order.cumQty.signum() > 0) {
            reader.remarks.add(
                    "a replace's quantity was read as what is left open; if it includes the fills, map the column to orderQty");
        }
        report.terms = new HashMap<>(order.ended ? Map.of() : order.terms);
        report.terms.putAll(terms(order.entrySeen && !order.ended ? CHANGEABLE : Set.of("price")));
        fields.take("qty");
        if (!order.ended || announced) {
            tracker.take(order.ended ? new Known(order.id, order.market, order.symbol, entry) : order, report);
        }
        orders.file(order, known != null && fields.has("id") ? fields.get("id") : order.id);
    }

    private void cancel(@Nullable Known known) {
        Known order = known != null ? known : unknown(fields.get("origOrderId", "id"), Set.of());
        boolean over = order.ended || (fields.is("reason", "replaced") && !fields.is("id", order.latestId));
        boolean ofOwnRow = order.table == entry.table && order.line == entry.row.line();
        boolean ofARequest = fields.is("reason", "rejected") && fields.has("origOrderId") && !ofOwnRow;
        if (known == null || !(ofARequest || (entry.is(RowEntry.FROM_STATUS) && over))) {
            tracker.cancel(order, fields.number("qty"), null);
            order.entrySeen |= known != null && !fields.has("qty");
            orders.file(order, order.id);
        }
    }

    /** A fill that names both its parties is a venue's own, and is passed on. Any other is one party's. */
    private void fill() {
        boolean venues = fields.has("taker", "maker", "takerAccount", "makerAccount", "takerMember", "makerMember");
        Known known = venues ? null : named(fields.has("orderId", "execId") ? "orderId" : "id");
        Known order = known != null ? known : known(fields.get("orderId"));
        if (known == null && fields.has("orderId") && !fields.has("qty")) {
            order.terms = terms(Set.of("side", "account"));
            orders.add(order, null);
        }
        BigDecimal qty = Amounts.filled(entry, order);
        if (qty == null) {
            return;
        }
        FillReport fill = new FillReport(fields.get("execId", "id"), qty, Amounts.priceOf(fields, order, qty));
        fields.set("id", fill.id).set("execId", "").set("price", fill.price.toPlainString());
        if (venues) {
            fields.set("qty", qty.toPlainString());
            asItIs(EventType.EXECUTION);
            return;
        } else if (!fields.has("side") && !order.terms.containsKey("side")) {
            throw new BadEventException("side is missing: one party's fill needs one");
        }
        fill.side = fields.map().remove("side");
        fill.member = fields.map().remove("member");
        fill.account = fields.map().remove("account");
        fill.capacity = fields.map().remove("capacity");
        fill.maker = fields.has("liquidity") ? fields.is("liquidity", "maker") : null;
        fields.set("orderId", "").set("qty", "");
        OrderReport report = new OrderReport();
        report.fills = List.of(fill);
        report.filled = qty;
        tracker.take(order, report);
        order.value = order.value.add(fill.price.multiply(qty));
        order.byStatus = entry.is(RowEntry.FROM_STATUS) ? order.byStatus.add(qty) : order.byStatus;
        orders.file(order, order.id);
    }

    /** Ids may be each account's own, so another account's order is taken only where the row cannot be a new one. */
    private @Nullable Known named(String field) {
        boolean mention = entry.step == RowEntry.Step.MENTION;
        Known order = orders.find(fields.get(field), market, fields, true);
        Known earlier =
                order == null || order.ended ? orders.find(fields.get("origOrderId"), market, fields, false) : null;
        order = earlier != null ? earlier : order;
        order = order != null || mention ? order : orders.find(fields.get(field), market, fields, false);
        orders.mayHaveLostOne |= order == null && fields.has(field, "origOrderId") && orders.open.hasForgotten;
        if (order != null && !mention && !order.market.startsWith(fields.get("market"))) {
            fields.set("exchange", fields.get("market"));
        }
        return order;
    }

    private Known known(String id) {
        String symbol = fields.has("symbol") ? orders.shared(fields.get("symbol")) : null;
        return new Known(id, orders.shared(market), symbol, entry);
    }

    private Known unknown(String id, Set<String> terms) {
        if (id.isEmpty()) {
            throw new BadEventException("id is missing: every cancel and replace needs one");
        }
        Known order = known(id);
        order.terms = terms(terms);
        return order;
    }

    private Map<String, Object> terms(Set<String> names) {
        Map<String, Object> terms = new HashMap<>();
        select(fields.map().keySet(), names::contains)
                .forEach(name -> terms.put(name, orders.shared(fields.get(name))));
        return Map.copyOf(terms);
    }

    /** The entry's fields and its row's attributes, as an event of this type takes them. */
    private Map<String, Object> notes(EventType type) {
        Map<String, String> own = requireNonNull(OWN.get(type));
        Map<String, Object> values = new LinkedHashMap<>();
        fields.map().forEach((field, text) -> {
            boolean isOwn = own.containsKey(field);
            if (isOwn || !(Synonyms.READERS_OWN.contains(field) || field.equals("type"))) {
                values.put(field, isOwn ? value(field, text) : text);
            }
        });
        reader.attributes.forEach((column, name) -> {
            String field = own.getOrDefault(name.toLowerCase(Locale.ROOT), "");
            boolean taken = !field.isEmpty() || name.equalsIgnoreCase("type") || name.equalsIgnoreCase("time");
            if (!entry.row.cell(column.place).isEmpty() && !Synonyms.READERS_OWN.contains(field)) {
                values.putIfAbsent(taken ? Header.numbered(column) : name, entry.row.cell(column.place));
            }
        });
        return values;
    }

    private static Object value(String field, String text) {
        return switch (field) {
            case "affiliates", "accounts", "symbols" ->
                select(List.of(text.split("\\s*[\\[\\]\",;|]\\s*", -1)), name -> !name.isEmpty());
            case "legs" ->
                JsonReader.object(("{\"legs\":" + text + "}").getBytes(UTF_8)).getOrDefault("legs", text);
            default -> text;
        };
    }
}
