package floorwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.drools.RuleSet;
import floorwatch.engine.Engine;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.input.CannotStartException;
import floorwatch.journal.JournalEntry;
import floorwatch.output.DeadLetter;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Plays one journal partition's entries into an engine. Live processing and recovery both use it. */
public final class JournalPlayer implements AutoCloseable {
    private final Function<RuleBundle, RuleSet> compiler;
    private final TopicPartition partition;
    private final Consumer<Output> sink;
    private final Consumer<Engine> onEngine;
    private @Nullable Engine engine;

    /** {@code onEngine} is given the engine once there is one. */
    public JournalPlayer(
            Function<RuleBundle, RuleSet> compiler,
            TopicPartition partition,
            Consumer<Output> sink,
            Consumer<Engine> onEngine) {
        this.compiler = compiler;
        this.partition = partition;
        this.sink = sink;
        this.onEngine = onEngine;
    }

    /** Starts from a checkpoint. Throws {@link CannotStartException} if it cannot be read. */
    public void restore(byte[] checkpoint) {
        try {
            engine = Checkpoint.restore(checkpoint, this::newEngine);
            onEngine.accept(engine);
        } catch (IOException e) {
            throw CannotStartException.of("the checkpoint of " + partition, e);
        }
    }

    /** Null before the first rules. */
    public byte @Nullable [] checkpoint() {
        return engine == null ? null : Checkpoint.save(engine);
    }

    /** Returns the entry, or null if the record was none and has become a dead letter. */
    public @Nullable JournalEntry play(Headers headers, byte @Nullable [] value, long offset, long millis) {
        JournalEntry entry;
        try {
            entry = JournalEntry.read(headers, value);
        } catch (BadEventException e) {
            String origin = partition.topic() + " partition " + partition.partition() + " offset " + offset;
            sink.accept(DeadLetter.of(
                    origin,
                    e.reason(),
                    value == null ? "" : new String(value, UTF_8),
                    Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC),
                    null));
            return null;
        }
        if (entry instanceof JournalEntry.OfRules rules) {
            use(rules.bundle());
        } else if (entry instanceof JournalEntry.OfPulse pulse) {
            engine().hear(pulse.event());
        } else if (entry instanceof JournalEntry.OfEvent event) {
            take(event, requireNonNull(value));
        }
        return entry;
    }

    /** Whether this partition answers for the event: reference data is on all of them, and the first does. */
    public boolean answersFor(Event event) {
        return event.root() != null || partition.partition() == 0;
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
        }
    }

    private void use(RuleBundle bundle) {
        if (engine == null) {
            engine = newEngine(bundle);
            onEngine.accept(engine);
        } else {
            engine.use(compiler.apply(bundle));
        }
    }

    private void take(JournalEntry.OfEvent entry, byte[] json) {
        Event event = entry.event();
        try {
            engine().accept(event);
        } catch (BadEventException e) {
            if (answersFor(event)) {
                sink.accept(DeadLetter.of(
                        entry.origin(), e.reason(), new String(json, UTF_8), event.stamp(), event.root()));
            }
        }
    }

    private Engine newEngine(RuleBundle bundle) {
        return new Engine(
                compiler.apply(bundle), sink, partition.partition() == 0 ? Engine.Role.FIRST : Engine.Role.OTHER);
    }

    private Engine engine() {
        if (engine == null) {
            throw new CannotStartException(
                    partition + " does not begin with the rules, so its events cannot be judged");
        }
        return engine;
    }
}
