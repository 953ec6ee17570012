package floorwatch.cli;

import floorwatch.formats.Format;
import floorwatch.formats.Inputs;
import floorwatch.input.CannotStartException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that a command reads. */
final class InputOptions {
    @picocli.CommandLine.Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "Files of events, gzipped or not. Several are merged by time.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "jsonl or lobster. Without it, each file's is detected.")
    private @Nullable Format format;

    boolean isGiven() {
        return !files.isEmpty();
    }

    Inputs open() {
        if (files.isEmpty()) {
            throw new CannotStartException("name at least one FILE of events");
        }
        return new Inputs(files, format);
    }
}
