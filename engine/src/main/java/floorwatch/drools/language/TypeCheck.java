package floorwatch.drools.language;

import floorwatch.drools.language.Expr.Kind;
import floorwatch.drools.language.Remark.Weight;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the values in a rule that are of another kind than their place calls for. */
public record TypeCheck(Outline outline, Names names, Remarks remarks) {
    /** What is wrong with the file's names and types. */
    public static Remarks of(Outline outline) {
        Remarks remarks = new Remarks(outline, new ArrayList<>());
        Set<String> ruleNames = new HashSet<>();
        for (Outline.Rule rule : outline.rules()) {
            if (!ruleNames.add(rule.name())) {
                remarks.add(
                        Weight.UNKNOWN,
                        rule.start(),
                        "two rules are called \"" + rule.name() + "\"; give this one another name");
            }
            new NameCheck(rule, remarks).check();
            rule.codes().forEach(code -> new TypeCheck(outline, code.names(), remarks).check(code));
        }
        outline.functions().forEach(code -> new TypeCheck(outline, code.names(), remarks).check(code));
        return remarks;
    }

    private void check(Code code) {
        if (code.role() == Code.Role.CONSTRAINT && code.bound() == null) {
            condition(code.expr());
        } else if (code.wanted() != null) {
            given(code.expr(), code.wanted(), "this place needs");
        }
        code.expr().all().forEach(expr -> {
            if (expr.isLogical() || expr.is(Kind.UNARY, "!")) {
                expr.parts().forEach(this::condition);
            } else if (expr.isComparison() || expr.kind() == Kind.IN) {
                expr.parts().stream().skip(1).forEach(other -> compared(expr.first(), other));
            } else if (expr.isArithmetic() && names.typeOf(expr) == null) {
                expr.parts().forEach(this::summand);
            }
            for (int index = 0; index < expr.arguments().size(); index++) {
                given(expr.arguments().get(index), names.wanted(expr, index), "`" + expr.name() + "` needs");
            }
        });
    }

    private void condition(Expr expr) {
        Class<?> type = names.typeOf(expr);
        if (type != null && Types.differ(type, boolean.class)) {
            report(
                    Weight.MISFIT,
                    expr,
                    describe(expr, type) + ", and no condition; "
                            + (Literals.isLiteral(expr)
                                    ? "say what is compared with it, or list the choices, as in `tif in (\"ioc\", \"fok\")`"
                                    : "compare it with something, as in `" + outline.textOf(expr) + " != null`"));
        }
    }

    private void compared(Expr one, Expr other) {
        boolean swap = Literals.isLiteral(one);
        Expr subject = swap ? other : one;
        Expr value = swap ? one : other;
        Class<?> type = names.typeOf(subject);
        Class<?> found = names.typeOf(value);
        if (type == null
                || found == null
                || !Types.differ(type, found)
                || Literals.valueAs(value, type) != null
                || (Types.isFlag(type) && String.valueOf(value.quoted()).matches("true|false"))) {
            return;
        }
        boolean never = Literals.isLiteral(value) && (Types.isTime(type) || Types.isNumber(type));
        report(
                never ? Weight.REFUSAL : Weight.MISFIT,
                value,
                describe(subject, type) + ", and `" + outline.textOf(value) + "` is not; " + advice(type, value));
    }

    private void given(Expr value, @Nullable Class<?> wanted, String needs) {
        if (wanted != null && Types.differ(names.typeOf(value), wanted) && Literals.valueAs(value, wanted) == null) {
            report(
                    Weight.UNKNOWN,
                    value,
                    needs + " " + Types.inWords(wanted) + ", and `" + outline.textOf(value) + "` is not; "
                            + advice(wanted, value));
        } else if (Types.isWhole(wanted) && names.typeOf(value) == BigDecimal.class && names.holdsDecimal(value)) {
            report(
                    Weight.UNKNOWN,
                    value,
                    needs + " a whole number, and `" + outline.textOf(value)
                            + "` may have a fraction; write `roundDown(" + outline.textOf(value) + ")`");
        }
    }

    private void summand(Expr expr) {
        Class<?> type = names.typeOf(expr);
        if (type != null && Types.differ(type, BigDecimal.class)) {
            report(
                    Weight.UNKNOWN,
                    expr,
                    describe(expr, type) + ", and no number to reckon with; "
                            + (Types.isTime(type)
                                    ? "write `since(...)` for the time between two moments, or `.plus(10s)`"
                                    : advice(type, expr)));
        }
    }

    private static String advice(Class<?> wanted, Expr value) {
        String digits = String.valueOf(value.quoted()).replaceAll("[\\p{Sc},%\\s]", "");
        if (Types.isNumber(wanted) && digits.matches("-?\\d+(\\.\\d+)?")) {
            return "write " + digits + ", with no quotes and no sign";
        } else if (wanted == Instant.class && Literals.valueAs(value, LocalTime.class) != null) {
            return "compare `timeOfDay`";
        } else if (wanted == Instant.class && Literals.valueAs(value, LocalDate.class) != null) {
            return "compare `day`";
        } else if (Types.isVocabulary(wanted)) {
            return "name one of its fields"
                    + (Names.wordsOf(wanted).contains("count") ? ", such as `.count` or `.quantity`" : "");
        }
        return Types.example(wanted) == null
                ? "docs/vocabulary.md says what it holds"
                : "write one such as " + Types.example(wanted);
    }

    private String describe(Expr expr, Class<?> type) {
        return "`" + outline.textOf(expr) + "` is " + Types.inWords(type);
    }

    private void report(Weight weight, Expr expr, String text) {
        remarks.add(weight, expr.start(), text);
    }
}
