package floorwatch.provision;

import floorwatch.event.Fields;
import floorwatch.event.WrittenNumbers.Point;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a parameter file.
 *
 * @param step for a row of a table, written {@code name[step]}, the least key to which the row applies
 * @param point what the file uses for a decimal point
 */
public record ParameterRow(
        String rule,
        String parameter,
        @Nullable BigDecimal step,
        String value,
        RowScope scope,
        String reason,
        Point point,
        String place) {

    /** Whether the row names the use's rule, or a family that the rule is in, and its parameter. */
    boolean serves(ParameterUse use) {
        return serves(rule, parameter, use);
    }

    static boolean serves(String rule, String parameter, ParameterUse use) {
        return use.key().regionMatches(true, use.key().length() - parameter.length(), parameter, 0, parameter.length())
                && parameter.equalsIgnoreCase(use.parameter())
                && (use.rule() + ".").regionMatches(true, 0, rule + ".", 0, rule.length() + 1);
    }

    /** The row's cells by column, without those of its scope that are empty. */
    public Map<String, Object> fields() {
        return scope.into(new Fields()
                        .with("rule", rule)
                        .with("parameter", label())
                        .with("value", value))
                .with("reason", reason)
                .map();
    }

    /** The parameter's name as it is written in a file. */
    public String label() {
        return step == null ? parameter : parameter + "[" + step.toPlainString() + "]";
    }
}
