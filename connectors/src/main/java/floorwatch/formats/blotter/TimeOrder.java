package floorwatch.formats.blotter;

import floorwatch.formats.source.RecentMap;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;

/** Learns which way a table's time runs, and then gives its entries the keys that keep its own order among ties. */
final class TimeOrder {
    /** A log in order may still have one late row in so many. */
    private static final int RISES_FOR_EACH_FALL = 10;

    private static final int MOST_ORDERS = 50_000;
    private static final HexFormat HEX = HexFormat.of();

    private final boolean numbered;
    private final Map<String, Boolean> entered = new RecentMap<>(MOST_ORDERS);
    private Map<String, String> ofThisMoment = new RecentMap<>(MOST_ORDERS);

    /** Whether rows of one time were seen to tell an order's story out of turn. */
    private boolean tiesAreMixed;

    private long rises;
    private long falls;
    private long seen = -1;

    private long latest;
    private long previous = -1;
    private int stage;
    private long index;

    /** False if every time is midnight. */
    boolean timed;

    /** A table is numbered if its rows have a source and running numbers. */
    TimeOrder(boolean numbered) {
        this.numbered = numbered;
    }

    /** Every row's time is seen before the first key is asked for. The type is empty if the row gives none. */
    void see(RowTimes.Stamp stamp, String order, String type) {
        long time = stamp.nanos();
        if (time != seen && !ofThisMoment.isEmpty()) {
            ofThisMoment = new RecentMap<>(MOST_ORDERS);
        }
        if (!order.isEmpty() && !type.isEmpty() && !tiesAreMixed) {
            String before = ofThisMoment.put(order, type);
            boolean firstEntry = type.equals("order") && entered.put(order, true) == null;
            tiesAreMixed = before != null && (firstEntry || (type.equals("execution") && before.equals("cancel")));
        }
        rises += seen >= 0 && time > seen ? 1 : 0;
        falls += time < seen ? 1 : 0;
        seen = time;
        timed = timed || !stamp.time().toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    /** All the rows have been seen. */
    void settle(Set<String> remarks) {
        entered.clear();
        if (falls > 0 && !keepsItsOrder()) {
            remarks.add(
                    "rows " + (rises == 0 ? "run newest first" : "are not in order of time") + ", so they were sorted");
        }
    }

    /** Running numbers settle a tie only between tables. */
    String keyOf(RowEntry entry, boolean amongOthers) {

        long time = entry.nanos();
        latest = Math.max(latest, time);
        time = keepsItsOrder() ? latest : time;
        boolean inOrder = keepsItsOrder()
                || (falls * RISES_FOR_EACH_FALL <= rises && !tiesAreMixed && !entry.is(RowEntry.FROM_STATUS));
        stage = inOrder && time == previous ? Math.max(stage, entry.stage()) : entry.stage();
        previous = time;
        index++;
        long place = falls > rises ? Long.MAX_VALUE - index : index;
        String seq = entry.fields.get("seq");
        boolean bySeq = numbered && amongOthers && seq.matches("\\d{1,18}");
        String tie = bySeq ? Math.min(stage, 1) + "s" + HEX.toHexDigits(Long.parseLong(seq)) : stage + "-";
        return HEX.toHexDigits(time) + tie + HEX.toHexDigits(entry.table) + HEX.toHexDigits(place);
    }

    /** Sorting a numbered feed's late rows would make gaps and repeats of them. */
    private boolean keepsItsOrder() {
        return numbered && falls <= rises;
    }
}
