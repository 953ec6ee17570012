package floorwatch.cli;

import floorwatch.engine.Engine;
import floorwatch.formats.Inputs;
import floorwatch.json.JsonWriter;
import floorwatch.output.Alert;
import floorwatch.output.DeadLetter;
import floorwatch.output.Output;
import floorwatch.report.Prose;
import floorwatch.report.Summary;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Run files through the engine, with no broker. The summary goes to standard error.")
final class ReplayCommand extends Subcommand {
    @Mixin
    private InputOptions files = new InputOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Option(names = "--json", description = "Print every output as JSON Lines, in place of the list of alerts.")
    private boolean json;

    @Override
    public Integer call() {
        Terminal terminal = terminal();
        Summary summary = new Summary();
        try (Inputs inputs = files.open()) {
            Reading reading = new Reading(inputs, summary, terminal);
            Consumer<Output> sink = output -> {
                summary.count(output);
                if (json) {
                    terminal.line(JsonWriter.output(output));
                } else if (output instanceof Alert || output instanceof DeadLetter) {
                    reading.print(Prose.of(output.fields()) + "\n");
                }
            };
            try (Engine engine = new Engine(rules.compile(), sink)) {
                reading.each(engine::accept, sink::accept);
                engine.finish();
                terminal.note(summary.engine(engine.counts(), engine.pendingTimers())
                        .outputs()
                        .remarks(inputs.remarks())
                        .toString());
            }
        }
        return summary.exitStatus();
    }
}
