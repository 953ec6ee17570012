package floorwatch.guard;

import java.util.HashMap;
import java.util.Map;

/**
 * Counts the steps that each condition and each consequence takes on one fact, however often it runs. Rules reach it through their thread,
 * and each thread has its own.
 */
public final class Meter {
    public static final long MOST_STEPS = 50_000_000;

    /** A run this short is not added up. How often one can happen has other limits. */
    public static final int FREE_STEPS = 200;

    private static final String ALONE = "";

    @SuppressWarnings("StaticAssignmentOfThrowable") // it has no trace, and a join can meet it at every pair
    private static final LimitException SPENT =
            new LimitException("it took more than %,d steps on one event", MOST_STEPS);

    private static final ThreadLocal<Meter> OF_THREAD = ThreadLocal.withInitial(() -> new Meter(Map.of()));

    private final Map<String, Long> atStart;
    private final Map<String, Long> totals = new HashMap<>();
    private String part = ALONE;
    private long before;
    private long steps;
    private boolean paused;

    private Meter(Map<String, Long> atStart) {
        this.atStart = atStart;
        totals.putAll(atStart);
    }

    public static Meter current() {
        return OF_THREAD.get();
    }

    /** Runs the work on another meter, on which only the parts that have run out of steps here have taken any. */
    public static void apart(Runnable work) {
        Meter outer = current();
        outer.enterAlone();
        Map<String, Long> spent = new HashMap<>(outer.totals);
        spent.values().removeIf(total -> total <= MOST_STEPS);
        OF_THREAD.set(new Meter(spent));
        try {
            work.run();
        } finally {
            OF_THREAD.set(outer);
        }
    }

    /** Begins a fact. */
    public void restart() {
        steps = 0;
        paused = false;
        if (!totals.isEmpty()) {
            totals.clear();
            totals.putAll(atStart);
        }
    }

    /** While it is paused each run is counted alone, as work that is not for the fact at hand must be. Returns whether it was. */
    public boolean pause(boolean now) {
        boolean was = paused;
        paused = now;
        return was;
    }

    /** Begins a run of the part of a rule that has this name. */
    public void enter(String name) {
        enterAlone();
        if (!paused) {
            part = name;
            before = totals.isEmpty() ? 0 : totals.getOrDefault(name, 0L);
        }
    }

    /** Begins a run that is added to no other. */
    public void enterAlone() {
        if (steps > FREE_STEPS && !part.isEmpty()) {
            totals.put(part, before + steps);
        }
        part = ALONE;
        before = 0;
        steps = 0;
    }

    /** Throws {@link LimitException}. */
    public void spend(long more) {
        steps += Math.min(more, MOST_STEPS + 1);
        if (before + steps > MOST_STEPS) {
            // So that the run is added up, however short it was.
            steps += FREE_STEPS;
            throw SPENT;
        }
    }
}
