package floorwatch.drools.compile;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Expr.Kind;
import floorwatch.drools.language.Literals;
import floorwatch.drools.language.Names;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Types;
import floorwatch.vocabulary.Arithmetic;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes one expression so that Drools makes of it what its author meant: decimals are exact, times and durations are values, and a missing
 * value fails no more than its own comparison. What has no known type stays as it was written.
 */
final class Rewriter {
    /** Gives other text for some expressions, and null for the rest. */
    interface Substitution {
        Substitution NONE = (rewriter, expr) -> null;

        @Nullable
        String of(Rewriter rewriter, Expr expr);

        default Substitution or(Substitution other) {
            return (rewriter, expr) -> {
                String text = of(rewriter, expr);
                return text != null ? text : other.of(rewriter, expr);
            };
        }
    }

    private static final Map<String, String> OPERATIONS =
            Map.of("+", "plus", "-", "minus", "*", "times", "/", "ratio", "%", "remainder");

    private final Outline outline;
    private final Code code;
    private final Names names;
    private final Substitution substitution;
    private final boolean java;

    /** The variable of the pattern whose fields are being written as Java. */
    private final @Nullable String owner;

    Rewriter(Outline outline, Code code, Substitution substitution) {
        this(outline, code, substitution, null);
    }

    private Rewriter(Outline outline, Code code, Substitution substitution, @Nullable String owner) {
        this.outline = outline;
        this.code = code;
        this.names = code.names();
        this.substitution = substitution;
        this.owner = owner;
        this.java = owner != null || code.role() == Code.Role.CONSEQUENCE;
    }

    Code code() {
        return code;
    }

    /** A rewriter that gives the same expressions as Java, for a consequence. */
    Rewriter toJava(String patternsVariable) {
        return new Rewriter(outline, code, Substitution.NONE, patternsVariable);
    }

    /** A constraint may become several. */
    String whole() {
        if (code.bound() == null) {
            return print(code.expr(), code.wanted() == null && !java ? Object.class : code.wanted());
        }
        Expr value = code.boundTo();
        List<String> constraints = new ArrayList<>(guards(value));
        constraints.add(code.bound() + " : " + asOneTerm(value));
        if (!value.equals(code.expr())) {
            constraints.add(print(code.expr(), null));
        }
        return String.join(", ", constraints);
    }

    /** Of a bare sum, Drools would bind only the first part. */
    String asOneTerm(Expr value) {
        String text = print(value, Object.class);
        return value.kind() == Kind.CONDITIONAL
                        || (value.isArithmetic()
                                && !(text.startsWith("Exact.") && names.typeOf(value) == BigDecimal.class))
                ? "(" + text + ")"
                : text;
    }

    String print(Expr expr, @Nullable Class<?> wanted) {
        String substitute = substitution.of(this, expr);
        if (substitute != null) {
            return substitute;
        }
        Class<?> type = names.typeOf(expr);
        if (Literals.isLiteral(expr)) {
            return literal(expr, type, wanted);
        } else if (type != null && Names.castsNumber(expr) && names.isDecimal(expr.first())) {
            return wanted == BigDecimal.class
                    ? "Exact.of(" + converted(expr.first(), type) + ")"
                    : converted(expr.first(), type);
        } else if (wanted != null
                && names.isDecimal(expr)
                && (Types.isFloating(wanted) || (Types.isWhole(wanted) && !names.holdsDecimal(expr)))) {
            return converted(expr, wanted);
        } else if (wanted == BigDecimal.class && Types.isWhole(type)) {
            return "Exact.of(" + operand(expr) + ")";
        } else if (expr.isArithmetic()
                && type == BigDecimal.class
                && (wanted == Object.class || wanted == type || names.isDecimal(expr))) {
            return operand(expr);
        } else if (expr.isArithmetic() && type == String.class && wanted == type && !java) {
            // Drools takes text that is joined to a number for a number.
            return "String.valueOf(" + plainly(expr, wanted) + ")";
        } else if (expr.isComparison()) {
            return comparison(expr);
        } else if (expr.kind() == Kind.IN && isExact(expr)) {
            return choices(expr);
        } else if (expr.is(Kind.BINARY, "||") && !java) {
            return alternatives(expr);
        } else if (expr.kind() == Kind.NEW
                && type == BigDecimal.class
                && expr.parts().size() == 1
                && (expr.first().kind() == Kind.NUMBER || names.isDecimal(expr.first()))) {
            return print(expr.first(), type);
        }
        return plainly(expr, wanted);
    }

    /** A decimal as one of Java's own numbers. It is worked out exactly first, so a whole number loses only the result's fraction. */
    private String converted(Expr decimal, Class<?> type) {
        return "Exact.as"
                + (Types.isFloating(type)
                        ? type == float.class ? "Float" : "Double"
                        : type == int.class || type == Integer.class ? "Int" : "Long")
                + "(" + operand(decimal) + ")";
    }

