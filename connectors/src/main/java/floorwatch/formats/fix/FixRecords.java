package floorwatch.formats.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.ListUtils.select;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.source.PartialMarket;
import floorwatch.migration.fix.StoredChains;
import floorwatch.reference.Directory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Raw FIX in Kafka records. A message is put inside a notice of kind {@code fix}, is dealt to its roots, and is translated by each root's order
 * chains. Roots share nothing, so the result does not depend on how many partitions there are.
 */
public final class FixRecords {

    /** The events of one message, or why it is refused. */
    public record Translated(List<Event> events, @Nullable String refusal) {
        /** With a declaration of their market, if nobody has declared it. Throws {@link BadEventException} with the refusal. */
        public List<Event> eventsFor(Directory directory) {
            if (refusal != null) {
                throw new BadEventException(refusal);
            }
            Event first =
                    find(events, event -> event.has(Field.MARKET) && !directory.isDeclared(event.text(Field.MARKET)));
            return first == null
                    ? events
                    : ListUtils.union(
                            List.of(PartialMarket.draft(first.text(Field.MARKET), first.stamp())
                                    .build()),
                            events);
        }
    }

    private static final int ENDED_ORDERS_KEPT = 2048;

    /** A report that follows a heartbeat may be of something a little before it. */
    private static final long HEARTBEAT_LAG_SECONDS = 2;

    /** Names and ids come from messages, and may be of any length. */
    private static final StreamReadConstraints ANY_LENGTH = StreamReadConstraints.builder()
            .maxNameLength(Integer.MAX_VALUE)
            .maxStringLength(Integer.MAX_VALUE)
            .build();

    private static final ObjectMapper JSON = new ObjectMapper(
                    JsonFactory.builder().streamReadConstraints(ANY_LENGTH).build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.USE_LONG_FOR_INTS);

    private final Map<String, Ledger> roots = new TreeMap<>();

    /** The second to which heartbeats have moved time. */
    private long clock;

    public FixRecords() {}

    /** Starts from what {@link #save} gave, in this release or an earlier one. */
    public FixRecords(byte[] saved) throws IOException {
        for (String text : new String(saved, UTF_8).lines().toList()) {
            Map<?, ?> line = StoredChains.upgraded(JSON.readValue(text, Map.class));
            if (line.get("root") instanceof String root) {
                ledger(root).restore(JSON.convertValue(line, Ledger.Stored.class));
            } else if (line.get("clock") instanceof Long second) {
                clock = second;
            }
        }
    }

    public static boolean isFix(byte[] value) {
        if (value.length > 0 && value[0] == '{') {
            return false;
        }
        String start = new String(value, 0, Math.min(value.length, 256), UTF_8);
        return !start.stripLeading().startsWith("{") && Framing.isIn(start);
    }

    /** The notice has the message's first root, if it has any; {@link FixRouting} gives the others theirs. */
    public static Event wrap(byte[] value) {
        if (value.length > JsonReader.LARGEST_RECORD / 8) {
            throw new BadEventException("the FIX message is over " + JsonReader.LARGEST_RECORD / 8 + " bytes");
        }
        String text = new String(value, UTF_8);
        List<FixMessage> messages = Framing.allIn(text);
        if (messages.size() != 1) {
            throw new BadEventException(
                    "the record holds " + messages.size() + " FIX messages; send one in each record");
        }
        FixMessage message = new Timestamps().stamp(messages.get(0));
        message.need(35);
        List<String> roots = FixRouting.roots(message);
        if (roots.isEmpty() && message.is(35, "8")) {
            // Only the first partition tells of a fault in what has no root, and it may not be the one that knows the
            // order.
            ExecutionReport report = ExecutionReport.of(message);
            if (message.isTrade() && report.lastQty().signum() > 0) {
                var unused = report.fills(null, "", report.lastQty());
            }
        }
        return FixRouting.notice(message, text, roots.isEmpty() ? null : roots.get(0))
                .build();
    }

    /** Takes a notice that {@link FixRouting} has dealt. */
    public Translated translate(Event notice) {
        try {
            return new Translated(unwrap(notice), null);
        } catch (BadEventException e) {
            return new Translated(List.of(), e.reason());
        }
    }

