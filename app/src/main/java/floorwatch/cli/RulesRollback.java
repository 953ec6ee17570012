package floorwatch.cli;

import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.lifecycle.CannotStartException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "rollback",
        description = "Put earlier rules back in force, and leave parameters, lists and exemptions as they are."
                + " If a shadow is running and no version is named, only end that.")
final class RulesRollback extends RuleChangeCommand {
    private static final String ROWS_STAY =
            "a rollback leaves parameters, lists and exemptions as they are; `floorwatch rules undo` takes back a change to those";

    @picocli.CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "VERSION",
            description = "A version from the history. Default: the last that had other rules.")
    private @Nullable String version;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
    private String reason = "Rolled back";

    @Override
    public Integer call() {
        return change(RuleChange.ROLLBACK, reason, history -> {
            RuleChange target = target(history);
            if (!target.layer().sheets().equals(history.layer().sheets())) {
                terminal().line("Note: " + ROWS_STAY);
            }
            return history.rollbackTo(target);
        });
    }

    private RuleChange target(RuleHistory history) {
        if (version != null) {
            return history.version(version)
                    .orElseThrow(() -> new CannotStartException("the history has no version " + version));
        }
        return (history.shadow().isPresent() ? history.inForce() : history.earlierRules())
                .orElseThrow(
                        () -> new CannotStartException("there are no earlier rules to go back to, and " + ROWS_STAY));
    }
}
