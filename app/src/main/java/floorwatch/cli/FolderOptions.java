package floorwatch.cli;

import floorwatch.bundle.Bundles;
import floorwatch.bundle.Contributions;
import floorwatch.bundle.RuleFolder;
import floorwatch.check.RuleCheck;
import floorwatch.kafka.publish.Contribution;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.Layer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A user's folder of rules, named bare or by {@code --rules}, with any parameter files. */
final class FolderOptions {
    @picocli.CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A folder of your own rules, laid over the shipped packs.")
    private @Nullable Path bare;

    @Option(names = "--rules", paramLabel = "DIR", description = "The same as DIR.")
    private @Nullable Path flagged;

    @Option(
            names = "--params",
            paramLabel = "FILE",
            description = "A parameter file, laid over the folder's. May be repeated.")
    private List<Path> parameterFiles = new ArrayList<>();

    /** With only parameter files named, there is no folder. */
    Layer files() {
        Path folder = folder();
        return folder == null ? Layer.EMPTY : RuleFolder.of(folder);
    }

    RuleCheck check() {
        return RuleCheck.of(Bundles.of(folder(), parameterFiles), files().rules(), Bundles::compile);
    }

    List<Contribution> contributions(String author) {
        return Stream.concat(
                        Stream.ofNullable(folder()).flatMap(folder -> Contributions.ofFolder(folder, author).stream()),
                        Contributions.ofSheets(parameterFiles, author).stream())
                .toList();
    }

    private @Nullable Path folder() {
        if (bare == null && flagged == null && parameterFiles.isEmpty()) {
            throw new CannotStartException("name the folder of your rules");
        }
        return bare != null ? bare : flagged;
    }
}
