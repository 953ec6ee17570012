package floorwatch.console.coverage;

import floorwatch.formats.Inputs;
import floorwatch.formats.source.Item;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Counts what became of the records of some files that are being published. One thread at a time may use it. */
public final class Readings {
    private static final int MOST_REMARKS = 20;

    private final Map<String, FileTally> files = new LinkedHashMap<>();

    /** Takes every item, in order. */
    public void count(Item item) {
        files.computeIfAbsent(item.file(), FileTally::new).count(item);
    }

    /** An event that has been counted became a dead letter, as too large to publish. */
    public void refused(Item.Good item) {
        files.computeIfAbsent(item.file(), FileTally::new).refuse(item.event());
    }

    /**
     * Comes once, when the broker has confirmed the events. They stand whether or not their counts can be written, so a failure
     * is only a remark for the user, which this returns.
     */
    public List<String> publish(Cluster cluster, Inputs inputs) {
        List<String> remarks = inputs.remarks();
        String topic = cluster.name(Topic.COVERAGE);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        files.forEach((name, file) -> file.finish(about(name, remarks))
                .forEach(record -> records.add(new ProducerRecord<>(topic, record.key(), record.value()))));
        try {
            if (!records.isEmpty()) {
                cluster.topics().ensure(List.of(Topic.COVERAGE));
                cluster.write("write to " + topic, records);
            }
            return List.of();
        } catch (CannotStartException e) {
            return List.of(
                    "The coverage page will not show what was refused, skipped or remarked here: " + e.getMessage());
        }
    }

    /** A remark is about all the files together, unless it begins with the name of one. */
    private List<String> about(String file, List<String> remarks) {
        String own = file + ": ";
        String shared = files.size() > 1 ? "Of the " + files.size() + " files read together: " : "";
        return remarks.stream()
                .filter(remark -> remark.startsWith(own)
                        || files.keySet().stream().noneMatch(other -> remark.startsWith(other + ": ")))
                .map(remark -> remark.startsWith(own) ? remark.substring(own.length()) : shared + remark)
                .limit(MOST_REMARKS)
                .toList();
    }
}
