package floorwatch.kafka.service;

import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.publish.RuleChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Finds the partitions of the journal that do not end under the rules which the history has in force, because either has lost a change. */
final class MissingRules {
    private MissingRules() {}

    /** The entries that put them under those rules. */
    static List<ProducerRecord<byte[], byte[]>> since(Cluster cluster, Mark mark) {
        TopicPartition history = new TopicPartition(cluster.name(Topic.RULE_HISTORY), 0);
        List<TopicPartition> journal = cluster.topics().partitions(Topic.JOURNAL);
        List<RuleChange> running = new ArrayList<>();
        Map<Integer, String> lastIds = new HashMap<>();
        try (Subscriber answers = new Subscriber(cluster, List.of(history));
                Subscriber entries = Subscriber.since(cluster, journal, mark::fromIn)) {
            answers.readToEnd(record -> {
                RuleChange change = RuleChange.read(record.value());
                if (change.isAccepted()) {
                    running.removeIf(earlier -> change.tookEffect() || !earlier.tookEffect());
                    running.add(change);
                    if (record.offset() < mark.fromIn(history)) {
                        journal.forEach(partition -> lastIds.put(partition.partition(), change.id()));
                    }
                }
            });
            entries.readToEnd(record -> {
                if (JournalRecord.holdsRules(record.headers())) {
                    lastIds.put(
                            record.partition(),
                            String.valueOf(JsonReader.object(record.value()).get("id")));
                }
            });
        }
        return journal.stream()
                .filter(partition -> !running.isEmpty()
                        && !running.get(running.size() - 1).id().equals(lastIds.get(partition.partition())))
                .flatMap(partition -> running.stream().map(change -> JournalRecord.ofRules(partition, change)))
                .toList();
    }
}
