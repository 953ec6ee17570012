package floorwatch.backtest;

import static java.util.Objects.requireNonNullElse;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.PlayerState;
import floorwatch.kafka.journal.RestartPoints;
import floorwatch.kafka.service.JournalPlayer;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.market.Engine;
import floorwatch.migration.journal.EarlierChains;
import floorwatch.output.Output;
import floorwatch.provision.TextFile;
import floorwatch.reference.Routes;
import floorwatch.state.Timelines.Place;
import floorwatch.state.TraderOutlet;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The current rules, a candidate, and the candidate at each value of a sweep, all fed the same events. */
public final class Backtest {
    /** One set of rules on trial. The label is its value in the sweep. */
    public record Trial(String label, RuleSet rules, Difference difference) {}

    private final RuleSet current;
    private final List<Trial> trials = new ArrayList<>();
    private final @Nullable String swept;
    private final Instant from;
    private final Predicate<Instant> counted;
    private long wholeFrom = Long.MIN_VALUE;
    private final AtomicLong events = new AtomicLong();

    /** The sweep is written {@code rule.parameter=a,b,c}. Only outputs from the first time on, and before the second, are compared. */
    public Backtest(RuleSet current, RuleSet candidate, @Nullable String sweep, Instant from, Instant to) {
        this.current = current;
        this.from = from;
        this.counted = time -> !time.isBefore(from) && time.isBefore(to);
        trials.add(new Trial("candidate", candidate, new Difference()));
        Matcher parts =
                Pattern.compile("([\\w.-]+)\\.(\\w+(?:\\[[\\d.]+])?)=([^\"]+)").matcher(requireNonNullElse(sweep, ""));
        if (sweep != null && !parts.matches()) {
            throw new CannotStartException("--sweep must be like desk.many-cancels.most=5,10,20");
        }
        swept = sweep == null ? null : parts.group(1) + "." + parts.group(2);
        for (String value : sweep == null ? new String[0] : parts.group(3).split(",", -1)) {
            TextFile row = new TextFile(
                    "--sweep", "rule,parameter,value\n" + parts.group(1) + "," + parts.group(2) + "," + value);
            trials.add(new Trial(value.strip(), candidate.withSettings(List.of(row)), new Difference()));
        }
    }

    /** Both stages for each set of rules, over a set of files or over the partitions of a journal. */
    public final class Run implements AutoCloseable {
        private final List<Engine> engines = new ArrayList<>();

        /** One for each set of rules, since each has its sheet of instruments. A journal's events have been routed, so it has none. */
        private final List<Routes> routes = new ArrayList<>();

        private final List<TraderStage> stages;
        private final int source;
        private final Engine.Role role;

        private Run(List<TraderStage> stages, int source, Engine.Role role, byte @Nullable [] checkpoint) {
            this.stages = stages;
            this.source = source;
            this.role = role;
            for (int set = 0; set < stages.size(); set++) {
                Engine engine = new Engine(rules(set), sink(set), role);
                engine.world().traders().connect(stages.get(set)::take);
                engines.add(engine);
                if (role == Engine.Role.ALONE) {
                    routes.add(new Routes());
                    routes.get(set).use(rules(set).parameters().instruments()::rootOf);
                }
                if (checkpoint != null) {
                    try {
                        Checkpoint.restore(checkpoint, then -> engine);
                    } catch (IOException e) {
                        throw CannotStartException.of("a restart point", e);
                    }
                }
            }
        }

        /** Every engine takes the event. Throws {@link BadEventException} afterwards if any refused it. */
        public void accept(Event event) {
            BadEventException refusal = null;
            for (int set = 0; set < engines.size(); set++) {
                try {
                    engines.get(set)
                            .accept(routes.isEmpty() ? event : routes.get(set).route(event));
                } catch (BadEventException e) {
                    refusal = e;
                }
            }
            sayTime();
            if (counted.test(Times.instant(event.time())) && (event.root() != null || role != Engine.Role.OTHER)) {
                events.incrementAndGet();
            }
            if (refusal != null) {
                throw refusal;
            }
        }

        public void enter(Place place) {
            engines.forEach(engine -> engine.enter(place));
        }

        /** For a set of files, it ends the trader stage too. */
        @Override
        public void close() {
            engines.forEach(Engine::finish);
            engines.forEach(Engine::close);
            if (role == Engine.Role.ALONE) {
                finish(stages, clock());
            }
        }

