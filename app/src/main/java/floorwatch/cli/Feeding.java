package floorwatch.cli;

import floorwatch.console.coverage.Readings;
import floorwatch.event.Event;
import floorwatch.formats.Inputs;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.output.DeadLetter;
import floorwatch.report.Summary;
import java.util.function.Consumer;

/** Publishes files to the input topics, and prints what became of their records. */
final class Feeding {
    private Feeding() {}
    /** Returns the exit status once the broker has confirmed every record. The pace is given each event before it is sent. */
    static int publish(Cluster cluster, InputOptions files, Terminal terminal, Consumer<Event> pace) {
        Summary summary = new Summary();
        Readings readings = new Readings();
        try (Inputs inputs = files.open();
                Publisher publisher = new Publisher(cluster)) {
            Reading reading = new Reading(inputs, summary, terminal).countedIn(readings);
            Consumer<DeadLetter> refused = publisher::publish;
            long events = reading.each(pace.andThen(publisher::publish), refused.andThen(reading::report));
            publisher.confirm();
            terminal.note(summary.inputs("published and confirmed", events)
                    .remarks(inputs.remarks())
                    .remarks(readings.publish(cluster, inputs))
                    .toString());
        }
        return summary.exitStatus();
    }
}
