package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.Event;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.market.Markets;
import floorwatch.market.Shipped;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import floorwatch.state.Timelines;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** Writes a sample of what this version stores: the journal of some random flow, checkpoints along it, and what it gave. */
final class StoredSample {
    static final TopicPartition PARTITION = new TopicPartition("floorwatch.journal", 0);

    private static final int CHECKPOINTS = 3;
    /** Leaves every kind of state that the flow may lack in one more checkpoint, and then depends on it. */
    private static final String MORE = """
            scenario: more
            with market=MORE symbol=MORE side=sell price=10 member=M
            2004-09-01 10:00 order id=own qty=1 member=O source=f seq=1
            order id=iceberg qty=9.5 displayQty=2 source=f seq=2
            order id=plain qty=1 source=f seq=1
            order id=stop qty=1 price=9 stopPrice=10.5 side=buy
            order id=dated qty=1 price=11 tif=gtd expires=2004-09-02
            order id=close qty=1 tif=cls
            execution id=x side=buy maker=iceberg qty=0.5 lastKept=true
            +0ms cancel id=own
            execution side=buy maker=iceberg qty=2
            notice kind=tradeCancel ref=x
            +3d clock
            expect
            """;

    private StoredSample() {}

    static void write(Path folder) throws IOException {
        Files.createDirectory(folder);
        RuleChange start = RuleChange.request(
                RuleChange.START, "sample", "The shipped rules", Shipped.RULES.version(), Shipped.BUNDLE, List.of());
        zip(
                folder.resolve("rule-change.json.gz"),
                List.of(new String(start.record("rules").value(), UTF_8)));
        List<ProducerRecord<byte[], byte[]>> journal =
                new ArrayList<>(List.of(JournalRecord.ofRules(PARTITION, start)));
        List<Event> day = new ArrayList<>(Markets.mixed(1, 4, 25));
        day.addAll(ScenarioFile.read(new TextFile("more", MORE)).get(0).given());
        EntryBatch batch = new EntryBatch();
        Set<Integer> kept = new HashSet<>();
        for (int i = 0; i < day.size(); i++) {
            Event event = day.get(i);
            batch.add(new JournalEntry.OfEvent(event, new JournalEntry.Origin("sample", i), 0), Timelines.Place.USUAL);
            boolean keeps = event.attributes().containsKey("lastKept");
            if (i % 3 == 0 || keeps) {
                journal.add(JournalRecord.ofBatch(PARTITION, batch));
            }
            if (keeps) {
                kept.add(journal.size());
            }
        }
        batch.add(new JournalEntry.OfPulse(day.get(day.size() - 1)), Timelines.Place.USUAL);
        journal.add(JournalRecord.ofBatch(PARTITION, batch));
        zip(
                folder.resolve("journal.jsonl.gz"),
                journal.stream().map(StoredSample::line).toList());

        List<String> outputs = new ArrayList<>();
        int[] offset = {0};
        JournalPlayer.Sink sink = output -> outputs.add(offset[0] + " " + new String(JsonWriter.output(output), UTF_8));
        try (JournalPlayer player = new JournalPlayer(Shipped::compile, List.of(), PARTITION, sink)) {
            for (ProducerRecord<byte[], byte[]> entry : journal) {
                player.play(JournalRecord.of(entry.headers(), entry.value(), offset[0], 0));
                if (++offset[0] % (journal.size() / (CHECKPOINTS + 1) + 1) == 0 || kept.contains(offset[0])) {
                    Files.write(folder.resolve(offset[0] + ".checkpoint"), player.checkpoint());
                }
            }
        }
        Files.write(folder.resolve("outputs.txt"), outputs);
    }

    /** The journal of a sample, as it would be written to a topic's first partition. */
    static List<ProducerRecord<byte[], byte[]>> journal(Path sample, String topic) throws IOException {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (String text : unzip(sample.resolve("journal.jsonl.gz")).lines().toList()) {
            Map<String, Object> line = new TreeMap<>(JsonReader.object(text.getBytes(UTF_8)));
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    topic,
                    0,
                    null,
                    line.containsKey("bytes")
                            ? Base64.getDecoder().decode(line.remove("bytes").toString())
                            : line.remove("value").toString().getBytes(UTF_8));
            line.forEach((name, header) ->
                    record.headers().add(name, header.toString().getBytes(UTF_8)));
            records.add(record);
        }
        return records;
    }

    static String unzip(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String line(ProducerRecord<byte[], byte[]> entry) {
        Map<String, Object> line =
                new TreeMap<>(Map.of("bytes", Base64.getEncoder().encodeToString(entry.value())));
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
