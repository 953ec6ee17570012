package floorwatch.console;

import floorwatch.console.editor.RuleLog;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Route;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.Database;
import floorwatch.console.store.DeadLetters;
import floorwatch.console.store.FiringCounts;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.FeedStatus;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.kafka.service.Metrics;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the service is doing, sampled once a second. Any thread may call it. */
public final class Vitals implements AutoCloseable {
    private static final int SAMPLES_IN_RATE = 6;

    /** The events, feeds and lag are the whole cluster's; the console's lag is this instance's. */
    public record Status(
            @Description("Journaled by the whole cluster") long events,
            @Description("Over the last five seconds") BigDecimal eventsPerSecond,

            @Description("Offsets that wait for the sequencer and the engine, in the whole cluster")
            long lag,

            @Description("Offsets that are not yet in the console's database")
            long consoleLag,

            String rulesVersion,
            List<Feed> feeds,
            List<String> faults,
            long deadLetters,

            @Description("Counts under `rule`, `severity`, `market` and `status`")
            Map<String, Map<String, Long>> alerts) {}

    /** A feed's last event. */
    public record Feed(String feed, String type, String time, long secondsAgo) {}

    private record Sample(long nanos, long events) {}

    private final Metrics metrics;
    private final Database database;
    private final FiringCounts firings;
    private final List<Follower> indexers;
    private final RuleLog log;
    private final Follower sequencer;
    private final Deque<Sample> samples = new ArrayDeque<>();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final AtomicReference<byte @Nullable []> state = new AtomicReference<>();
    private volatile @Nullable String fault;

    @SuppressWarnings("FutureReturnValueIgnored") // a sample keeps its own failure
    Vitals(Cluster cluster, Metrics metrics, Database database, List<Follower> indexers, RuleLog log) {
        this.metrics = metrics;
        this.database = database;
        this.firings = new FiringCounts(database);
        this.indexers = indexers;
        this.log = log;
        sequencer = new Follower(
                cluster,
                List.of(Topic.SEQUENCER),
                Map.of(),
                (topic, records) ->
                        records.stream().filter(JournaledSince::isState).forEach(record -> state.set(record.value())));
        clock.scheduleWithFixedDelay(this::sample, 1, 1, TimeUnit.SECONDS);
    }

    @Route(at = "GET /api/status", needs = Need.READER)
    @Description("How the service and its feeds are doing, and how many alerts there are")
    public Status status() {
        FeedStatus feedStatus = feedStatus();
        long now = System.currentTimeMillis();
        List<Feed> feeds = feedStatus.feeds().stream()
                .map(last ->
                        new Feed(last.feed(), last.type(), last.time(), Math.max(0, now - last.sentMillis()) / 1000))
                .sorted(Comparator.comparing(Feed::feed))
                .toList();
        List<String> faults = Stream.concat(indexers.stream().map(Follower::fault), Stream.of(log.fault(), fault))
                .filter(Objects::nonNull)
                .toList();
        return new Status(
                feedStatus.events(),
                rate(),
                metrics.lag(),
                indexers.stream().mapToLong(Follower::lag).sum(),
                log.inForce().version(),
                feeds,
                faults,
                new DeadLetters(database).count(),
                new Alerts(database).counts());
    }

    Map<String, FiringCounts.Count> firings() {
        firings.note(metrics.firings());
        return firings.counts();
    }

    @Override
    public void close() {
        clock.shutdown();
        sequencer.close();
        firings.note(metrics.firings());
    }

    private FeedStatus feedStatus() {
        byte[] last = state.get();
        return last == null ? FeedStatus.NOTHING : FeedStatus.in(last);
    }

    private synchronized BigDecimal rate() {
        if (samples.size() < 2) {
            return BigDecimal.ZERO;
        }
        return BigDecimal.valueOf(samples.getLast().events - samples.getFirst().events)
                .divide(
                        BigDecimal.valueOf(samples.getLast().nanos - samples.getFirst().nanos, 9),
                        1,
                        RoundingMode.HALF_UP);
    }

    private void sample() {
        try {
            // While old states are being read, their counts would pass for a burst.
            if (state.get() != null && sequencer.lag() < 1000) {
                keep(new Sample(System.nanoTime(), feedStatus().events()));
            }
            firings.note(metrics.firings());
            fault = null;
        } catch (RuntimeException e) {
            fault = String.valueOf(e.getMessage());
        }
    }

    private synchronized void keep(Sample sample) {
        samples.add(sample);
        if (samples.size() > SAMPLES_IN_RATE) {
            samples.remove();
        }
    }
}