    /** The expression with only its parts rewritten. */
    String plainly(Expr expr, @Nullable Class<?> wanted) {
        Method member = owner == null ? null : names.member(expr);
        if (member != null && (expr.kind() == Kind.WORD || expr.kind() == Kind.FIELD)) {
            return (expr.kind() == Kind.WORD ? owner : print(expr.first(), null)) + "." + member.getName() + "()";
        } else if (owner != null && expr.kind() == Kind.INDEX) {
            return print(expr.first(), null) + ".get(" + print(expr.last(), null) + ")";
        }
        boolean own = member != null && expr.kind() == Kind.FUNCTION && member.getDeclaringClass() != Arithmetic.class;
        StringBuilder text = new StringBuilder(own ? owner + "." : "");
        int at = expr.start();
        for (int index = 0; index < expr.parts().size(); index++) {
            Expr part = expr.parts().get(index);
            text.append(outline.code(), at, part.start()).append(print(part, wantedFor(expr, index, wanted)));
            at = part.end();
        }
        return text.append(outline.code(), at, expr.end()).toString();
    }

    /** What must not be missing for the expression to be worked out, as conditions. */
    List<String> guards(Expr expr) {
        List<String> guards = new ArrayList<>();
        if (expr.kind() != Kind.CONDITIONAL && !expr.isLogical() && substitution.of(this, expr) == null) {
            Method method = names.member(expr);
            int firstArgument = expr.parts().size() - expr.arguments().size();
            for (int index = 0; index < expr.parts().size(); index++) {
                Expr part = expr.parts().get(index);
                guards.addAll(guards(part));
                boolean needed = index < firstArgument
                        ? expr.target() != null
                        : method != null
                                && !method.isVarArgs()
                                && Types.isVocabulary(method.getDeclaringClass())
                                && !method.getAnnotatedParameterTypes()[index - firstArgument].isAnnotationPresent(
                                        Nullable.class);
                if (needed && names.mayBeMissing(part)) {
                    guards.add(print(part, null) + " != null");
                }
            }
        }
        return guards.stream().distinct().toList();
    }

    private @Nullable Class<?> wantedFor(Expr expr, int part, @Nullable Class<?> wanted) {
        int argument = part - (expr.parts().size() - expr.arguments().size());
        if (argument >= 0) {
            return names.wanted(expr, argument);
        } else if (expr.kind() == Kind.CONDITIONAL && part > 0) {
            return names.typeOf(expr) == BigDecimal.class && (wanted == Object.class || names.isDecimal(expr))
                    ? BigDecimal.class
                    : wanted;
        } else if (expr.isArithmetic() && names.typeOf(expr) != String.class) {
            return beside(expr.parts().get(part));
        }
        return expr.kind() == Kind.GROUP ? wanted : expr.target() != null ? names.typeOf(expr.first()) : null;
    }

    /** Beside a value of no known type, the operator stays Java's, and a quotient must be one of Java's numbers. */
    private @Nullable Class<?> beside(Expr operand) {
        return names.isDecimal(operand) && !names.holdsDecimal(operand) ? double.class : null;
    }

    private String literal(Expr expr, @Nullable Class<?> type, @Nullable Class<?> wanted) {
        Class<?> as = Types.isTime(wanted) || wanted == BigDecimal.class
                ? wanted
                : type == Duration.class || (type == BigDecimal.class && wanted == Object.class) ? type : null;
        Object value = as == null ? null : Literals.valueAs(expr, as);
        if (value instanceof BigDecimal number) {
            return number.unscaledValue().bitLength() < Long.SIZE && number.scale() >= 0
                    ? "BigDecimal.valueOf(" + number.unscaledValue() + "L, " + number.scale() + ")"
                    : "Exact.of(\"" + number.toPlainString() + "\")";
        } else if (value instanceof Duration duration) {
            return "Duration.ofNanos(" + duration.toNanos() + "L)";
        } else if (value instanceof LocalTime time) {
            return "LocalTime.ofNanoOfDay(" + time.toNanoOfDay() + "L)";
        } else if (value instanceof LocalDate day) {
            return "LocalDate.ofEpochDay(" + day.toEpochDay() + "L)";
        } else if (value instanceof Instant time) {
            return "Instant.ofEpochSecond(" + time.getEpochSecond() + "L, " + time.getNano() + "L)";
        }
        String text = outline.code().substring(expr.start(), expr.end());
        return type == long.class && text.replace("_", "").matches("-?\\d{10,}") ? text + "L" : text;
    }

