package floorwatch.measure;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import java.time.Duration;
import java.util.Map;

/** Keeps the memos by which an episode, or a scheme, raises one alert. */
public final class Episodes {
    private static final String REPEATS = "repeats";

    private Episodes() {}

    /** Starts or prolongs an episode, and says whether it was running. */
    public static boolean prolong(Scope scope, StoredMemo.Subject key, Duration quiet) {
        boolean running = scope.world().memos().find(key) != null;
        keep(scope, key, quiet, Map.of());
        return running;
    }

    /** Counts a finding, and gives how many came before it. One that began before the last was found is the same one. */
    public static long repeats(Scope scope, StoredMemo.Subject key, long began, Duration remembered) {
        StoredMemo last = scope.world().memos().find(key);
        long repeats = last == null
                ? 0
                : ((Number) requireNonNull(last.values().get(REPEATS))).longValue() + (began > last.time() ? 1 : 0);
        keep(scope, key, remembered, Map.of(REPEATS, repeats));
        return repeats;
    }

    private static void keep(Scope scope, StoredMemo.Subject key, Duration time, Map<String, Object> values) {
        World world = scope.world();
        world.memos()
                .keep(new StoredMemo(
                        key,
                        scope.time(),
                        Math.max(scope.time() + 1, Times.plus(scope.time(), time)),
                        scope.event(),
                        values,
                        true,
                        world.nextNumber()));
    }
}
