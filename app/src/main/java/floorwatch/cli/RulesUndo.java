package floorwatch.cli;

import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.lifecycle.CannotStartException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "undo",
        description =
                "Take back one change: remove the rows and files that it added, and put back those that it removed.")
final class RulesUndo extends RuleChangeCommand {
    @picocli.CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "VERSION",
            description = "The version that the change made, or its id. Default: the last change.")
    private @Nullable String version;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
    private String reason = "Undone";

    @Override
    public Integer call() {
        return change(RuleChange.UNDO, reason, history -> history.undoing(target(history)));
    }

    private RuleChange target(RuleHistory history) {
        return history.last(change -> change.tookEffect()
                        && (version == null || version.equals(change.version()) || version.equals(change.id()))
                        && !history.differences(change).isEmpty())
                .orElseThrow(() -> new CannotStartException(
                        version == null
                                ? "there is no change to undo"
                                : "the history has no change " + version + " that added or removed anything"));
    }
}
