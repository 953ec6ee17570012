package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.event.Values;
import floorwatch.formats.blotter.OrderIndex.Known;
import floorwatch.formats.orders.Fill;
import floorwatch.formats.orders.Report;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the order that one sorted entry is about, and tells the tracker what the entry says of it. */
final class OrderRows {
    private static final List<String> PARTIES =
            List.of("taker", "maker", "takerAccount", "makerAccount", "takerMember", "makerMember");
    private static final List<String> CHANGEABLE =
            List.of("side", "price", "account", "capacity", "displayQty", "stopPrice");
    private static final List<String> TERMS = EventType.ORDER.fields().stream()
            .map(Field::label)
            .filter(field -> !field.matches("id|qty|market|symbol"))
            .toList();

    private final Entry entry;
    private final Map<String, String> fields;
    private final String market;
    private final OrderIndex orders;
    private final TableReader reader;
    private final Tracker tracker;

    OrderRows(Entry entry, String market, OrderIndex orders, TableReader reader) {
        this.entry = entry;
        this.fields = entry.fields;
        this.market = market;
        this.orders = orders;
        this.reader = reader;
        this.tracker = new Tracker(entry.stamp::time, type -> Events.fieldsOf(type, entry, reader.columns.attributes));
    }

    /** None if it tells nothing new. Throws {@link BadEventException}. */
    List<Event> events() {
        switch (entry.step) {
            case ORDER -> enter();
            case MENTION -> mention(named("id"));
            case REPLACE -> replace(named("id"), !entry.is(Entry.FROM_STATUS));
            case CANCEL -> cancel(named("id"));
            case FILL -> fill();
            default -> asItIs(requireNonNull(EventType.labelled(requireNonNull(fields.get("type")))));
        }
        return tracker.events;
    }

    private void asItIs(EventType type) {
        boolean placed = type != EventType.NOTICE && type.fields().contains(Field.MARKET);
        tracker.give(type, new Fields().with("market", placed ? market : null));
    }

    private void enter() {
        Known order = unknown("id", TERMS);
        order.orderQty = needed("qty", "order");
        order.entrySeen = true;
        tracker.enter(order, order.orderQty);
        orders.add(order);
    }

    private void mention(@Nullable Known order) {
        String id = requireNonNull(fields.get("id"));
        BigDecimal qty = entry.number("qty");
        if (order == null || isAnother(order)) {
            if (!entry.is(Entry.ADDED) || (fields.containsKey("side") && qty != null && qty.signum() > 0)) {
                Optional.ofNullable(order).filter(lapsed -> !lapsed.ended).ifPresent(orders::end);
                enter();
            }
            return;
        }
        boolean successor = !id.equals(order.latestId) && !id.equals(order.id);
        boolean later = "working".equals(fields.get("status")) && entry.nanos() > order.changedAt;
        if ((successor || later) && order.entrySeen && qty != null) {
            // The quantity of a working order's row may be what is left of it.
            fields.put(
                    "orderQty",
                    (later && qty.compareTo(order.open) == 0 ? qty.add(order.cumQty) : qty).toPlainString());
            fields.remove("qty");
            replace(order, false);
        }
        orders.file(order, id);
    }

    /** Whether the row tells of a new order that has a known one's id. */
    private boolean isAnother(Known order) {
        boolean laterDay = entry.day() != order.enteredOn;
        return entry.nanos() != order.enteredAt
                && !fields.containsKey("origOrderId")
                && (order.ended ? laterDay || entry.is(Entry.REOPENS) : laterDay && entry.is(Entry.AT_ENTRY));
    }

    private void replace(@Nullable Known known, boolean announced) {
        if (known != null && known.ended && !announced) {
            return;
        }
        Known order = known == null
                ? unknown("origOrderId", List.of())
                : known.ended ? new Known(known.id, known.market, known.symbol, entry) : known;
        Report report = new Report();
        report.announced = announced;
        report.orderQty = entry.number("orderQty");
        report.leavesQty = fields.containsKey("qty") || (report.orderQty == null && !order.isOpen())
                ? needed("qty", "replace")
                : null;
        if (report.orderQty == null
                && report.leavesQty != null
                && order.cumQty.signum() > 0
                && !fields.containsKey("leavesQty")) {
            reader.remarks.add(
                    "a replace's quantity was read as what is left open; if it includes the fills, map the column to orderQty");
        }
        report.terms = new HashMap<>(order.terms);
        report.terms.putAll(terms(order.entrySeen ? CHANGEABLE : List.of("price")));
        tracker.take(order, report);
        orders.file(order, known == null ? order.id : fields.getOrDefault("id", order.id));
    }

