package floorwatch.formats.orders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the events by which one message or row opens, changes, fills and ends orders, and keeps each order in step with them. */
public final class Tracker {
    /** A replace event cannot change these, so for them the order is entered anew. */
    private static final List<String> FIXED = List.of("tif", "expires", "side", "account", "capacity");

    private static final List<String> REPLACEABLE = List.of("price", "displayQty", "stopPrice");

    /** An order that can trade as it arrives is reported filled sooner than this. */
    private static final long LONGEST_TO_TAKE = 5 * Times.SECOND;

    public final List<Event> events = new ArrayList<>(1);
    private final Supplier<OffsetDateTime> time;
    private final Function<EventType, Map<String, Object>> notes;

    /** The notes are a new map of what else the record puts on an event of each type. */
    public Tracker(Supplier<OffsetDateTime> time, Function<EventType, Map<String, Object>> notes) {
        this.time = time;
        this.notes = notes;
    }

    public static BigDecimal less(BigDecimal from, BigDecimal qty) {
        return from.subtract(qty).max(BigDecimal.ZERO);
    }

    /** An amount of a pair's second currency in the first, to the cent. */
    public static BigDecimal inFirstCurrency(BigDecimal amount, @Nullable BigDecimal rate) {
        return rate == null || rate.signum() <= 0 ? amount : amount.divide(rate, 2, RoundingMode.HALF_EVEN);
    }

    /** CumQty and LeavesQty are the truth, unless a later report has overtaken this one. */
    public void take(TrackedOrder order, OrderReport report) {
        BigDecimal cum = report.cumQty;
        BigDecimal leaves = report.leavesQty;
        int rise = cum == null ? 0 : cum.compareTo(order.cumQty);
        boolean late = cum != null && rise <= 0 && order.missed.signum() > 0;
        if (report.filled.signum() > 0) {
            fill(order, report, late && order.awaited.signum() == 0 && order.open.signum() > 0);
        }
        BigDecimal missed = BigDecimal.ZERO;
        if (cum != null && (rise > 0 || report.terms != null)) {
            missed = order.cumQtyUnknown ? missed : less(cum, order.cumQty.add(report.filled));
            miss(order, missed, report);
            order.cumQty = cum;
            order.cumQtyUnknown = false;
        } else if (late) {
            order.missed = less(order.missed, report.filled);
            order.awaited = less(order.awaited, report.filled);
        } else {
            order.cumQty = order.cumQty.add(report.filled);
        }
        if (report.ends) {
            end(order, report.reason);
        } else if (report.terms != null) {
            replace(order, report.terms, report);
        } else if (leaves != null && rise >= 0 && (report.filled.add(missed).signum() > 0 || report.announced)) {
            resize(order, leaves.add(order.awaited), missed.signum() > 0 ? "missedFill" : "leavesQty");
        }
    }

    /** Enters it, or enters it again after it had ended. */
    public void enter(TrackedOrder order, BigDecimal qty) {
        order.rate = order.inSecondCurrency && order.terms.containsKey("price") ? order.number("price") : order.rate;
        order.unsized = order.inSecondCurrency && order.rate == null;
        if (order.unsized) {
            return;
        }
        Fields fields = new Fields();
        new TreeMap<>(order.terms).forEach(fields::with);
        BigDecimal least = order.number("minQty");
        if (!(order.terms.get("legs") instanceof List<?> legs)) {
            fields.with("qty", inFirstCurrency(qty, order.rate))
                    .with("minQty", least == null ? null : inFirstCurrency(least.min(qty), order.rate));
        } else {
            fields.with("legs", scaled(legs, order.orderQty, qty));
        }
        give(order.terms.containsKey("legs") ? EventType.COMPLEX_ORDER : EventType.ORDER, order, fields);
        order.open = qty;
        order.endedByVenue = false;
    }

    /** With a reason, it was not its owner who ended it. */
    public void end(TrackedOrder order, @Nullable String reason) {
        if (order.open.signum() > 0) {
            cancel(order, null, reason);
        }
        order.unsized = false;
    }

