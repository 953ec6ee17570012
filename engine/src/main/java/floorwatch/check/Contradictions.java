package floorwatch.check;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Expr.Kind;
import floorwatch.drools.language.Literals;
import floorwatch.drools.language.Names;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.drools.language.Types;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the conditions of one pattern that cannot hold together, and those that cannot fail. It knows only of written values. */
final class Contradictions {
    private static final Set<String> NEVER_NEGATIVE = Set.of("quantity", "count", "shownQuantity");
    private static final BigDecimal TINY = BigDecimal.ONE.movePointLeft(200);

    /** What one condition asks of one subject. A value is a number, which times are turned into; text; or the word true, false or null. */
    private record Demand(Expr test, Expr subject, String operator, List<Object> values) {
        boolean allows(Object value) {
            boolean listed = values.stream()
                    .anyMatch(one -> (one instanceof BigDecimal number && value instanceof BigDecimal other)
                            ? number.compareTo(other) == 0
                            : one.equals(value));
            if (!(value instanceof BigDecimal number && values.get(0) instanceof BigDecimal bound)
                    || operator.matches("==|!=|(not )?in")) {
                return operator.matches("==|in") ? listed : (operator.matches("!=|not in") && !listed);
            }
            return listed ? operator.endsWith("=") : (number.compareTo(bound) > 0) == operator.startsWith(">");
        }
    }

    private Contradictions() {}

    static void check(Outline.Rule rule, Remarks remarks) {
        Outline outline = remarks.outline();
        for (Outline.Condition pattern : rule.conditions()) {
            Map<String, List<Demand>> bySubject = new HashMap<>();
            for (Code constraint : pattern.constraints()) {
                Names names = constraint.names();
                for (Expr test :
                        constraint.bound() != null && constraint.boundTo().equals(constraint.expr())
                                ? List.<Expr>of()
                                : constraint.expr().operandsOf("&&")) {
                    Demand demand = demand(test, names);
                    if (demand == null) {
                        always(test, names, remarks);
                        continue;
                    }
                    List<Demand> demands =
                            bySubject.computeIfAbsent(outline.textOf(demand.subject), unused -> new ArrayList<>());
                    demands.add(demand);
                    if (trials(demands, names)
                            .noneMatch(value -> demands.stream().allMatch(one -> one.allows(value)))) {
                        remarks.add(
                                pattern.need().isRequired(),
                                test.start(),
                                demands.stream()
                                                .map(one -> "`" + outline.textOf(one.test) + "`")
                                                .collect(Collectors.joining(" and "))
                                        + (demands.size() == 1
                                                ? " can never be true"
                                                : " cannot be true together; a comma means and, so write `||` or `in (...)` for either"));
                        demands.clear();
                    }
                }
            }
        }
    }

    private static void always(Expr test, Names names, Remarks remarks) {
        Outline outline = remarks.outline();
        List<Demand> choices = test.operandsOf("||").stream()
                .flatMap(one -> Stream.ofNullable(demand(one, names)))
                .toList();
        if (choices.size() > 1
                && choices.stream()
                                .map(one -> outline.textOf(one.subject))
                                .distinct()
                                .count()
                        == 1
                && trials(choices, names)
                        .filter(value -> !value.equals("null"))
                        .allMatch(value -> choices.stream().anyMatch(one -> one.allows(value)))) {
            remarks.warn(
                    test.start(),
                    "`" + outline.textOf(test) + "` is always true; for both, write a comma in place of `||`");
        } else if (test.isComparison() && outline.textOf(test.first()).equals(outline.textOf(test.last()))) {
            remarks.warn(
                    test.start(),
                    "`" + outline.textOf(test)
                            + "` compares a field with itself; say whose the second is, as in `$order."
                            + outline.textOf(test.last()) + "`");
        }
    }

    /** If any value meets some demands, one of these does. */
    private static Stream<Object> trials(List<Demand> demands, Names names) {
        Expr subject = demands.get(0).subject;
        Class<?> type = names.typeOf(subject);
        Stream<Object> written = demands.stream().flatMap(demand -> demand.values.stream());
        if (Types.isFlag(type)) {
            return Stream.of("true", "false", "null");
        } else if (!Types.isNumber(type) && !Types.isTime(type)) {
            return Stream.concat(written, Stream.of("other", "null"));
        }
        boolean whole = Types.isWhole(type) || type == LocalDate.class;
        return Stream.concat(
                Stream.of("null"),
                Stream.concat(written, Stream.of(BigDecimal.ZERO))
                        .filter(BigDecimal.class::isInstance)
                        .map(BigDecimal.class::cast)
                        .map(number -> whole ? number.setScale(0, RoundingMode.FLOOR) : number)
                        .flatMap(number -> Stream.of(
                                number,
                                number.add(whole ? BigDecimal.ONE : TINY),
                                number.subtract(whole ? BigDecimal.ONE : TINY)))
                        .filter(number -> number.signum() >= 0 || !NEVER_NEGATIVE.contains(subject.name())));
    }

    private static @Nullable Demand demand(Expr test, Names names) {
        if (!test.isComparison() && test.kind() != Kind.IN) {
            Expr subject = test.is(Kind.UNARY, "!") ? test.first().bare() : test;
            return Types.isFlag(names.typeOf(subject)) && names.member(subject) != null
                    ? new Demand(test, subject, "==", List.of(String.valueOf(subject.equals(test))))
                    : null;
        }
        Expr turned = test.isComparison() && Literals.isLiteral(test.first()) ? test.mirrored() : test;
        Class<?> type = names.typeOf(turned.first());
        List<Object> values = turned.parts().stream()
                .skip(1)
                .flatMap(value -> Stream.ofNullable(valueOf(value, type)))
                .toList();
        boolean ordered = turned.name().matches("[<>]=?");
        return values.size() < turned.parts().size() - 1
                        || values.isEmpty()
                        || (ordered && !(values.get(0) instanceof BigDecimal))
                ? null
                : new Demand(test, turned.first(), turned.name(), values);
    }

    private static @Nullable Object valueOf(Expr written, @Nullable Class<?> type) {
        if (written.kind() == Kind.WORD) {
            return written.name().equals("null")
                            || (Types.isFlag(type) && written.name().matches("true|false"))
                    ? written.name()
                    : null;
        }
        Object value = Literals.valueAs(written, type);
        if (value instanceof LocalTime time) {
            return BigDecimal.valueOf(time.toNanoOfDay());
        } else if (value instanceof LocalDate day) {
            return BigDecimal.valueOf(day.toEpochDay());
        } else if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.toNanos());
        }
        return value instanceof String text ? '"' + text : value instanceof BigDecimal ? value : null;
    }
}
