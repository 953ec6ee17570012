package floorwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.bundle.Bundles;
import floorwatch.demo.DemoDay;
import floorwatch.event.Event;
import floorwatch.flow.Shipped;
import floorwatch.journal.JournalEntry;
import floorwatch.json.JsonWriter;
import floorwatch.publish.RuleChange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** Writes a sample of what this version stores: the demo day's journal, checkpoints along it, and what it gave. */
final class StoredSample {
    static final TopicPartition PARTITION = new TopicPartition("floorwatch.journal", 0);

    private static final int CHECKPOINTS = 6;

    private StoredSample() {}

    static void write(Path folder) throws IOException {
        Files.createDirectory(folder);
        RuleChange start = RuleChange.request(
                RuleChange.START, "sample", "The shipped rules", Shipped.RULES.version(), Bundles.shipped(), List.of());
        zip(
                folder.resolve("rule-change.json.gz"),
                List.of(new String(start.record("rules").value(), UTF_8)));
        List<ProducerRecord<byte[], byte[]>> journal = new ArrayList<>(List.of(JournalEntry.ofRules(PARTITION, start)));
        List<Event> day = DemoDay.events();
        for (Event event : day) {
            journal.add(JournalEntry.ofEvent(PARTITION, event.root(), JsonWriter.object(event.fields()), "sample", 0));
        }
        journal.add(JournalEntry.ofPulse(PARTITION, day.get(day.size() - 1)));
        zip(
                folder.resolve("journal.jsonl.gz"),
                journal.stream().map(StoredSample::line).toList());

        List<String> outputs = new ArrayList<>();
        int[] offset = {0};
        JournalPlayer.Sink sink = output -> outputs.add(offset[0] + " " + new String(JsonWriter.output(output), UTF_8));
        try (JournalPlayer player = new JournalPlayer(Bundles::compile, PARTITION, sink)) {
            for (ProducerRecord<byte[], byte[]> entry : journal) {
                player.play(entry.headers(), entry.value(), offset[0], 0);
                if (++offset[0] % (journal.size() / (CHECKPOINTS + 1) + 1) == 0) {
                    Files.write(folder.resolve(offset[0] + ".checkpoint"), player.checkpoint());
                }
            }
        }
        Files.write(folder.resolve("outputs.txt"), outputs);
    }

    private static String line(ProducerRecord<byte[], byte[]> entry) {
        Map<String, Object> line = new TreeMap<>(Map.of("value", new String(entry.value(), UTF_8)));
        for (Header header : entry.headers()) {
            line.put(header.key(), new String(header.value(), UTF_8));
        }
        return new String(JsonWriter.object(line), UTF_8);
    }

    private static void zip(Path file, List<String> lines) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(String.join("\n", lines).getBytes(UTF_8));
        }
    }
}
