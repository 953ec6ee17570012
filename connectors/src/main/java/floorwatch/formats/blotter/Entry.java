package floorwatch.formats.blotter;

import floorwatch.event.EventType;
import floorwatch.event.Times;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thing that a row tells, on its way through the sort to becoming events. */
final class Entry {
    static final Set<EventType> TRADING =
            Set.of(EventType.ORDER, EventType.REPLACE, EventType.EXECUTION, EventType.CANCEL);

    enum Step {
        SKIPPED(0),
        BAD(0),
        REFERENCE(0),
        /** Any other event, whose type is among the fields. */
        OTHER(1),
        ORDER(1),
        /** An order that is entered only if it is not known already. */
        MENTION(1),
        REPLACE(2),
        FILL(3),
        CANCEL(4);

        /** The order of entries that have one time, where the file does not give it. */
        final int stage;

        Step(int stage) {
            this.stage = stage;
        }
    }

    /** Another entry stands for the row in the summary. */
    static final int ADDED = 1;

    /** It was worked out from an order's status, which may tell of what other rows have told. */
    static final int FROM_STATUS = 2;

    /** Its time is that of the order's entry, and not of some later news of it. */
    static final int AT_ENTRY = 4;

    /** It cannot be news of an order that has ended, so that order's id is in use again. */
    static final int REOPENS = 8;

    final Step step;
    final Row row;

    /** As plain text. A skipped or bad row has only a {@code reason}. */
    final Map<String, String> fields;

    Timestamps.Stamp stamp;
    int traits;

    /** Its table's place among those of all the files. */
    int table;

    /** It is sorted by this. */
    String key = "";

    Entry(Step step, Row row, Timestamps.Stamp stamp, Map<String, String> fields) {
        this.step = step;
        this.row = row;
        this.stamp = stamp;
        this.fields = fields;
    }

    /** From what {@link #texts} gave. */
    static Entry of(List<String> texts) {
        int[] parts = new int[6];
        Arrays.setAll(parts, part -> Integer.parseInt(texts.get(2 + part)));
        Map<String, String> fields = new LinkedHashMap<>();
        for (int at = 8; at < 8 + 2 * parts[0]; at += 2) {
            fields.put(texts.get(at), texts.get(at + 1));
        }
        Timestamps.Stamp stamp = new Timestamps.Stamp(
                Long.parseLong(texts.get(1)),
                ZoneOffset.ofTotalSeconds(parts[1]),
                Timestamps.Precision.values()[parts[2]]);
        Entry entry = new Entry(
                Step.values()[parts[3]], Row.of(texts.subList(8 + 2 * parts[0], texts.size())), stamp, fields);
        entry.table = parts[4];
        return entry.with(parts[5]);
    }

    @SuppressWarnings("EnumOrdinal") // the texts do not outlast the command
    List<String> texts() {
        List<String> texts = new ArrayList<>(List.of(key, Long.toString(nanos())));
        for (int part : new int[] {
            fields.size(), stamp.offset().getTotalSeconds(), stamp.precision().ordinal(), step.ordinal(), table, traits
        }) {
            texts.add(Integer.toString(part));
        }
        fields.forEach((field, text) -> Collections.addAll(texts, field, text));
        return row.addTo(texts);
    }

    Entry with(int trait) {
        traits |= trait;
        return this;
    }

    boolean is(int trait) {
        return (traits & trait) != 0;
    }

    boolean isTrading() {
        return step.compareTo(Step.ORDER) >= 0;
    }

    long nanos() {
        return stamp.nanos();
    }

    long day() {
        return Math.floorDiv(nanos() / Times.SECOND + stamp.offset().getTotalSeconds(), 24 * 3600);
    }

    String reason() {
        return fields.getOrDefault("reason", "");
    }

    @Nullable
    BigDecimal number(String field) {
        return fields.containsKey(field) ? new BigDecimal(fields.get(field)) : null;
    }
}
