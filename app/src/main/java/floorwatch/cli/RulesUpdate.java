package floorwatch.cli;

import floorwatch.bundle.Contributions;
import floorwatch.kafka.publish.Contribution;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.NameList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "update",
        description = "Change lists, exemptions or parameters on a running service, and leave its rules as they are.")
final class RulesUpdate extends RuleChangeCommand {
    @picocli.CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A sheet. Its new rows are added, and those that you have taken out of it are removed.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why, for the history.")
    private String reason = "";

    @Option(
            names = "--replace",
            description = "Also remove every other row of the sheets with its name, whoever gave it.")
    private boolean replace;

    @Override
    public Integer call() {
        try {
            List<Contribution> sheets = Contributions.ofSheets(files, author());
            return change(
                    RuleChange.PUBLISH,
                    reason,
                    history -> Edit.giving(sheets, replace ? namesakes(history.layer(), sheets) : null));
        } catch (BadRulesException e) {
            return refuse(e.problems());
        }
    }

    private static Layer namesakes(Layer inForce, List<Contribution> sheets) {
        List<String> names = sheets.stream()
                .flatMap(sheet -> sheet.files().sheets().stream())
                .map(NameList::nameOf)
                .toList();
        return Layer.ofSheets(inForce.sheets().stream()
                .filter(file -> names.contains(NameList.nameOf(file)))
                .toList());
    }
}