        private long clock() {
            return engines.get(0).world().usualClock();
        }

        private void sayTime() {
            stages.forEach(stage -> stage.watermark(source, TraderOutlet.watermark(clock())));
        }
    }

    /** For a set of files. */
    public Run run() {
        return new Run(traderStages(1), 0, Engine.Role.ALONE, null);
    }

    /** Each partition starts at its nearest restart point, with the books and memos that the rules of that time had left. The trader stage starts empty. */
    public void runJournal(Cluster cluster) {
        List<TopicPartition> partitions = cluster.topics().partitions(Topic.JOURNAL);
        List<TraderStage> stages = traderStages(partitions.size());
        List<Run> runs = new ArrayList<>();
        List<EarlierChains> chains = new ArrayList<>();
        try (Subscriber entries = new Subscriber(cluster, partitions)) {
            for (TopicPartition partition : partitions) {
                RestartPoints.Start start = RestartPoints.before(cluster, partition, from);
                wholeFrom = start.isAfter(from) ? Math.max(wholeFrom, start.time()) : wholeFrom;
                PlayerState state = start.state() == null ? null : PlayerState.of(start.state());
                chains.add(state == null ? new EarlierChains() : new EarlierChains(state.chains()));
                runs.add(new Run(
                        stages,
                        partition.partition(),
                        JournalPlayer.roleOf(partition),
                        state == null ? null : state.engine()));
                entries.seek(partition, start.next());
            }
            entries.readToEnd(record ->
                    play(JournalRecord.of(record), runs.get(record.partition()), chains.get(record.partition())));
        } catch (IOException e) {
            throw CannotStartException.of("a restart point", e);
        } finally {
            runs.forEach(Run::close);
            finish(stages, runs.stream().mapToLong(Run::clock).max().orElse(Long.MIN_VALUE));
        }
    }

    /** The time from which the journal is whole, if that is later than was asked for. */
    public @Nullable Instant wholeFrom() {
        return wholeFrom == Long.MIN_VALUE ? null : Times.instant(wholeFrom);
    }

    public RuleSet current() {
        return current;
    }

    public Trial candidate() {
        return trials.get(0);
    }

    public @Nullable String swept() {
        return swept;
    }

    public List<Trial> sweep() {
        return trials.subList(1, trials.size());
    }

    /** Any thread may ask, to follow a run. */
    public long events() {
        return events.get();
    }

    /** Set 0 is the current rules, and the others are the trials. */
    private RuleSet rules(int set) {
        return set == 0 ? current : trials.get(set - 1).rules;
    }

    private Consumer<Output> sink(int set) {
        return output -> {
            if (counted.test(output.heading().time().toInstant())) {
                (set == 0 ? trials : List.of(trials.get(set - 1)))
                        .forEach(trial -> trial.difference.add(output, set == 0 ? -1 : 1));
            }
        };
    }

    private List<TraderStage> traderStages(int sources) {
        return IntStream.rangeClosed(0, trials.size())
                .mapToObj(set -> TraderStage.of(sources, rules(set), sink(set)))
                .toList();
    }

    private static void finish(List<TraderStage> stages, long clock) {
        stages.forEach(stage -> stage.finish(clock));
        stages.forEach(TraderStage::close);
    }

    private static void play(JournalRecord record, Run run, EarlierChains earlier) {
        run.enter(Place.USUAL);
        record.entries().forEach(entry -> play(entry, run, earlier));
    }

    private static void play(JournalEntry entry, Run run, EarlierChains earlier) {
        try {
            if (entry instanceof JournalEntry.OfEvent event) {
                earlier.translated(event)
                        .eventsFor(run.engines.get(0).world().directory())
                        .forEach(run::accept);
            } else if (entry instanceof JournalEntry.OfPulse pulse) {
                run.engines.forEach(engine -> engine.hear(pulse.event()));
            } else if (entry instanceof JournalEntry.OfPlace change) {
                run.enter(change.place());
            } else if (entry instanceof JournalEntry.OfWatermark watermark) {
                run.engines.forEach(engine -> engine.pass(watermark.time()));
                run.sayTime();
            }
        } catch (BadEventException alreadyADeadLetter) {
            return;
        }
    }
}
