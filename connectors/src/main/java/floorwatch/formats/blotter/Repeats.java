package floorwatch.formats.blotter;

import floorwatch.formats.source.Recent;
import java.util.List;
import java.util.Map;

/** Finds the rows that overlapping exports give twice. */
final class Repeats {
    static final String WHAT = "repeats of what another row told";

    private static final int MOST_REMEMBERED = 200_000;
    private static final List<String> TERMS = List.of(
            "id",
            "execId",
            "orderId",
            "symbol",
            "market",
            "side",
            "account",
            "maker",
            "taker",
            "qty",
            "cumQty",
            "filledQty",
            "price");

    private final Map<String, Integer> fills = new Recent<>(MOST_REMEMBERED);
    private Map<String, Integer> ofThisMoment = new Recent<>(MOST_REMEMBERED);
    private long moment;

    /** A fill is known by its id and terms within a day. An order's event must also have the same time, and be in another table. */
    boolean isRepeat(Entry entry) {
        boolean fill = entry.step == Entry.Step.FILL;
        if (fill ? !entry.fields.containsKey("execId") : !entry.isTrading() || entry.step == Entry.Step.MENTION) {
            return false;
        }
        ofThisMoment = entry.nanos() == moment ? ofThisMoment : new Recent<>(MOST_REMEMBERED);
        moment = entry.nanos();
        StringBuilder key = new StringBuilder().append(fill ? entry.day() : entry.step);
        TERMS.subList(fill ? 1 : 0, TERMS.size())
                .forEach(field -> key.append('\n').append(entry.fields.getOrDefault(field, "")));
        Integer first = (fill ? fills : ofThisMoment).putIfAbsent(key.toString(), entry.table);
        return first != null && (fill || first != entry.table);
    }
}
