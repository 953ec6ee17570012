package floorwatch.drools.compile;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Outline.Condition;
import floorwatch.drools.language.Outline.Need;
import floorwatch.vocabulary.Fact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a rule from seeing the memos of another root, or in the trader stage of another owner. One session holds those of all that share an engine,
 * so otherwise the outputs would depend on the partitioning.
 */
final class MemoJoins {
    private static final String FACT = "$presentFact";

    private MemoJoins() {}

    static void add(Outline.Rule rule, Edits edits) {
        Outline.Sequence sequence = rule.sequence();
        List<Condition> patterns = rule.conditions().stream()
                .sorted(Comparator.comparingInt(Condition::start))
                .toList();
        Condition inherited = inheritedEvent(rule);
        String event = inherited == null ? null : Translator.variable(inherited);
        boolean ofTraders = inherited != null && inherited.isOfTraders();
        List<String> memos = new ArrayList<>();
        List<Condition> lasting = new ArrayList<>();
        for (Condition pattern : patterns) {
            if (sequence != null && pattern.equals(sequence.later())) {
                event = pattern.need() == Need.PLAIN ? Translator.variable(pattern) : SequenceRules.DUE;
            } else if (pattern.isEvent()) {
                if (event == null) {
                    memos.forEach(memo -> constrain(pattern, "sees(" + memo + ")", edits));
                }
                if (pattern.type() == Fact.class) {
                    constrain(pattern, "!(this instanceof TraderFact)", edits);
                }
                if (event == null && pattern.need() == Need.PLAIN) {
                    event = Translator.variable(pattern);
                    ofTraders = pattern.isOfTraders();
                }
            } else if (pattern.isMemo()) {
                // A memo is tied to the fact that comes before it, or a later fact to the memo. Failing both, any fact
                // will do.
                boolean tiedLater = pattern.need() == Need.PLAIN
                        && patterns.stream().anyMatch(other -> other.isEvent() && other.need() == Need.PLAIN);
                if (event == null
                        && memos.isEmpty()
                        && !tiedLater
                        && patterns.stream().anyMatch(other -> other.isEvent() && other.need() != Need.ABSENT)) {
                    edits.insert(rule.conditionsStart(), " " + FACT + " : Fact() ");
                    event = FACT;
                }
                if (event != null) {
                    // Drools indexes an equality, so one owner's memos are found without a look at the others'.
                    constrain(pattern, ofTraders ? "owner == " + event + ".owner" : event + ".sees(this)", edits);
                } else if (!memos.isEmpty()) {
                    constrain(pattern, "isWith(" + memos.get(0) + ")", edits);
                }
                if (pattern.need() == Need.PLAIN) {
                    memos.add(Translator.variable(pattern));
                }
                if (event == null) {
                    lasting.add(pattern);
                }
            }
        }
        limit(lasting, edits);
    }

    /** Drools keeps the combinations of the memos that stand before a rule's event from one event to the next. */
    private static void limit(List<Condition> lasting, Edits edits) {
        List<Condition> multiplied = lasting.stream()
                .filter(pattern -> pattern.need() == Need.PLAIN || pattern.need() == Need.OPTIONAL)
                .toList();
        if (multiplied.size() > 1) {
            String kinds = multiplied.stream().map(MemoJoins::kindOf).collect(Collectors.joining("\\n"));
            multiplied.forEach(pattern -> constrain(pattern, "hasRoomAmong(\"" + kinds + "\")", edits));
        }
    }

    /** Empty if the pattern names none. */
    private static String kindOf(Condition memo) {
        return memo.constraints().stream()
                .map(Code::expr)
                .filter(test -> test.is(Expr.Kind.BINARY, "==") && test.first().is(Expr.Kind.WORD, "kind"))
                .flatMap(test -> Stream.ofNullable(test.last().quoted()))
                .findFirst()
                .orElse("");
    }

    private static @Nullable Condition inheritedEvent(Outline.Rule rule) {
        Outline.Rule parent = rule.parent();
        return parent == null
                ? null
                : parent.conditions().stream()
                        .filter(pattern -> pattern.isEvent() && pattern.need() == Need.PLAIN)
                        .findFirst()
                        .orElseGet(() -> inheritedEvent(parent));
    }

    private static void constrain(Condition pattern, String constraint, Edits edits) {
        boolean empty = edits.text(pattern.start(), pattern.close() + 1).matches("(?s)[^(]*\\(\\s*\\)");
        edits.insert(pattern.close(), (empty ? " " : ", ") + constraint + " ");
    }
}
