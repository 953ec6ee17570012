package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The market stage of one journal partition, in the service. */
final class MarketPlayer implements Player, JournalPlayer.Sink {
    private static final int ACTIVITY_FULL_AT = 32_000;

    private final JournalPlayer journal;
    private final int partition;
    private final Outlet outlet;
    private final Metrics metrics;
    private final StageTally tally;
    private final AtomicInteger entryInHand = new AtomicInteger(-1);

    /** What the record in hand has for each partition of the activity topic. */
    private final List<ActivityRecords.Writer> activity;

    private long offset;

    MarketPlayer(
            Function<RuleBundle, RuleSet> compiler,
            List<Skip> skips,
            int partitions,
            TopicPartition partition,
            Outlet outlet,
            Metrics metrics) {
        this.journal = new JournalPlayer(compiler, skips, partition, this);
        this.partition = partition.partition();
        this.activity =
                Stream.generate(ActivityRecords.Writer::new).limit(partitions).toList();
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
        journal.play(record);
        for (int target = 0; target < activity.size(); target++) {
            sendActivity(target);
        }
        // After any event the sequencer soon tells every partition the time, so the totals need not be written for
        // each.
        if (record.entries().stream().anyMatch(MarketPlayer::isOccasional)) {
            tally.report();
        }
        return record.entries().size();
    }

    @Override
    public int entryInHand() {
        return entryInHand.get();
    }

    @Override
    public void reached(int entry) {
        entryInHand.setRelease(entry);
        tally.begin(offset);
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
    public long nextDue() {
        return journal.nextDue();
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
        boolean answers = journal.answersFor(entry.event());
        if (!entry.isTick()) {
            tally.received(entry.event(), answers);
        }
        if (answers && outlet.isLive()) {
            metrics.processed(entry.event(), entry.sentMillis());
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

    /** An input that is no one owner's goes to every partition. */
    @Override
    public void tell(TraderStage.Sent sent) {
        String owner = sent.input().owner();
        int first = owner == null ? 0 : Publisher.partitionOf(owner, activity.size());
        for (int target = first; outlet.isLive() && target < (owner == null ? activity.size() : first + 1); target++) {
            if (outlet.lacks(target, sent) && activity.get(target).add(sent).size() >= ACTIVITY_FULL_AT) {
                sendActivity(target);
            }
        }
    }

    @Override
    public void watermark(long before) {
        if (outlet.isLive()) {
            activity.forEach(batch -> batch.addWatermark(partition, before));
        }
    }

    private void sendActivity(int target) {
        if (activity.get(target).size() > 0) {
            outlet.send(
                    Topic.ACTIVITY,
                    Integer.toString(target).getBytes(UTF_8),
                    activity.get(target).take(),
                    null);
        }
    }

    private static boolean isOccasional(JournalEntry entry) {
        return entry instanceof JournalEntry.OfEvent event
                ? event.isTick()
                : !(entry instanceof JournalEntry.OfPulse || entry instanceof JournalEntry.OfPlace);
    }
}
