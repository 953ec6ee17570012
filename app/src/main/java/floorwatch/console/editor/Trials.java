package floorwatch.console.editor;

import static java.util.Objects.requireNonNullElse;

import floorwatch.backtest.Backtest;
import floorwatch.backtest.Report;
import floorwatch.bundle.Bundles;
import floorwatch.bundle.ServicePolicy;
import floorwatch.check.RuleCheck;
import floorwatch.check.TestRun;
import floorwatch.console.request.Jobs;
import floorwatch.console.request.JsonFields;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Fields;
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
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Tries drafts without putting them in force. Each answer lists the {@code problems} that stopped it. Any thread may call it. */
public final class Trials implements AutoCloseable {
    private static final int MOST_ALERTS_LISTED = 200;

    /** Is given a draft that has no problems, with the layer and the rules that it makes. */
    private interface Trial {
        Fields run(Draft draft, Layer layer, RuleSet rules);
    }

    private final Cluster cluster;
    private final RuleLog log;
    private final Catalogue catalogue;
    private final Jobs backtests = new Jobs("backtest", 1, 8);

    public Trials(Cluster cluster, RuleLog log, Catalogue catalogue) {
        this.cluster = cluster;
        this.log = log;
        this.catalogue = catalogue;
    }

    /** Compiles the draft, looks for what would not do what its author means, and says what it would add and remove. */
    public Map<String, Object> check(JsonFields request) {
        return attempt(request, List.of(), (draft, layer, rules) -> {
            layer.scenarios().forEach(ScenarioFile::read);
            Fields fields = new Fields();
            LayerDifferences.between(Bundles.packs(), log.history().layer(), layer)
                    .fields()
                    .forEach(fields::with);
            return fields;
        });
    }

    /** Runs the users' own scenarios, and the shipped ones of the rules that the draft touches or the request names. */
    public Map<String, Object> test(JsonFields request) {
        return attempt(request, List.of("rules"), (draft, layer, rules) -> {
            List<TextFile> own = layer.scenarios();
            Set<String> ids = new HashSet<>(draft.touched());
            ids.addAll(request.texts("rules"));
            return new Fields()
                    .with(
                            "scenarios",
                            Stream.concat(
                                            results(rules, own, false),
                                            results(rules, catalogue.shippedScenarios(ids, own), true))
                                    .toList());
        });
    }

    /** Starts a backtest against the journal, and gives its {@code id}. */
    public Map<String, Object> startBacktest(JsonFields request) {
        Instant first = requireNonNullElse(request.time("from"), Instant.MIN);
        Instant end = requireNonNullElse(request.time("to"), Instant.MAX);
        return attempt(request, List.of("from", "to"), (draft, layer, rules) -> {
            Backtest test = new Backtest(catalogue.inForce(), rules, null, first, end);
            String id = UUID.randomUUID().toString();
            backtests.start(id, new Jobs.Work(() -> report(test), test::events));
            return new Fields().with("id", id);
        });
    }

    /** Answers as {@link Jobs#await} does, with the progress in events. */
    public Map<String, Object> backtest(String id) {
        return backtests.await(id, Duration.ofSeconds(1));
    }

    public void cancelBacktest(String id) {
        backtests.forget(id);
    }

    @Override
    public void close() {
        backtests.close();
    }

    private Map<String, Object> attempt(JsonFields request, List<String> more, Trial trial) {
        Draft draft = new Draft(
                request.only(Stream.concat(Draft.FIELDS.stream(), more.stream()).toList()));
        try {
            RuleHistory history = log.history();
            Edit edit = draft.edit(history, "");
            List<String> conflicts = history.merge(edit).conflicts();
            if (!conflicts.isEmpty()) {
                return Map.of("problems", draft.placed(conflicts), "outdated", true);
            }
            ServicePolicy policy = catalogue.policy();
            RuleChange change =
                    new Decider(policy).resolve(history, RuleChange.request(RuleChange.PUBLISH, "", "", edit));
            RuleCheck check = policy.check(change, log.inForce());
            RuleSet rules = check.rules();
            return (rules != null && check.problems().isEmpty()
                            ? trial.run(draft, change.layer(), rules)
                            : new Fields())
                    .with("version", rules == null ? null : rules.version())
                    .with("problems", draft.placed(check.problems()))
                    .with("warnings", draft.placed(check.warnings()))
                    .with("setAside", change.result().setAside())
                    .map();
        } catch (BadRulesException e) {
            return Map.of("problems", draft.placed(e.problems()));
        }
    }

    private Map<String, Object> report(Backtest test) {
        test.runJournal(cluster);
        Report report = Report.of(test);
        Map<String, Object> fields = report.fields(MOST_ALERTS_LISTED);
        fields.put("headline", report.headline());
        return fields;
    }

    private static Stream<Map<String, Object>> results(RuleSet rules, List<TextFile> files, boolean shipped) {
        return TestRun.of(rules, files).cases().stream()
                .map(one -> new Fields()
                        .with("title", one.scenario().title())
                        .with("place", one.scenario().place())
                        .with("shipped", shipped)
                        .with("passed", one.passed())
                        .with("differences", one.result().differences())
                        .map());
    }
}
