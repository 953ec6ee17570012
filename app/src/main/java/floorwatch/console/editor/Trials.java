package floorwatch.console.editor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.backtest.Backtest;
import floorwatch.backtest.Report;
import floorwatch.bundle.Bundles;
import floorwatch.bundle.ServicePolicy;
import floorwatch.check.RuleCheck;
import floorwatch.check.TestRun;
import floorwatch.console.request.Description;
import floorwatch.console.request.Jobs;
import floorwatch.console.request.Need;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries drafts without putting them in force. That runs their code in the service, so it too needs an author. Any thread may call it. */
public final class Trials implements AutoCloseable {
    private static final int MOST_ALERTS_LISTED = 200;

    /** What was found in a draft and, if it has no problems, what came of the trial. */
    public record Checked<T>(
            @JsonUnwrapped @Nullable T result,
            @Nullable String version,
            List<Draft.Finding> problems,
            @Nullable List<Draft.Finding> warnings,
            @Nullable List<String> setAside,

            @Description("Whether the problems are conflicts with changes since the base") @Nullable
            Boolean outdated) {}

    /** The rule ids whose shipped scenarios are to run, beside those that the draft touches. */
    public record Named(List<String> rules) {}

    /** How each scenario ran. */
    public record Tested(List<Result> scenarios) {}

    /** How one scenario ran. */
    public record Result(String title, String place, boolean shipped, boolean passed, List<String> differences) {}

    /** A backtest that has been started. */
    public record Started(String id) {}

    /** A backtest's result. */
    @Description("As `floorwatch backtest --json` gives it, with the first 200 alerts gained and lost")
    public record Backtested(@JsonUnwrapped Report report, String headline) {}

    private final Cluster cluster;
    private final RuleLog log;
    private final Catalogue catalogue;
    private final Jobs<Backtested> backtests = new Jobs<>("backtest", 1, 8);

    public Trials(Cluster cluster, RuleLog log, Catalogue catalogue) {
        this.cluster = cluster;
        this.log = log;
        this.catalogue = catalogue;
    }

    @Route(at = "POST /api/drafts/check", needs = Need.AUTHOR, largestBody = Draft.LARGEST)
    @Description("Compile and check a draft, and say what it would add and remove")
    public Checked<LayerDifferences> check(Draft draft) {
        return attempt(draft, (layer, rules) -> {
            layer.scenarios().forEach(ScenarioFile::read);
            return LayerDifferences.between(Bundles.packs(), log.history().layer(), layer);
        });
    }

    @Route(at = "POST /api/drafts/test", needs = Need.AUTHOR, largestBody = Draft.LARGEST)
    @Description("Run the users' scenarios on a draft, and the shipped ones of the rules that it touches or names")
    public Checked<Tested> test(Draft draft, Named named) {
        return attempt(draft, (layer, rules) -> {
            List<TextFile> own = layer.scenarios();
            Set<String> ids = new HashSet<>(draft.touched());
            ids.addAll(named.rules);
            return new Tested(Stream.concat(
                            results(rules, own, false), results(rules, catalogue.shippedScenarios(ids, own), true))
                    .toList());
        });
    }

    @Route(at = "POST /api/drafts/backtest", needs = Need.AUTHOR, largestBody = Draft.LARGEST)
    @Description("Start a backtest of a draft against the journal, comparing from `from` up to `to`")
    public Checked<Started> startBacktest(Draft draft, TimeRange times) {
        Instant first = times.start();
        Instant end = times.end();
        return attempt(draft, (layer, rules) -> {
            Backtest test = new Backtest(catalogue.inForce(), rules, null, first, end);
            String id = UUID.randomUUID().toString();
            backtests.start(id, () -> report(test), test::events);
            return new Started(id);
        });
    }

    @Route(at = "GET /api/backtests/{id}", needs = Need.READER)
    @Description(
            "A backtest's result or its `progress` in events, from the instance that started it. Ask until `done`.")
    public Jobs.State<Backtested> backtest(String id) {
        return backtests.await(id, Duration.ofSeconds(1));
    }

    @Route(at = "DELETE /api/backtests/{id}", needs = Need.AUTHOR)
    @Description("Stop a backtest")
    public void cancelBacktest(String id) {
        backtests.forget(id);
    }

    @Override
    public void close() {
        backtests.close();
    }

    /** The trial is given the layer and the rules that a draft makes, if it has no problems. */
    private <T> Checked<T> attempt(Draft draft, BiFunction<Layer, RuleSet, T> trial) {
        try {
            RuleHistory history = log.history();
            Edit edit = draft.edit(history, "");
            List<String> conflicts = history.merge(edit).conflicts();
            if (!conflicts.isEmpty()) {
                return new Checked<>(null, null, draft.placed(conflicts), null, null, true);
            }
            ServicePolicy policy = catalogue.policy();
            RuleChange change =
                    new Decider(policy).resolve(history, RuleChange.request(RuleChange.PUBLISH, "", "", edit));
            RuleCheck check = policy.check(change, log.inForce());
            RuleSet rules = check.rules();
            return new Checked<>(
                    rules != null && check.problems().isEmpty() ? trial.apply(change.layer(), rules) : null,
                    rules == null ? null : rules.version(),
                    draft.placed(check.problems()),
                    draft.placed(check.warnings()),
                    change.result().setAside(),
                    null);
        } catch (BadRulesException e) {
            return new Checked<>(null, null, draft.placed(e.problems()), null, null, null);
        }
    }

    private Backtested report(Backtest test) {
        test.runJournal(cluster);
        Report report = Report.of(test);
        return new Backtested(report.listing(MOST_ALERTS_LISTED), report.headline());
    }

    private static Stream<Result> results(RuleSet rules, List<TextFile> files, boolean shipped) {
        return TestRun.of(rules, files).cases().stream()
                .map(one -> new Result(
                        one.scenario().title(),
                        one.scenario().place(),
                        shipped,
                        one.passed(),
                        one.result().differences()));
    }
}