    /** Takes so much off the order, or all of it, whatever is known to be open. */
    public void cancel(TrackedOrder order, @Nullable BigDecimal qty, @Nullable String reason) {
        BigDecimal left = qty == null ? BigDecimal.ZERO : less(order.open, qty);
        Fields fields = new Fields().with("qty", qty == null ? null : partOf(order, qty));
        give(EventType.CANCEL, order, fields.flag("unseen", reason != null).with("reason", reason));
        order.open = left;
    }

    /** Brings what is open into line with what the venue says, where nobody asked for a change. */
    public void resize(TrackedOrder order, BigDecimal open, String reason) {
        int change = open.compareTo(order.open);
        if (change < 0 && open.signum() == 0) {
            end(order, reason);
        } else if (change > 0 && order.open.signum() == 0) {
            if (!order.endedByVenue && order.terms.containsKey(order.symbol != null ? "side" : "legs")) {
                enter(order, open);
            }
        } else if (change < 0 && order.symbol != null) {
            cancel(order, order.open.subtract(open), reason);
        } else if (change > 0 && order.symbol != null) {
            give(EventType.REPLACE, order, resized(order, open).with("reason", reason));
            order.open = open;
        } else {
            order.open = open;
        }
    }

    /** Ends it and enters it under these terms. */
    public void reenter(TrackedOrder order, Map<String, Object> terms, BigDecimal open, String reason) {
        end(order, reason);
        order.terms = Map.copyOf(terms);
        enter(order, open);
    }

    /** An execution that names its order, or else has that as an attribute. */
    public void execute(String market, FillReport fill, @Nullable String order, boolean namesOrder) {
        Fields fields = fill.party(namesOrder ? order : null).with("order", namesOrder ? null : order);
        fields.with("market", market).with("symbol", fill.symbol).with("id", fill.id);
        fields.with("price", fill.price).with("qty", fill.qty);
        fill.marks.map().forEach(fields.map()::putIfAbsent);
        give(EventType.EXECUTION, fields);
    }

    /** A notice about the order. */
    public void notice(TrackedOrder order, String kind, Fields fields) {
        fields.with("kind", kind).with("member", order.text("member")).with("account", order.text("account"));
        give(EventType.NOTICE, placed(order, fields));
    }

    /** A fill in another instrument, on another side or at another rate is not the order's own, and the order is reduced beside it. */
    private void fill(TrackedOrder order, OrderReport report, boolean alreadyTakenOff) {
        if (order.unsized && !report.fills.isEmpty()) {
            order.rate = order.inSecondCurrency ? report.fills.get(0).price : null;
            enter(order, report.filled.add(requireNonNullElse(report.leavesQty, BigDecimal.ZERO)));
        }
        BigDecimal left = less(order.open, report.filled);
        for (FillReport told : report.fills) {
            boolean own = !alreadyTakenOff && (told.symbol == null || told.symbol.equals(order.symbol));
            own &= order.agrees("side", told.side) && (order.rate == null || order.rate.compareTo(told.price) == 0);
            BigDecimal rate = order.inSecondCurrency ? told.price : null;
            BigDecimal qty = own ? partOf(order, told.qty) : inFirstCurrency(told.qty, rate);
            FillReport fill = told.of(order, qty, hasRested(order, told));
            execute(order.market, fill, order.id.isEmpty() ? null : order.id, own || order.symbol == null);
            order.open = own ? less(order.open, told.qty) : order.open;
        }
        if (!alreadyTakenOff) {
            resize(order, left, matchesAll(report.fills, fill -> fill.symbol != null) ? "filledByLegs" : "filledApart");
        }
    }

    private boolean hasRested(TrackedOrder order, FillReport fill) {
        boolean inBook = !order.terms.containsKey("stopPrice") && !order.hasTif("ioc", "fok", "opg", "cls");
        boolean waited = Times.nanos(time.get().toInstant()) - order.changedAt > LONGEST_TO_TAKE;
        return fill.maker == null && inBook && waited && order.isAt("price", fill.price);
    }

