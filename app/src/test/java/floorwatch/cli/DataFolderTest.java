package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.Event;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Outputs;
import floorwatch.market.Markets;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Who can get at a data folder and its broker, and how it is saved. */
@Timeout(240)
@DisabledOnOs(OS.WINDOWS)
class DataFolderTest {
    private static final List<String> CLOSED = List.of(
            "access",
            "rules",
            "rule-history",
            "rule-proposals",
            "reviews",
            "cases",
            "journal",
            "sequencer",
            "engine-checkpoints-changelog");

    @TempDir
    Path folder;

    @Test
    void itIsItsOwnersAloneAndPlainClientsStillFeedAndSubscribe() throws Exception {
        Path data = Files.createDirectories(folder.resolve("data/kafka")).getParent();
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0)) {
            assertThat(permissions(data)).isEqualTo("rwx------");
            assertThat(permissions(data.resolve("client.properties"))).isEqualTo("rw-------");
            broker.cluster(new floorwatch.kafka.client.Settings(Map.of()))
                    .topics()
                    .prepare(notice -> {});
            Map<String, Object> plain = Map.of("bootstrap.servers", broker.bootstrap());

            send(plain, "floorwatch.orders");
            assertThat(read(plain, "floorwatch.orders", "desk")).containsExactly("sent");
            assertThat(read(plain, "floorwatch.alerts", "desk")).isEmpty();
            for (String name : CLOSED) {
                assertThatThrownBy(() -> send(plain, "floorwatch." + name))
                        .as(name)
                        .hasCauseInstanceOf(AuthorizationException.class);
                assertThatThrownBy(() -> read(plain, "floorwatch." + name, "desk"))
                        .as(name)
                        .isInstanceOf(AuthorizationException.class);
            }
            assertThatThrownBy(() -> send(plain, "floorwatch.alerts")).hasCauseInstanceOf(AuthorizationException.class);
            assertThatThrownBy(() -> read(plain, "floorwatch.orders", "floorwatch.sequencer"))
                    .isInstanceOf(AuthorizationException.class);
            try (Admin guest = Admin.create(plain)) {
                guest.createTopics(List.of(new NewTopic("firm.quotes", 1, (short) 1)))
                        .all()
                        .get();
                assertThatThrownBy(
                                guest.deleteTopics(List.of("floorwatch.orders")).all()::get)
                        .hasCauseInstanceOf(AuthorizationException.class);
                assertThatThrownBy(guest.fenceProducers(List.of("floorwatch.sequencer"))
                                .all()::get)
                        .hasCauseInstanceOf(AuthorizationException.class);
            }

            assertThat(Cli.run("users", "add", "desk", "--roles", "admin", "--bootstrap", broker.bootstrap())
                            .status())
                    .isZero();
            Map<String, Object> owner = settingsIn(data.resolve("client.properties"));
            assertThat(read(owner, "floorwatch.access", "audit")).anyMatch(record -> record.contains("desk"));
            owner.compute("sasl.jaas.config", (key, login) -> login.toString().replace("password=\"", "password=\"x"));
            assertThatThrownBy(() -> read(owner, "floorwatch.access", "audit"))
                    .isInstanceOf(SaslAuthenticationException.class);
        }
    }

    @Test
    void aFolderThatHoldsOtherThingsKeepsItsPermissions() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        new floorwatch.lifecycle.DataFolder(folder).claim();
        assertThat(permissions(folder)).isEqualTo("rwxr-xr-x");
        assertThat(permissions(folder.resolve("kafka"))).isEqualTo("rwx------");
        assertThat(permissions(folder.resolve("console"))).isEqualTo("rwx------");
    }

    @Test
    @Tag("slow")
    void aBackupThatIsMadeWhileTheServiceWorksGivesEveryOutputOnce() throws Exception {
        List<Event> events = Markets.mixed(11, 16, 500);
        Path data = folder.resolve("data");
        Path backup = folder.resolve("backup.zip");
        try (Running service = Running.on(folder, data)) {
            Cli.run(
                    "users",
                    "add",
                    "desk",
                    "--roles",
                    "admin",
                    "--bootstrap",
                    service.cluster().bootstrap());
            service.feed(events);
            assertThat(Cli.run("backup", backup, "--data", data).err()).startsWith("Saved");
            Cli.run("backup", backup, "--data", data).assertCouldNotStart("exists already");
            Cli.run("restore", backup, "--data", data).assertCouldNotStart("another Floorwatch");
        }
        assertThat(permissions(backup)).isEqualTo("rw-------");
        Cli.run("restore", backup, "--data", data).assertCouldNotStart("has data already");
        Cli.run("backup", folder.resolve("none.zip"), "--data", folder.resolve("none"))
                .assertCouldNotStart("no embedded broker");

        Path restored = folder.resolve("restored");
        byte[] bytes = Files.readAllBytes(backup);
        Path damaged = Files.write(folder.resolve("damaged.zip"), Arrays.copyOf(bytes, bytes.length / 2));
        Cli.run("restore", damaged, "--data", restored).assertCouldNotStart("is damaged");
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 200, (byte) 1);
        Cli.run("restore", Files.write(damaged, bytes), "--data", restored).assertCouldNotStart("is damaged");

        assertThat(Cli.run("restore", backup, "--data", restored).status()).isZero();
        try (Running service = Running.on(folder, restored)) {
            service.awaitCleared();
            Outputs.assertSame(Outputs.byRoot(service.cluster()), Outputs.ofReplay(events));
            assertThat(service.read(Topic.DEAD_LETTERS))
                    .noneMatch(letter -> letter.toString().contains("lost"));
            assertThat(Cli.run("users", "list", "--bootstrap", service.cluster().bootstrap())
                            .out())
                    .startsWith("desk");
        }
    }

    private static void send(Map<String, Object> settings, String topic) throws Exception {
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, 0, "key", "sent")).get();
        }
    }

    /** Reads the first partition, and commits its position. */
    private static List<String> read(Map<String, Object> settings, String topic, String group) {
        Map<String, Object> all = new java.util.HashMap<>(settings);
        all.putAll(Map.of("group.id", group, "enable.auto.commit", false, "fetch.max.wait.ms", 10));
        TopicPartition partition = new TopicPartition(topic, 0);
        List<String> values = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(all, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, 0);
            while (consumer.currentLag(partition).orElse(1) > 0) {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(String.valueOf(record.value())));
            }
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(consumer.position(partition))));
        }
        return values;
    }

    private static Map<String, Object> settingsIn(Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file, UTF_8)) {
            properties.load(reader);
        }
        Map<String, Object> settings = new java.util.HashMap<>();
        properties.forEach((key, value) -> settings.put(key.toString(), value));
        return settings;
    }

    private static String permissions(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
