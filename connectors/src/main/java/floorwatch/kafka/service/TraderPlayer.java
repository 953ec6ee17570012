package floorwatch.kafka.service;

import static java.util.Objects.requireNonNullElse;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.checkpoint.TraderCheckpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.journal.Skipping;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.trader.TraderEngine;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The trader stage of one partition of the activity topic. */
final class TraderPlayer implements Player, TraderStage.Sink {
    private final Skipping skipping;
    private final TraderStage stage;
    private final ActivityRecords records = new ActivityRecords();
    private final TopicPartition partition;
    private final Outlet outlet;
    private final Metrics metrics;
    private final StageTally tally;

    /** Its sources are the journal's partitions. */
    TraderPlayer(
            Function<RuleBundle, RuleSet> compiler,
            List<Skip> skips,
            int sources,
            TopicPartition partition,
            Outlet outlet,
            Metrics metrics) {
        this.skipping = new Skipping(compiler, skips, partition);
        this.stage = new TraderStage(sources, skipping, TraderCheckpoint::copy, this);
        this.partition = partition;
        this.outlet = outlet;
        this.metrics = metrics;
        this.tally = new StageTally(Service.TRADERS, partition.partition(), outlet);
    }

    @Override
    public void restore(byte[] checkpoint) {
        try {
            TraderCheckpoint.restore(checkpoint, stage);
        } catch (IOException e) {
            throw CannotStartException.of("the checkpoint of " + partition, e);
        }
    }

    @Override
    public int play(Headers headers, byte @Nullable [] value, long offset, long millis) {
        tally.begin(offset);
        TraderEngine live = stage.engine(false);
        if (skipping.changesAt(offset)) {
            Stream.of(live, stage.engine(true))
                    .filter(Objects::nonNull)
                    .forEach(engine -> engine.use(skipping.apply(engine.rules().bundle())));
        }
        if (live != null && outlet.isLive()) {
            live.world().outbox().era().publish(offset);
        }
        AtomicInteger inputs = new AtomicInteger();
        try {
            records.read(
                    requireNonNullElse(value, new byte[1]),
                    input -> {
                        inputs.incrementAndGet();
                        stage.take(input);
                    },
                    stage::watermark);
        } catch (IOException e) {
            throw CannotStartException.of("offset " + offset + " of " + partition, e);
        }
        tally.report();
        return Math.max(1, inputs.get());
    }

    @Override
    public Saving save() {
        return TraderCheckpoint.begin(stage)::bytes;
    }

    @Override
    public long nextDue() {
        return stage.nextDue();
    }

    @Override
    public StageTally tally() {
        return tally;
    }

    @Override
    public void close() {
        stage.close();
    }

    @Override
    public void give(Output output, @Nullable String origin) {
        tally.gave(output);
        if (outlet.isLive()) {
            metrics.gave(output);
            outlet.send(Topic.of(output), output, output instanceof Alert ? JournalPlace.parse(origin) : null);
        }
    }

    @Override
    public void giveShadow(Alert alert) {
        if (outlet.isLive()) {
            outlet.send(Topic.SHADOW_ALERTS, alert, null);
        }
    }

    @Override
    public void made(TraderEngine engine) {
        engine.onFiring(metrics.follow(engine.world().counts(), outlet::isLive));
        tally.follow(engine.world());
    }
}
