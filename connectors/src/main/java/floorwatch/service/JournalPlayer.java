package floorwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.drools.RuleSet;
import floorwatch.engine.Engine;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.input.CannotStartException;
import floorwatch.journal.JournalEntry;
import floorwatch.output.DeadLetter;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Plays one journal partition's entries into an engine. Live processing and recovery both use it. */
final class JournalPlayer implements AutoCloseable {
    private final Function<RuleBundle, RuleSet> compiler;
    private final Consumer<Output> sink;
    private final TopicPartition partition;
    private @Nullable Engine engine;

    JournalPlayer(Function<RuleBundle, RuleSet> compiler, TopicPartition partition, Consumer<Output> sink) {
        this.compiler = compiler;
        this.partition = partition;
        this.sink = sink;
    }

    void play(org.apache.kafka.common.header.Headers headers, byte @Nullable [] value, long offset, long millis) {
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
            return;
        }
        if (entry instanceof JournalEntry.OfRules rules) {
            use(compiler.apply(rules.bundle()));
        } else if (entry instanceof JournalEntry.OfEvent event) {
            take(event, requireNonNull(value));
        }
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
        }
    }

    private void use(RuleSet rules) {
        if (engine == null) {
            engine = new Engine(rules, sink, speaksForAll());
        } else {
            engine.use(rules);
        }
    }

    private void take(JournalEntry.OfEvent entry, byte[] json) {
        if (engine == null) {
            throw new CannotStartException(partition
                    + " no longer begins with the rules: its start has been deleted, so the books cannot be rebuilt");
        }
        Event event = entry.event();
        try {
            engine.accept(event);
        } catch (BadEventException e) {
            if (event.root() != null || speaksForAll()) {
                sink.accept(DeadLetter.of(
                        entry.origin(), e.reason(), new String(json, UTF_8), event.stamp(), event.root()));
            }
        }
    }

    private boolean speaksForAll() {
        return partition.partition() == 0;
    }
}
