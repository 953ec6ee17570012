package floorwatch.cli;

import floorwatch.bundle.Bundles;
import floorwatch.bundle.ServicePolicy;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.LayerDifferences;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that asks a running service to change its rules, on the record. It first shows what the change adds and removes. */
abstract class RuleChangeCommand extends Subcommand {
    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--author", paramLabel = "NAME", description = "Who makes the change. Default: your login name.")
    private String author = System.getProperty("user.name");

    @Option(names = "--dry-run", description = "Show what would be added and removed, and change nothing.")
    private boolean dryRun;

    String author() {
        return author;
    }

    /** Returns the exit status. */
    int change(String action, String reason, Function<RuleHistory, Edit> edit) {
        if (Stream.of(author, reason).anyMatch(text -> text.isBlank() || text.length() > 2000)) {
            throw new CannotStartException("--author and --reason must each be from 1 to 2000 characters");
        }
        RuleDesk desk = new RuleDesk(kafka.cluster());
        RuleHistory history = desk.history(Bundles.packs());
        ServicePolicy policy = new ServicePolicy(Bundles.compile(Bundles.shipped()));
        RuleChange expected =
                new Decider(policy).weigh(history, RuleChange.request(action, author, reason, edit.apply(history)));
        if (!expected.isAccepted()) {
            return refuse(expected.problems());
        }
        RuleChange inForce = history.inForce().orElse(null);
        if (action.equals(RuleChange.PUBLISH) || action.equals(RuleChange.SHADOW)) {
            terminal().warn(policy.check(expected, inForce).warnings());
        }
        LayerDifferences shown = LayerDifferences.between(Bundles.packs(), history.layer(), expected.layer());
        terminal().warn(ChangeLines.of(shown, expected, inForce));
        if (dryRun) {
            terminal().line("That would be version " + expected.version() + ". Nothing has been changed.");
            return 0;
        }
        terminal().flush();
        RuleChange answer = desk.submit(expected);
        if (!answer.isAccepted()) {
            return refuse(answer.problems());
        }
        if (!answer.layer().equals(expected.layer())) {
            RuleHistory later = desk.history(Bundles.packs());
            terminal().line("Another change came first, so this is what was done:");
            terminal()
                    .warn(ChangeLines.of(
                            later.differences(answer),
                            answer,
                            later.before(answer).orElse(null)));
        }
        terminal()
                .line("Version " + answer.version()
                        + (action.equals(RuleChange.SHADOW)
                                ? " now runs as a shadow: see `floorwatch tail shadow-alerts`."
                                : " is now in force."));
        return 0;
    }

    int refuse(List<String> problems) {
        int status = terminal().refuse(problems);
        terminal().line("The change is refused. The running rules stay.");
        return status;
    }
}
