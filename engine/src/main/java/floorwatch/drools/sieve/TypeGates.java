package floorwatch.drools.sieve;

import floorwatch.drools.sieve.Gates.Way;
import floorwatch.guard.Meter;
import floorwatch.state.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.drools.model.functions.Predicate1;

/**
 * The gates for one class of fact. A series' own leaves out the constraints that are settled there, on rulebook, kind, country, date and the like, and
 * so the rules that are for other series. Series that settle them alike share one. Any thread may call it.
 */
final class TypeGates {
    /** Each is code that the JIT compiler must learn. */
    private static final int MOST_GATES = 64;

    private enum Verdict {
        HOLDS,
        FAILS,
        OPEN
    }

    private final int number;
    private final List<Way> ways;
    private final Map<Map<Object, Verdict>, Gate> gates = new ConcurrentHashMap<>();

    TypeGates(int number, List<Way> ways) {
        this.number = number;
        this.ways = ways;
    }

    /** Counts up from 0 among a sieve's classes of fact. */
    int number() {
        return number;
    }

    /** For a fact of no series. */
    Gate general() {
        return gates.computeIfAbsent(Map.of(), this::write);
    }

    /** For every fact of this one's class, while its series' binding holds. */
    Gate bind(Object fact, Scope scope) {
        Map<Object, Verdict> verdicts = new HashMap<>();
        for (Way way : ways) {
            for (Probe probe : way.probes()) {
                Predicate1<Object> test = probe.ofSeries();
                if (test != null
                        && verdicts.computeIfAbsent(probe.key(), unused -> verdict(test, fact, scope))
                                == Verdict.FAILS) {
                    break;
                }
            }
        }
        return gates.size() < MOST_GATES || gates.containsKey(verdicts)
                ? gates.computeIfAbsent(verdicts, this::write)
                : general();
    }

    /** What throws, or lacks something that must be counted, is left to be tried on each fact. */
    private static Verdict verdict(Predicate1<Object> test, Object fact, Scope scope) {
        Meter.current().restart();
        scope.beginBinding();
        Verdict verdict;
        try {
            verdict = test.test(fact) ? Verdict.HOLDS : Verdict.FAILS;
        } catch (Exception | StackOverflowError | AssertionError | LinkageError failure) {
            verdict = Verdict.OPEN;
        }
        return scope.endBinding() ? verdict : Verdict.OPEN;
    }

    private Gate write(Map<Object, Verdict> verdicts) {
        try {
            return Gates.of(ways.stream()
                    .map(way -> settled(way, probe -> verdicts.getOrDefault(probe.key(), Verdict.OPEN)))
                    .toList());
        } catch (RuntimeException | StackOverflowError | LinkageError beyondTheWriter) {
            return Gates.OPEN;
        }
    }

    /** The probes before one that fails are still tried, since they may count what is lacking or make a dead letter. */
    private static Way settled(Way way, Function<Probe, Verdict> verdicts) {
        List<Probe> left = new ArrayList<>();
        for (Probe probe : way.probes()) {
            if (verdicts.apply(probe) == Verdict.FAILS) {
                return new Way(left, Gates.SHUT);
            } else if (verdicts.apply(probe) == Verdict.OPEN) {
                left.add(probe);
            }
        }
        return new Way(left, way.end());
    }
}
