package floorwatch.formats.blotter;

import floorwatch.formats.source.RecentMap;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the rows that overlapping exports give twice. */
final class Repeats {
    static final String WHAT = "repeats of what another row told";

    private static final int MOST_REMEMBERED = 200_000;
    private static final String[] TERMS =
            "execId orderId symbol market side account maker taker qty cumQty filledQty price".split(" ", -1);

    private final Map<String, Integer> fills = new RecentMap<>(MOST_REMEMBERED);
    private Map<String, Integer> ofThisMoment = new RecentMap<>(MOST_REMEMBERED);
    private long moment;

    /** A fill is known by its id and terms within a day. An order's event must also have the same time, and be in another table. */
    boolean isRepeat(RowEntry entry, int tables) {
        boolean fill = entry.step == RowEntry.Step.FILL;
        boolean ofOrder = tables > 1 && entry.isTrading() && entry.step != RowEntry.Step.MENTION;
        if (fill ? !entry.fields.has("execId") : !ofOrder) {
            return false;
        }
        ofThisMoment = entry.nanos() == moment ? ofThisMoment : new RecentMap<>(MOST_REMEMBERED);
        moment = entry.nanos();
        StringBuilder key = new StringBuilder(fill ? Long.toString(entry.day()) : entry.step + entry.fields.get("id"));
        Stream.of(TERMS).forEach(field -> key.append('\n').append(entry.fields.get(field)));
        Integer first = (fill ? fills : ofThisMoment).putIfAbsent(key.toString(), entry.table);
        return first != null && (fill || first != entry.table);
    }
}
