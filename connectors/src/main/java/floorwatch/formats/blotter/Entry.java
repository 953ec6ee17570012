package floorwatch.formats.blotter;

import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.formats.blotter.Timestamps.Precision;
import floorwatch.formats.blotter.Timestamps.Stamp;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;

/** One thing that a row tells, on its way through the sort to becoming events. */
final class Entry {
    static final Set<EventType> TRADING =
            Set.of(EventType.ORDER, EventType.REPLACE, EventType.EXECUTION, EventType.CANCEL);
    /** Another entry stands for the row in the summary. */
    static final int ADDED = 1;
    /** It was worked out from an order's status, which may tell of what other rows have told. */
    static final int FROM_STATUS = 2;
    /** Its time is that of the order's entry, and not of some later news of it. */
    static final int AT_ENTRY = 4;
    /** It cannot be news of an order that has ended, so that order's id is in use again. */
    static final int REOPENS = 8;

    /** A mention is an order that is entered only if it is not known already. Any other event has its type among the fields. */
    enum Step {
        SKIPPED,
        BAD,
        REFERENCE,
        OTHER,
        ORDER,
        MENTION,
        REPLACE,
        FILL,
        CANCEL
    }

    final Step step;
    final Row row;
    /** A skipped or bad row has only a {@code reason}. */
    final RowFields fields;

    Stamp stamp;
    int traits;
    int table;
    String key = "";

    Entry(Step step, Row row, Stamp stamp, RowFields fields) {
        this.step = step;
        this.row = row;
        this.stamp = stamp;
        this.fields = fields;
    }

    /** From what {@link #texts} gave. */
    static Entry of(Iterator<String> texts) {
        texts.next();
        LongSupplier number = () -> Long.parseLong(texts.next());
        long nanos = number.getAsLong();
        Stamp stamp = new Stamp(nanos, ZoneOffset.of(texts.next()), Precision.valueOf(texts.next()));
        RowFields fields = new RowFields();
        for (long left = number.getAsLong(); left > 0; left--) {
            fields.map().put(texts.next(), texts.next());
        }
        int traits = (int) number.getAsLong();
        int table = (int) number.getAsLong();
        Entry entry = new Entry(Step.valueOf(texts.next()), Row.of(texts), stamp, fields);
        entry.table = table;
        return entry.with(traits);
    }

    /** They begin with its key, and are sorted by that. */
    List<String> texts() {
        List<String> texts = new ArrayList<>(64);
        Collections.addAll(
                texts,
                key,
                Long.toString(nanos()),
                stamp.offset().getId(),
                stamp.precision().name());
        texts.add(Integer.toString(fields.map().size()));
        fields.map().forEach((field, text) -> Collections.addAll(texts, field, text));
        Collections.addAll(texts, Integer.toString(traits), Integer.toString(table), step.name());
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

    /** The order of entries that have one time, where the file does not give it. */
    int stage() {
        return switch (step) {
            case SKIPPED, BAD, REFERENCE -> 0;
            case OTHER, ORDER, MENTION -> 1;
            case REPLACE -> 2;
            case FILL -> 3;
            case CANCEL -> 4;
        };
    }

    long nanos() {
        return stamp.nanos();
    }

    long day() {
        return Math.floorDiv(nanos() / Times.SECOND + stamp.offset().getTotalSeconds(), 24 * 3600);
    }
}
