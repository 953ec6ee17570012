package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Shipped;
import floorwatch.provision.RuleBundle;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The service on a broker with a policy and ACLs, whose topics an administrator may have made. */
@Timeout(180)
class FirmsTopicsTest {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String MONTH = Long.toString(Duration.ofDays(30).toMillis());
    private static final String QUARTER = Long.toString(Duration.ofDays(90).toMillis());

    @TempDir
    static Path folder;

    private static @Nullable EmbeddedBroker broker;

    private final List<String> notices = new CopyOnWriteArrayList<>();

    /** A managed cluster's limits, on the topics whose names start with {@code managed}. */
    public static final class Limits implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().startsWith("managed")) {
                limit(request, "segment.bytes", 50 << 20, 1 << 30);
                limit(request, "segment.ms", Duration.ofHours(4).toMillis(), Long.MAX_VALUE);
                limit(request, "max.message.bytes", 0, 2 << 20);
            }
        }

        private static void limit(RequestMetadata request, String key, long least, long most) {
            String value = request.configs().get(key);
            if (value != null && (Long.parseLong(value) < least || Long.parseLong(value) > most)) {
                throw new PolicyViolationException(key + " is out of bounds");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(
                folder.resolve("broker"),
                0,
                "SASL_PLAINTEXT",
                Map.of(
                        "create.topic.policy.class.name",
                        Limits.class.getName(),
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "allow.everyone.if.no.acl.found",
                        "true",
                        "super.users",
                        "User:ANONYMOUS;User:broker",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                        LOGIN + "username=broker password=b user_broker=b user_service=s;"));
    }

    @AfterAll
    static void stopBroker() {
        requireNonNull(broker).close();
    }

    @Test
    void itRunsOnAClusterThatLimitsTopicSettings() {
        Cluster cluster = cluster(
                "managed",
                "topic.config.compression.type=zstd",
                "topic.dead-letters.config.compression.type=broker",
                "topic.checkpoints.config.segment.bytes=60000000");
        run(cluster);
        assertThat(notices).singleElement().asString().contains("max.message.bytes is out of bounds");
        assertThat(config("managed.sequencer"))
                .isEqualTo(Map.of(
                        "cleanup.policy", "compact",
                        "segment.bytes", "67108864",
                        "compression.type", "zstd",
                        "min.insync.replicas", "1"));
        assertThat(config("managed.dead-letters")).doesNotContainKey("compression.type");
        assertThat(config("managed.engine-checkpoints-changelog")).containsEntry("segment.bytes", "60000000");
        assertThat(config("managed.alerts")).containsEntry("retention.ms", "-1");
        assertThatThrownBy(() -> run(cluster("managed2", "topic.journal.config.segment.bytes=2000000")))
                .hasMessageContaining("refuses the topic managed2.journal: segment.bytes is out of bounds");
    }

    @Test
    void topicsWithTheBrokersDefaultsStopAFirstStartUntilTheCommandsAreRun() {
        Cluster cluster = cluster("defaults");
        for (Topic topic : Topic.values()) {
            create(cluster.name(topic), 1, Map.of());
        }
        assertThatThrownBy(() -> run(cluster))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining("14 faults");
        Map<String, String> cures = notices.stream()
                .map(notice -> notice.replaceFirst(".* kafka-configs.sh .* --entity-name ", "")
                        .split(" --add-config ", -1))
                .collect(Collectors.toMap(words -> words[0], words -> words[1]));
        assertThat(cures)
                .containsEntry("defaults.sequencer", "cleanup.policy=compact")
                .containsEntry("defaults.access", "cleanup.policy=compact")
                .containsEntry("defaults.coverage", "cleanup.policy=compact")
                .containsEntry("defaults.journal", "retention.ms=-1")
                .containsEntry("defaults.reviews", "retention.ms=-1");
        cures.forEach(FirmsTopicsTest::alter);
        notices.clear();
        run(cluster);
        assertThat(notices).isEmpty();

        alter("defaults.reviews", "cleanup.policy=compact");
        cluster.topics().prepare(notices::add);
        assertThat(notices)
                .singleElement()
                .asString()
                .startsWith("Warning: The topic defaults.reviews has cleanup.policy=compact")
                .endsWith("--entity-name defaults.reviews --add-config cleanup.policy=delete");

        TopicPartition state = new TopicPartition("defaults.sequencer", 0);
        alter(state.topic(), "cleanup.policy=delete");
        cluster.ask(
                "age the state out",
                admin -> admin.deleteRecords(Map.of(state, RecordsToDelete.beforeOffset(-1)))
                        .all()
                        .get());
        assertThatThrownBy(() -> run(cluster))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining("would journal every event twice");
    }

    @Test
    void aStateTopicWithSeveralPartitionsStopsAFirstStartBeforeAnythingIsCreated() {
        create("split.sequencer", 3, Map.of("cleanup.policy", "compact"));
        assertThatThrownBy(() -> run(cluster("split")))
                .hasMessageContaining("split.sequencer has 3 partitions and must have 1");
        assertThat(names()).contains("split.sequencer").doesNotContain("split.journal");
    }

    @Test
    void aLossyOverrideMustNameItsTopic() {
        assertThatThrownBy(() -> cluster("lossy", "topic.config.retention.ms=" + MONTH)
                        .topics()
                        .prepare(notices::add))
                .hasMessageContaining("Set topic.journal.config.retention.ms=-1");
        notices.clear();
        cluster("lossy", "topic.reviews.config.retention.ms=" + MONTH).topics().prepare(notices::add);
        assertThat(notices).isEmpty();
        assertThat(config("lossy.reviews")).containsEntry("retention.ms", MONTH);
    }

    @Test
    void theFirstReleasesAlertsAreKeptAsLongAsItsJournal() {
        Cluster cluster = cluster("released", "journal.retention=90d");
        create("released.journal", 3, releasedConfig(QUARTER));
        create("released.alerts", 3, releasedConfig(MONTH));
        run(cluster);
        assertThat(config("released.alerts")).containsEntry("retention.ms", QUARTER);
        assertThat(config("released.restart-points")).containsEntry("retention.ms", QUARTER);
        assertThat(cluster.topics().partitions(Topic.RESTART_POINTS)).hasSize(3);

        alter("released.alerts", "retention.ms=86400000");
        notices.clear();
        cluster.topics().prepare(notices::add);
        assertThat(notices).singleElement().asString().endsWith("released.alerts --add-config retention.ms=" + QUARTER);
        assertThat(config("released.alerts")).containsEntry("retention.ms", "86400000");
    }

    @Test
    void inputsAreCreatedOrLeftAsTheyAre() {
        create("desk.fills", 7, Map.of("cleanup.policy", "compact"));
        cluster("inputs", "topic.inputs=desk.fills, desk.orders").topics().prepare(notices::add);
        assertThat(notices).isEmpty();
        assertThat(config("desk.fills")).isEqualTo(Map.of("cleanup.policy", "compact"));
        assertThat(config("desk.orders")).containsEntry("retention.ms", MONTH);
        assertThatThrownBy(() -> run(cluster("inputs", "topic.inputs=inputs.alerts")))
                .hasMessageContaining("without inputs.alerts, which Floorwatch itself writes");
    }

    @Test
    void aPrincipalThatMayNotReadSettingsIsWarned() {
        Cluster cluster = cluster("blind");
        create("blind.journal", 1, Map.of());
        ResourcePattern topics = new ResourcePattern(ResourceType.TOPIC, "blind.", PatternType.PREFIXED);
        List<AclBinding> rights = List.of(AclOperation.CREATE, AclOperation.READ, AclOperation.WRITE).stream()
                .map(right ->
                        new AclBinding(topics, new AccessControlEntry("User:*", "*", right, AclPermissionType.ALLOW)))
                .toList();
        cluster.ask("set the ACLs", admin -> admin.createAcls(rights).all().get());
        await(() -> cluster.ask(
                                "read the ACLs",
                                admin -> admin.describeAcls(rights.get(2).toFilter())
                                        .values()
                                        .get())
                        .size()
                == 1);
        cluster.topics().prepare(notices::add);
        assertThat(notices).singleElement().asString().contains("blind.journal, so they are not checked");
        assertThat(names()).contains("blind.sequencer");
    }

    /** Starts the service, and stops it once it has journaled its rules. */
    private void run(Cluster cluster) {
        try (Service service = new Service(
                cluster,
                new Service.Setup(new Policy(), folder.resolve(cluster.name("streams")), false, notices::add))) {
            service.start();
            try (Subscriber state = Subscriber.to(cluster, Topic.SEQUENCER)) {
                await(() -> {
                    service.check();
                    return service.isProcessing() && !state.lastRecords().isEmpty();
                });
            }
        }
    }

    private static Map<String, String> releasedConfig(String retention) {
        return Map.of(
                "cleanup.policy", "delete",
                "retention.ms", retention,
                "retention.bytes", "-1",
                "message.timestamp.type", "LogAppendTime",
                "max.message.bytes", "8388608");
    }

    private static Cluster cluster(String prefix, String... lines) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "topic.prefix",
                prefix,
                "topic.partitions",
                "1",
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + "username=service password=s;"));
        for (String line : lines) {
            settings.put(line.split("=", 2)[0], line.split("=", 2)[1]);
        }
        return new Cluster(requireNonNull(broker).bootstrap(), new Settings(settings));
    }

    private static void create(String topic, int partitions, Map<String, String> config) {
        cluster("admin")
                .ask(
                        "create a topic",
                        admin -> admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(config)))
                                .all()
                                .get());
        await(() -> names().contains(topic));
    }

    private static void alter(String topic, String setting) {
        ConfigEntry entry = new ConfigEntry(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        cluster("admin")
                .ask(
                        "alter a topic",
                        admin -> admin.incrementalAlterConfigs(Map.of(
                                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                                        List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
                                .all()
                                .get());
        await(() -> entry.value().equals(config(topic).get(entry.name())));
    }

    private static Set<String> names() {
        return cluster("admin")
                .ask("list the topics", admin -> admin.listTopics().names().get());
    }

    /** What is set on the topic itself. */
    private static Map<String, String> config(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return cluster("admin")
                .ask(
                        "describe a topic",
                        admin -> requireNonNull(admin.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource)))
                .entries()
                .stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            Pauses.pause(Duration.ofMillis(20));
        }
    }

    /** The shipped rules, which nothing changes here. */
    private static final class Policy implements RulePolicy {
        @Override
        public RuleSet configured() {
            return Shipped.RULES;
        }

        @Override
        public RuleSet compile(RuleBundle bundle) {
            return Shipped.RULES;
        }

        @Override
        public List<String> vet(RuleChange change, @Nullable RuleChange inForce) {
            return List.of("the rules of this test are fixed");
        }
    }
}
