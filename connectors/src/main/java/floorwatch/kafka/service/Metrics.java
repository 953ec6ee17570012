package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleHost;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.SteadyClock;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.state.Counts;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** One instance's Prometheus metrics. They count work as it is done, so work redone after a failure counts twice. */
public final class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Object, Counter> counted = new ConcurrentHashMap<>();
    private final Map<Topic, Counter> outputs = new EnumMap<>(Topic.class);
    private final Map<String, Counter> firings = new ConcurrentHashMap<>();
    private final Map<String, Counter> alerts = new ConcurrentHashMap<>();

    private final Counter events = counter("events", "Events that the engine has taken");
    private final Counter facts = counter("facts", "Facts that the market stage has shown to the sieve");
    private final Counter factsPassed = counter("facts.passed", "Those that went on to Drools");
    private final Counter checkpoints = counter("checkpoints", "Checkpoints written");
    private final Counter replayed = counter("recovery.entries", "Journal entries replayed after a checkpoint");
    private final Timer latency = Timer.builder("floorwatch.latency")
            .description("From an input topic until the engine has taken the event")
            .serviceLevelObjectives(LongStream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);

    Metrics() {
        new JvmMemoryMetrics().bindTo(registry);
        counted.put(Counts.Of.LATE, counter("late.events", "Events stamped before their partition's clock"));
        counted.put(Counts.Of.REPEATS, counter("repeated.events", "Events dropped for a repeated source and seq"));
        counted.put(Counts.Of.GAPS, counter("feed.gaps", "Jumps in a source's seq"));
        counted.put(Counts.Of.DUPLICATE_ORDERS, counter("duplicate.orders", "Entries with the id of an open order"));
        counted.put(Counts.Of.UNKNOWN_ORDERS, counter("unknown.orders", "Events that name an order which is not open"));
        counted.put(
                Counts.Of.MATCHES_AGREED,
                counter("judged.matches", "Matches held against the rulebook", "result", "agreed"));
        counted.put(
                Counts.Of.MATCHES_DIFFERED,
                counter("judged.matches", "Matches held against the rulebook", "result", "differed"));
        for (Counts.Doubt doubt : Counts.Doubt.values()) {
            counter(doubt.reason());
        }
        outputs.put(Topic.ALLOCATIONS, counter("allocations", "Allocations given"));
        outputs.put(Topic.OUTCOMES, counter("outcomes", "Outcomes given"));
        outputs.put(Topic.DEAD_LETTERS, counter("dead.letters", "Records refused"));
        alert(RuleHost.RULE_FAILURE);
    }

    /** The metrics in Prometheus' text format. */
    public String scrape() {
        return registry.scrape();
    }

    /** How many events this instance's engines have taken. */
    public long events() {
        return (long) events.count();
    }

    /** The offsets that wait for the sequencer and the stages, in the whole cluster. */
    public long lag() {
        return (long) registry.find("floorwatch.lag.records").gauges().stream()
                .mapToDouble(Gauge::value)
                .sum();
    }

    /** How often the rules with each id have fired in this instance since it started. */
    public Map<String, Long> firings() {
        Map<String, Long> counts = new TreeMap<>();
        firings.forEach((rule, counter) -> counts.put(rule, (long) counter.count()));
        return counts;
    }

    void watch(
            BooleanSupplier processing,
            LongSupplier stalledSeconds,
            LongSupplier warnings,
            ToLongFunction<String> lag) {
        Gauge.builder("floorwatch.warnings", warnings::getAsLong)
                .description("How many warnings /health gives")
                .register(registry);
        Gauge.builder("floorwatch.stalled.seconds", stalledSeconds::getAsLong)
                .description("How long work has been held up, as by a broker that is away")
                .register(registry);
        Gauge.builder("floorwatch.processing", () -> processing.getAsBoolean() ? 1 : 0)
                .description("1 while the instance is processing")
                .register(registry);
        for (String stage : List.of(Service.SEQUENCER, Service.MARKET, Service.TRADERS)) {
            Gauge.builder("floorwatch.lag.records", () -> lag.applyAsLong(stage))
                    .description("Offsets that wait for a stage, in the whole cluster")
                    .tag("stage", stage)
                    .register(registry);
        }
    }

    void watch(Disk disk) {
        Gauge.builder("floorwatch.disk.free.bytes", disk::free)
                .description("Room on the disk of a folder")
                .tag("folder", disk.name())
                .register(registry);
    }

    /** A rule that has never fired shows as 0, not as nothing. */
    void expect(RuleSet rules) {
        for (RuleEntry rule : rules.rules()) {
            firing(rule.provision().id());
            alert(rule.provision().id());
        }
    }

    /** Returns what counts the firings of the engine that has these counts. */
    Consumer<RuleEntry> follow(Counts counts, BooleanSupplier live) {
        long[] told = {counts.facts(), counts.factsPassed()};
        counts.onAdd((what, more) -> {
            if (what == Counts.Of.EVENTS) {
                facts.increment(live.getAsBoolean() ? (double) (counts.facts() - told[0]) : 0);
                factsPassed.increment(live.getAsBoolean() ? (double) (counts.factsPassed() - told[1]) : 0);
                told[0] = counts.facts();
                told[1] = counts.factsPassed();
            }
            Counter counter =
                    more == 0 ? null : what instanceof Counts.Reason reason ? counter(reason) : counted.get(what);
            if (counter != null && live.getAsBoolean()) {
                counter.increment((double) more);
            }
        });
        return rule -> firing(rule.provision().id()).increment(live.getAsBoolean() ? 1 : 0);
    }

    /** The sequencer's own ticks have no time of sending, and are not counted. */
    void processed(Event event, long sentMillis) {
        if (sentMillis >= 0 || event.type() != EventType.CLOCK) {
            events.increment();
        }
        if (sentMillis >= 0) {
            latency.record(Math.max(0, SteadyClock.SYSTEM.millis() - sentMillis), TimeUnit.MILLISECONDS);
        }
    }

    void gave(Output output) {
        (output instanceof Alert
                        ? alert(String.valueOf(output.heading().rule()))
                        : requireNonNull(outputs.get(Topic.of(output))))
                .increment();
    }

    void refused(long records) {
        requireNonNull(outputs.get(Topic.DEAD_LETTERS)).increment((double) records);
    }

    void checkpointed() {
        checkpoints.increment();
    }

    void replayed(int entries) {
        replayed.increment(entries);
    }

    private Counter counter(Counts.Reason reason) {
        return counted.computeIfAbsent(reason, unused -> switch (reason.kind()) {
            case EXCUSED ->
                counter("excused", "Orders, fills and alerts that a rule has excused", "reason", reason.code());
            case UNJUDGED -> counter("unjudged.matches", "Matches that could not be judged", "reason", reason.code());
            case NOT_RUN ->
                counter(
                        "rules.not.run",
                        "Times that a rule failed, or lacked something that it needed",
                        "reason",
                        reason.code());
        });
    }

    private Counter firing(String rule) {
        return firings.computeIfAbsent(
                rule, id -> counter("rule.firings", "Firings of the DRL rules with an id", "rule", id));
    }

    private Counter alert(String rule) {
        return alerts.computeIfAbsent(rule, id -> counter("alerts", "Alerts raised", "rule", id));
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder("floorwatch." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }
}
