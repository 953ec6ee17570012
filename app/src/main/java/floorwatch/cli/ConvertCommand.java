package floorwatch.cli;

import floorwatch.event.Event;
import floorwatch.formats.Inputs;
import floorwatch.formats.json.JsonWriter;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Summary;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description =
                "Print any supported input as events in JSON Lines. Dead letters and the summary go to standard error.")
final class ConvertCommand extends Subcommand {
    @Mixin
    private InputOptions files = new InputOptions();

    @Option(
            names = "--explain",
            description = "Print how each blotter's columns are read, as a mapping to edit, in place of the events.")
    private boolean explain;

    @Override
    public Integer call() {
        Terminal terminal = terminal();
        Summary summary = new Summary();
        try (Inputs inputs = files.open()) {
            if (explain) {
                List<String> mapping = inputs.explanation();
                if (mapping.isEmpty()) {
                    throw new CannotStartException("--explain is for blotters, and none of the files is one");
                }
                mapping.forEach(terminal::show);
                terminal.flush();
            }
            Consumer<Event> printer = explain ? event -> {} : event -> terminal.line(JsonWriter.object(event.fields()));
            Reading reading = new Reading(inputs, summary, terminal);
            long events = reading.each(printer, reading::report);
            terminal.note(summary.inputs("converted", events)
                    .remarks(inputs.remarks())
                    .toString());
        }
        return summary.exitStatus();
    }
}