    private List<Event> unwrap(Event event) {
        String text = requireNonNull(FixRouting.textOf(event));
        String root = event.root();
        if (root != null && event.attributes().containsKey(FixRouting.ALIAS) && event.has(Field.MARKET)) {
            ledger(root).aliasAt.add(event.text(Field.MARKET));
            return List.of();
        }
        List<Event> events = new ArrayList<>();
        for (FixMessage found : Framing.allIn(text)) {
            FixMessage message = found.at(event.stamp());
            if (root == null) {
                offerToAll(message, events);
                continue;
            }
            List<String> spelled = FixRouting.rootsFor(event, message);
            if (spelled.isEmpty()) {
                throw new BadEventException("the FIX message is not of the notice's root");
            }
            ledger(root).spellings.addAll(spelled);
            if (!isAnotherRoots(message, ledger(root))) {
                translate(message, root, part -> FixRouting.isFor(event, part), events);
            }
        }
        return events;
    }

    /** One JSON line for each root, and one for the heartbeats, as they are now. It is asked for once, on any thread, while messages go on. */
    public Supplier<byte[]> save() {
        Map<String, Long> heartbeats = new TreeMap<>(Map.of("format", StoredChains.FORMAT, "clock", clock));
        List<Supplier<?>> lines = new ArrayList<>(clock > 0 ? List.<Supplier<?>>of(() -> heartbeats) : List.of());
        roots.forEach((root, ledger) -> {
            Supplier<Supplier<Ledger.Stored>> copy = ledger.copyBeforeUse(() -> ledger.copy(root));
            lines.add(() -> copy.get().get());
        });
        return () -> {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            for (Supplier<?> line : lines) {
                Uncheck.run(() -> JSON.writeValue(all, line.get()));
                all.write('\n');
            }
            return all.toByteArray();
        };
    }

    private void offerToAll(FixMessage message, List<Event> events) {
        boolean ofSession = message.is(35, "9", "3", "j", "q", "CA", "r", "BZ", "Z", "b", "AI", "5", "A");
        boolean onlyId = FixRouting.hasOnlySecurityId(message);
        if (ofSession || onlyId || FixRouting.isAboutKnownOrder(message)) {
            roots.forEach((root, ledger) -> {
                boolean dealt =
                        ofSession || (onlyId && ledger.spellings.contains(String.valueOf(Symbols.root(message))));
                boolean known = !dealt && !message.is(35, "D") && ledger.chains.find(message) != null;
                known |= !dealt && onlyId && ledger.instruments.knowsId(message);
                if (ofSession || known) {
                    translate(message, root, part -> true, events);
                }
            });
        }
        OffsetDateTime time = message.time().minusSeconds(HEARTBEAT_LAG_SECONDS);
        if (Timestamps.isHeartbeat(message) && time.toEpochSecond() > clock) {
            clock = time.toEpochSecond();
            events.add(0, EventDraft.of(EventType.CLOCK, time).build());
        }
    }

    private static boolean isAnotherRoots(FixMessage message, Ledger ledger) {
        boolean aliased = FixRouting.hasOnlySecurityId(message) && ledger.aliasAt.contains(message.market());
        return aliased && ledger.chains.find(message) == null;
    }

    private void translate(FixMessage message, String root, Predicate<FixMessage> parts, List<Event> events) {
        Set<String> own = ledger(root).spellings;
        Translation translation = Translation.ofParts(message, ledger(root), null, parts);
        for (Event event : translation.events) {
            if (!own.contains(requireNonNullElse(event.root(), ""))) {
                throw new BadEventException("the FIX message has a trade in " + event.root() + ", but its order is in "
                        + root + "; on a topic, each root's legs need reports of their own");
            }
        }

        select(translation.declarations, one -> own.contains(String.valueOf(one.root())))
                .forEach(one -> events.add(one.inRoot(root)));
        translation.events.forEach(event -> events.add(root.equals(event.root()) ? event : event.inRoot(root)));
    }

    /** Whatever may change a ledger gets it here. */
    private Ledger ledger(String root) {
        Ledger ledger = roots.computeIfAbsent(root, unused -> new Ledger(ENDED_ORDERS_KEPT));
        ledger.use();
        ledger.spellings.add(Event.rootOf(root));
        return ledger;
    }
}
