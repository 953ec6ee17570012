package floorwatch.cli;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.dropcopy.DropCopy;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "dropcopy",
        description =
                "Keep live FIX sessions, and publish what they bring to the input topic. It never sends an order.")
final class DropCopyCommand extends Subcommand {
    private static final Duration SAVE_EVERY = Duration.ofMillis(50);

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "A QuickFIX/J settings file.")
    private Path sessions = Path.of("");

    @Option(names = "--bootstrap", paramLabel = "HOSTS", description = "Kafka brokers, as host:port,host:port.")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A properties file of Floorwatch's and Kafka's settings.")
    private @Nullable Path config;

    @Override
    public Integer call() {
        Cluster cluster = new KafkaOptions(bootstrap, config).cluster();
        return StopSignal.during(stop -> {
            try (DropCopy copy = new DropCopy(sessions, cluster, terminal()::tell)) {
                copy.start();
                terminal().note("The drop copy is running. Kafka: " + cluster.bootstrap());
                while (!stop.await(SAVE_EVERY)) {
                    copy.save();
                }
            }
            terminal().note("The drop copy has stopped.");
            return 0;
        });
    }
}
