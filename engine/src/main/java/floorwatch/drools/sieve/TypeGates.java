package floorwatch.drools.sieve;

import floorwatch.drools.sieve.Gates.Way;
import floorwatch.guard.Meter;
import floorwatch.state.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
        OPEN,
        UNTRIED
    }

    private final int number;
    private final List<Way> ways;

    /** The distinct constraints that a series can settle, and by a probe's key its place among them. */
    private final List<Predicate1<Object>> tests = new ArrayList<>();

    private final Map<Object, Integer> places = new HashMap<>();

    /** The places of each way's, in its order. */
    private final Set<List<Integer>> runs = new LinkedHashSet<>();

    private final Map<List<Verdict>, Gate> gates = new ConcurrentHashMap<>();

    TypeGates(int number, List<Way> ways) {
        this.number = number;
        this.ways = ways;
        for (Way way : ways) {
            List<Integer> run = new ArrayList<>();
            for (Probe probe : way.probes()) {
                Predicate1<Object> test = probe.ofSeries();
                if (test != null) {
                    if (places.putIfAbsent(probe.key(), tests.size()) == null) {
                        tests.add(test);
                    }
                    run.add(places.get(probe.key()));
                }
            }
            runs.add(run);
        }
    }

    /** Counts up from 0 among a sieve's classes of fact. */
    int number() {
        return number;
    }

    /** For a fact of no series. */
    Gate general() {
        return gates.computeIfAbsent(List.of(), this::write);
    }

    /** For every fact of this one's class, while its series' binding holds. */
    Gate bind(Object fact, Scope scope) {
        Verdict[] found = new Verdict[tests.size()];
        Arrays.fill(found, Verdict.UNTRIED);
        for (List<Integer> run : runs) {
            for (int place : run) {
                if (found[place] == Verdict.UNTRIED) {
                    found[place] = verdict(tests.get(place), fact, scope);
                }
                if (found[place] == Verdict.FAILS) {
                    break;
                }
            }
        }
        List<Verdict> verdicts = Arrays.asList(found);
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

    /** With no verdicts, nothing is settled. */
    private Gate write(List<Verdict> verdicts) {
        try {
            return Gates.of(ways.stream()
                    .map(way -> verdicts.isEmpty() ? way : settled(way, verdicts))
                    .toList());
        } catch (RuntimeException | StackOverflowError | LinkageError beyondTheWriter) {
            return Gates.OPEN;
        }
    }

    /** The probes before one that fails are still tried, since they may count what is lacking or make a dead letter. */
    private Way settled(Way way, List<Verdict> verdicts) {
        List<Probe> left = new ArrayList<>();
        for (Probe probe : way.probes()) {
            Integer place = places.get(probe.key());
            Verdict verdict = place == null ? Verdict.OPEN : verdicts.get(place);
            if (verdict == Verdict.FAILS) {
                return new Way(left, Gates.SHUT);
            } else if (verdict != Verdict.HOLDS) {
                left.add(probe);
            }
        }
        return new Way(left, way.end());
    }
}
