package floorwatch.drools.language;

import floorwatch.drools.language.Expr.Kind;
import floorwatch.vocabulary.Arithmetic;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the names mean at one place in a rule, and so the type of an expression there.
 *
 * @param own in a pattern, its type
 * @param variables the rule's variables so far and the file's functions, each with its type where that is known
 */
public record Names(LanguageVersion version, @Nullable Class<?> own, Map<String, Optional<Class<?>>> variables) {
    /** A function is kept among the variables under its name and this, and each of its parameters with a number after that. */
    static final String FUNCTION = "()";

    Names with(String variable, @Nullable Class<?> type) {
        Map<String, Optional<Class<?>>> more = new LinkedHashMap<>(variables);
        more.put(variable, Optional.ofNullable(type));
        return new Names(version, own, more);
    }

    Names in(@Nullable Class<?> pattern) {
        return new Names(version, pattern, variables);
    }

    /** A written decimal is a {@link BigDecimal}, and so is arithmetic on one, and a quotient. */
    public @Nullable Class<?> typeOf(Expr expr) {
        return switch (expr.kind()) {
            case NUMBER -> Literals.typeOf(expr.name());
            case TEXT -> String.class;
            case WORD -> typeOfWord(expr);
            case FUNCTION ->
                variables.containsKey(expr.name() + FUNCTION) ? variable(expr.name() + FUNCTION) : result(expr);
            case FIELD, CALL -> result(expr);
            case INDEX -> Object.class;
            case GROUP -> typeOf(expr.first());
            case UNARY -> expr.name().equals("!") ? boolean.class : typeOf(expr.first());
            case BINARY -> expr.isArithmetic() ? typeOfArithmetic(expr) : boolean.class;
            case IN -> boolean.class;
            case CONDITIONAL -> wider(typeOf(expr.parts().get(1)), typeOf(expr.last()));
            case CAST, NEW -> Types.named(expr.name());
        };
    }

    /** The method that a word, a field or a call stands for. */
    public @Nullable Method member(Expr expr) {
        List<Method> fitting = namesakes(expr).stream()
                .filter(method -> method.isVarArgs()
                        || method.getParameterCount() == expr.arguments().size())
                .toList();
        return fitting.size() <= 1
                ? fitting.stream().findAny().orElse(null)
                : fitting.stream()
                        .filter(method -> takes(method, expr.arguments()))
                        .findFirst()
                        .orElse(null);
    }

    /** Whether it is one of an earlier version's words for a whole quantity. */
    public boolean isWholeWord(Expr expr) {
        return isRenamed(expr.name(), member(expr));
    }

    private boolean isRenamed(String word, @Nullable Method method) {
        return method != null
                && Types.isVocabulary(method.getDeclaringClass())
                && method.getName().equals(version.wholeWords().get(word));
    }

    /** The methods that have the expression's name, whatever they take. */
    List<Method> namesakes(Expr expr) {
        Expr target = expr.target();
        if (target != null) {
            return methods(typeOf(target), expr);
        } else if (expr.kind() == Kind.WORD) {
            return variables.containsKey(expr.name()) ? List.of() : methods(own, expr);
        } else if (expr.kind() != Kind.FUNCTION || variables.containsKey(expr.name() + FUNCTION)) {
            return List.of();
        }
        return Stream.concat(methods(own, expr).stream(), methods(Arithmetic.class, expr).stream())
                .toList();
    }

    /** The type that the call wants for one of its arguments. Of methods such as {@code Math.max}, a decimal picks the one that keeps its fraction. */
    public @Nullable Class<?> wanted(Expr call, int argument) {
        Method method = member(call);
        if (method != null) {
            Class<?> taken = method.isVarArgs() ? null : method.getParameterTypes()[argument];
            return isRenamed(call.name(), method) ? long.class : taken;
        } else if (call.kind() == Expr.Kind.FUNCTION && variables.containsKey(call.name() + FUNCTION)) {
            return variable(call.name() + FUNCTION + argument);
        }
        List<Class<?>> choices = namesakes(call).stream()
                .filter(one -> one.getParameterCount() == call.arguments().size())
                .<Class<?>>map(one -> one.getParameterTypes()[argument])
                .toList();
        return isDecimal(call.arguments().get(argument))
                ? Stream.<Class<?>>of(BigDecimal.class, Object.class, double.class, long.class, int.class)
                        .filter(choices::contains)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    /** Whether it is a number that Java's operators could not work out: one with a decimal in it that is not merely written, or a quotient. */
    public boolean isDecimal(Expr expr) {
        return typeOf(expr) == BigDecimal.class
                && (holdsDecimal(expr) || terms(expr).anyMatch(this::dividesWholes));
    }

    /** Whether there is a decimal among its terms that is not merely written. */
    public boolean holdsDecimal(Expr expr) {
        return terms(expr)
                .filter(term -> !isCompound(term) && term.kind() != Expr.Kind.NUMBER)
                .anyMatch(term -> typeOf(term) == BigDecimal.class || typeOf(term) == Object.class);
    }

    public boolean dividesWholes(Expr expr) {
        return expr.is(Expr.Kind.BINARY, "/")
                && Types.isWhole(typeOf(expr.first()))
                && Types.isWhole(typeOf(expr.last()));
    }

    /** Whether it is a cast to one of Java's own numbers. */
    public static boolean castsNumber(Expr expr) {
        return expr.kind() == Expr.Kind.CAST && expr.name().matches("long|int|double|float");
    }

    /** The expression and, as far as it is arithmetic, its parts. */
    public static Stream<Expr> terms(Expr expr) {
        return Stream.concat(
                Stream.of(expr), isCompound(expr) ? expr.parts().stream().flatMap(Names::terms) : Stream.empty());
    }

    private static boolean isCompound(Expr expr) {
        return expr.isArithmetic() || expr.kind() == Expr.Kind.GROUP || expr.kind() == Expr.Kind.CONDITIONAL;
    }

    /** Whether the vocabulary says that it may be missing. A variable may be, unless it holds a fact. */
    public boolean mayBeMissing(Expr expr) {
        Method method = member(expr);
        Class<?> type = typeOf(expr);
        if (method != null) {
            return method.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)
                    || (method.getDeclaringClass() == Map.class && type == Object.class);
        }
        return expr.kind() == Kind.INDEX
                || (expr.kind() == Kind.WORD
                        && variables.containsKey(expr.name())
                        && type != null
                        && !type.isPrimitive()
                        && !Types.isFact(type));
    }

