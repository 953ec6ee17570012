package floorwatch.formats.blotter;

import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.formats.blotter.RowTimes.Precision;
import floorwatch.formats.blotter.RowTimes.Stamp;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntUnaryOperator;

/** One thing that a row tells, on its way through the sort to becoming events. */
@SuppressWarnings("EnumOrdinal") // read back by this run alone
final class RowEntry {
    static final Set<EventType> TRADING =
            Set.of(EventType.ORDER, EventType.REPLACE, EventType.EXECUTION, EventType.CANCEL);
    /** The fields that have been met. On disk each is one letter. */
    private static final List<String> FIELDS = new CopyOnWriteArrayList<>();

    private static final Map<String, Character> LETTERS = new ConcurrentHashMap<>();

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

    RowEntry(Step step, Row row, Stamp stamp, RowFields fields) {
        this.step = step;
        this.row = row;
        this.stamp = stamp;
        this.fields = fields;
    }

    /** From what {@link #texts} gave. */
    static RowEntry of(Iterator<String> texts) {
        texts.next();
        String marks = texts.next();
        IntUnaryOperator mark = at -> marks.charAt(at) - ' ';
        ZoneOffset offset = ZoneOffset.of(texts.next());
        Stamp stamp = new Stamp(Long.parseLong(texts.next()), offset, Precision.values()[mark.applyAsInt(0)]);
        RowFields fields = new RowFields();
        for (int at = 3; at < marks.length(); at++) {
            fields.map().put(FIELDS.get(mark.applyAsInt(at)), texts.next());
        }
        int table = Integer.parseInt(texts.next());
        RowEntry entry = new RowEntry(Step.values()[mark.applyAsInt(1)], Row.of(texts), stamp, fields);
        entry.table = table;
        return entry.with(mark.applyAsInt(2));
    }

    /** They begin with its key, and are sorted by that. */
    List<String> texts() {
        StringBuilder marks =
                new StringBuilder().append(letter(stamp.precision().ordinal()));
        marks.append(letter(step.ordinal())).append(letter(traits));
        fields.map().keySet().forEach(field -> marks.append((char) LETTERS.computeIfAbsent(field, RowEntry::register)));
        List<String> texts = new ArrayList<>(32);
        Collections.addAll(texts, key, marks.toString(), stamp.offset().getId(), Long.toString(nanos()));
        texts.addAll(fields.map().values());
        texts.add(Integer.toString(table));
        return row.addTo(texts);
    }

    private static char register(String field) {
        FIELDS.add(field.intern());
        return letter(FIELDS.indexOf(field));
    }

    private static char letter(int number) {
        return (char) (' ' + number);
    }

    RowEntry with(int trait) {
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
