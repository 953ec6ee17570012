package floorwatch.drools.sieve;

import static floorwatch.drools.sieve.Conditions.inSession;
import static floorwatch.drools.sieve.Conditions.isMemo;
import static floorwatch.drools.sieve.Conditions.isPassing;
import static floorwatch.drools.sieve.Conditions.typeOf;
import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.guard.Meter;
import floorwatch.provision.DrlText;
import floorwatch.provision.TextFile;
import floorwatch.state.Scope;
import floorwatch.state.SeriesBinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.drools.model.Condition;
import org.drools.model.Pattern;
import org.drools.model.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Tells, from the rules' own compiled constraints, that no rule can fire on a fact, so that the fact need not enter a session.
 * It also finds the {@link StandingRule}s that the fact matches. Whatever else it cannot rule out, or throws on, goes to Drools.
 *
 * <p>That is sound while every rule needs a passing fact, for then nothing is left to fire between facts. One rule that can
 * fire on the absence of something, with no passing fact, turns the sieve off.
 */
public final class Sieve {
    private static final java.util.regex.Pattern OWN_NAMES = java.util.regex.Pattern.compile("\\b(function|import)\\b");
    private static final Set<Condition.Type> PLAIN = Set.of(
            Condition.Type.PATTERN,
            Condition.Type.AND,
            Condition.Type.OR,
            Condition.Type.EXISTS,
            Condition.Type.CONSEQUENCE);

    /** What a rule needs besides the fact at hand: the types of its other passing facts, and the kinds of its memos. */
    private record Needs(List<Class<?>> types, List<String> memoKinds) {}

    /** A pattern on a passing fact. With no needs it is only tried, so that a failure in it is still found. */
    private record Gateway(
            RuleEntry rule,
            Class<?> type,
            List<Probe> probes,
            @Nullable Needs needs,
            @Nullable StandingRule standing) {
        /** A rule that also needs a fact of another type cannot be the first to fire on this one alone. */
        Gates.Way way(Class<?> fact) {
            boolean enough = needs != null && needs.types.stream().allMatch(other -> other.isAssignableFrom(fact));
            return new Gates.Way(
                    probes,
                    standing != null
                            ? Gates.matching(standing)
                            : enough ? Gates.needing(requireNonNull(needs).memoKinds) : Gates.SHUT);
        }
    }

    /** A series' gates, by the numbers of their classes of fact. */
    private static final class Bound {
        private final Sieve sieve;
        private @Nullable Gate[] gates = {};

        Bound(Sieve sieve) {
            this.sieve = sieve;
        }
    }

    private final List<Gateway> gateways = new ArrayList<>();
    private final Set<String> memoKindsRead = new HashSet<>();
    private final Set<String> memoKindsTested = new HashSet<>();
    private boolean readsAnyMemo;
    private final Set<RuleEntry> turningOff = new LinkedHashSet<>();
    private final AtomicInteger typeCount = new AtomicInteger();
    private final boolean off;

    private final ClassValue<TypeGates> types = new ClassValue<>() {
        @Override
        protected TypeGates computeValue(Class<?> type) {
            return new TypeGates(
                    typeCount.getAndIncrement(),
                    gateways.stream()
                            .filter(gateway -> gateway.type.isAssignableFrom(type))
                            .map(gateway -> gateway.way(type))
                            .toList());
        }
    };

    /** Takes the rules in the order in which those of equal salience fire. */
    public Sieve(List<Rule> rules, Function<Rule, RuleEntry> entries) {
        Map<TextFile, Boolean> ownNames = new HashMap<>();
        for (Rule rule : rules) {
            RuleEntry entry = entries.apply(rule);
            // Equal text in two files that declare functions or imports need not mean the same.
            boolean named = ownNames.computeIfAbsent(
                    entry.file(),
                    file -> OWN_NAMES
                            .matcher(DrlText.withoutComments(file.text()))
                            .find());
            add(rule, entry, named ? rule.getPackage() : "");
        }
        off = !turningOff.isEmpty();
    }

    /** Whether the fact must enter a session. If not, the sifting has the standing rules that it matches. */
    public boolean admits(Scope scope, Object fact, Sifting sifting) {
        sifting.begin(scope);
        if (off) {
            return true;
        }
        Gate gate = gate(scope, fact);
        Meter.current().restart();
        return tries(gate, fact, sifting);
    }

    /** Tries on the fact every constraint that Drools would, and binds nothing. Returns whether any rule may fire. */
    public boolean mayFire(Scope scope, Object fact) {
        Sifting sifting = new Sifting();
        sifting.begin(scope);
        return off
                || tries(types.get(fact.getClass()).general(), fact, sifting)
                || !sifting.matched().isEmpty();
    }

    /** The rules that send every fact to Drools. */
    public Set<RuleEntry> turningOff() {
        return Collections.unmodifiableSet(turningOff);
    }

