package floorwatch.drools.compile;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Outline.Condition;
import java.util.List;

/** Turns a rule file into the DRL that Drools is given. */
final class Translator {
    private final Outline outline;
    private final Edits edits;
    private final StringBuilder added = new StringBuilder();

    private Translator(Outline outline) {
        this.outline = outline;
        this.edits = new Edits(outline.code());
    }

    /** Throws {@link BadRulesException}. */
    static String of(Outline outline) {
        Translator translator = new Translator(outline);
        for (Code code : outline.functions()) {
            translator.edits.replace(
                    code.start(), code.expr().end(), new Rewriter(outline, code, Rewriter.Substitution.NONE).whole());
        }
        outline.rules().forEach(translator::translate);
        return translator.edits.text(0, outline.code().length()) + translator.added;
    }

    /** The pattern's variable, or the one that it is given if it has none. */
    static String variable(Condition pattern) {
        return requireNonNullElse(pattern.variable(), "$at" + pattern.start());
    }

    private void translate(Outline.Rule rule) {
        Outline.Sequence sequence = rule.sequence();
        SequenceRules split = sequence == null ? null : new SequenceRules(outline, rule, sequence, edits);
        for (Code code : rule.codes()) {
            Rewriter.Substitution earlier = split != null && split.isLater(code) ? split : Rewriter.Substitution.NONE;
            String text = new Rewriter(outline, code, earlier.or(ownBindings(rule, code))).whole();
            edits.replace(code.start(), code.expr().end(), text);
        }
        rule.conditions().stream()
                .filter(pattern -> (pattern.isEvent() || pattern.isMemo())
                        && pattern.need() == Outline.Need.PLAIN
                        && pattern.variable() == null)
                .forEach(pattern -> edits.insert(pattern.start(), variable(pattern) + " : "));
        MemoJoins.add(rule, edits);
        rule.conditions().forEach(this::testTotalsApart);
        rule.conditions().stream()
                .filter(pattern -> pattern.isEvent() && pattern.need() == Outline.Need.PLAIN)
                .filter(pattern -> sequence == null || !pattern.equals(sequence.later()))
                .forEach(this::readTalliesInTurn);
        if (split != null) {
            added.append(split.split());
        }
    }

    /** Among the constraints that end an {@code accumulate}, Drools cannot compile most calls, so each becomes an {@code eval} after it. */
    private void testTotalsApart(Condition pattern) {
        for (Code constraint : pattern.isAccumulate() ? pattern.constraints() : List.<Code>of()) {
            int gap = gapBefore(constraint);
            edits.replace(gap, gap + 1, ") eval(");
        }
    }

    /** Where the bracket, comma or semicolon before it stands. */
    private int gapBefore(Code constraint) {
        return outline.code().substring(0, constraint.start()).stripTrailing().length() - 1;
    }

    /** Drools cannot compile most uses of a variable in the pattern that binds it, so what it stands for is written out. */
    private static Rewriter.Substitution ownBindings(Outline.Rule rule, Code code) {
        List<Code> before = rule.conditions().stream()
                .filter(pattern -> pattern.constraints().contains(code))
                .flatMap(pattern -> pattern.constraints().stream())
                .filter(other -> other.start() < code.start())
                .toList();
        return (rewriter, expr) -> expr.kind() != Expr.Kind.WORD
                ? null
                : before.stream()
                        .filter(other -> expr.name().equals(other.bound()))
                        .findFirst()
                        .map(other -> rewriter.asOneTerm(other.boundTo()))
                        .orElse(null);
    }

    /**
     * Drools tries a fact's own constraints when it is inserted, before any rule has fired, but what is drawn {@code from} it only when the
     * rule's turn comes. So the constraints from the first that reads a tally on become a pattern of their own.
     */
    private void readTalliesInTurn(Condition pattern) {
        pattern.constraints().stream()
                .filter(constraint -> constraint.expr().all().anyMatch(expr -> expr.isCallOf("tally")))
                .findFirst()
                .ifPresent(first -> {
                    int gap = gapBefore(first);
                    boolean comma = outline.code().charAt(gap) == ',';
                    edits.replace(comma ? gap : gap + 1, gap + 1, ") " + pattern.name() + "( ");

                    // Rules with equal patterns would share the first one's reading, so each gets a constraint of its
                    // own that always holds.
                    edits.insert(
                            pattern.close(),
                            ", !Exact.same(this, \"" + sha256Hex(outline.code()).substring(0, 8) + pattern.start()
                                    + "\") ");
                    edits.insert(pattern.close() + 1, " from " + variable(pattern) + " ");
                });
    }
}
