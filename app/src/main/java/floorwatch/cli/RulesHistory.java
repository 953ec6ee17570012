package floorwatch.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.bundle.Bundles;
import floorwatch.formats.json.Json;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.LayerDifferences;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "history", description = "Show every change to a service's rules, oldest first: who, when and why.")
final class RulesHistory extends Subcommand {
    private record Listed(
            @JsonUnwrapped RuleChange.Summary change,
            boolean inForce,
            @JsonUnwrapped @Nullable LayerDifferences differences) {}

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--json", description = "Print a line of JSON for each change.")
    private boolean json;

    @Option(names = "--rows", description = "Also show the files and rows that each change added and removed.")
    private boolean rows;

    @Override
    public Integer call() {
        RuleHistory history = new RuleDesk(kafka.cluster()).history(Bundles.packs());
        String inForce = history.inForce().map(RuleChange::id).orElse("");
        for (RuleChange change : history.changes()) {
            if (json) {
                terminal()
                        .line(Json.write(new Listed(
                                change.summary(),
                                change.id().equals(inForce),
                                rows ? history.differences(change) : null)));
            } else {
                String state = !change.isAccepted()
                        ? "  [refused: " + change.problems().get(0) + "]"
                        : change.id().equals(inForce) ? "  [in force]" : "";
                terminal()
                        .show(String.format(
                                Locale.ROOT,
                                "%s  %s  %-8s  %s: %s%s",
                                change.time().truncatedTo(ChronoUnit.SECONDS),
                                change.version(),
                                change.action(),
                                change.author()
                                        + (change.approver() == null ? "" : ", approved by " + change.approver()),
                                change.reason(),
                                state));
                if (rows) {
                    ChangeLines.of(
                                    history.differences(change),
                                    change,
                                    history.before(change).orElse(null))
                            .forEach(line -> terminal().show("    " + line));
                }
            }
        }
        return 0;
    }
}
