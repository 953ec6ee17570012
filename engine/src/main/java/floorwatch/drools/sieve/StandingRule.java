package floorwatch.drools.sieve;

import floorwatch.drools.compile.RuleEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.drools.model.Binding;
import org.drools.model.Condition;
import org.drools.model.Consequence;
import org.drools.model.Pattern;
import org.drools.model.Rule;
import org.drools.model.Rule.Attribute;
import org.drools.model.Variable;
import org.drools.model.functions.BlockN;
import org.jspecify.annotations.Nullable;

/**
 * A standing instruction, such as "share by time": a rule of one pattern that changes no fact. The sieve tries its whole condition, so while no other
 * sort of rule can fire, its consequence is run with no session.
 *
 * @param place counts up in the order in which rules of equal salience fire
 */
public record StandingRule(
        RuleEntry entry, int salience, int place, BlockN consequence, List<Function<Object, Object>> arguments) {
    private static final List<Attribute<?>> FOR_THE_AGENDA = List.of(
            Attribute.LOCK_ON_ACTIVE,
            Attribute.ENABLED,
            Attribute.AUTO_FOCUS,
            Attribute.AGENDA_GROUP,
            Attribute.ACTIVATION_GROUP,
            Attribute.RULEFLOW_GROUP,
            Attribute.DURATION,
            Attribute.TIMER,
            Attribute.CALENDARS,
            Attribute.DATE_EFFECTIVE,
            Attribute.DATE_EXPIRES);

    /** Null if the rule needs a session. The probes are those of the pattern. */
    static @Nullable StandingRule of(Rule rule, Pattern<?> pattern, List<Probe> probes, RuleEntry entry, int place) {
        Consequence consequence = rule.getDefaultConsequence();
        Object salience = rule.getAttribute((Attribute<?>) Attribute.SALIENCE);
        if (!Conditions.conjuncts(rule.getView()).stream()
                        .allMatch(part -> part.equals(pattern) || part.getType() == Condition.Type.CONSEQUENCE)
                || rule.getConsequences().size() != 1
                || consequence.isUsingDrools()
                || !Probe.isConjunction(pattern.getConstraint())
                || Probe.singles(pattern.getConstraint()).count() != probes.size()
                || !(salience instanceof Integer fixed)
                || !FOR_THE_AGENDA.stream()
                        .allMatch(attribute ->
                                Objects.deepEquals(rule.getAttribute(attribute), attribute.getDefaultValue()))) {
            return null;
        }
        List<Function<Object, Object>> arguments = new ArrayList<>();
        Stream.of(consequence.getVariables())
                .flatMap(variable -> Stream.ofNullable(reader(variable, pattern)))
                .forEach(arguments::add);
        return arguments.size() == consequence.getVariables().length
                ? new StandingRule(entry, fixed, place, consequence.getBlock(), arguments)
                : null;
    }

    public void carryOut(Object fact) throws Exception {
        Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments.get(i).apply(fact);
        }
        consequence.execute(values);
    }

    boolean firesBefore(StandingRule other) {
        return salience != other.salience ? salience > other.salience : place < other.place;
    }

    /** Null unless the variable is the pattern's fact, or is bound to something of that alone. */
    private static @Nullable Function<Object, Object> reader(Variable<?> variable, Pattern<?> pattern) {
        for (Binding binding : pattern.getBindings()) {
            if (binding.getBoundVariable().equals(variable) && binding.getInputVariables().length == 1) {
                return fact -> binding.eval(fact);
            }
        }
        return variable.equals(pattern.getPatternVariable()) ? fact -> fact : null;
    }
}
