package floorwatch.kafka.client;

import static floorwatch.kafka.client.TopicPlan.LARGEST;
import static floorwatch.kafka.client.TopicPlan.POLICY;
import static floorwatch.kafka.client.TopicPlan.RETENTION;
import static floorwatch.kafka.client.TopicPlan.RETENTION_BYTES;
import static floorwatch.kafka.client.TopicPlan.TIMESTAMPS;

import floorwatch.kafka.client.TopicPlan.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says how each topic is to be created, from the settings and from the journal, which several topics follow.
 *
 * @param partitions the count for inputs and outputs
 */
record TopicPlans(Cluster cluster, int partitions, Journal journal) {
    /** The journal as it is or will be. Its retention is in milliseconds. */
    record Journal(int partitions, long retention, String timestamps) {}

    static final long FOREVER = -1;

    /** The groups of the two stages. */
    static final List<String> STAGES = List.of("engine", "traders");

    /** Retention then counts from when a record was appended, whatever time its producer gave it. */
    static final String APPEND_TIME = "LogAppendTime";

    private static final String LARGEST_MESSAGE = Integer.toString(Cluster.LARGEST_MESSAGE);

    /** The newest segment is never compacted, so it is small; but managed clusters refuse less than 50 MiB. */
    private static final String SEGMENT = Integer.toString(64 << 20);

    /** For a cluster that has no journal yet. */
    static TopicPlans fresh(Cluster cluster, int partitions) {
        Map<String, String> given = cluster.settings().topicOverrides().of(Topic.JOURNAL.suffix());
        String retention = given.getOrDefault(RETENTION, TopicOverrides.BROKER);
        return new TopicPlans(
                cluster,
                partitions,
                new Journal(
                        partitions,
                        retention.equals(TopicOverrides.BROKER)
                                ? cluster.settings().retention("journal.retention")
                                : Long.parseLong(retention),
                        given.getOrDefault(TIMESTAMPS, APPEND_TIME)));
    }

    static long longer(long retention, long other) {
        return retention < 0 || other < 0 ? FOREVER : Math.max(retention, other);
    }

    TopicPlans following(Journal found) {
        return new TopicPlans(cluster, partitions, found);
    }

    /** Every topic that the service needs. Refuses an input that Floorwatch itself writes. */
    List<TopicPlan> all() {
        List<TopicPlan> plans = new ArrayList<>();
        Stream.of(Topic.values()).map(this::of).forEach(plans::add);
        STAGES.forEach(stage -> plans.add(checkpoints(stage)));
        for (String input : cluster.inputs()) {
            if (input.equals(cluster.name(Topic.ORDERS)) || input.equals(cluster.name(Topic.EXECUTIONS))) {
                continue;
            }
            if (plans.stream().anyMatch(plan -> plan.name().equals(input))) {
                throw cluster.settings()
                        .unfit("topic.inputs", "a list without " + input + ", which Floorwatch itself writes");
            }
            if (!input.matches("[\\w.-]{1,249}")) {
                throw cluster.settings()
                        .unfit("topic.inputs", "a list of topics' names, and `" + input + "` cannot be one");
            }
            plans.add(log(input, TopicOverrides.INPUTS, Kind.FOREIGN, partitions, retention(), APPEND_TIME));
        }
        return plans;
    }

    TopicPlan of(Topic topic) {
        String name = cluster.name(topic);
        String suffix = topic.suffix();
        return switch (topic) {
            case ORDERS, EXECUTIONS, ALLOCATIONS, OUTCOMES, DEAD_LETTERS, SHADOW_ALERTS ->
                log(name, suffix, Kind.STREAM, partitions, retention(), APPEND_TIME);
            case JOURNAL ->
                log(
                        name,
                        suffix,
                        Kind.RECORD,
                        journal.partitions,
                        cluster.settings().retention("journal.retention"),
                        APPEND_TIME);
            case RESTART_POINTS ->
                log(name, suffix, Kind.RECORD, journal.partitions, journal.retention, journal.timestamps);
            case ACTIVITY -> log(name, suffix, Kind.STREAM, journal.partitions, retention(), APPEND_TIME);
            case ALERTS ->
                log(name, suffix, Kind.RECORD, partitions, longer(journal.retention, retention()), APPEND_TIME);
            case RULES, RULE_HISTORY, RULE_PROPOSALS, REVIEWS, CASES, MAPPINGS, SKIPS ->
                plan(name, suffix, Kind.RECORD, 1, keeping(FOREVER), Map.of(LARGEST, LARGEST_MESSAGE));
            case ACCESS, COVERAGE, TIMERS, SEQUENCER ->
                plan(
                        name,
                        suffix,
                        Kind.LATEST,
                        1,
                        Map.of(POLICY, "compact"),
                        Map.of("segment.bytes", SEGMENT, LARGEST, LARGEST_MESSAGE));
        };
    }

    /** The changelog of one stage's store. Streams' own settings for its topics apply to it too. */
    TopicPlan checkpoints(String stage) {
        Map<String, String> streams = cluster.settings().client();
        Map<String, String> overrides = new HashMap<>();
        streams.forEach((key, value) -> {
            if (key.startsWith("topic.")) {
                overrides.put(key.substring("topic.".length()), value);
            }
        });
        overrides.putAll(cluster.settings().topicOverrides().of(TopicOverrides.CHECKPOINTS));
        String factor = streams.getOrDefault("replication.factor", "");
        return new TopicPlan(
                cluster.changelog(stage),
                TopicOverrides.CHECKPOINTS,
                Kind.LATEST,
                journal.partitions,
                factor.matches("[1-9]\\d{0,3}")
                        ? Optional.of(Short.valueOf(factor))
                        : cluster.settings().replication(),
                Map.of(POLICY, "compact"),
                Map.of("segment.bytes", SEGMENT, TIMESTAMPS, "CreateTime"),
                overrides);
    }

    private long retention() {
        return cluster.settings().retention("topic.retention");
    }

    private TopicPlan log(String name, String shortName, Kind kind, int count, long retention, String timestamps) {
        return plan(
                name,
                shortName,
                kind,
                count,
                keeping(retention),
                Map.of(TIMESTAMPS, timestamps, LARGEST, LARGEST_MESSAGE));
    }

    private TopicPlan plan(
            String name,
            String shortName,
            Kind kind,
            int count,
            Map<String, String> needed,
            Map<String, String> preferred) {
        Settings settings = cluster.settings();
        return new TopicPlan(
                name,
                shortName,
                kind,
                count,
                settings.replication(),
                needed,
                preferred,
                settings.topicOverrides().of(shortName));
    }

    private static Map<String, String> keeping(long retention) {
        return Map.of(POLICY, "delete", RETENTION, Long.toString(retention), RETENTION_BYTES, "-1");
    }
}
