package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.kafka.sequencer.RecordDecoder;
import floorwatch.kafka.sequencer.Sequencer;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.SteadyClock;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.RuleBundle;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One instance of the service. More instances on the same cluster share its journal partitions. */
public final class Service implements AutoCloseable {
    /**
     * How an instance is run.
     *
     * @param alone true when no other instance can share the cluster, so a restart need not wait for the last to time out
     *
     * @param notices hears what an operator should know
     */
    public record Setup(RulePolicy rules, Path workFolder, boolean alone, Consumer<String> notices) {}

    static final String SEQUENCER = "sequencer";
    static final String MARKET = "engine";
    static final String TRADERS = "traders";

    private static final Duration LONGEST_STALL = Duration.ofSeconds(30);
    private static final Duration LEAST_STEP = Duration.ofMinutes(1);

    private final Cluster cluster;
    private final Setup setup;
    private final Sequencer sequencer;
    private final List<Stage> stages;
    private final Metrics metrics = new Metrics();

    private final Progress progress;
    private final List<Disk> disks = new CopyOnWriteArrayList<>();
    private final List<Supplier<Optional<String>>> worries = new CopyOnWriteArrayList<>(List.of(Service::clockStep));
    private final Follower earlyCompiler;
    private final int journalPartitions;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

    /** Creates the missing topics. Throws {@link CannotStartException}. */
    public Service(Cluster cluster, Setup setup) {
        this(cluster, setup, WrittenSince.none());
    }

    /** For a data folder that may be being mended. */
    public Service(Cluster cluster, Setup setup, WrittenSince written) {
        this.cluster = cluster;
        this.setup = setup;
        cluster.settings().duration("sequencer.hold");
        cluster.settings().duration("sequencer.wait");
        cluster.settings().count("checkpoint.every");

        var unused = RecordDecoder.of(cluster);
        cluster.topics().prepare(setup.notices);
        journalPartitions =
                requireNonNull(cluster.topics().ensure(List.of(Topic.values())).get(Topic.JOURNAL));
        Sequencer.checkJournal(cluster, journalPartitions);
        metrics.expect(setup.rules.configured());
        sequencer = new Sequencer(cluster, setup.rules, membership(), written.journaled(), new SequencerNews());
        List<Skip> skips = Skip.allOf(cluster);
        Stage market = stage(
                new Stage.Job(
                        MARKET,
                        Topic.JOURNAL,
                        List.of(Topic.RESTART_POINTS, Topic.ACTIVITY, Topic.COVERAGE, Topic.TIMERS),
                        written,
                        (partition, outlet) ->
                                new MarketPlayer(this::compile, skips, journalPartitions, partition, outlet, metrics)),
                4);
        Stage traders = stage(
                new Stage.Job(
                        TRADERS,
                        Topic.ACTIVITY,
                        List.of(Topic.COVERAGE, Topic.TIMERS),
                        written,
                        (partition, outlet) ->
                                new TraderPlayer(this::compile, skips, journalPartitions, partition, outlet, metrics)),
                50);
        stages = List.of(market, traders);
        progress = new Progress(cluster);
        earlyCompiler = EarlyCompiler.start(cluster, setup.rules);
        metrics.watch(
                () -> trouble() == null,
                () -> stall().nanos() / Times.SECOND,
                () -> warnings().size(),
                progress::lag);
    }

    public void start() {
        sequencer.start();
        stages.forEach(Stage::start);
        progress.start();
    }

    /** Has the service warn before that disk is full, and stop when it is. */
    public void watch(Disk disk) {
        disks.add(disk);
        worries.add(disk::warning);
        metrics.watch(disk);
    }

    /** What needs seeing to, though the market is being watched. */
    public List<String> warnings() {
        return worries.stream().flatMap(worry -> worry.get().stream()).toList();
    }

    void warnWhile(BooleanSupplier holds, String warning) {
        worries.add(() -> Optional.of(warning).filter(unused -> holds.getAsBoolean()));
    }

    public Metrics metrics() {
        return metrics;
    }

    /** Whether the instance has not stopped for good. It may be waiting for a broker, or taking over partitions. */
    public boolean isAlive() {
        return !failure.isDone() && stages.stream().allMatch(Stage::isAlive);
    }

    public boolean isProcessing() {
        return !failure.isDone() && sequencer.isReady() && stages.stream().allMatch(Stage::isProcessing);
    }

    /** Why the market is not being watched; null while it is. */
    public @Nullable String trouble() {
        Progress.Stall stall = stall();
        return stall.nanos() > LONGEST_STALL.toNanos()
                ? stall.cause()
                : isProcessing() ? null : "it is starting, recovering or rebalancing";
    }

    /** Throws {@link CannotStartException} if the instance has stopped for good. */
    public void check() {
        disks.forEach(Disk::check);
        if (failure.isDone() || !isAlive()) {
            failure.complete(new CannotStartException("the engine has stopped; FLOORWATCH_LOG=warn shows why"));
            checkPartitions();
            for (Throwable cause = failure.join(); cause != null; cause = cause.getCause()) {
                if (cause instanceof CannotStartException || cause instanceof BadRulesException) {
                    throw new CannotStartException(String.valueOf(cause.getMessage()), cause);
                }
            }
            throw cluster.explain("go on", failure.join());
        }
    }

