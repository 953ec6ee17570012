package floorwatch.kafka.service;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalEntry;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.RestartPoints;
import floorwatch.kafka.journal.Skip;
import floorwatch.market.Engine;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Era;
import floorwatch.trader.TraderStage;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The market stage of one journal partition, in the service. */
final class MarketPlayer implements Player, JournalPlayer.Sink {
    private final JournalPlayer journal;
    private final int partition;
    private final Outlet outlet;
    private final Metrics metrics;
    private final StageTally tally;
    private long offset;

    MarketPlayer(
            Function<RuleBundle, RuleSet> compiler,
            List<Skip> skips,
            TopicPartition partition,
            Outlet outlet,
            Metrics metrics) {
        this.journal = new JournalPlayer(compiler, skips, partition, this);
        this.partition = partition.partition();
        this.outlet = outlet;
        this.metrics = metrics;
        this.tally = new StageTally(Service.MARKET, this.partition, outlet);
    }

    @Override
    public void restore(byte[] checkpoint) {
        journal.restore(checkpoint);
    }

    @Override
    public int play(Headers headers, byte @Nullable [] value, long at, long millis) {
        offset = at;
        JournalRecord record = JournalRecord.of(headers, value, at, millis);
        record.entries().forEach(entry -> play(record, entry));
        return record.entries().size();
    }

    private void play(JournalRecord record, JournalEntry played) {
        tally.begin(offset);
        journal.play(record, played);
        if (played instanceof JournalEntry.OfEvent entry && outlet.isLive() && journal.answersFor(entry.event())) {
            metrics.processed(entry.event(), entry.sentMillis());
        }
        // After any event the sequencer soon tells every partition the time, so the totals need not be written for
        // each.
        if (played instanceof JournalEntry.OfEvent entry ? entry.isTick() : !(played instanceof JournalEntry.OfPulse)) {
            tally.report();
        }
    }

    @Override
    public @Nullable Saving save() {
        Supplier<byte[]> state = journal.save();
        if (state == null) {
            return null;
        }
        long time = journal.time();
        return new Saving() {
            @Override
            public byte[] bytes() {
                return state.get();
            }

            @Override
            public void keep(byte[] bytes, long next) {
                RestartPoints.write(
                        partition,
                        next,
                        time,
                        bytes,
                        (key, value) -> outlet.send(Topic.RESTART_POINTS, key, value, null));
            }
        };
    }

    @Override
    public StageTally tally() {
        return tally;
    }

    @Override
    public void close() {
        journal.close();
    }

    @Override
    public void taking(JournalEntry.OfEvent entry) {
        if (!entry.isTick()) {
            tally.received(entry.event(), journal.answersFor(entry.event()));
        }
    }

    @Override
    public void took(Event event) {
        tally.took(event);
    }

    @Override
    public void give(Output output) {
        tally.gave(output);
        if (outlet.isLive()) {
            metrics.gave(output);
            outlet.send(
                    Topic.of(output),
                    output,
                    output instanceof Alert
                            ? new JournalPlace(
                                    partition,
                                    offset,
                                    Era.rootOf(output.heading().id()))
                            : null);
        }
    }

    @Override
    public void giveShadow(Output alert) {
        if (outlet.isLive()) {
            outlet.send(Topic.SHADOW_ALERTS, alert, null);
        }
    }

    @Override
    public void made(Engine engine) {
        engine.onFiring(metrics.follow(engine.counts(), outlet::isLive));
        tally.follow(engine.world());
    }

    @Override
    public boolean publishes() {
        return outlet.isLive();
    }

    @Override
    public boolean hearsTraders() {
        return true;
    }

    /** A record with no key goes to every partition. */
    @Override
    public void tell(TraderStage.Sent sent) {
        if (outlet.isLive()) {
            outlet.send(Topic.ACTIVITY, Publisher.key(sent.input().owner()), ActivityRecords.of(sent), null);
        }
    }

    @Override
    public void told(long before) {
        if (outlet.isLive()) {
            outlet.send(Topic.ACTIVITY, null, ActivityRecords.ofReach(partition, before), null);
        }
    }
}
