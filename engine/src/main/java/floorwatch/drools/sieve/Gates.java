package floorwatch.drools.sieve;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.sieve.GateWriter.Step;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.drools.model.Index.ConstraintType;
import org.drools.model.functions.Function1;

/**
 * Arranges the probes of every pattern that one class of fact could match. Patterns that begin alike share their tests, many
 * comparisons with written text become one look-up, and many written thresholds are tried from the easiest up.
 */
final class Gates {
    private static final int WORTH_AN_INDEX = 8;

    /** The JIT compiler leaves a long method alone. */
    private static final int MOST_STEPS = 32;

    static final Gate OPEN = (fact, sifting) -> true;
    static final Gate SHUT = (fact, sifting) -> false;

    /** One pattern's probes, and what has the say once they have all passed. */
    record Way(List<Probe> probes, Gate end) {
        Way rest() {
            return new Way(probes.subList(1, probes.size()), end);
        }
    }

    private record Lookup(Function1<Object, Object> reader, Map<Object, Gate> byValue) implements Gate {
        @Override
        public boolean admits(Object fact, Sifting sifting) throws Exception {
            Object value = reader.apply(fact);
            Gate next = byValue.get(value);
            // Drools may find a value of another type equal to the text.
            return next == null ? value != null && !(value instanceof String) : next.admits(fact, sifting);
        }
    }

    /** Equal for rules that need the same memos, so that a gate asks once for them all. */
    private record Needing(List<String> memoKinds) implements Gate {
        @Override
        public boolean admits(Object fact, Sifting sifting) {
            return sifting.seesEach(memoKinds);
        }
    }

    private Gates() {}

    static Gate of(List<Way> ways) {
        List<Step> steps = new ArrayList<>();
        ways.stream()
                .filter(way -> way.probes.isEmpty())
                .map(Way::end)
                .filter(end -> !end.equals(SHUT))
                .distinct()
                .forEach(end -> steps.add(always(end)));
        for (List<List<Way>> family : families(ways)) {
            if (family.size() < WORTH_AN_INDEX) {
                family.forEach(alike -> steps.add(step(alike)));
            } else {
                steps.add(always(direction(literal(family.get(0))) == 0 ? lookup(family) : thresholds(family)));
            }
        }
        return inTurn(steps);
    }

    /** The ways that begin with one test, grouped again by what could be indexed together. */
    private static Collection<List<List<Way>>> families(List<Way> ways) {
        return ways.stream()
                .filter(way -> !way.probes.isEmpty())
                .collect(Collectors.groupingBy(way -> way.probes.get(0).key(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .collect(
                        Collectors.groupingBy(alike -> familyOf(first(alike)), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Takes the tests that all the ways begin with. */
    private static Step step(List<Way> alike) {
        List<Precondition> checks = new ArrayList<>();
        List<Way> rest = alike;
        do {
            checks.add(first(rest).check());
            rest = rest(rest);
        } while (beginAlike(rest));
        return new Step(checks, of(rest), false);
    }

    private static boolean beginAlike(List<Way> ways) {
        return ways.stream()
                .allMatch(way -> !way.probes.isEmpty()
                        && way.probes.get(0).key().equals(first(ways).key()));
    }

    private static Gate lookup(List<List<Way>> family) {
        Map<Object, Gate> byValue = new HashMap<>();
        family.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(way -> literal(List.of(way)).value()))
                .forEach((value, alike) -> byValue.put(value, of(rest(alike))));
        return new Lookup(literal(family.get(0)).reader(), byValue);
    }

    private static Gate thresholds(List<List<Way>> family) {
        return inTurn(family.stream()
                .sorted(Comparator.<List<Way>, BigDecimal>comparing(alike -> hardness(literal(alike)))
                        .thenComparing(alike -> isStrict(literal(alike))))
                .map(alike -> new Step(List.of(first(alike).check()), of(rest(alike)), true))
                .toList());
    }

    private static Gate inTurn(List<Step> steps) {
        if (steps.isEmpty()) {
            return SHUT;
        }
        if (steps.size() == 1 && steps.get(0).checks().isEmpty()) {
            return steps.get(0).next();
        }
        List<Step> own = new ArrayList<>(steps.subList(0, Math.min(MOST_STEPS, steps.size())));
        if (steps.size() > MOST_STEPS) {
            own.add(always(inTurn(steps.subList(MOST_STEPS, steps.size()))));
        }
        return GateWriter.write(own);
    }

    static Gate needing(List<String> memoKinds) {
        return memoKinds.isEmpty() ? OPEN : new Needing(memoKinds);
    }

    static Gate matching(StandingRule rule) {
        return (fact, sifting) -> {
            sifting.match(rule);
            return false;
        };
    }

    private static Step always(Gate gate) {
        return new Step(List.of(), gate, false);
    }

    /** Probes that can be indexed together have equal families; any other has its own. */
    private static Object familyOf(Probe probe) {
        Probe.Literal literal = probe.literal();
        boolean indexed = literal != null
                && (direction(literal) == 0
                        ? literal.comparison() == ConstraintType.EQUAL && literal.value() instanceof String
                        : literal.value() instanceof Long || literal.value() instanceof BigDecimal);
        return literal != null && indexed ? List.of(literal.operand(), direction(literal)) : probe.key();
    }

    /** 1 for a floor, -1 for a ceiling, and otherwise 0. */
    private static int direction(Probe.Literal literal) {
        return switch (literal.comparison()) {
            case GREATER_THAN, GREATER_OR_EQUAL -> 1;
            case LESS_THAN, LESS_OR_EQUAL -> -1;
            default -> 0;
        };
    }

    private static boolean isStrict(Probe.Literal literal) {
        return switch (literal.comparison()) {
            case GREATER_THAN, LESS_THAN -> true;
            default -> false;
        };
    }

    private static BigDecimal hardness(Probe.Literal literal) {
        return new BigDecimal(literal.value().toString()).multiply(BigDecimal.valueOf(direction(literal)));
    }

    private static List<Way> rest(List<Way> alike) {
        return alike.stream().map(Way::rest).toList();
    }

    private static Probe first(List<Way> alike) {
        return alike.get(0).probes.get(0);
    }

    private static Probe.Literal literal(List<Way> alike) {
        return requireNonNull(first(alike).literal());
    }
}