    /** The names of a type's fields and verbs. */
    static Set<String> wordsOf(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class)
                .map(Method::getName)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private @Nullable Class<?> variable(String name) {
        return variables.getOrDefault(name, Optional.empty()).orElse(null);
    }

    private @Nullable Class<?> typeOfWord(Expr word) {
        String name = word.name();
        if (variables.containsKey(name)) {
            return variable(name);
        } else if (name.equals("true") || name.equals("false")) {
            return boolean.class;
        }
        return name.equals("this") ? own : Character.isUpperCase(name.charAt(0)) ? Types.named(name) : result(word);
    }

    private @Nullable Class<?> result(Expr expr) {
        Method method = member(expr);
        if (method == null && expr.kind() == Kind.FIELD) {
            Class<?> owner = typeOf(expr.first());
            return owner == Map.class
                    ? Object.class
                    : expr.name().matches("ZERO|ONE|TEN|NOON|MIDNIGHT|EPOCH") ? owner : null;
        }
        Class<?> type = method == null ? null : method.getReturnType();
        return isRenamed(expr.name(), method) && Types.isNumber(type) ? long.class : type;
    }

    private @Nullable Class<?> typeOfArithmetic(Expr sum) {
        Class<?> left = typeOf(sum.first());
        Class<?> right = typeOf(sum.last());
        if (left == String.class || right == String.class) {
            return sum.name().equals("+") ? String.class : null;
        }
        boolean attribute =
                (left == Object.class && Types.isNumber(right)) || (right == Object.class && Types.isNumber(left));
        if (sum.name().equals("/") && Types.isWhole(left) && Types.isWhole(right)) {
            return version.quotient();
        }
        return attribute ? BigDecimal.class : Types.isNumber(left) ? wider(left, right) : null;
    }

    private static @Nullable Class<?> wider(@Nullable Class<?> one, @Nullable Class<?> other) {
        if (!Types.isNumber(one) || !Types.isNumber(other)) {
            return one == other ? one : null;
        }
        return one == BigDecimal.class || other == BigDecimal.class
                ? BigDecimal.class
                : Types.isWhole(one) && Types.isWhole(other) ? long.class : double.class;
    }

    private boolean takes(Method method, List<Expr> arguments) {
        return method.isVarArgs()
                || IntStream.range(0, arguments.size()).allMatch(index -> {
                    Class<?> wanted = method.getParameterTypes()[index];
                    Class<?> given = typeOf(arguments.get(index));
                    return given != null
                            && (wanted == Object.class
                                    || wanted.isAssignableFrom(given)
                                    || (Types.isWhole(wanted) && Types.isWhole(given)));
                });
    }

    /** In a fixed order, the plainest first. */
    private List<Method> methods(@Nullable Class<?> type, Expr expr) {
        String name = expr.name();
        boolean field = expr.kind() == Kind.WORD || expr.kind() == Kind.FIELD;
        String capital = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        List<String> getters = List.of("get" + capital, "is" + capital);
        return type == null || (field && type == Map.class && !name.matches("size|empty"))
                ? List.of()
                : Stream.of(type.getMethods())
                        .filter(method -> !method.isBridge())
                        .filter(method -> method.getName().equals(name)
                                || isRenamed(name, method)
                                || (field && getters.contains(method.getName())))
                        .sorted(Comparator.comparing(Method::isVarArgs).thenComparing(Method::toString))
                        .toList();
    }
}