    private void miss(TrackedOrder order, BigDecimal qty, OrderReport report) {
        BigDecimal coming = qty.signum() == 0 ? qty : report.coming.apply(qty);
        order.missed = order.missed.add(qty);
        order.awaited = order.awaited.add(coming);
        if (coming.compareTo(qty) < 0) {
            Fields fields = new Fields().with("ref", order.id).with("qty", qty.subtract(coming));
            notice(order, "missedFill", fields.with("cumQty", report.cumQty));
        }
    }

    private void replace(TrackedOrder order, Map<String, Object> given, OrderReport report) {
        BigDecimal orderQty = requireNonNullElse(report.orderQty, order.orderQty);
        BigDecimal unfilled = report.orderQty != null ? less(orderQty, order.cumQty) : order.open;
        BigDecimal open = requireNonNullElse(report.leavesQty, unfilled);
        Map<String, Object> terms = new HashMap<>(given);
        if (terms.get("legs") instanceof List<?> legs && legs.equals(order.terms.get("legs"))) {
            terms.put("legs", scaled(legs, order.orderQty, orderQty));
        }
        List<String> changed = select(REPLACEABLE, term -> !order.isAt(term, terms.get(term)));
        order.orderQty = orderQty;
        if (open.signum() == 0) {
            end(order, null);
        } else if (terms.containsKey("legs") || (terms.containsKey("side") && !canReplace(order, terms))) {
            reenter(order, terms, open.add(order.awaited), "replaced");
        } else {
            order.terms = Map.copyOf(terms);
            order.rate = order.rate != null && terms.containsKey("price") ? order.number("price") : order.rate;
            Fields fields = resized(order, open.add(order.awaited));

            changed.forEach(term -> fields.with(term, order.number(term)));
            if (report.announced || !changed.isEmpty() || order.open.compareTo(open.add(order.awaited)) != 0) {
                give(EventType.REPLACE, order, fields);
                order.open = open.add(order.awaited);
            }
        }
    }

    private static boolean canReplace(TrackedOrder order, Map<String, Object> terms) {
        boolean kept = terms.keySet().containsAll(order.terms.keySet())
                && terms.containsKey("short") == order.terms.containsKey("short");
        return order.isOpen() && kept && matchesAll(FIXED, term -> order.agrees(term, (String) terms.get(term)));
    }

    private static Fields resized(TrackedOrder order, BigDecimal open) {
        return new Fields().with("qty", inFirstCurrency(open, order.rate)).with("price", order.number("price"));
    }

    /** The parts of an order add up to it, however each is rounded. */
    private static BigDecimal partOf(TrackedOrder order, BigDecimal qty) {
        BigDecimal rest = inFirstCurrency(order.open.subtract(qty), order.rate);
        return inFirstCurrency(order.open, order.rate).subtract(rest);
    }

    /** The same legs for an order of another size. */
    private static List<Map<Object, Object>> scaled(List<?> legs, BigDecimal from, BigDecimal to) {
        List<Map<Object, Object>> scaled = new ArrayList<>();
        for (Object leg : legs) {
            Map<Object, Object> copy = new LinkedHashMap<>((Map<?, ?>) leg);
            BigDecimal qty = Values.number("qty", requireNonNull(copy.get("qty")));
            qty = from.signum() == 0 ? qty : qty.multiply(to).divide(from, Values.PRICE_PLACES, RoundingMode.UP);
            copy.put("qty", qty);
            scaled.add(copy);
        }
        return scaled;
    }

    private static Fields placed(TrackedOrder order, Fields fields) {
        fields.with("underlying", order.symbol == null && !order.root.isEmpty() ? order.root : null);
        return fields.with("market", order.market).with("symbol", order.symbol);
    }

    private void give(EventType type, TrackedOrder order, Fields fields) {
        Event event = give(type, placed(order, fields).with("id", order.id));
        order.changedAt = type == EventType.CANCEL ? order.changedAt : event.time();
    }

    /** An event with these fields, and the record's notes. */
    public Event give(EventType type, Fields fields) {
        Map<String, Object> all = notes.apply(type);
        all.putAll(fields.map());
        EventDraft draft = EventDraft.of(type, time.get());
        all.forEach(draft::put);
        Event event = draft.build();
        events.add(event);
        return event;
    }
}
