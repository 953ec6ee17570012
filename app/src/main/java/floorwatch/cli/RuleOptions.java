package floorwatch.cli;

import floorwatch.bundle.Bundles;
import floorwatch.drools.session.RuleSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rules that a command runs with. */
final class RuleOptions {
    @Option(
            names = "--rules",
            paramLabel = "DIR",
            description = "A folder of your own rules, laid over the shipped packs.")
    private @Nullable Path folder;

    @Option(
            names = "--params",
            paramLabel = "FILE",
            description =
                    "A sheet of parameters or exemptions, or a list, laid over the shipped ones. May be repeated.")
    private List<Path> parameterFiles = new ArrayList<>();

    boolean isGiven() {
        return folder != null || !parameterFiles.isEmpty();
    }

    RuleSet compile(Terminal terminal) {
        RuleSet rules = Bundles.compile(Bundles.of(folder, parameterFiles));
        rules.parameters().warnings().forEach(terminal::tell);
        return rules;
    }
}
