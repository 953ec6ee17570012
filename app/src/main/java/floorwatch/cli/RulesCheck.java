package floorwatch.cli;

import floorwatch.bundle.Bundles;
import floorwatch.check.RuleCheck;
import floorwatch.drools.session.RuleSet;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Compile a folder of rules, and look for what would not do what its author means.")
final class RulesCheck extends Subcommand {
    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Override
    public Integer call() {
        try {
            Layer files = folder.files();
            RuleCheck check = folder.check();
            List<String> problems = new ArrayList<>(check.problems());
            for (TextFile scenarios : files.scenarios()) {
                try {
                    ScenarioFile.read(scenarios);
                } catch (BadRulesException e) {
                    problems.addAll(e.problems());
                }
            }
            terminal().warn(check.warnings());
            RuleSet rules = check.rules();
            if (rules == null || !problems.isEmpty()) {
                return terminal().refuse(problems);
            }
            for (TextFile shipped : Bundles.shipped().rules()) {
                if (!rules.bundle().rules().contains(shipped)) {
                    terminal().line("Your folder takes the place of the shipped " + shipped.path() + ".");
                }
            }
            terminal().line("No problems in " + files.rules().size() + " rule files. Version " + rules.version() + ".");
            return 0;
        } catch (BadRulesException e) {
            return terminal().refuse(e.problems());
        }
    }
}
