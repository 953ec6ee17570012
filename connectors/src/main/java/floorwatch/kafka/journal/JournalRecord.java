package floorwatch.kafka.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.formats.journal.EntryBatch;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.journal.EarlierEntries;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Era;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * What one offset of the journal holds: a batch of entries, or a change of rules. Nothing is ever saved or resumed within one. Its header says which:
 * {@code 4 entries} and their count, or {@code 4 rules}.
 */
public record JournalRecord(long offset, long millis, List<JournalEntry> entries) {
    private static final String HEADER = "floorwatch.format";
    private static final String ENTRIES = "4 entries ";
    private static final String RULES = "4 rules";
    private static final Pattern ANY_RULES = Pattern.compile("[124] rules");
    private static final Pattern VERSIONED = Pattern.compile("\\d+ \\w+( .*)?");

    /** Takes what the batch has gathered. */
    public static ProducerRecord<byte[], byte[]> ofBatch(TopicPartition to, EntryBatch batch) {
        return record(to, ENTRIES + batch.entries(), batch.take());
    }

    /** Its value is one JSON object. */
    public static ProducerRecord<byte[], byte[]> ofRules(TopicPartition to, RuleChange change) {
        Fields fields = new Fields().with("type", "rules").with("release", Era.RELEASE);
        Json.fields(change.summary()).forEach(fields::with);
        change.bundle().fields().forEach(fields::with);
        return record(to, RULES, JsonWriter.object(fields.map()));
    }

    public static JournalRecord of(ConsumerRecord<byte[], byte[]> record) {
        return of(record.headers(), record.value(), record.offset(), record.timestamp());
    }

    /** What cannot be read is an entry that says why. Throws {@link CannotStartException} for a later format. */
    public static JournalRecord of(Headers headers, byte @Nullable [] value, long offset, long millis) {
        byte[] bytes = requireNonNullElse(value, new byte[0]);
        try {
            return new JournalRecord(offset, millis, read(headers, bytes));
        } catch (BadEventException e) {
            return new JournalRecord(offset, millis, List.of(new JournalEntry.OfFault(e.reason(), bytes, "")));
        }
    }

    public static boolean holdsRules(Headers headers) {
        return ANY_RULES.matcher(text(headers, HEADER)).matches();
    }

    public static boolean isOfEarlierRelease(Headers headers) {
        return EarlierEntries.isHeader(text(headers, HEADER));
    }

    /** How many entries a record holds, found without reading them. */
    public static int size(Headers headers) {
        String header = text(headers, HEADER);
        return header.startsWith(ENTRIES)
                ? NumberUtils.toInt(header.substring(ENTRIES.length()), 1)
                : EarlierEntries.size(name -> text(headers, name));
    }

    /** With a FIX message's events in its place. */
    public List<Event> events() {
        List<Event> events = new ArrayList<>(entries.size());
        for (JournalEntry entry : entries) {
            if (entry instanceof JournalEntry.OfEvent one) {
                events.addAll(one.events());
            }
        }
        return events;
    }

    private static List<JournalEntry> read(Headers headers, byte[] value) {
        String header = text(headers, HEADER);
        if (header.startsWith(ENTRIES)) {
            return EntryBatch.read(value);
        } else if (holdsRules(headers)) {
            return List.of(rules(JsonReader.object(value)));
        } else if (EarlierEntries.isHeader(header)) {
            return EarlierEntries.read(header, name -> text(headers, name), value);
        } else if (VERSIONED.matcher(header).matches()) {
            throw new CannotStartException("the journal holds an entry of format \"" + header
                    + "\", which a later Floorwatch wrote; upgrade this instance");
        }
        throw new BadEventException("the record is no journal entry: only the sequencer may write to the journal");
    }

    private static JournalEntry rules(Map<String, Object> entry) {
        long release = entry.get("release") instanceof Long number ? number : Era.FIRST_RELEASE;
        if (release > Era.RELEASE) {
            throw new CannotStartException(
                    "the journal goes on with entries that a later Floorwatch wrote; upgrade this instance");
        }
        return new JournalEntry.OfRules(RuleBundle.of(entry), RuleChange.SHADOW.equals(entry.get("action")), release);
    }

    private static ProducerRecord<byte[], byte[]> record(TopicPartition to, String header, byte[] value) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(to.topic(), to.partition(), null, value);
        record.headers().add(HEADER, header.getBytes(UTF_8));
        return record;
    }

    private static String text(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }
}
