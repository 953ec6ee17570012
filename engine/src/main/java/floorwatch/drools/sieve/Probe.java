package floorwatch.drools.sieve;

import floorwatch.drools.compile.OfSeries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.drools.model.AlphaIndex;
import org.drools.model.Constraint;
import org.drools.model.Index.ConstraintType;
import org.drools.model.Pattern;
import org.drools.model.SingleConstraint;
import org.drools.model.functions.Function1;
import org.drools.model.functions.IntrospectableLambda;
import org.drools.model.functions.Predicate1;
import org.jspecify.annotations.Nullable;

/**
 * One compiled constraint that looks at a single fact.
 *
 * @param key is equal for two probes that make the same test
 * @param literal is there if the constraint compares something of the fact with written text or a written number
 */
record Probe(Object key, Precondition check, @Nullable Literal literal) {
    private static final java.util.regex.Pattern OF_KIND =
            java.util.regex.Pattern.compile("kind\\s*==\\s*\"[^\"\\\\]*\"");

    /** The {@code operand} is equal for two comparisons that read the same thing. */
    record Literal(Object operand, Function1<Object, Object> reader, ConstraintType comparison, Object value) {}

    /** Its test, if that reads only words that are the same for a whole series. */
    @SuppressWarnings("unchecked") // the model's own types are raw
    @Nullable
    Predicate1<Object> ofSeries() {
        return check instanceof Precondition.Holds holds
                        && holds.predicate().function() instanceof OfSeries test
                        && holds.predicate().arguments().equals(List.of(Expression.FACT))
                ? (Predicate1<Object>) test
                : null;
    }

    /** The pattern's constraints in their order, without those that need another fact. */
    static List<Probe> of(Pattern<?> pattern, String namespace) {
        return singles(pattern.getConstraint())
                .flatMap(single -> Stream.ofNullable(of(single, pattern, namespace)))
                .toList();
    }

    /** The kind that a pattern on memos begins by asking for; null if it begins otherwise. */
    static @Nullable String kindOf(Pattern<?> memo) {
        return singles(memo.getConstraint())
                .limit(1)
                .filter(first -> OF_KIND.matcher(first.predicateInformation()
                                .getStringConstraint()
                                .strip())
                        .matches())
                .flatMap(first -> first.getIndex() instanceof AlphaIndex<?, ?> index
                                && index.getRightValue() instanceof String kind
                        ? Stream.of(kind)
                        : Stream.empty())
                .findAny()
                .orElse(null);
    }

    /** The constraints that must all hold. */
    static Stream<SingleConstraint> singles(Constraint constraint) {
        if (constraint instanceof SingleConstraint single) {
            return single.equals(SingleConstraint.TRUE) ? Stream.empty() : Stream.of(single);
        }
        return constraint.getType() == Constraint.Type.MULTIPLE
                ? constraint.getChildren().stream().flatMap(Probe::singles)
                : Stream.empty();
    }

    /** Whether {@link #singles} leaves nothing out. */
    static boolean isConjunction(Constraint constraint) {
        return constraint instanceof SingleConstraint
                || (constraint.getType() == Constraint.Type.MULTIPLE
                        && constraint.getChildren().stream().allMatch(Probe::isConjunction));
    }

    @SuppressWarnings("unchecked") // the model's own types are raw
    private static @Nullable Probe of(SingleConstraint single, Pattern<?> pattern, String namespace) {
        Precondition check = new Derivation(pattern).test(single);
        if (check == null) {
            return null;
        }
        if (!Arrays.asList(single.getVariables()).equals(List.of(pattern.getPatternVariable()))) {
            return new Probe(check, check, null);
        }
        Literal literal = null;
        if (single.getIndex() instanceof AlphaIndex<?, ?> index && index.getRightValue() != null) {
            Function1<Object, Object> reader = (Function1<Object, Object>) bare(index.getLeftOperandExtractor());
            literal =
                    new Literal(identity(reader, namespace), reader, index.getConstraintType(), index.getRightValue());
        }
        return new Probe(identity(bare(single.getPredicate1()), namespace), check, literal);
    }

    /** The function without the wrappers that the model puts round it. */
    static Object bare(Object function) {
        return function instanceof IntrospectableLambda wrapper ? bare(wrapper.getLambda()) : function;
    }

    /** Drools names the class of a constraint by a hash of its source. */
    private static Object identity(Object function, String namespace) {
        return function instanceof Enum<?> compiled
                ? namespace + compiled.getDeclaringClass().getSimpleName()
                : function;
    }
}
