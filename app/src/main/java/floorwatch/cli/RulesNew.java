package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.bundle.Bundles;
import floorwatch.input.CannotStartException;
import floorwatch.provision.DrlText;
import floorwatch.provision.Provision;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "new", description = "Write a working rule, its parameters and a passing scenario, ready to edit.")
final class RulesNew extends Subcommand {
    private static final List<String> ENDINGS = List.of("drl", "csv", "scenarios");

    @picocli.CommandLine.Parameters(paramLabel = "ID", description = "The rule's id, such as desk.many-cancels.")
    private String id = "";

    @Option(
            names = "--rules",
            paramLabel = "DIR",
            required = true,
            description = "The folder of your rules. It is made if it is missing.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        if (!Provision.isId(id)) {
            throw new CannotStartException("the id `" + id + "` must be " + Provision.ID_FORM);
        }
        try {
            Files.createDirectories(folder);
            for (TextFile file : Bundles.of(folder, List.of()).rules()) {
                if (DrlText.ids(file).contains(id)) {
                    throw new CannotStartException("the id `" + id + "` is taken by " + file.path());
                }
            }
            for (String ending : ENDINGS) {
                if (Files.exists(file(ending))) {
                    throw new CannotStartException(file(ending) + ": it exists, and is not overwritten");
                }
            }
            for (String ending : ENDINGS) {
                try (InputStream template = requireNonNull(RulesNew.class.getResourceAsStream("new-rule." + ending))) {
                    Files.writeString(file(ending), new String(template.readAllBytes(), UTF_8).replace("RULE_ID", id));
                }
                terminal().line(file(ending).toString());
            }
        } catch (IOException e) {
            throw CannotStartException.of(folder, e);
        }
        terminal().note("Edit these, then run: floorwatch rules test " + folder);
        return 0;
    }

    private Path file(String ending) {
        return folder.resolve(id + "." + ending);
    }
}