    /** An argument of one of {@link Exact}'s methods, which take numbers of any type. */
    private String operand(Expr given) {
        Expr expr = given.bare();
        Class<?> type = names.typeOf(expr);
        if (!expr.isArithmetic() || !Types.isNumber(type) || Literals.isLiteral(expr)) {
            return print(
                    expr,
                    Literals.isLiteral(expr) && Types.isNumber(type) && expr.kind() == Kind.UNARY
                            ? BigDecimal.class
                            : Object.class);
        } else if (expr.kind() == Kind.UNARY) {
            return "Exact.minus(0, " + operand(expr.first()) + ")";
        }
        return "Exact." + OPERATIONS.get(expr.name()) + "(" + operand(expr.first()) + ", " + operand(expr.last()) + ")";
    }

    private String comparison(Expr written) {
        Expr test = Literals.isLiteral(written.first()) && !Literals.isLiteral(written.last())
                ? written.mirrored()
                : written;
        Class<?> type = names.typeOf(test.first());
        String operator = test.name();
        boolean equality = operator.equals("==") || operator.equals("!=");
        boolean texts = java && equality && type == String.class && names.typeOf(test.last()) == String.class;
        if (!texts && !isExact(test)) {
            return print(test.first(), beside(test.first())) + " " + operator + " "
                    + print(test.last(), beside(test.last()));
        }
        String left = operand(test.first());
        // Drools indexes a field against a written threshold, and so does the sieve.
        if (!java
                && !equality
                && type == BigDecimal.class
                && names.member(test.first()) != null
                && test.last().kind() == Kind.NUMBER
                && Literals.valueAs(test.last(), type) instanceof BigDecimal threshold
                && threshold.scale() >= 0) {
            return left + " " + operator + " " + threshold.toPlainString() + "B";
        }
        String right = compared(test.last(), type);
        if (texts || (equality && isField(test.first()) && isField(test.last()))) {
            return (operator.equals("!=") ? "!" : "") + "Exact.same(" + left + ", " + right + ")";
        }
        return "Exact."
                + switch (operator) {
                    case "==" -> "equal(" + left + ", " + right;
                    case "!=" -> "differ(" + left + ", " + right;
                    case ">" -> "above(" + left + ", " + right;
                    case ">=" -> "atLeast(" + left + ", " + right;
                    case "<" -> "above(" + right + ", " + left;
                    default -> "atLeast(" + right + ", " + left;
                }
                + ")";
    }

    private String compared(Expr value, @Nullable Class<?> with) {
        return Literals.isLiteral(value) && (Types.isTime(with) || value.bare().kind() == Kind.TEXT)
                ? print(value.bare(), Types.isTime(with) ? with : BigDecimal.class)
                : operand(value);
    }

    /** Whether a comparison or a list of choices is of numbers or times that Drools, or Java, would not compare as they are meant. */
    private boolean isExact(Expr test) {
        Class<?> type = names.typeOf(test.first());
        List<Expr> others = test.parts().subList(1, test.parts().size());
        if (Types.isTime(type)) {
            return others.stream()
                            .allMatch(other -> Literals.valueAs(other, type) != null || names.typeOf(other) == type)
                    && (java || others.stream().anyMatch(Literals::isLiteral));
        } else if (type == Object.class) {
            return others.stream().allMatch(other -> names.typeOf(other) == BigDecimal.class);
        }
        return Types.isNumber(type)
                && others.stream()
                        .allMatch(other -> Types.isNumber(names.typeOf(other)) || Literals.valueAs(other, type) != null)
                && test.parts().stream()
                        .anyMatch(part -> names.typeOf(part) == BigDecimal.class
                                || part.kind() == Kind.TEXT
                                || (!java && part.bare().isArithmetic() && !Literals.isLiteral(part)));
    }

    private static boolean isField(Expr expr) {
        return !Literals.isLiteral(expr)
                && !expr.bare().isArithmetic()
                && expr.bare().arguments().isEmpty();
    }

    private String choices(Expr test) {
        boolean wanted = test.name().equals("in");
        return test.parts().stream()
                .skip(1)
                .map(choice -> (wanted ? "Exact.equal(" : "Exact.differ(") + operand(test.first()) + ", "
                        + compared(choice, names.typeOf(test.first())) + ")")
                .collect(Collectors.joining(wanted ? " || " : " && ", "(", ")"));
    }

    /** A missing value makes its whole constraint false, which must not keep another alternative from being true. */
    private String alternatives(Expr expr) {
        if (expr.isLogical()) {
            return alternatives(expr.first()) + " " + expr.name() + " " + alternatives(expr.last());
        } else if (expr.kind() == Kind.GROUP && expr.bare().isLogical()) {
            return "(" + alternatives(expr.bare()) + ")";
        }
        List<String> guards = guards(expr);
        return guards.isEmpty()
                ? print(expr, null)
                : "(" + String.join(" && ", guards) + " && " + print(expr, null) + ")";
    }
}
