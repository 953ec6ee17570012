package floorwatch.cli;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Backlog;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Prose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "open",
        description =
                "Start the service on an embedded broker, read files into it, and serve the console. A file that has been opened before adds nothing.")
final class OpenCommand extends Subcommand {
    private static final String WAYS_ON = "; give another --data, or --again to read all of it and repeat that part";

    @Mixin
    private InputOptions files = new InputOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private PortOptions ports = new PortOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the broker and the console keep their data. Default: ${DEFAULT-VALUE}.")
    private Path data = RunCommand.DEFAULT_DATA;

    @Option(names = "--config", paramLabel = "FILE", description = "A properties file of Floorwatch's settings.")
    private @Nullable Path config;

    @Option(
            names = "--again",
            description = "Read even the files that have been opened before. Their alerts may repeat.")
    private boolean again;

    @Option(names = "--exit", description = "Stop when the files have been judged.")
    private boolean exits;

    private final LastMatch lastMatch = new LastMatch();
    private boolean begun;

    @Override
    public Integer call() {
        Settings settings = Settings.load(config, System.getenv());
        if (settings.client().containsKey("bootstrap.servers")) {
            throw new CannotStartException(
                    "the settings name bootstrap.servers, and open starts a broker of its own; to send files to a cluster, use feed");
        }
        Map<Fingerprint, Path> given = given();
        RuleSet compiled = rules.compile(terminal());
        terminal().note("Starting the service on " + Prose.safe(data.toString()) + "...");
        return StopSignal.during(stop -> {
            try (Instance instance = new Instance(terminal())) {
                instance.start(ports.place(null, data), settings, compiled, stop);
                check(instance, stop);
                int status = read(instance, given, stop);
                terminal().note(String.format(Locale.ROOT, "Alerts in all: %,d", alerts(instance.cluster())));
                if (!exits) {
                    terminal()
                            .note("Floorwatch is running; Ctrl-C stops it. Kafka: "
                                    + instance.cluster().bootstrap() + instance.directions());
                    while (!stop.await(Duration.ofMillis(200))) {
                        instance.check();
                    }
                }
                return status;
            } catch (CancellationException stopped) {
                return terminal().fail("stopped before the files had been read and judged");
            }
        });
    }

    /** A file that cannot be read is found out here, before anything starts. */
    private Map<Fingerprint, Path> given() {
        for (Path file : files.paths()) {
            if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
                throw new CannotStartException(
                        file + ": open reads a file twice, which a pipe does not allow; save it first, or use feed");
            }
        }
        files.open().close();
        Map<Fingerprint, Path> given = new LinkedHashMap<>();
        for (Path file : files.paths()) {
            Path first = given.putIfAbsent(Fingerprint.of(file), file);
            if (first != null) {
                terminal().tell(file + " is the same as " + first + ", and adds nothing.");
            }
        }
        return given;
    }

    /** Returns the exit status once the service has judged what is new, and whatever an earlier run left it. */
    private int read(Instance instance, Map<Fingerprint, Path> given, StopSignal stop) {
        Cluster cluster = instance.cluster();
        OpenedFiles opened = new OpenedFiles(
                data, cluster.topics().ids(List.of(Topic.JOURNAL)).get(0));
        Map<Fingerprint, Path> fresh = new LinkedHashMap<>(given);
        fresh.entrySet().removeIf(file -> !again && wasRead(opened, file.getValue(), file.getKey()));
        int status = 0;
        if (!fresh.isEmpty()) {
            status = Feeding.publish(cluster, files.only(List.copyOf(fresh.values())), terminal(), event -> {
                stopIfAsked(stop);
                if (!begun) {
                    opened.record(fresh, false);
                    begun = true;
                }
                lastMatch.saw(event);
            });
            opened.record(fresh, true);
            terminal().note("Judging...");
        }
        Runnable check = () -> check(instance, stop);
        Backlog.awaitCleared(cluster, check);
        lastMatch.ending(OffsetDateTime.now(ZoneOffset.UTC)).ifPresent(clock -> {
            publish(cluster, clock);
            Backlog.awaitCleared(cluster, check);
        });
        return status;
    }

    /** Throws {@link CannotStartException} if only a part was. */
    private boolean wasRead(OpenedFiles opened, Path file, Fingerprint content) {
        OpenedFiles.Entry same = opened.find(content).orElse(null);
        if (same == null) {
            opened.beginningOf(file, content).ifPresent(part -> {
                throw new CannotStartException(String.format(
                        Locale.ROOT,
                        "%s: it has grown since its first %,d bytes were opened%s",
                        file,
                        part.content().bytes(),
                        WAYS_ON));
            });
            return false;
        }
        if (!same.whole()) {
            throw new CannotStartException(
                    file + ": an earlier open stopped while reading it, so a part may be in " + data + WAYS_ON);
        }
        terminal().tell(file + " has been opened before, as " + same.path() + ", and adds nothing.");
        return true;
    }

    private static void publish(Cluster cluster, Event event) {
        try (Publisher publisher = new Publisher(cluster)) {
            publisher.publish(event);
            publisher.confirm();
        }
    }

    private static long alerts(Cluster cluster) {
        AtomicLong count = new AtomicLong();
        try (Subscriber alerts = Subscriber.to(cluster, Topic.ALERTS)) {
            alerts.readToEnd(record -> count.incrementAndGet());
        }
        return count.get();
    }

    private static void check(Instance instance, StopSignal stop) {
        stopIfAsked(stop);
        instance.check();
    }

    private static void stopIfAsked(StopSignal stop) {
        if (stop.isAsked()) {
            throw new CancellationException();
        }
    }
}
