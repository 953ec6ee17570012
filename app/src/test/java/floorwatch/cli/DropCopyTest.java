package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Backlog;
import floorwatch.kafka.service.Outputs;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@DisabledOnOs(OS.WINDOWS)
@Execution(ExecutionMode.CONCURRENT)
@Timeout(240)
@Tag("slow")
class DropCopyTest {
    private static final String PASSWORD = "not-to-be-shown";

    @TempDir
    Path folder;

    private final int port = freePort();

    @Test
    void everyFillCountsOnceThoughTheCommandIsKilledWithMessagesThatKafkaHasNotGot() throws Exception {
        Path rules = Files.createDirectory(folder.resolve("rules"));
        Files.writeString(rules.resolve("test.fill.drl"), """
                rule "test.fill"
                    @id("test.fill") @title("A fill") @severity("info") @citation("A test") @meaning("There was a fill.") @next("Nothing.")
                when
                    $fill : Execution()
                then
                    $fill.alert("fill {id}");
                end
                """);
        // QuickFIX/J, which plays the venue, garbles a resend if it sends a heartbeat meanwhile.
        Path file = write(session("initiator", "FIRM", "VENUE").replace("HeartBtInt=3", "HeartBtInt=300"));
        try (Child service = child(
                        "run",
                        "--data",
                        folder.resolve("data"),
                        "--rules",
                        rules,
                        "--kafka-port",
                        0,
                        "--http-port",
                        0);
                Counterparty venue = new Counterparty(session("acceptor", "VENUE", "FIRM"))) {
            Cluster cluster = new Cluster(service.await("Kafka: (\\S+)"), new Settings(Map.of()));
            try (Child first = child("dropcopy", "--config", file, "--bootstrap", cluster.bootstrap())) {
                awaitLogon(venue, first);
                IntStream.rangeClosed(1, 300).forEach(venue::fill);
                awaitRecord(cluster, "17=E300\u0001", first);
                IntStream.rangeClosed(301, 600).forEach(venue::fill);
                service.signal("STOP");
                IntStream.rangeClosed(601, 900).forEach(venue::fill);
                Pauses.pause(Duration.ofMillis(500));
                first.signal("KILL");
            }
            service.signal("CONT");
            IntStream.rangeClosed(901, 1000).forEach(venue::fill);
            try (Child second = child("dropcopy", "--config", file, "--bootstrap", cluster.bootstrap())) {
                awaitRecord(cluster, "17=E1000\u0001", second);
                assertThat(second.stop()).isZero();
                assertThat(second.output()).contains("has stopped").doesNotContain("Exception");
            }
            Backlog.awaitCleared(cluster, service::assertAlive);
            Map<String, List<String>> outputs = Outputs.byRoot(cluster);
            assertThat(outputs).containsOnlyKeys("alerts XYZ");
            assertThat(outputs.get("alerts XYZ").stream()
                            .filter(alert -> !alert.contains("feed.late"))
                            .map(alert ->
                                    JsonReader.object(alert.getBytes(UTF_8)).get("message")))
                    .containsExactlyElementsOf(IntStream.rangeClosed(1, 1000)
                            .mapToObj(number -> "fill E" + number)
                            .toList());
            assertThat(venue.received).contains("A", "2").isSubsetOf("A", "0", "1", "2", "4", "5");
        }
    }