    @Override
    public void close() {
        progress.close();
        sequencer.close();
        stages.forEach(Stage::beginToStop);
        stages.forEach(Stage::close);
        earlyCompiler.close();
    }

    private static Optional<String> clockStep() {
        long step = (SteadyClock.SYSTEM.machine() - SteadyClock.SYSTEM.now()) / Times.SECOND;
        return Math.abs(step) < LEAST_STEP.toSeconds()
                ? Optional.empty()
                : Optional.of("the machine's clock has stepped " + Math.abs(step) + (step > 0 ? " s ahead" : " s back")
                        + ", and the service keeps its own time");
    }

    private Progress.Stall stall() {
        long now = System.nanoTime();
        List<Progress.Stall> stalls = Stream.concat(
                        progress.stalls(now),
                        Stream.concat(
                                Stream.of(new Progress.Stall(
                                        "the sequencer is not getting on", now - sequencer.steppedAt())),
                                stages.stream()
                                        .map(stage -> new Progress.Stall(
                                                "the engine is not getting on" + stage.stuckAt(), stage.idleFor(now)))))
                .toList();
        return stalls.stream()
                .filter(stall -> stall.nanos() > LONGEST_STALL.toNanos())
                .findFirst()
                .orElseGet(() -> Collections.max(stalls, Comparator.comparingLong(Progress.Stall::nanos)));
    }

    /** Streams stops with a message of its own when the journal grows; ours says what to do. */
    private void checkPartitions() {
        int now;
        try {
            now = cluster.topics().partitions(Topic.JOURNAL).size();
        } catch (CannotStartException unreachable) {
            return;
        }
        Sequencer.requireSamePartitions(cluster, journalPartitions, now);
    }

    private RuleSet compile(RuleBundle bundle) {
        RuleSet rules = setup.rules.compile(bundle);
        metrics.expect(rules);
        return rules;
    }

    private Map<String, Object> membership() {
        Map<String, Object> settings = new HashMap<>(
                Map.of("session.timeout.ms", 10_000, "heartbeat.interval.ms", 1_000, "metadata.max.age.ms", 10_000));
        if (setup.alone) {
            settings.put("group.instance.id", "only");
        }
        return settings;
    }

    private Stage stage(Stage.Job job, int pollMillis) {
        Map<String, Object> tuning = membership();
        // A task has one partition, so there is no other to wait for.
        tuning.put("max.task.idle.ms", -1);
        tuning.putAll(Cluster.PRODUCER_TUNING);
        tuning.putAll(Cluster.TRANSACTION_TUNING);
        // An admin client queues a request at each retry while no broker answers, and a consumer's heartbeat thread
        // wakes as
        // often as it may retry. So they keep Kafka's own pace.
        tuning.putAll(Map.of("admin.retry.backoff.ms", 100, "consumer.retry.backoff.ms", 100));
        tuning.putAll(Map.of(
                "commit.interval.ms",
                OpenTransaction.LONGEST_WAIT,
                "poll.ms",
                pollMillis,
                "max.poll.records",
                2000,
                "state.dir",
                setup.workFolder.toString(),
                "num.stream.threads",
                cluster.settings().count("engine.threads")));
        cluster.settings().replication().ifPresent(factor -> tuning.put("replication.factor", (int) factor));
        return new Stage(cluster, job, tuning, metrics, this::onEngineFailure);
    }

    /** A transaction is lost when its instance has been paused for longer than the timeout or idle until its id expired, or when the broker fails at a request or its clock has stepped. Streams takes some of the ways of hearing that as fatal. */
    static boolean lostItsTransaction(Throwable failure) {
        return failure instanceof InvalidTxnStateException
                || failure instanceof ApplicationRecoverableException
                || failure instanceof TransactionAbortableException
                || failure instanceof TransactionAbortedException
                || failure instanceof OutOfOrderSequenceException
                || failure instanceof InvalidTimestampException
                || Stream.of(Errors.INVALID_PRODUCER_ID_MAPPING, Errors.UNKNOWN_SERVER_ERROR)
                        .anyMatch(error -> String.valueOf(failure.getMessage()).contains(error.message()))
                || (failure.getCause() != null && lostItsTransaction(failure.getCause()));
    }

    /** A broker that is away comes back, and a lost transaction can be done again; anything else would only fail again. */
    private StreamThreadExceptionResponse onEngineFailure(Throwable thrown) {
        if (Cluster.mayPass(thrown) || lostItsTransaction(thrown)) {
            setup.notices.accept("The engine starts over from its last commit: "
                    + cluster.explain("go on", thrown).getMessage());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.complete(thrown);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private final class SequencerNews implements Sequencer.Listener {
        @Override
        public void notice(String message) {
            setup.notices.accept(message);
        }

        @Override
        public void failed(Throwable thrown) {
            failure.complete(thrown);
        }

        @Override
        public void refused(long records) {
            metrics.refused(records);
        }
    }
}
