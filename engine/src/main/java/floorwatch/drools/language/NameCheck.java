package floorwatch.drools.language;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import floorwatch.drools.language.Expr.Kind;
import floorwatch.event.Spelling;
import floorwatch.vocabulary.Arithmetic;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the names in a rule that mean nothing where they stand. Drools' own messages give neither the line nor the name. */
record NameCheck(Outline.Rule rule, Remarks remarks) {
    private static final Set<String> KEYWORDS =
            Set.of("null", "true", "false", "this", "java", "floorwatch", "drools", "kcontext");
    private static final Set<String> VERBS = Set.of("insert", "update", "delete", "retract", "modify", "eval");

    void check() {
        Set<String> variables = new HashSet<>();
        for (Outline.Condition condition : rule.conditions()) {
            if (condition.type() == null && !condition.name().contains(".")) {
                List<String> facts =
                        Vocabulary.FACTS.stream().map(Class::getSimpleName).toList();
                report(
                        condition.start(),
                        "no fact is called `" + condition.name() + "`" + hint(condition.name(), facts));
            }
            if (condition.variable() != null
                    && condition.need() == Outline.Need.PLAIN
                    && !variables.add(condition.variable())) {
                report(
                        condition.start(),
                        "`" + condition.variable() + "` is the name of two things; give this one another");
            }
        }
        for (Code code : rule.codes()) {
            List<Expr> comparisons = code.expr()
                    .all()
                    .filter(expr -> expr.isComparison() || expr.kind() == Kind.IN)
                    .toList();
            code.expr().all().forEach(expr -> name(code, expr, comparisons));
        }
        rule.unended().forEach(end -> report(end, "`;` is missing at the end of this statement"));
    }

    private void name(Code code, Expr expr, List<Expr> comparisons) {
        Names names = code.names();
        List<Method> namesakes = names.namesakes(expr);
        Expr target = expr.target();
        Class<?> owner = target == null ? names.own() : names.typeOf(target);
        int at = remarks.outline().nameAt(expr);
        if (!namesakes.isEmpty()) {
            if (namesakes.stream()
                    .noneMatch(method -> method.isVarArgs()
                            || method.getParameterCount() == expr.arguments().size())) {
                report(at, "`" + expr.name() + "` takes " + inWords(namesakes.get(0)));
            } else if (expr.kind() == Kind.FIELD && code.role() == Code.Role.CONSEQUENCE) {
                report(at, "after `then`, a field needs brackets: write `" + expr.name() + "()`");
            }
        } else if (target != null) {
            if (owner != null && Types.isVocabulary(owner)) {
                report(at, noField(expr.name(), owner));
            } else if (owner != null
                    && names.typeOf(expr) == null
                    && (owner == String.class || Types.isNumber(owner))) {
                report(
                        at,
                        "`" + remarks.outline().textOf(target) + "` is " + Types.inWords(owner) + ", which has no `"
                                + expr.name() + "`; take that out");
            }
        } else if (expr.kind() == Kind.WORD
                ? !names.variables().containsKey(expr.name()) && !KEYWORDS.contains(expr.name())
                : expr.kind() == Kind.FUNCTION
                        && !names.variables().containsKey(expr.name() + Names.FUNCTION)
                        && !VERBS.contains(expr.name())) {
            unknown(code, expr, comparisons);
        }
    }

    private void unknown(Code code, Expr word, List<Expr> comparisons) {
        Names names = code.names();
        String name = word.name();
        Class<?> own = names.own();
        Optional<Outline.Condition> holder = rule.conditions().stream()
                .filter(condition -> condition.need() == Outline.Need.PLAIN && Types.isFact(condition.type()))
                .filter(condition ->
                        Names.wordsOf(requireNonNull(condition.type())).contains(name))
                .findFirst();
        boolean besideText = word.kind() == Kind.WORD
                && comparisons.stream()
                        .anyMatch(comparison -> comparison.parts().indexOf(word) > 0
                                && names.typeOf(comparison.first()) == String.class);
        if (name.startsWith("$")) {
            report(
                    word.start(),
                    "`" + name + "` is not named before this; name it in `when`, as in `" + name + " : Order()`"
                            + Spelling.hint(name, names.variables().keySet()));
        } else if (besideText && holder.isEmpty()) {
            remarks.add(Remark.Weight.MISFIT, word.start(), "text stands in quotes: write \"" + name + "\"");
        } else if (name.matches("(?i)true|false|null")) {
            report(word.start(), "write `" + name.toLowerCase(Locale.ROOT) + "` in lower case");
        } else if (holder.isPresent()) {
            report(
                    word.start(),
                    (own == null ? "say whose `" + name + "` it is" : Types.inWords(own) + " has no `" + name + "`")
                            + "; write `"
                            + requireNonNullElse(holder.get().variable(), "$fact") + "." + name
                            + (word.kind() == Kind.FUNCTION ? "(...)" : own == null ? "()" : "") + "`"
                            + (own != null && holder.get().start() > word.start() ? ", with that pattern first" : ""));
        } else if (own != null && Types.isVocabulary(own) && Types.named(name) == null) {
            report(word.start(), noField(name, own));
        } else if (code.role() == Code.Role.CONSEQUENCE
                && (word.kind() == Kind.FUNCTION || !Character.isUpperCase(name.charAt(0)))) {
            report(word.start(), "`" + name + "` is not known" + hint(name, Names.wordsOf(Arithmetic.class)));
        }
    }

    /** A name may belong to one of the type's parts, as {@code kind} does to an order's instrument. */
    private static String noField(String name, Class<?> owner) {
        return "no field `" + name + "` on " + owner.getSimpleName()
                + Stream.of(owner.getMethods())
                        .filter(part -> part.getParameterCount() == 0
                                && Types.isVocabulary(part.getReturnType())
                                && !part.getReturnType().getName().endsWith("Draft"))
                        .filter(part -> Names.wordsOf(part.getReturnType()).contains(name))
                        .map(Method::getName)
                        .min(Comparator.comparing((String part) -> !part.equals("instrument"))
                                .thenComparing(part -> part))
                        .map(part -> "; write `" + part + "." + name + "`")
                        .orElseGet(() -> hint(name.replaceFirst("^get", ""), Names.wordsOf(owner)));
    }

    private static String hint(String name, Collection<String> known) {
        String near = Spelling.hint(name, known);
        return near.isEmpty() ? "; docs/vocabulary.md lists the names" : near;
    }

    private static String inWords(Method method) {
        return method.getParameterCount() == 0
                ? "nothing in its brackets"
                : Stream.of(method.getParameterTypes()).map(Types::inWords).collect(joining(" and ")) + ", as in `"
                        + method.getName()
                        + Stream.of(method.getParameterTypes())
                                .map(type -> requireNonNullElse(Types.example(type), "..."))
                                .collect(joining(", ", "(", ")`"));
    }

    private void report(int position, String text) {
        remarks.add(Remark.Weight.UNKNOWN, position, text);
    }
}
