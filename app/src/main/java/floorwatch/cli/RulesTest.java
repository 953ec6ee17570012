package floorwatch.cli;

import floorwatch.check.RuleCheck;
import floorwatch.check.TestRun;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "test", description = "Run a folder's scenarios, and list its rules that none of them fires.")
final class RulesTest extends Subcommand {
    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Override
    public Integer call() {
        Layer files = folder.files();
        RuleCheck check = folder.check();
        RuleSet rules = check.rules();
        terminal().warn(check.warnings());
        // A rule that is not yet fit to publish can still be tried, so only the scenarios decide the status.
        terminal().warn(check.problems());
        if (rules == null) {
            throw new BadRulesException(check.problems());
        }
        TestRun run = TestRun.of(rules, files.scenarios());
        for (TestRun.Case one : run.cases()) {
            terminal()
                    .show((one.passed() ? "ok    " : "FAIL  ")
                            + one.scenario().title()
                            + (one.passed() ? "" : "  (" + one.scenario().place() + ")"));
            one.result().differences().forEach(difference -> terminal().show("        " + difference));
        }
        for (RuleEntry rule : run.neverFired(rules.rules().stream()
                .filter(one -> files.rules().contains(one.file()))
                .toList())) {
            terminal()
                    .show("No scenario fires " + rule.provision().id() + ": \"" + rule.name() + "\" in "
                            + rule.file().path());
        }
        long failed = run.cases().stream().filter(one -> !one.passed()).count();
        terminal().line((run.cases().size() - failed) + " passed, " + failed + " failed");
        return failed == 0 ? 0 : 1;
    }
}
