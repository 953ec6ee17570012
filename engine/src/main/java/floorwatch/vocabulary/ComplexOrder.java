package floorwatch.vocabulary;

import floorwatch.event.Leg;
import floorwatch.venue.Instructions;
import floorwatch.venue.Scope;
import java.util.List;

/** An order with several legs has arrived. Each leg is a ComplexLeg fact beside it. */
public final class ComplexOrder extends Entry {
    public ComplexOrder(Scope scope, Instructions instructions) {
        super(scope, instructions);
    }

    /** How many legs it has. */
    public int legCount() {
        return event.legs().size();
    }

    /** Each leg as its side, quantity and symbol. */
    public List<String> legsInWords() {
        return event.legs().stream()
                .map(leg -> leg.side() + " " + leg.qty() + " " + leg.symbol())
                .toList();
    }

    /** The smallest leg's quantity. */
    public long smallestQty() {
        return event.legs().stream().mapToLong(Leg::qty).min().orElseThrow();
    }

    /** The largest leg's quantity. */
    public long largestQty() {
        return event.legs().stream().mapToLong(Leg::qty).max().orElseThrow();
    }
}