    private void cancel(@Nullable Known known) {
        String reason = entry.reason();
        boolean succeeded = known != null && reason.equals("replaced") && !known.latestId.equals(fields.get("id"));
        boolean ofARequest = known != null
                && reason.equals("rejected")
                && fields.containsKey("origOrderId")
                && (known.table != entry.table || known.line != entry.row.line());
        if (!ofARequest && !(known != null && entry.is(Entry.FROM_STATUS) && (known.ended || succeeded))) {
            Known order = known != null ? known : unknown("origOrderId", List.of());
            tracker.cancel(order, entry.number("qty"), null);
            order.entrySeen |= known != null && !fields.containsKey("qty");
            orders.file(order, order.id);
        }
    }

    /** A fill that names both its parties is a venue's own, and is passed on. Any other is one party's. */
    private void fill() {
        boolean venues = PARTIES.stream().anyMatch(fields::containsKey);
        Known known =
                venues ? null : named(fields.containsKey("orderId") || fields.containsKey("execId") ? "orderId" : "id");
        Known order = known != null
                ? known
                : new Known(fields.getOrDefault("orderId", ""), market, fields.get("symbol"), entry);
        if (known == null && !order.id.isEmpty() && !fields.containsKey("qty")) {
            order.terms = terms(List.of("side", "account"));
            orders.add(order);
        }
        BigDecimal qty = Amounts.filled(entry, order);
        if (qty == null) {
            return;
        }
        BigDecimal price = Amounts.priceOf(entry, order, qty);
        fields.put("id", requireNonNull(fields.containsKey("execId") ? fields.remove("execId") : fields.get("id")));
        if (venues) {
            fields.putAll(Map.of("qty", qty.toPlainString(), "price", price.toPlainString()));
            asItIs(EventType.EXECUTION);
            return;
        }
        Fill fill = new Fill(fields.get("id"), qty, price);
        fill.side = fields.remove("side");
        fill.member = fields.remove("member");
        fill.account = fields.remove("account");
        fill.capacity = fields.remove("capacity");
        fill.maker = fields.containsKey("liquidity") ? "maker".equals(fields.get("liquidity")) : null;
        if (fill.side == null && !order.terms.containsKey("side")) {
            throw new BadEventException("side is missing: one party's fill needs one");
        }
        fields.keySet().removeAll(List.of("orderId", "qty"));
        Report report = new Report();
        report.fills = List.of(fill);
        report.filled = qty;
        tracker.take(order, report);
        order.value = order.value.add(price.multiply(qty));
        order.byStatus = entry.is(Entry.FROM_STATUS) ? order.byStatus.add(qty) : order.byStatus;
        orders.file(order, order.id);
    }

    /** Ids may be each account's own, so another account's order is taken only where the row cannot be a new one. */
    private @Nullable Known named(String field) {
        Known order = find(field, true);
        Known earlier = order == null || order.ended ? find("origOrderId", false) : null;
        order = earlier != null
                ? earlier
                : order != null || entry.step == Entry.Step.MENTION ? order : find(field, false);
        String venue = fields.get("market");
        if (order != null && venue != null && !order.market.startsWith(venue) && entry.step != Entry.Step.MENTION) {
            fields.put("exchange", venue);
        }
        return order;
    }

    private @Nullable Known find(String field, boolean ofAccount) {
        String symbol = fields.get("symbol");
        return orders.find(
                fields.get(field),
                market,
                order -> (symbol == null || order.symbol == null || symbol.equals(order.symbol))
                        && order.agrees("side", fields.get("side"))
                        && (order.agrees("account", fields.get("account"))
                                || (!ofAccount && order.entrySeen && !order.ended)));
    }

    private Known unknown(String idField, List<String> terms) {
        String id = fields.getOrDefault(idField, fields.get("id"));
        if (id == null) {
            throw new BadEventException(
                    "id is missing: every " + entry.step.name().toLowerCase(Locale.ROOT) + " needs one");
        }
        Known order = new Known(id, market, fields.get("symbol"), entry);
        order.terms = terms(terms);
        return order;
    }

    private Map<String, Object> terms(List<String> names) {
        Map<String, Object> terms = new HashMap<>();
        names.stream()
                .filter(fields::containsKey)
                .forEach(name -> terms.put(name, fields.get(name).intern()));
        return Map.copyOf(terms);
    }

    private BigDecimal needed(String field, String event) {
        String text = fields.remove(field);
        if (text == null) {
            throw new BadEventException(field + " is missing: every " + event + " needs one");
        }
        return Values.tidy(new BigDecimal(text));
    }
}
