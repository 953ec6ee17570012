package floorwatch.cli;

import floorwatch.kafka.publish.Contribution;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.BadRulesException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "publish",
        description =
                "Check and test a folder of rules, then put what you have changed in it in force on a running service.")
final class RulesPublish extends RuleChangeCommand {
    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why, for the history.")
    private String reason = "";

    @Option(
            names = "--shadow",
            description =
                    "Run it beside the rules in force, sending the alerts that it adds to the shadow-alerts topic.")
    private boolean shadow;

    @Option(names = "--replace", description = "Also remove every rule and row that the folder lacks, whoever gave it.")
    private boolean replace;

    @Override
    public Integer call() {
        try {
            List<Contribution> files = folder.contributions(author());
            return change(
                    shadow ? RuleChange.SHADOW : RuleChange.PUBLISH,
                    reason,
                    history -> Edit.giving(files, replace ? history.layer() : null));
        } catch (BadRulesException e) {
            return refuse(e.problems());
        }
    }
}
