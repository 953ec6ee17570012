package floorwatch.cli;

import floorwatch.formats.Format;
import floorwatch.formats.Inputs;
import floorwatch.formats.blotter.Mapping;
import floorwatch.lifecycle.CannotStartException;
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
            description =
                    "Files of events, plain or compressed, or blotters in workbooks or Parquet. Several are merged by time.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "jsonl, fix, csv, parquet, lobster or dbn. Without it, each file's is detected.")
    private @Nullable Format format;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The zone of a blotter's local times. The default is their venue's, or else America/New_York.")
    private @Nullable String zone;

    @Option(names = "--mapping", paramLabel = "FILE", description = "Says what a blotter's columns and words mean.")
    private @Nullable Path mapping;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "That of text files, such as windows-1250. Without it, each is Unicode or else Windows-1252.")
    private @Nullable String encoding;

    boolean isGiven() {
        return !files.isEmpty();
    }

    List<Path> paths() {
        return List.copyOf(files);
    }

    /** The same options, for these files. */
    InputOptions only(List<Path> chosen) {
        InputOptions options = new InputOptions();
        options.files = chosen;
        options.format = format;
        options.zone = zone;
        options.encoding = encoding;
        options.mapping = mapping;
        return options;
    }

    Inputs open() {
        if (files.isEmpty()) {
            throw new CannotStartException("name at least one FILE of events");
        }
        return new Inputs(files, format, Mapping.read(mapping, zone).with("encoding", encoding));
    }
}
