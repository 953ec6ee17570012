package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.checkpoint.Snapshot;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.PlayerState;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.journal.Skipping;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.market.Engine;
import floorwatch.migration.events.StoredEvents;
import floorwatch.migration.journal.EarlierChains;
import floorwatch.output.DeadLetter;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Timelines;
import floorwatch.state.TraderOutlet;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Plays one journal partition's entries into an engine. Live processing, recovery and audit all use it. */
public final class JournalPlayer implements AutoCloseable {
    /** Where a player's outputs go. */
    public interface Sink {
        void give(Output output);

        /** An alert of the shadow rules. */
        default void giveShadow(Output alert) {}

        /** The engine, once there is one. */
        default void made(Engine engine) {}

        /** The entry with this number in its record is about to be played. */
        default void reached(int entry) {}

        /** The entry in hand is an event, which the engine is about to be given. */
        default void taking(JournalEntry.OfEvent entry) {}

        /** The engine has handled an event. A FIX record may hold several. */
        default void took(Event event) {}

        /** Whether the outputs go to their topics, where an earlier release may have put some. */
        default boolean publishes() {
            return false;
        }

        /** Whether it takes what is for the trader stage. */
        default boolean hearsTraders() {
            return false;
        }

        default void tell(TraderStage.Sent sent) {}

        /** The partition has nothing more for the trader stage from before this time. */
        default void watermark(long before) {}
    }

    private final Skipping compiler;
    private final TopicPartition partition;
    private final Sink sink;
    private EarlierChains earlier = new EarlierChains();
    private @Nullable Engine engine;
    private @Nullable Shadow shadow;
    private long offset;

    public JournalPlayer(
            Function<RuleBundle, RuleSet> compiler, List<Skip> skips, TopicPartition partition, Sink sink) {
        this.compiler = new Skipping(compiler, skips, partition);
        this.partition = partition;
        this.sink = sink;
    }

    public static Engine.Role roleOf(TopicPartition partition) {
        return partition.partition() == 0 ? Engine.Role.FIRST : Engine.Role.OTHER;
    }

    /** Starts from what {@link #checkpoint} gave. Throws {@link CannotStartException} if it cannot be read. */
    public void restore(byte[] saved) {
        try {
            PlayerState state = PlayerState.of(saved);
            engine = Checkpoint.restore(state.engine(), this::newEngine);
            sink.made(engine);
            earlier = new EarlierChains(state.chains());
            if (state.shadow().length > 0) {
                startShadow(state.shadow());
            }
        } catch (IOException e) {
            throw CannotStartException.of("the checkpoint of " + partition, e);
        }
    }

    /** Null before the first rules. */
    public byte @Nullable [] checkpoint() {
        Supplier<byte[]> state = save();
        return state == null ? null : state.get();
    }

    /** The same, to be written later and on any thread. */
    @Nullable
    Supplier<byte[]> save() {
        if (engine == null) {
            return null;
        }
        Snapshot live = Checkpoint.begin(engine);
        Supplier<byte[]> chains = earlier.save();
        Snapshot onTrial = shadow == null ? null : Checkpoint.begin(shadow.engine());
        return () ->
                new PlayerState(live.bytes(), chains.get(), onTrial == null ? new byte[0] : onTrial.bytes()).bytes();
    }

    /** The latest event time so far. */
    long time() {
        return engine().world().clock();
    }

    long nextDue() {
        return Math.min(
                engine == null ? Long.MAX_VALUE : engine.world().nextDue(),
                shadow == null ? Long.MAX_VALUE : shadow.engine().world().nextDue());
    }

    public void play(JournalRecord record) {
        offset = record.offset();
        boolean skipsChange = compiler.changesAt(offset);
        if (engine != null) {
            if (skipsChange) {
                step(one -> one.use(compiler.apply(one.rules().bundle())));
            }
            step(one -> one.enter(Timelines.Place.USUAL));
            if (sink.publishes()) {
                engine.world().outbox().era().publish(offset);
            }
        }
        for (int number = 0; number < record.entries().size(); number++) {
            sink.reached(number);
            play(record, record.entries().get(number));
        }
    }