    @Test
    void anAcceptorTakesFillsOverTlsAndPublishesNoPassword() throws Exception {
        Path keys = keys("firm");
        Path file = write(
                session("acceptor", "BANK", "BROKER") + tls("SocketKeyStore", keys) + "Password=" + PASSWORD + "\n");
        Cluster cluster = new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "dropcopy-tls")));
        Path kafka = Files.writeString(folder.resolve("kafka.properties"), "topic.prefix=dropcopy-tls");
        try (Child copy =
                child("dropcopy", "--config", file, "--bootstrap", cluster.bootstrap(), "--kafka-config", kafka)) {
            copy.await("(is running)");
            try (Counterparty broker = new Counterparty(session("initiator", "BROKER", "BANK")
                    + tls("SocketTrustStore", keys) + "LogonTag=554=" + PASSWORD + "\n")) {
                awaitLogon(broker, copy);
                broker.fill(1);
                assertThat(awaitRecord(cluster, "35=0\u0001", copy)
                                + awaitRecord(cluster, "17=E1\u0001", copy)
                                + copy.output())
                        .doesNotContain(PASSWORD);
            }
        }
    }

    @Test
    void anInitiatorDoesNotLogOnToAStranger() throws Exception {
        Path file = write(session("initiator", "FUND", "STRANGER") + tls("SocketTrustStore", keys("known")));
        try (Counterparty stranger = new Counterparty(
                        session("acceptor", "STRANGER", "FUND") + tls("SocketKeyStore", keys("other")));
                Child copy = child("dropcopy", "--config", file, "--bootstrap", SharedBroker.bootstrap())) {
            copy.await("(?i)(handshake)");
            assertThat(stranger.received).isEmpty();
        }
    }

    @Test
    void aFileThatCannotWorkIsRefusedWithItsCause() throws IOException {
        String good = session("initiator", "A", "B");
        Map<String, String> causes = Map.of(
                "topic.prefix=x\n",
                "no [SESSION]",
                good.replace("TargetCompID=B\n", ""),
                "no TargetCompID",
                good.replace("initiator", "client"),
                "ConnectionType client",
                good.replace("NonStopSession=Y\n", ""),
                "StartTime",
                good + "SocketUseSSL=Y\n",
                "would trust anyone",
                good + tls("SocketTrustStore", folder.resolve("lost.p12")),
                "lost.p12 cannot be read");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Cli.run("dropcopy", "--config", write(cause.getKey()), "--bootstrap", SharedBroker.bootstrap())
                    .assertCouldNotStart("sessions.cfg", cause.getValue());
        }
    }

    private String session(String type, String sender, String target) {
        return """
                [SESSION]
                ConnectionType=%s
                BeginString=FIX.4.4
                SenderCompID=%s
                TargetCompID=%s
                SocketAcceptAddress=127.0.0.1
                SocketConnectHost=127.0.0.1
                SocketAcceptPort=%4$d
                SocketConnectPort=%4$d
                NonStopSession=Y
                HeartBtInt=3
                ReconnectInterval=1
                FileStorePath=%5$s
                """.formatted(type, sender, target, port, folder.resolve("store"));
    }

    private static String tls(String kind, Path store) {
        return "SocketUseSSL=Y\n%1$s=%2$s\n%1$sPassword=%3$s\n".formatted(kind, store, PASSWORD);
    }

    private Path keys(String name) throws IOException, InterruptedException {
        Path store = folder.resolve(name + ".p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        assertThat(new ProcessBuilder(
                                keytool,
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=" + name,
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-storepass",
                                PASSWORD,
                                "-keystore",
                                store.toString())
                        .start()
                        .waitFor())
                .isZero();
        return store;
    }

    private Path write(String settings) throws IOException {
        return Files.writeString(folder.resolve("sessions.cfg"), settings);
    }

    private Child child(Object... command) throws IOException {
        return new Child(folder, Map.of(), Main.class, command);
    }

    private static void awaitLogon(Counterparty counterparty, Child copy) {
        while (!counterparty.isLoggedOn()) {
            copy.assertAlive();
            Pauses.pause(Duration.ofMillis(50));
        }
    }

    /** Returns the whole input topic, once a record in it holds the text. */
    private static String awaitRecord(Cluster cluster, String text, Child copy) {
        List<String> records = new ArrayList<>();
        try (Subscriber subscriber = Subscriber.to(cluster, Topic.ORDERS)) {
            while (records.stream().noneMatch(record -> record.contains(text))) {
                copy.assertAlive();
                subscriber.poll(record -> records.add(new String(record.value(), UTF_8)));
            }
        }
        return String.join("\n", records);
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
