package floorwatch.kafka.client;

import static java.util.Objects.requireNonNull;

import floorwatch.lifecycle.CannotStartException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.LoggerFactory;

/** Finds and creates Floorwatch's topics on a cluster. Every failure is a {@link CannotStartException}. */
public final class Topics {
    private final Cluster cluster;

    Topics(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every partition of a topic that must exist. */
    public List<TopicPartition> partitions(Topic topic) {
        int count = cluster.ask("read the topic " + cluster.name(topic), admin -> count(admin, cluster.name(topic)));
        if (count == 0) {
            throw new CannotStartException("there is no topic " + cluster.name(topic) + " at " + cluster.bootstrap()
                    + "; `floorwatch run` creates it");
        }
        return IntStream.range(0, count)
                .mapToObj(partition -> new TopicPartition(cluster.name(topic), partition))
                .toList();
    }

    public boolean exists(Topic topic) {
        return cluster.ask("read the topic " + cluster.name(topic), admin -> count(admin, cluster.name(topic))) > 0;
    }

    /** Creates those that are missing, and returns each one's count of partitions. */
    public Map<Topic, Integer> ensure(List<Topic> topics) {
        return cluster.ask("set up the topics", admin -> {
            // A feed's principal may know nothing of the journal.
            List<Topic> models = topics.contains(Topic.ALERTS)
                            || topics.contains(Topic.RESTART_POINTS)
                            || topics.contains(Topic.ACTIVITY)
                    ? List.of(Topic.ORDERS, Topic.JOURNAL)
                    : List.of(Topic.ORDERS);
            Map<String, FoundTopic> found = FoundTopic.among(
                    admin,
                    Stream.concat(models.stream(), topics.stream())
                            .distinct()
                            .map(cluster::name)
                            .toList());
            TopicPlans plans = TopicSetup.plans(cluster, found, false);
            TopicCreator creator = new TopicCreator(cluster, admin, LoggerFactory.getLogger(Topics.class)::warn);
            Map<Topic, Integer> counts = new EnumMap<>(Topic.class);
            for (Topic topic : topics) {
                FoundTopic existing = found.get(cluster.name(topic));
                counts.put(topic, existing != null ? existing.partitions() : creator.create(plans.of(topic)));
            }
            return counts;
        });
    }

    /**
     * Checks the topics that exist, and then creates all the others that the service needs. A setting that would lose
     * records stops a first start, and at a later one is a notice. A journal without the sequencer's state always stops it.
     */
    public void prepare(Consumer<String> notices) {
        List<String> names = plans().all().stream().map(TopicPlan::name).toList();
        cluster.ask("set up the topics", admin -> {
            new TopicSetup(cluster, admin, notices).run(names);
            return names;
        });
    }

    /** The shell commands that create every topic of the service. The cluster is not asked. */
    public List<String> commands() {
        return plans().all().stream()
                .map(new AdminCommands(cluster.bootstrap())::create)
                .toList();
    }

    /** The settings of a stage's changelog. */
    public Map<String, String> checkpointsConfig() {
        return plans().checkpoints(TopicPlans.STAGES.get(0)).config();
    }

    /** The cluster's own ids of topics that exist. A topic that is deleted and made again has a new one. */
    public List<String> ids(List<Topic> topics) {
        List<String> names = topics.stream().map(cluster::name).toList();
        Map<String, org.apache.kafka.clients.admin.TopicDescription> found = cluster.ask(
                "describe the topics",
                admin -> admin.describeTopics(names).allTopicNames().get());
        return names.stream()
                .map(name -> requireNonNull(found.get(name)).topicId().toString())
                .toList();
    }

    /** 0 when the topic does not exist. */
    static int count(Admin admin, String name) throws ExecutionException, InterruptedException {
        try {
            return requireNonNull(admin.describeTopics(List.of(name))
                            .allTopicNames()
                            .get()
                            .get(name))
                    .partitions()
                    .size();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return 0;
            }
            throw e;
        }
    }

    private TopicPlans plans() {
        return TopicPlans.fresh(cluster, cluster.settings().count("topic.partitions"));
    }
}
