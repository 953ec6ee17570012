package floorwatch.cli;

import floorwatch.bundle.FolderUpgrade;
import floorwatch.provision.BadRulesException;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(
        name = "upgrade",
        description = "Rewrite a folder of rules from an earlier release in today's words, in place.")
final class RulesUpgrade extends Subcommand {
    @picocli.CommandLine.Parameters(paramLabel = "DIR", description = "A folder of your own rules.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        try {
            FolderUpgrade upgrade = FolderUpgrade.of(folder);
            upgrade.notes().forEach(terminal()::show);
            terminal()
                    .line(
                            upgrade.rewritten() == 0
                                    ? "No file was rewritten."
                                    : "Rewrote " + upgrade.rewritten() + (upgrade.rewritten() == 1 ? " file" : " files")
                                            + ". Next: floorwatch rules test " + folder);
            return upgrade.problems().isEmpty() ? 0 : terminal().refuse(upgrade.problems());
        } catch (BadRulesException e) {
            return terminal().refuse(e.problems());
        }
    }
}
