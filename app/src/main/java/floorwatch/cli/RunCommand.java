package floorwatch.cli;

import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.publish.RuleDesk;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description =
                "Run the service and its console. With no --bootstrap it starts an embedded Kafka broker on loopback.")
final class RunCommand extends Subcommand {
    static final int DEFAULT_HTTP_PORT = 8080;
    static final Path DEFAULT_DATA = Path.of("floorwatch-data");

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "Where the embedded broker and the console keep their data. Default: floorwatch-data; with --bootstrap, a temporary folder.")
    private @Nullable Path data;

    @Mixin
    private PortOptions ports = new PortOptions();

    @Override
    public Integer call() {
        Settings settings = kafka.settings();
        RuleSet compiled = rules.compile(terminal());
        String brokers = kafka.brokers(settings);
        Path folder = data == null && brokers == null ? DEFAULT_DATA : data;
        return StopSignal.during(stop -> {
            try (Instance instance = new Instance(terminal())) {
                instance.start(ports.place(brokers, folder), settings, compiled, stop);
                if (!stop.isAsked()) {
                    terminal()
                            .note("Floorwatch is running. Kafka: "
                                    + instance.cluster().bootstrap() + "  HTTP: " + instance.address() + "  Rules: "
                                    + new RuleDesk(instance.cluster()).inForce().version() + instance.directions());
                }
                while (!stop.await(Duration.ofMillis(200))) {
                    instance.check();
                }
            }
            terminal().note("Floorwatch has stopped.");
            return 0;
        });
    }
}
