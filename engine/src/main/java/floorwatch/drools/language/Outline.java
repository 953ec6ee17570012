package floorwatch.drools.language;

import floorwatch.provision.TextFile;
import floorwatch.vocabulary.Memo;
import floorwatch.vocabulary.TraderFact;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule file before any compiling. Positions are in {@code code}, which is the text without its comments and its package, line for line.
 *
 * @param functions the expressions in its functions
 * @param refusals why it cannot be compiled at all, each as a whole message
 */
public record Outline(TextFile source, String code, List<Rule> rules, List<Code> functions, List<String> refusals) {
    /** How a pattern bears on its rule. */
    public enum Need {
        /** It stands by itself, and its variables can be used after it. */
        PLAIN,
        EXISTS,
        ABSENT,
        /** It is one of several, or is only counted. */
        OPTIONAL;

        public boolean isRequired() {
            return this == PLAIN || this == EXISTS;
        }
    }

    /**
     * One pattern, such as {@code $order : Order( qty > 5 )}.
     *
     * @param constraints those that could be read
     * @param drawn whether it has a {@code from}, and so matches no fact
     * @param close where its closing bracket stands
     */
    public record Condition(
            String name,
            @Nullable String variable,
            Need need,
            List<Code> constraints,
            boolean drawn,
            int start,
            int close) {
        public @Nullable Class<?> type() {
            return Types.named(name);
        }

        /** Whether it matches one of the facts that pass, and not a memo or a part of a fact. */
        public boolean isEvent() {
            return !drawn && Types.isFact(type());
        }

        /** Whether it is an {@code accumulate} that stands by itself, so that its constraints test the totals. */
        public boolean isAccumulate() {
            return drawn && variable == null && name.matches("Object(\\[])?");
        }

        public boolean isMemo() {
            return !drawn && type() == Memo.class;
        }

        public boolean isOfTraders() {
            return type() != null && TraderFact.class.isAssignableFrom(type());
        }

        public Stream<Expr> expressions() {
            return constraints.stream().flatMap(constraint -> constraint.expr().all());
        }
    }

    /**
     * The two halves of "X then Y within T" or "X without Y within T".
     *
     * @param earlier the variables of the conditions before Y
     * @param between where Y begins, with its {@code not}
     */
    public record Sequence(Condition first, Condition later, Set<String> earlier, Code time, int between) {}

    /**
     * One rule.
     *
     * @param parent the rule that it extends
     * @param conditionsStart just after its {@code when}
     * @param codes every expression that could be read, in the order of the text
     * @param unended the ends of the statements that lack their semicolon
     */
    public record Rule(
            String name,
            int start,
            int end,
            @Nullable Rule parent,
            int conditionsStart,
            Map<String, String> metadata,
            List<Condition> conditions,
            @Nullable Sequence sequence,
            List<Code> codes,
            List<Integer> unended) {
        public Stream<Expr> expressions() {
            return codes.stream().flatMap(code -> code.expr().all());
        }
    }

    public static Outline of(TextFile source) {
        return of(source, LanguageVersion.TODAY);
    }

    public static Outline of(TextFile source, LanguageVersion version) {
        return new OutlineReader(source, version).read();
    }

    /** Every expression that could be read, those of the functions first. */
    public List<Code> codes() {
        return Stream.concat(functions.stream(), rules.stream().flatMap(rule -> rule.codes().stream()))
                .toList();
    }

    public List<MatchResult> tokens() {
        return Tokens.TOKEN.matcher(code).results().toList();
    }

    /** {@code path:line} of a position. */
    public String place(int position) {
        return source.placeOfLine(lineOf(code, position));
    }

    /** Where the name of a word, a field or a call stands. */
    public int nameAt(Expr word) {
        return word.target() == null
                ? word.start()
                : code.indexOf(word.name(), word.first().end());
    }

    /** The expression as its author wrote it, on one line. */
    public String textOf(Expr expr) {
        return code.substring(expr.start(), expr.end()).replaceAll("\\s+", " ");
    }

    static int lineOf(String code, int position) {
        return (int) code.substring(0, position).chars().filter(c -> c == '\n').count() + 1;
    }
}
