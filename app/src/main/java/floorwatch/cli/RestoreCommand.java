package floorwatch.cli;

import floorwatch.backup.Restore;
import floorwatch.lifecycle.DataFolder;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Make a data folder from a backup.")
final class RestoreCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file that backup made.")
    private Path file = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder, which must have no data yet. Default: ${DEFAULT-VALUE}.")
    private Path data = RunCommand.DEFAULT_DATA;

    @Override
    public Integer call() {
        Restore.into(new DataFolder(data), file);
        terminal()
                .tell("Restored " + file + " to " + data
                        + ". Start the service on it, and send again what was fed after the backup.");
        return 0;
    }
}