    /** The rules that send every fact of this class to Drools. */
    public Stream<RuleEntry> admittingEvery(Class<?> type) {
        return gateways.stream()
                .filter(gateway -> gateway.type.isAssignableFrom(type)
                        && gateway.probes.isEmpty()
                        && gateway.way(type).end().equals(Gates.OPEN))
                .map(Gateway::rule);
    }

    /** False when no pattern can match a memo of this kind, so that no session needs it. */
    public boolean reads(String memoKind) {
        return off || readsAnyMemo || memoKindsRead.contains(memoKind);
    }

    /** Whether a new memo of this kind could by itself fire a rule, or fail a constraint. */
    public boolean reactsTo(String memoKind) {
        return off || readsAnyMemo || memoKindsTested.contains(memoKind);
    }

    private static boolean tries(Gate gate, Object fact, Sifting sifting) {
        try {
            return gate.admits(fact, sifting);
        } catch (Exception | StackOverflowError | AssertionError | LinkageError forDroolsToFind) {
            return true;
        }
    }

    @SuppressWarnings("ReferenceEquality") // a change of rules makes a new sieve
    private Gate gate(Scope scope, Object fact) {
        TypeGates type = types.get(fact.getClass());
        SeriesBinding series = scope.binding();
        if (series == null) {
            return type.general();
        }
        Bound bound = series.rules() instanceof Bound known && known.sieve == this ? known : new Bound(this);
        Gate gate = type.number() < bound.gates.length ? bound.gates[type.number()] : null;
        if (gate == null) {
            gate = type.bind(fact, scope);
            bound.gates = Arrays.copyOf(bound.gates, typeCount.get());
            bound.gates[type.number()] = gate;
            series.rules(bound);
        }
        return gate;
    }

    private void add(Rule rule, RuleEntry entry, String namespace) {
        List<Pattern<?>> required = Conditions.required(rule);
        List<Pattern<?>> passing =
                required.stream().filter(Conditions::isPassing).toList();
        Needs needs = new Needs(
                passing.stream().<Class<?>>map(Conditions::typeOf).toList(),
                required.stream()
                        .filter(Conditions::isMemo)
                        .flatMap(memo -> Stream.ofNullable(Probe.kindOf(memo)))
                        .toList());
        boolean oneConsequence = rule.getConsequences().size() == 1;
        boolean anchored = !passing.isEmpty() || (oneConsequence && Conditions.needsPassingFact(rule.getView()));
        boolean plain = visit(rule.getView(), entry, pattern -> {
            if (isPassing(pattern)) {
                boolean leads = passing.isEmpty() || passing.get(0).equals(pattern);
                List<Probe> probes = probes(rule, pattern, namespace);
                gateways.add(new Gateway(
                        entry,
                        typeOf(pattern),
                        probes,
                        leads ? needs : null,
                        StandingRule.of(rule, pattern, probes, entry, gateways.size())));
            } else if (isMemo(pattern)) {
                noteMemo(pattern, anchored);
            } else {
                turningOff.add(entry);
            }
        });
        if (!anchored && !(plain && !required.isEmpty() && oneConsequence)) {
            turningOff.add(entry);
        }
    }

    /** The pattern's own probes and, if it opens the rule, one for the patterns that are drawn from it. */
    private static List<Probe> probes(Rule rule, Pattern<?> pattern, String namespace) {
        List<Probe> probes = new ArrayList<>(Probe.of(pattern, namespace));
        List<Condition> parts = Conditions.conjuncts(rule.getView());
        if (parts.get(0).equals(pattern)
                && Probe.isConjunction(pattern.getConstraint())
                && rule.getConsequences().size() == 1) {
            Precondition drawn = new Derivation(pattern).follow(parts.subList(1, parts.size()));
            if (drawn != null) {
                probes.add(new Probe(drawn, drawn, null));
            }
        }
        return probes;
    }

    private void noteMemo(Pattern<?> pattern, boolean anchored) {
        String kind = Probe.kindOf(pattern);

        readsAnyMemo |= kind == null;
        if (kind != null) {
            memoKindsRead.add(kind);
            if (!anchored || Probe.of(pattern, "").size() > 1) {
                memoKindsTested.add(kind);
            }
        }
    }

    /** Gives each pattern on the session's facts, and says whether adding a fact is the only way to make the condition true. */
    private boolean visit(Condition condition, RuleEntry entry, Consumer<Pattern<?>> visitor) {
        Pattern<?> pattern = inSession(condition);
        if (pattern != null) {
            visitor.accept(pattern);
        }
        List<Condition> inner = condition instanceof org.drools.model.AccumulatePattern<?> gathering
                ? List.of(gathering.getCondition())
                : condition.getSubConditions();
        if (condition.getType() == Condition.Type.QUERY) {
            turningOff.add(entry);
        }
        boolean plain = PLAIN.contains(condition.getType());
        for (Condition part : inner) {
            plain &= visit(part, entry, visitor);
        }
        return plain;
    }
}
