package floorwatch.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One checked input event. Immutable. Made by {@link EventDraft}.
 *
 * <p>The typed readers give a field's default when the event leaves it out. Those not named {@code optional} are for
 * fields that are required or have a default.
 */
public final class Event {
    private final EventType type;
    private final Schema schema;
    private final long time;
    private final ZoneOffset offset;

    /** The values that were given, in the order of their slots. A resting order keeps its event, and most slots are empty. */
    private final Object[] values;

    /** A bit for each of those slots. */
    private final long given;

    private final Map<String, Object> attributes;
    private final @Nullable String root;

    Event(
            EventType type,
            long time,
            ZoneOffset offset,
            long given,
            Object[] values,
            Map<String, Object> attributes,
            @Nullable String root) {
        this.type = type;
        this.schema = type.schema();
        this.time = time;
        this.offset = offset;
        this.values = values;
        this.given = given;
        this.attributes = attributes;
        this.root = root;
    }

    /** Takes typed values by slot, of which those with a bit in {@code given} count. Throws {@link BadEventException} if one is missing, or they do not agree. */
    static Event checked(
            EventType type,
            long time,
            ZoneOffset offset,
            long given,
            @Nullable Object[] bySlot,
            Map<String, Object> attributes) {
        Schema schema = type.schema();
        Field missing = schema.missingFrom(given);
        if (missing != null) {
            throw new BadEventException(missing.label() + " is missing: every " + type.label() + " needs one");
        }
        Object[] values = new Object[Long.bitCount(given)];
        long left = given;
        for (int i = 0; i < values.length; i++, left &= left - 1) {
            values[i] = requireNonNull(bySlot[Long.numberOfTrailingZeros(left)]);
        }
        String root = (given & schema.bit(Field.UNDERLYING)) != 0
                ? rootNamed((String) requireNonNull(bySlot[schema.slot(Field.UNDERLYING)]))
                : (given & schema.bit(Field.SYMBOL)) != 0
                        ? rootOf((String) requireNonNull(bySlot[schema.slot(Field.SYMBOL)]))
                        : null;
        Event event = new Event(type, time, offset, given, values, attributes, root);
        Consistency.check(event);
        return event;
    }

    public static String rootOf(String symbol) {
        return Symbol.rootOf(symbol);
    }

    /** The root that an {@code underlying} stands for: itself, unless it spells one expiry of a future. */
    public static String rootNamed(String underlying) {
        String root = Symbol.rootOf(underlying);
        return root.length() < underlying.length()
                        && "future".equals(Symbol.read(underlying).kind())
                ? root
                : underlying;
    }

    /** The same event, to be handled in the root with this key. No field changes. */
    public Event inRoot(String key) {
        return new Event(type, time, offset, given, values, attributes, key);
    }

    public EventType type() {
        return type;
    }

    /** Nanoseconds since 1970. */
    public long time() {
        return time;
    }

    /** The time with the offset that it was written with. */
    public OffsetDateTime stamp() {
        return Times.at(time, offset);
    }

    /** The offset that its time was written with. */
    public ZoneOffset offset() {
        return offset;
    }

    /** The root that it names, or once it has been routed that root's key. Null for reference data that concerns every root. */
    public @Nullable String root() {
        return root;
    }

    /** The fields that the event's type does not define, as they were given. */
    public Map<String, Object> attributes() {
        return attributes;
    }

    /** The attribute with this name in any letter case, or null. */
    public @Nullable Object attribute(String name) {
        Object exact = attributes.get(name);
        if (exact != null || attributes.isEmpty()) {
            return exact;
        }
        return attributes.entrySet().stream()
                .filter(one -> one.getKey().strip().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** An attribute, or else a field that was given, as {@link #fields} has it. */
    public @Nullable Object named(String name) {
        Object attribute = attributes.get(name);
        Field field = attribute == null ? schema.labelled(name) : null;
        return field == null ? attribute : raw(at(schema.slot(field)));
    }

    public @Nullable Object get(Field field) {
        int slot = schema.slot(field);
        Object value = slot < 0 ? null : at(slot);
        return value != null ? value : schema.defaultOf(field);
    }

    /** Whether this declaration takes the place of an earlier one. What a reader has assumed never undoes what a user has said. */
    public boolean supersedes(@Nullable Event earlier) {
        return earlier == null || !flag(Field.ASSUMED) || earlier.flag(Field.ASSUMED);
    }

    public boolean has(Field field) {
        return get(field) != null;
    }

    public String text(Field field) {
        return (String) requireNonNull(get(field));
    }

    public @Nullable String optionalText(Field field) {
        return (String) get(field);
    }

    public long whole(Field field) {
        return (Long) requireNonNull(get(field));
    }

    public long wholeOr(Field field, long fallback) {
        return get(field) instanceof Long whole ? whole : fallback;
    }

    public BigDecimal decimal(Field field) {
        return (BigDecimal) requireNonNull(get(field));
    }

    public BigDecimal decimalOr(Field field, BigDecimal fallback) {
        return requireNonNullElse(optionalDecimal(field), fallback);
    }

    public @Nullable BigDecimal optionalDecimal(Field field) {
        return (BigDecimal) get(field);
    }

    /** False when absent and without a default. */
    public boolean flag(Field field) {
        return get(field) instanceof Boolean flag && flag;
    }

    @SuppressWarnings("unchecked")
    public List<String> names(Field field) {
        return (List<String>) requireNonNullElse(get(field), List.of());
    }

    @SuppressWarnings("unchecked")
    public List<Leg> legs() {
        return (List<Leg>) requireNonNull(get(type == EventType.COMPLEX_ORDER ? Field.ORDER_LEGS : Field.TRADE_LEGS));
    }

    /** The fields that were given, as raw values from which a draft makes the same event again. */
    public Map<String, Object> fields() {
        Fields fields = new Fields(values.length + 2).with("type", type.label()).with("time", Times.format(stamp()));
        List<Field> defined = type.fields();
        for (long left = given; left != 0; left &= left - 1) {
            int slot = Long.numberOfTrailingZeros(left);
            fields.with(defined.get(slot).label(), raw(at(slot)));
        }
        attributes.forEach(fields::with);
        return fields.map();
    }

    /** Whether it has the same type, time, fields and attributes. */
    public boolean saysTheSameAs(Event other) {
        return type == other.type
                && time == other.time
                && offset.equals(other.offset)
                && given == other.given
                && Arrays.equals(values, other.values)
                && attributes.equals(other.attributes);
    }

    long givenSlots() {
        return given;
    }

    /** The value of one of the fields that were given, counted in the order of their slots. */
    Object given(int number) {
        return values[number];
    }

    private @Nullable Object at(int slot) {
        long bit = 1L << slot;
        return (given & bit) == 0 ? null : values[Long.bitCount(given & (bit - 1))];
    }

    static @Nullable Object raw(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item instanceof Leg leg ? leg.fields() : item)
                    .toList();
        }
        if (value instanceof OffsetDateTime moment) {
            return Times.format(moment);
        }
        return value instanceof LocalDate || value instanceof LocalTime || value instanceof ZoneId
                ? value.toString()
                : value;
    }

    @Override
    public String toString() {
        return fields().toString();
    }
}
