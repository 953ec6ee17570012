package floorwatch.kafka.client;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of the {@link EmbeddedBroker}. */
final class BrokerSettings {
    private BrokerSettings() {}

    static Map<String, String> of(Path logs, int port, String protocol, int controllerPort, @Nullable OwnerKey key) {
        String controller = EmbeddedBroker.HOST + ":" + controllerPort;
        String clients = "CLIENTS://" + EmbeddedBroker.HOST + ":" + port
                + (key == null ? "" : ",OWNER://" + EmbeddedBroker.HOST + ":" + key.port());
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("listeners", clients + ",CONTROLLER://" + controller);
        config.put("advertised.listeners", clients);
        config.put(
                "listener.security.protocol.map",
                "CLIENTS:" + protocol
                        + (key == null ? ",CONTROLLER:PLAINTEXT" : ",OWNER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT"));
        config.put("inter.broker.listener.name", key == null ? "CLIENTS" : "OWNER");
        config.put("controller.listener.names", "CONTROLLER");
        if (key != null) {
            demand(key, config);
        }
        config.put("log.flush.interval.messages", "1");
        config.put("log.message.timestamp.after.max.ms", Long.toString(Long.MAX_VALUE));
        config.put("log.dirs", logs.toString());
        config.put("auto.create.topics.enable", "false");
        for (String one : List.of(
                "offsets.topic.replication.factor",
                "offsets.topic.num.partitions",
                "transaction.state.log.replication.factor",
                "transaction.state.log.num.partitions",
                "transaction.state.log.min.isr",
                "share.coordinator.state.topic.replication.factor",
                "share.coordinator.state.topic.min.isr")) {
            config.put(one, "1");
        }
        config.put("controlled.shutdown.enable", "false");
        config.put("broker.session.timeout.ms", Integer.toString(Integer.MAX_VALUE));
        config.put("controller.quorum.election.timeout.ms", "200");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        config.put(
                "offsets.retention.minutes",
                Long.toString(Duration.ofDays(36_500).toMinutes()));
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        config.put("add.partitions.to.txn.retry.backoff.ms", "3");
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "4");
        return config;
    }

    /** The controller has a port too, at which anyone could otherwise make and delete topics. */
    private static void demand(OwnerKey key, Map<String, String> config) {
        config.put("authorizer.class.name", GuestRights.class.getName());
        for (String setting : List.of(
                "sasl.enabled.mechanisms",
                "sasl.mechanism.inter.broker.protocol",
                "sasl.mechanism.controller.protocol")) {
            config.put(setting, OwnerKey.MECHANISM);
        }
        for (String listener : List.of("owner", "controller")) {
            String prefix = "listener.name." + listener + "." + OwnerKey.MECHANISM.toLowerCase(Locale.ROOT);
            config.put(prefix + ".sasl.jaas.config", key.login());
            config.put(prefix + ".sasl.server.callback.handler.class", OwnerLogin.class.getName());
        }
    }
}
