package floorwatch.kafka.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/**
 * A real Kafka broker and controller in this process, listening on loopback only. It forces to disk what it confirms. Its usual port gives
 * {@link GuestRights}, and another takes the {@link OwnerKey}.
 */
public final class EmbeddedBroker implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    private static final String OPEN = "PLAINTEXT";

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private final int port;
    private final @Nullable OwnerKey key;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port, @Nullable OwnerKey key) {
        this.key = key;
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /** Port 0 takes a free one. The folder is made if it is missing, and reopened if it has data. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, OPEN, Map.of());
    }

    /** For a service with these settings. */
    public static EmbeddedBroker start(Path folder, int port, Settings settings) {
        return start(folder, port, OPEN, Map.of(GuestRights.INPUTS, settings.text("topic.inputs")));
    }

    /** With more broker settings. Under any protocol but {@code PLAINTEXT} there is no owner's key, and those settings say who may do what. */
    public static EmbeddedBroker start(Path path, int wantedPort, String protocol, Map<String, String> more) {
        int port = freePort(wantedPort);
        DataFolder folder = new DataFolder(path);
        Path logs = folder.kafka();
        if (logs.toString().contains(",")) {
            throw new CannotStartException(path + ": Kafka cannot keep its data under a path with a comma in it");
        }
        FileChannel lock = folder.claim().lock();
        try {
            OwnerKey key = protocol.equals(OPEN) ? keyOf(folder, port) : null;
            Map<String, String> config =
                    BrokerSettings.of(logs, port, protocol, portBesides(0, port, key == null ? 0 : key.port()), key);
            config.putAll(more);
            Exit.setHaltProcedure((status, message) -> collapse(folder, message));
            Exit.setExitProcedure((status, message) -> collapse(folder, message));
            if (!Files.exists(logs.resolve("meta.properties"))) {
                format(logs);
            } else {

                if (new Marks(folder).isLiveCopy()) {
                    // It may be older or newer than the topics. What it would have ended is aborted and made again.
                    FileUtils.deleteDirectory(
                            logs.resolve("__transaction_state-0").toFile());
                }
                fenceLastRun(config);
            }
            return new EmbeddedBroker(started(config), lock, port, key);
        } catch (Exception e) {
            OwnerKey.withdraw(port);
            release(lock);
            throw new CannotStartException(
                    "the embedded Kafka broker cannot start on " + path + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    /** The broker as its owner reaches it. */
    public Cluster cluster(Settings settings) {
        return new Cluster(bootstrap(), settings, key);
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        OwnerKey.withdraw(port);
        release(lock);
    }

    /** The key keeps its port if it can, so that clients find the broker again after a restart. */
    private static OwnerKey keyOf(DataFolder folder, int usualPort) {
        OwnerKey stored = OwnerKey.of(folder);
        OwnerKey key = stored.at(portBesides(stored.port(), usualPort));
        if (!key.equals(stored)) {
            key.keep(folder);
        }
        key.announce(usualPort);
        return key;
    }

    /** Kafka ends the process when it cannot write, and tells only its log. */
    private static void collapse(DataFolder folder, @Nullable String message) {
        String cause = requireNonNullElse(
                folder.whyUnwritable(), requireNonNullElse(message, "FLOORWATCH_LOG=error shows why"));
        System.err.println("floorwatch: the embedded Kafka broker cannot go on: " + cause);
        Runtime.getRuntime().halt(2);
    }

    /**
     * Runs the controller alone until it has fenced the broker's last run.
     *
     * <p>Kafka 4.4 takes a partition with no leader for a deleted one, and drops its transaction markers: the transaction
     * then hangs, or is committed only in part. A lone broker would meet that on every restart, between finding its old
     * registration and being fenced. For the same reason it is never fenced while it runs, nor shut down by stages.
     */
    private static void fenceLastRun(Map<String, String> both) throws ReflectiveOperationException {
        Map<String, String> config = new HashMap<>(both);
        config.keySet().removeAll(List.of("advertised.listeners", "inter.broker.listener.name"));
        config.putAll(Map.of(
                "process.roles",
                "controller",
                "listeners",
                "CONTROLLER://"
                        + requireNonNull(both.get("controller.quorum.voters")).substring(2),
                "broker.session.timeout.ms",
                "200",
                "broker.heartbeat.interval.ms",
                "100"));
        KafkaRaftServer alone = started(config);
        try {
            java.lang.reflect.Method accessor = KafkaRaftServer.class.getDeclaredMethod("controller");
            accessor.setAccessible(true);
            ControllerServer controller = (ControllerServer) ((scala.Option<?>) accessor.invoke(alone)).get();
            while (!controller.controller().isActive()
                    || controller.metadataCache().currentImage().isEmpty()
                    || controller.metadataCache().hasAliveBroker(1)) {
                Pauses.pause(Duration.ofMillis(20));
            }
        } finally {
            alone.shutdown();
            alone.awaitShutdown();
        }
    }

    private static KafkaRaftServer started(Map<String, String> config) {
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        server.startup();
        return server;
    }

    private static void format(Path logs) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(logs.toString()))
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    /** Kafka would end the process over a busy port, so it is tried first. */
    private static int freePort(int wanted) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], wanted));
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new CannotStartException(
                    "the embedded Kafka broker cannot listen on port " + wanted + " (" + e.getMessage()
                            + "); choose another with --kafka-port, or use a running broker with --bootstrap",
                    e);
        }
    }

    /** The wanted port if it is free and none of the others, or else any such. */
    private static int portBesides(int wanted, int... others) {
        try {
            int port = freePort(wanted);
            return IntStream.of(others).anyMatch(other -> other == port) ? portBesides(0, others) : port;
        } catch (CannotStartException busy) {
            if (wanted == 0) {
                throw busy;
            }
            return portBesides(0, others);
        }
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
