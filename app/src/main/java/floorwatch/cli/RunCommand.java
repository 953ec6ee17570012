package floorwatch.cli;

import floorwatch.drools.RuleSet;
import floorwatch.kafka.Settings;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run the service. With no --bootstrap it starts an embedded Kafka broker on loopback.")
final class RunCommand extends Subcommand {
    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded broker keeps its data. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of("floorwatch-data");

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The embedded broker's port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    private int kafkaPort = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The HTTP port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    private int httpPort = 8080;

    @Override
    public Integer call() {
        Settings settings = kafka.settings();
        RuleSet compiled = rules.compile();
        return StopSignal.during(stop -> {
            try (Instance instance = new Instance(terminal())) {
                instance.start(
                        new Instance.Place(kafka.brokers(settings), data, kafkaPort, httpPort),
                        settings,
                        compiled,
                        stop);
                if (!stop.isAsked()) {
                    terminal()
                            .note("Floorwatch is running. Kafka: "
                                    + instance.cluster().bootstrap() + "  HTTP: " + instance.address() + "  Rules: "
                                    + compiled.version());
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
