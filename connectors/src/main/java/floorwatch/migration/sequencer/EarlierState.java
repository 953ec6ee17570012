package floorwatch.migration.sequencer;

import floorwatch.state.Era;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Gives the sequencer's state of format 1 today's form. It was flat, so each of today's parts finds its fields in the whole. */
public final class EarlierState {
    private EarlierState() {}

    /** Any other format is given back as it is. */
    public static Map<String, Object> upgrade(Map<String, Object> stored) {
        if (!Objects.equals(stored.get("format"), 1L)) {
            return stored;
        }
        Map<String, Object> flat = new HashMap<>(stored);
        flat.put("release", Era.FIRST_RELEASE);
        flat.putIfAbsent("events", 0L);
        Map<String, Object> state = new HashMap<>(stored);
        Stream.of("rules", "clock", "feedStatus", "learned", "chains").forEach(part -> state.put(part, flat));
        List<Object> inputs = new ArrayList<>();
        for (Object lane : (List<?>) stored.getOrDefault("lanes", List.of())) {
            Map<Object, Object> input = new HashMap<>((Map<?, ?>) lane);
            input.put("read", input.getOrDefault("offset", 0L));
            inputs.add(input);
        }
        state.put("inputs", inputs);
        return state;
    }
}
