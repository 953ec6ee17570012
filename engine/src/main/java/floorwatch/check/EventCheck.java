package floorwatch.check;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Outline.Condition;
import floorwatch.drools.language.Outline.Need;
import floorwatch.drools.language.Remarks;
import floorwatch.vocabulary.MemoDraft;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the rules that ask for events or memos in a way in which they never come. A rule sees one event at a time. */
final class EventCheck {
    private EventCheck() {}

    static void check(Outline.Rule rule, Remarks remarks) {
        Outline.Sequence sequence = rule.sequence();
        List<Condition> events = rule.conditions().stream()
                .filter(Condition::isEvent)
                .filter(event -> sequence == null || !event.equals(sequence.later()))
                .toList();
        Condition first = events.stream()
                .filter(event -> event.need().isRequired())
                .findFirst()
                .orElse(null);
        for (Condition event : events) {
            boolean same = first != null && canBeOne(first, event);
            boolean joined = event.expressions()
                    .anyMatch(expr -> first != null && expr.is(Expr.Kind.WORD, String.valueOf(first.variable())));
            if (event.need() == Need.ABSENT && (!same || joined)) {
                remarks.warn(
                        event.start(),
                        "`not " + event.name() + "(...)` looks only at the present event, so it "
                                + (same ? "sees no other" : "is always true")
                                + "; to wait for one, write `within 10s` after it, or use `remember`");
            } else if (first != null
                    && !event.equals(first)
                    && event.need().isRequired()
                    && (!same || (joined && event.name().equals(first.name())))) {
                remarks.add(
                        !same,
                        event.start(),
                        "a rule sees one event at a time, so "
                                + (same
                                        ? "both patterns match the same one"
                                        : first.name() + " and " + event.name() + " never meet")
                                + "; write `within 10s` after the second, or `remember` the first and match its Memo");
            }
        }
        memos(rule, remarks);
    }

    private static boolean canBeOne(Condition one, Condition other) {
        Class<?> type = requireNonNull(one.type());
        return type.isAssignableFrom(requireNonNull(other.type()))
                || requireNonNull(other.type()).isAssignableFrom(type);
    }

    private static void memos(Outline.Rule rule, Remarks remarks) {
        boolean rooted = rule.conditions().stream()
                .noneMatch(condition -> condition.name().equals("Pulse") || condition.isOfTraders());
        for (Condition memo : rule.conditions()) {
            if (rooted
                    && memo.isMemo()
                    && (!isTiedToRoot(rule, memo, remarks.outline()) || looksElsewhere(rule, memo))) {
                remarks.add(
                        !isTiedToRoot(rule, memo, remarks.outline()),
                        memo.start(),
                        "a rule never sees another root's memos; for this root's, add `symbol == $x.symbol` or `underlying == $x.underlying`, and to follow an owner across roots, use the trader stage (OwnerFill, signal), as docs/traders.md shows");
            }
        }
        for (Code statement : rule.codes()) {
            Expr call = statement.expr();
            if (statement.wanted() != null || call.all().noneMatch(expr -> expr.is(Expr.Kind.CALL, "remember"))) {
                continue;
            }
            if (statement.names().typeOf(call) == MemoDraft.class) {
                remarks.refuse(
                        call.start(),
                        "this memo is never kept; end it with during(...), until(...) or untilReplaced()");
            } else if (call.isCallOf("untilReplaced")
                    && call.all()
                            .noneMatch(
                                    expr -> expr.isCallOf("ref") && expr.last().is(Expr.Kind.WORD, "null"))) {
                remarks.refuse(
                        call.start(),
                        "this keeps a memo for every id, without bound; say how long with during(...), or keep one a trader with ref(null)");
            }
        }
    }

    private static boolean isTiedToRoot(Outline.Rule rule, Condition memo, Outline outline) {
        return Pattern.compile("\\b(underlying|symbol|owner)\\b")
                        .matcher(outline.code())
                        .region(memo.start(), memo.close())
                        .find()
                || rule.conditions().stream()
                        .flatMap(Condition::expressions)
                        .anyMatch(expr -> expr.name().matches("underlying|symbol|owner")
                                && expr.target() != null
                                && expr.first().is(Expr.Kind.WORD, String.valueOf(memo.variable())));
    }

    /** Whether it asks for a root other than its fact's, or by a name. */
    private static boolean looksElsewhere(Outline.Rule rule, Condition memo) {
        return memo.expressions()
                .anyMatch(test -> test.isComparison()
                        && test.first().is(Expr.Kind.WORD, "underlying")
                        && (test.name().equals("!=")
                                ? !test.last().is(Expr.Kind.WORD, "null")
                                : test.last().quoted() != null
                                        && !isAboutRoot(rule, test.last().name())));
    }

    private static boolean isAboutRoot(Outline.Rule rule, String quoted) {
        return rule.conditions().stream()
                .filter(Condition::isEvent)
                .flatMap(Condition::expressions)
                .anyMatch(expr -> expr.name().equals(quoted));
    }
}
