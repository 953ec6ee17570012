package floorwatch.cli;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.record.MendedLetter;
import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.sequencer.RecordDecoder;
import floorwatch.kafka.service.Backlog;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import floorwatch.report.Prose;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "feed",
        description = "Publish files to the input topics. It ends once the broker has confirmed every record.")
final class FeedCommand extends Subcommand {
    @Mixin
    private InputOptions files = new InputOptions();

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Keep the events' own pace, X times as fast. Without it they go as fast as they can.")
    private @Nullable Double speed;

    @Option(names = "--wait", description = "End only when the service has processed them all.")
    private boolean waits;

    @Option(
            names = "--dead-letters",
            paramLabel = "FILE",
            description = "Send again the records in these dead letters, as `tail dead-letters --json` prints them.")
    private @Nullable Path deadLetters;

    private long firstEventTime = Long.MIN_VALUE;
    private long started;

    @Override
    public Integer call() {
        if (speed != null && !(speed > 0)) {
            throw new CannotStartException("--speed must be more than 0");
        }
        if (deadLetters != null && files.isGiven()) {
            throw new CannotStartException("give either --dead-letters or files of events, not both");
        }
        Cluster cluster = kafka.cluster();
        int status = deadLetters == null
                ? Feeding.publish(cluster, files, terminal(), this::keepPace)
                : sendAgain(cluster, deadLetters);
        if (waits) {
            Backlog.awaitCleared(cluster, () -> {});
        }
        return status;
    }

    /** A record that still cannot be read has its dead letter already, so it is only named. */
    private int sendAgain(Cluster cluster, Path file) {
        RecordDecoder decoder = RecordDecoder.of(cluster);
        // All are read before any is sent, so that a run which loses the registry can be repeated.
        List<Event> events = new ArrayList<>();
        long refused = 0;
        try (FileBytes bytes = new FileBytes(file, file.toString())) {
            Lines lines = new Lines(bytes, null);
            while (lines.nextRecord()) {
                try {
                    lines.requireWhole();
                    events.add(decoder.decode(MendedLetter.read(lines.bytes(), lines.length())));
                } catch (BadEventException e) {
                    refused++;
                    terminal().note(Prose.safe(file + ":" + lines.number() + ": not sent: " + e.reason()));
                }
            }
            lines.remarks().forEach(terminal()::note);
        }
        // The topic's partitions are printed in no order of time.
        events.sort(Comparator.comparingLong(Event::time));
        try (Publisher publisher = new Publisher(cluster)) {
            for (Event event : events) {
                keepPace(event);
                publisher.publish(event);
            }
            publisher.confirm();
        }
        terminal().note("Dead letters: " + events.size() + " sent again and confirmed, " + refused + " not sent");
        return refused > 0 ? 1 : 0;
    }

    private void keepPace(Event event) {
        if (speed == null) {
            return;
        }
        if (firstEventTime == Long.MIN_VALUE) {
            firstEventTime = event.time();
            started = System.nanoTime();
        }
        long early = (long) ((double) (event.time() - firstEventTime) / speed) - (System.nanoTime() - started);
        if (early > 0) {
            Pauses.pause(Duration.ofNanos(early));
        }
    }
}
