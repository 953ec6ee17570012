package floorwatch.console;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.bundle.ServicePolicy;
import floorwatch.console.coverage.Coverage;
import floorwatch.console.coverage.CoverageReport;
import floorwatch.console.editor.Catalogue;
import floorwatch.console.editor.RuleMetadata;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Route;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.FiringCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which of the rules in force have done anything. Any thread may call it. */
public record RuleUsage(Catalogue catalogue, ServicePolicy policy, Vitals vitals, Alerts alerts, Coverage coverage) {
    /** The rules in force. */
    public record Rules(String version, boolean needsApproval, List<Rule> rules) {}

    /** A rule id, with what is known of its work. */
    public record Rule(@JsonUnwrapped RuleMetadata metadata, long firings, long alerts, boolean neverFired) {}

    /** What was not looked at. */
    public record Gaps(
            @JsonUnwrapped CoverageReport report,

            @Description("Of the rules in force, whatever the days and the feed")
            List<Idle> neverFired) {}

    /** A rule id that has never fired. */
    public record Idle(String id, @Nullable String title) {}

    @Route(at = "GET /api/rules", needs = Need.READER)
    @Description("The rule ids in force, and how often each has fired")
    public Rules rules() {
        Map<String, FiringCounts.Count> counts = vitals.firings();
        Map<String, Long> raised = requireNonNull(alerts.counts().get("rule"));
        List<Rule> rules = new ArrayList<>();
        for (RuleMetadata rule : catalogue.list()) {
            FiringCounts.Count count = counts.getOrDefault(rule.id(), new FiringCounts.Count(0, 0));
            long ofAlerts = raised.getOrDefault(rule.id(), 0L);
            rules.add(new Rule(rule, count.firings(), ofAlerts, count.firings() + count.outputs() + ofAlerts == 0));
        }
        return new Rules(catalogue.version(), policy.needsApproval(), rules);
    }

    @Route(at = "GET /api/coverage", needs = Need.READER)
    @Description("What was read and what was not looked at, by day and feed, with at most 200 reasons, files or feeds")
    public Gaps gaps(CoverageReport.Query query) {
        List<Idle> idle = rules().rules.stream()
                .filter(Rule::neverFired)
                .map(rule -> new Idle(rule.metadata.id(), rule.metadata.items().get("title")))
                .toList();
        return new Gaps(coverage.report(query), idle);
    }
}
