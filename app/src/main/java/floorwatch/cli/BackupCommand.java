package floorwatch.cli;

import floorwatch.backup.Backup;
import floorwatch.lifecycle.DataFolder;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Save a data folder, as it is at one moment, to one file. Its service may be running.")
final class BackupCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The zip file to make.")
    private Path file = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: ${DEFAULT-VALUE}.")
    private Path data = RunCommand.DEFAULT_DATA;

    @Override
    public Integer call() {
        long bytes = Backup.write(new DataFolder(data), file);
        terminal().tell(String.format(Locale.ROOT, "Saved %s to %s, %,d bytes.", data, file, bytes));
        return 0;
    }
}
