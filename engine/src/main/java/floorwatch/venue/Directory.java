package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The reference data that concerns every root: markets and participants. A later declaration replaces an earlier. */
public final class Directory {
    private final Map<String, Market> markets = new HashMap<>();
    private final Map<String, Event> declarations = new TreeMap<>();
    private final Map<String, Event> participants = new HashMap<>();
    private final Market nowhere = Market.undeclared(null);

    /** Takes a {@code market} or {@code participant} event. */
    public void declare(Event event) {
        if (event.type() == EventType.MARKET) {
            markets.put(event.text(Field.MARKET), Market.declaredBy(event));
            declarations.put("market " + event.text(Field.MARKET), event);
        } else {
            participants.put(event.text(Field.MEMBER), event);
            declarations.put("participant " + event.text(Field.MEMBER), event);
        }
    }

    public Market market(@Nullable String name) {
        return name == null ? nowhere : markets.computeIfAbsent(name, Market::undeclared);
    }

    public @Nullable Event participant(@Nullable String member) {
        return participants.get(member);
    }

    /** The events in force, from which the directory can be made again. */
    public Collection<Event> declarations() {
        return Collections.unmodifiableCollection(declarations.values());
    }
}
