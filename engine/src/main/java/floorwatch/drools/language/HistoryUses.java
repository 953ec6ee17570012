package floorwatch.drools.language;

import static floorwatch.history.ActionType.CANCEL;
import static floorwatch.history.ActionType.ORDER;
import static floorwatch.history.ActionType.QUOTE;
import static floorwatch.history.ActionType.REPLACE;
import static floorwatch.history.ActionType.TRADE;

import floorwatch.event.Durations;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.Retention.Use;
import floorwatch.history.Retention.Window;
import floorwatch.vocabulary.Activity;
import floorwatch.vocabulary.Arithmetic;
import floorwatch.vocabulary.Fact;
import floorwatch.vocabulary.Flow;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the history that a rule file reads. A word whose use cannot be followed is taken to read all that it could. */
public final class HistoryUses {
    /** A question that is put straight to some traders' history, such as {@code ofMember.cancels(10s)}. */
    public record Question(Expr call, Expr source, Grouping grouping, List<Window> windows) {
        /** The type whose actions it gives; null if it only counts. */
        public @Nullable ActionType type() {
            return LISTS.get(call.name());
        }
    }

    private static final Map<String, Grouping> SOURCES = Map.of(
            "ofMember",
            Grouping.MEMBER,
            "ofAccount",
            Grouping.ACCOUNT,
            "ofOwner",
            Grouping.OWNER,
            "flow",
            Grouping.EVERYONE);

    private static final Map<String, ActionType> LISTS =
            Map.of("orders", ORDER, "cancels", CANCEL, "replaces", REPLACE, "quotes", QUOTE, "trades", TRADE);

    /** The words that measure an owner as far back as the parameters allow, each with the owner's actions that it does more than count. */
    private static final Map<String, Set<ActionType>> MEASURES = Map.of(
            "push", Set.of(TRADE),
            "publicVolume", Set.of(TRADE),
            "ownersLastFill", Set.of(TRADE),
            "flood", Set.of(CANCEL),
            "ownersLastPull", Set.of(CANCEL, REPLACE),
            "ownerStillShows", Set.of(ORDER, REPLACE),
            "withdrawal", Set.of(ORDER, CANCEL, REPLACE, TRADE));

    private HistoryUses() {}

    public static Set<Use> in(Outline outline) {
        Set<Use> uses = new LinkedHashSet<>();
        Set<Expr> followed = new HashSet<>();
        for (Question question : questions(outline)) {
            followed.add(question.source);
            ActionType listed = question.type();
            for (ActionType type : listed == null ? List.of(ORDER, CANCEL, REPLACE, QUOTE) : List.of(listed)) {
                question.windows.forEach(window -> uses.add(new Use(question.grouping, type, listed != null, window)));
            }
        }
        for (Code code : outline.codes()) {
            code.expr()
                    .all()
                    .filter(expr ->
                            isHistory(expr.name()) && isNamesake(code.names().member(expr)))
                    .forEach(followed::add);
        }
        List<String> others = outline.tokens().stream()
                .map(MatchResult::group)
                .filter(HistoryUses::isHistory)
                .collect(Collectors.toCollection(ArrayList::new));
        followed.forEach(expr -> others.remove(expr.name()));
        for (String word : others) {
            Set<ActionType> whole = MEASURES.get(word);
            for (ActionType type : ActionType.values()) {
                uses.add(new Use(SOURCES.getOrDefault(word, Grouping.EVERYONE), type, true, Window.UNBOUNDED));
                if (whole != null) {
                    uses.add(new Use(Grouping.OWNER, type, whole.contains(type), Window.UNBOUNDED));
                }
            }
        }
        return uses;
    }

    public static List<Question> questions(Outline outline) {
        List<Question> questions = new ArrayList<>();
        for (Outline.Rule rule : outline.rules()) {
            for (Code code : rule.codes()) {
                code.expr().all().forEach(call -> {
                    Expr source = call.parts().isEmpty() ? call : call.first().bare();
                    Grouping grouping = SOURCES.get(source.name());
                    if (grouping != null && (isOf(Activity.class, call, code) || isOf(Flow.class, call, code))) {
                        questions.add(new Question(
                                call,
                                source,
                                grouping,
                                call.arguments().isEmpty()
                                        ? List.of(Window.UNBOUNDED)
                                        : windows(call.last().bare(), code, rule)));
                    }
                });
            }
        }
        return questions;
    }

    private static List<Window> windows(Expr window, Code code, Outline.Rule rule) {
        String parameter = window.isCallOf("duration") && isOf(Fact.class, window, code)
                ? window.last().quoted()
                : null;
        Object written = window.name().matches("millis|seconds|minutes|hours|days")
                        && isOf(Arithmetic.class, window, code)
                ? Durations.parse(window.last().name()
                        + (window.name().equals("millis") ? "ms" : window.name().substring(0, 1)))
                : Literals.valueAs(window, Duration.class);
        if (parameter != null) {
            return List.of(new Window(Long.MAX_VALUE, parameter));
        } else if (written instanceof Duration length) {
            return List.of(new Window(TimeUnit.NANOSECONDS.convert(length), ""));
        }
        List<Window> bound = rule.codes().stream()
                .filter(earlier -> window.is(Expr.Kind.WORD, String.valueOf(earlier.bound()))
                        && earlier.expr().end() < window.start())
                .flatMap(earlier -> windows(earlier.boundTo().bare(), earlier, rule).stream())
                .toList();
        return bound.isEmpty()
                        || rule.conditions().stream()
                                .anyMatch(condition -> window.name().equals(condition.variable()))
                ? List.of(Window.UNBOUNDED)
                : bound;
    }

    private static boolean isHistory(String word) {
        return SOURCES.containsKey(word) || MEASURES.containsKey(word);
    }

    /** Only a fact's word leads to history; the one that picks an account's open orders does not. */
    private static boolean isNamesake(@Nullable Method method) {
        return method != null && !Types.isFact(method.getDeclaringClass());
    }

    private static boolean isOf(Class<?> type, Expr expr, Code code) {
        Method method = code.names().member(expr);
        return method != null && method.getDeclaringClass() == type;
    }
}