    private void play(JournalRecord record, JournalEntry entry) {
        if (entry instanceof JournalEntry.OfEvent event) {
            take(earlier.translated(event));
            if (event.isTick()) {
                sayTime();
            }
        } else if (entry instanceof JournalEntry.OfFault fault) {
            String origin = fault.origin().isEmpty()
                    ? partition.topic() + " partition " + partition.partition() + " offset " + offset
                    : fault.origin();
            sink.give(DeadLetter.ofValue(
                    origin,
                    fault.reason(),
                    fault.raw(),
                    Instant.ofEpochMilli(record.millis()).atOffset(ZoneOffset.UTC),
                    null));
        } else if (entry instanceof JournalEntry.OfPlace change) {
            step(one -> one.enter(change.place()));
        } else if (entry instanceof JournalEntry.OfRules rules) {
            earlier.turnTo(rules.release());
            boolean followed = followsTraders();
            use(rules);
            if (followed || followsTraders()) {
                long now = engine().world().usualClock();
                if (partition.partition() == 0) {
                    sink.tell(TraderStage.Sent.ofRules(rules.bundle(), rules.shadow(), rules.release(), now));
                }
                sink.watermark(now + 1);
            }
        } else if (entry instanceof JournalEntry.OfWatermark watermark) {
            step(one -> one.pass(watermark.time()));
            sayTime();
        } else if (entry instanceof JournalEntry.OfPulse pulse) {
            step(one -> one.hear(pulse.event()));
        } else if (entry instanceof JournalEntry.OfPause) {
            step(Engine::pause);
            if (followsTraders()) {
                sink.watermark(engine().watermark());
            }
        }
    }

    /** Whether this partition answers for the event: reference data is on all of them, and the first does. */
    public boolean answersFor(Event event) {
        return event.root() != null || partition.partition() == 0;
    }

    @Override
    public void close() {
        endShadow();
        if (engine != null) {
            engine.close();
        }
    }

    /** Any change of rules ends the shadow that was running. */
    private void use(JournalEntry.OfRules rules) {
        endShadow();
        if (rules.shadow()) {
            try {
                startShadow(Checkpoint.save(engine()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            requireNonNull(shadow).engine().use(compiler.apply(rules.bundle()));
        } else if (engine == null) {
            engine = newEngine(rules.bundle());
            engine.world().outbox().era().resume(rules.release(), true);
            sink.made(engine);
        } else {
            engine.world().outbox().era().turnTo(rules.release(), engine.world());
            engine.use(compiler.apply(rules.bundle()));
        }
    }

    private void take(JournalEntry.OfEvent entry) {
        Event event = entry.event();
        sink.taking(entry);
        Skip skip = compiler.of(entry);
        if (skip != null) {
            sink.give(DeadLetter.ofValue(
                    entry.isTick() ? skip.place() : entry.origin().text(),
                    skip.told(),
                    JsonWriter.object(event.fields()),
                    event.stamp(),
                    event.root()));
            return;
        }
        try {
            for (Event part : entry.eventsFor(engine().world().directory())) {
                step(one -> one.accept(part));
                sink.took(part);
            }
        } catch (BadEventException e) {
            if (answersFor(event)) {
                // As in a replay of files, it has the root that the event names, whatever that root's key is.
                String named = StoredEvents.of(event.fields()).root();
                sink.give(DeadLetter.ofValue(
                        entry.origin().text(), e.reason(), JsonWriter.object(event.fields()), event.stamp(), named));
            }
        }
    }

    private void step(Consumer<Engine> step) {
        try {
            step.accept(engine());
        } finally {
            if (shadow != null) {
                shadow.follow(step);
            }
        }
    }

    private boolean followsTraders() {
        return (engine != null && engine.world().traders().isOpen())
                || (shadow != null && shadow.engine().world().traders().isOpen());
    }

    private void sayTime() {
        if (followsTraders()) {
            sink.watermark(TraderOutlet.watermark(engine().world().usualClock()));
        }
    }

    private void startShadow(byte[] checkpoint) throws IOException {
        shadow = new Shadow(checkpoint, compiler, roleOf(partition), sink::giveShadow);
        connect(shadow.engine(), true);
    }

    private Engine connect(Engine made, boolean onTrial) {
        if (sink.hearsTraders()) {
            made.world()
                    .traders()
                    .connect(input -> sink.tell(new TraderStage.Sent(
                            input, onTrial, new JournalPlace(partition.partition(), offset, input.root()).text())));
        }
        return made;
    }

    private void endShadow() {
        if (shadow != null) {
            shadow.close();
            shadow = null;
        }
    }

    private Engine newEngine(RuleBundle bundle) {
        return connect(
                new Engine(
                        compiler.apply(bundle),
                        output -> {
                            if (shadow != null) {
                                shadow.sawLive(output);
                            }
                            sink.give(output);
                        },
                        roleOf(partition)),
                false);
    }

    private Engine engine() {
        if (engine == null) {
            throw new CannotStartException(
                    partition + " does not begin with the rules, so its events cannot be judged");
        }
        return engine;
    }
}
