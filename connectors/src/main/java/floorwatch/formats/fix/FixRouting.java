package floorwatch.formats.fix;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.source.RecentMap;
import floorwatch.state.Pulses;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says which roots a raw FIX message is journaled under. With none, it reaches every partition and is taken by the root that
 * knows its order. One thread at a time may use it, and it may be forgotten at any time.
 */
public final class FixRouting {
    static final String KIND = "fix";
    static final String MESSAGE = "message";

    /** Marks a copy that only tells a SecurityID's root that the instrument has a Symbol. */
    static final String ALIAS = "alias";

    /** The instruments whose parts of the message a notice is for, where those are not just the ones that are spelled with its {@code underlying}. */
    public static final String SYMBOLS = "symbols";

    /** A notice, and the key of the root that takes it. */
    public record Dealt(Event notice, @Nullable String root) {}

    private static final int ALIASES_KEPT = 100_000;

    private final Set<String> aliases = Collections.newSetFromMap(new RecentMap<>(ALIASES_KEPT));

    private final UnaryOperator<Event> routes;

    /** The function gives an event its root's key. It is asked about each instrument by the name in the message's Symbol field. */
    public FixRouting(UnaryOperator<Event> routes) {
        this.routes = routes;
    }

    public static boolean isWrapped(Event event) {
        return textOf(event) != null;
    }

    /**
     * What is journaled for a wrapped message: its notice, and then one for each other root that it concerns. One that has only a SecurityID goes
     * to that root and to all: the first takes it unless it has been told that the instrument has a Symbol.
     */
    public List<Dealt> deal(Event wrapped) {
        String text = requireNonNull(textOf(wrapped));
        try {
            List<FixMessage> messages = wrapped.root() == null ? List.of() : Framing.allIn(text);
            List<Dealt> dealt =
                    messages.size() == 1 ? deal(wrapped, messages.get(0).at(wrapped.stamp()), text) : List.of();
            return dealt.isEmpty() ? List.of(new Dealt(wrapped, wrapped.root())) : dealt;
        } catch (BadEventException toldByItsPartition) {
            return List.of(new Dealt(wrapped, wrapped.root()));
        }
    }

    /** The names of the instruments in a wrapped message; none if it cannot be read. */
    public static List<String> namesIn(Event wrapped) {
        try {
            List<FixMessage> messages = Framing.allIn(requireNonNull(textOf(wrapped)));
            return messages.stream().flatMap(message -> names(message).stream()).toList();
        } catch (BadEventException toldByItsPartition) {
            return List.of();
        }
    }

    /** Whether a notice is for a part of its message. */
    static boolean isFor(Event notice, FixMessage part) {
        return notice.attributes().get(SYMBOLS) instanceof List<?> names
                ? names.contains(String.valueOf(Symbols.orFirstLegs(part)))
                : Objects.equals(notice.optionalText(Field.UNDERLYING), Symbols.root(part));
    }

    /** The roots, as they are spelled, of the parts that a notice is for. */
    static List<String> rootsFor(Event notice, FixMessage message) {
        return each(select(parts(message), part -> isFor(notice, part)), Symbols::root);
    }

    /** Null unless the event wraps a message. */
    static @Nullable String textOf(Event event) {
        boolean wraps = event.type() == EventType.NOTICE && KIND.equals(event.text(Field.NOTICE_KIND));
        return wraps && event.attributes().get(MESSAGE) instanceof String text ? text : null;
    }

    static EventDraft notice(FixMessage message, String text, @Nullable String root) {
        OffsetDateTime time = message.time();
        String market = root == null ? null : message.market();
        String heard = market == null && Timestamps.isHeartbeat(message) ? message.get(49) : market;
        EventDraft notice = EventDraft.of(EventType.NOTICE, time).put(Field.NOTICE_KIND, KIND);
        notice.put(Field.MARKET, market).put(Field.UNDERLYING, root);
        return notice.put(Pulses.HEARD_FROM, heard).put(MESSAGE, text);
    }

    static List<String> roots(FixMessage message) {
        if (matchesAny(parts(message), part -> Symbols.root(part) == null) && !isAboutKnownOrder(message)) {
            throw new BadEventException(Dictionary.name(55) + " is missing");
        }
        return each(parts(message), Symbols::root);
    }

    static boolean isAboutKnownOrder(FixMessage message) {
        return message.is(35, "8", "F", "G", "AC");
    }

    static boolean hasOnlySecurityId(FixMessage message) {
        return message.has(48) && !Symbols.hasSymbol(message) && message.is(35, "8", "F", "G", "AC", "D", "AE");
    }

    private List<Dealt> deal(Event wrapped, FixMessage message, String text) {
        List<String> all = names(message);
        Map<String, List<String>> byRoot = new LinkedHashMap<>();
        all.forEach(name -> byRoot.computeIfAbsent(keyOf(name, message), unused -> new ArrayList<>())
                .add(name));
        List<Dealt> dealt = new ArrayList<>(1);
        byRoot.forEach((key, names) -> {
            String spelled = Event.rootOf(names.get(0));
            boolean asSpelled = names.equals(select(all, name -> spelled.equals(Event.rootOf(name))));
            EventDraft own = notice(message, text, spelled).put(SYMBOLS, asSpelled ? null : names);
            dealt.add(new Dealt(asSpelled && dealt.isEmpty() ? wrapped : own.build(), key));
        });
        if (!dealt.isEmpty() && hasOnlySecurityId(message)) {
            dealt.add(new Dealt(notice(message, text, null).build(), null));
        }

        select(parts(message), part -> part.has(48) && Symbols.hasSymbol(part)).forEach(part -> {
            String key = keyOf(part.code(48), message);
            if (!byRoot.containsKey(key) && aliases.add(message.market() + "\n" + key)) {
                EventDraft alias = notice(message, "", Event.rootOf(part.code(48)));
                dealt.add(new Dealt(alias.put(ALIAS, true).build(), key));
            }
        });
        return dealt;
    }

    private String keyOf(String name, FixMessage message) {
        EventDraft notice = EventDraft.of(EventType.NOTICE, message.time()).put(Field.NOTICE_KIND, KIND);
        return requireNonNull(
                routes.apply(notice.put(Field.SYMBOL, name).build()).root());
    }

    private static List<String> names(FixMessage message) {
        return each(parts(message), Symbols::orFirstLegs);
    }

    private static List<String> each(List<FixMessage> parts, Function<FixMessage, @Nullable String> name) {
        return parts.stream().map(name).filter(Objects::nonNull).distinct().toList();
    }

    /** Each part of the message that names an instrument of its own. */
    private static List<FixMessage> parts(FixMessage message) {
        return switch (message.type()) {
            case "D", "AB", "s", "F", "G", "AC", "8", "AE" -> List.of(message);
            case "E" -> message.expanded(73);
            case "S", "i" -> Quotes.isFirm(message) ? Quotes.entries(message) : List.of();
            default -> List.of();
        };
    }
}
