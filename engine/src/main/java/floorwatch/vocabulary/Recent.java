package floorwatch.vocabulary;

import floorwatch.event.Values;
import floorwatch.kernel.Side;
import floorwatch.venue.Trail;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Some of a trader's recent deeds. */
public final class Recent {
    private final Map<Side, List<Trail.Mark>> marks;

    Recent(Map<Side, List<Trail.Mark>> marks) {
        this.marks = marks;
    }

    /** Those on one side: buy or sell. */
    public Recent on(String side) {
        List<Trail.Mark> own = marks.get(Side.of(side));
        return new Recent(own == null ? Map.of() : Map.of(Side.of(side), own));
    }

    /** How many there are. */
    public long count() {
        long count = 0;
        for (List<Trail.Mark> side : marks.values()) {
            count += side.size();
        }
        return count;
    }

    /** Their total quantity. */
    public long qty() {
        long qty = 0;
        for (List<Trail.Mark> side : marks.values()) {
            Trail.Mark last = side.get(side.size() - 1);
            qty += last.qtyBefore() + last.qty() - side.get(0).qtyBefore();
        }
        return qty;
    }

    /** Their total of price x quantity x multiplier. A market order adds nothing. */
    public BigDecimal dollars() {
        BigDecimal dollars = BigDecimal.ZERO;
        for (List<Trail.Mark> side : marks.values()) {
            Trail.Mark last = side.get(side.size() - 1);
            dollars = dollars.add(last.dollarsBefore())
                    .add(last.dollars())
                    .subtract(side.get(0).dollarsBefore());
        }
        return Values.tidy(dollars);
    }

    /** The deeds that still have their event, oldest first. */
    Stream<Trail.Mark> latest() {
        return marks.values().stream()
                .flatMap(side -> side.subList(Math.max(0, side.size() - 64), side.size()).stream())
                .filter(mark -> mark.event() != null)
                .sorted(Comparator.comparingLong(Trail.Mark::time));
    }
}
