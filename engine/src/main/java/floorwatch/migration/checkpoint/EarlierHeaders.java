package floorwatch.migration.checkpoint;

import floorwatch.event.Values;
import floorwatch.state.Counts;
import floorwatch.state.Era;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives the header of an earlier release's checkpoint, of either stage, today's names. */
public final class EarlierHeaders {
    private EarlierHeaders() {}

    /** One of today's is given back as it is. */
    public static Map<String, Object> upgrade(Map<String, Object> stored) {
        if (stored.containsKey("release")) {
            return stored;
        }
        Map<String, Object> header = new LinkedHashMap<>(stored);
        header.put("release", Era.FIRST_RELEASE);
        header.put("firstEra", true);
        header.putIfAbsent("usualClock", stored.getOrDefault("clock", 0L));
        // The first release had no trading days, and the second guessed their ends.
        header.put("daysUnwatched", true);
        List<Object> reasons = new ArrayList<>();
        if (stored.get("unjudged") instanceof Map<?, ?> doubts) {
            doubts.forEach((name, count) -> {
                Counts.Reason reason = Counts.Doubt.valueOf((String) name).reason();
                reasons.add(Map.of(
                        "kind", reason.kind(), "code", reason.code(), "because", reason.because(), "count", count));
            });
        }
        for (Object item : (List<?>) stored.getOrDefault("reasons", List.of())) {
            Map<Object, Object> reason = new LinkedHashMap<>((Map<?, ?>) item);
            reason.put(
                    "kind",
                    Values.isTrue(reason.get("excuse")) ? Counts.Reason.Kind.EXCUSED : Counts.Reason.Kind.UNJUDGED);
            reasons.add(reason);
        }
        header.put("reasons", reasons);
        return header;
    }
}
