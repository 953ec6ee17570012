package floorwatch.migration.rules;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Expr.Kind;
import floorwatch.drools.language.Literals;
import floorwatch.drools.language.Names;
import floorwatch.drools.language.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives whole-number words their exact names. Where the rule needs a whole number it is rounded as it was, and a division of whole numbers
 * goes on dropping its fraction unless it works out a share.
 */
final class Quantities {
    /**
     * What an expression's place asks of it.
     *
     * @param whole whether a decimal would not do there
     * @param comparison the one that it is a term of, if any
     */
    private record Place(boolean whole, @Nullable Expr comparison) {}

    private static final Place ANY = new Place(false, null);
    private static final Place WHOLE = new Place(true, null);

    private final DrlUpgrade file;
    private final Set<String> wholeVariables;

    /** In {@code qty > 1 && < 5}, one word is the subject of two comparisons. */
    private final Set<Expr> visited = new HashSet<>();

    private Quantities(DrlUpgrade file, Set<String> wholeVariables) {
        this.file = file;
        this.wholeVariables = wholeVariables;
    }

    /** A variable is used after it is bound, so from the end backwards it is known which must stay whole. */
    static void upgrade(DrlUpgrade file) {
        Quantities quantities = new Quantities(
                file, file.unread().stream().map(MatchResult::group).collect(Collectors.toCollection(HashSet::new)));
        List<Code> codes = new ArrayList<>(file.codes());
        Collections.reverse(codes);
        for (Code code : codes) {
            boolean free = code.role() == Code.Role.CONSTRAINT || takesDecimal(code.wanted());
            quantities.visit(code, code.expr(), free ? ANY : WHOLE);
        }
        quantities.upgradeUnread();
    }

    private void visit(Code code, Expr expr, Place given) {
        if (!visited.add(expr)) {
            return;
        }
        Names names = code.names();
        Place place = expr.equals(code.boundTo()) && wholeVariables.contains(code.bound()) ? WHOLE : given;
        if (names.isWholeWord(expr)) {
            boolean unused = code.role() == Code.Role.CONSEQUENCE
                    && expr.equals(code.expr())
                    && expr.isCallOf("deal")
                    && code.wanted() == null;
            rename(expr, place.whole && !unused && Types.isWhole(names.typeOf(expr)));
        } else if (expr.kind() == Kind.WORD && place.whole) {
            wholeVariables.add(expr.name());
        } else if (names.dividesWholes(expr)) {
            boolean rounded = isRounded(code, expr);
            if (!rounded && (place.whole || !isShare(code, expr, place))) {
                dropFraction(names, expr);
            } else if (!rounded) {
                file.note(expr, "`" + file.outline().textOf(expr) + "` now keeps its fraction");
            }
            place = ANY;
        }
        for (int index = 0; index < expr.parts().size(); index++) {
            visit(code, expr.parts().get(index), placeOfPart(names, expr, index, place));
        }
    }

    private static Place placeOfPart(Names names, Expr expr, int index, Place place) {
        Expr part = expr.parts().get(index);
        int argument = index - (expr.parts().size() - expr.arguments().size());
        if (argument >= 0) {
            Method method = names.member(expr);
            Class<?> wanted = names.wanted(expr, argument);
            boolean anyNumber = method != null
                    ? Types.isVocabulary(method.getDeclaringClass()) && wanted == Object.class
                    : expr.kind() == Kind.FUNCTION && takesDecimal(wanted);
            boolean wasWhole = names.isWholeWord(expr) && Names.terms(part).noneMatch(names::dividesWholes);
            return anyNumber || wasWhole ? ANY : WHOLE;
        } else if (expr.isComparison() || expr.kind() == Kind.IN) {
            return new Place(
                    !expr.parts().stream()
                            .allMatch(one -> Types.isNumber(names.typeOf(one))
                                    || Literals.valueAs(one, BigDecimal.class) != null),
                    expr);
        } else if (Names.castsNumber(expr)) {
            // A cast drops only the last fraction.
            boolean dropsMore = Types.isWhole(names.typeOf(expr))
                    && !names.dividesWholes(part.bare())
                    && Names.terms(part).anyMatch(names::dividesWholes);
            return dropsMore ? WHOLE : ANY;
        } else if (expr.isArithmetic() && (names.typeOf(expr) == String.class || names.isDecimal(expr))) {
            return new Place(false, place.comparison);
        }
        boolean passesOn =
                expr.isArithmetic() || expr.kind() == Kind.GROUP || (expr.kind() == Kind.CONDITIONAL && index > 0);
        return passesOn && Types.isNumber(names.typeOf(expr)) ? place : WHOLE;
    }

    private static boolean takesDecimal(@Nullable Class<?> wanted) {
        return wanted == BigDecimal.class || wanted == double.class;
    }

    private void rename(Expr word, boolean whole) {
        String exact = requireNonNull(FirstLanguage.EXACT_WORDS.get(word.name()));
        if (whole) {
            file.wrap(word, "roundUp(", null);
        }
        file.rename(
                word,
                exact,
                "`" + word.name() + "` is now `" + exact + "`"
                        + (whole ? ", in `roundUp(...)` for a whole number" : ""));
    }

    /** Whether the rule itself already says that the fraction goes. */
    private static boolean isRounded(Code code, Expr division) {
        return code.expr()
                .all()
                .filter(outer -> outer.kind() == Kind.CAST
                        ? Types.isWhole(code.names().typeOf(outer))
                        : outer.kind() == Kind.FUNCTION && outer.name().matches("roundDown|roundUp|rounded"))
                .anyMatch(outer ->
                        outer.parts().stream().anyMatch(part -> part.bare().equals(division)));
    }

    /** Counting lots divides by a written number, or tests for a remainder, or reports a quantity. */
    private boolean isShare(Code code, Expr division, Place place) {
        Expr comparison = place.comparison;
        return !Literals.isLiteral(division.last())
                && (comparison != null
                        ? comparison.name().matches("[<>]=?")
                        : code.role() == Code.Role.CONSTRAINT || !holdsQuantity(code, division));
    }

    private boolean holdsQuantity(Code code, Expr expr) {
        return expr.all()
                .anyMatch(part -> code.names().isWholeWord(part)
                        || (part.kind() == Kind.WORD
                                && file.codes().stream()
                                        .anyMatch(binding -> part.name().equals(binding.bound())
                                                && binding.expr().end() < part.start()
                                                && holdsQuantity(binding, binding.boundTo()))));
    }

    /** Java rounds towards zero, which only a cast does below it; and only a cast gives an int. */
    private void dropFraction(Names names, Expr division) {
        List<Expr> values = Names.terms(division)
                .filter(term -> !term.isArithmetic() && term.kind() != Kind.GROUP)
                .toList();
        boolean small = values.stream()
                .allMatch(term -> term.kind() == Kind.NUMBER
                        ? term.name().matches("\\d{1,9}")
                        : names.typeOf(term) == int.class || names.typeOf(term) == Integer.class);
        boolean signed = Names.terms(division).anyMatch(term -> term.name().equals("-"))
                || values.stream().anyMatch(term -> term.kind() != Kind.NUMBER && names.member(term) == null);
        String opening = small ? "(int) (" : signed ? "(long) (" : "roundDown(";
        file.wrap(
                division,
                opening,
                "`" + file.outline().textOf(division) + "` goes on dropping its fraction, in `" + opening + "...)`");
    }

    /** Where the types are not known, a word goes by its looks, and stays a whole number unless it is only compared. */
    private void upgradeUnread() {
        String code = file.outline().code();
        for (MatchResult token : file.unread()) {
            String exact = FirstLanguage.EXACT_WORDS.get(token.group());
            if (exact == null) {
                continue;
            }
            String before = code.substring(0, token.start()).stripTrailing();
            Matcher after = Pattern.compile(
                            "\\s*(?:(\\(\\s*\\))|(\\((?!\\s*[(<>=!]))|(:))?(\\s*[(\\s]*([<>=!]=|<(?!<)|>(?!>)))?")
                    .matcher(code)
                    .region(token.end(), code.length());
            boolean field = before.endsWith(".")
                    ? !before.matches("(?s).*\\b(attributes|values|fields)\\.")
                    : file.isFieldOfPattern(token);
            if (after.lookingAt() && field && after.group(3) == null) {
                boolean compared = after.group(4) != null && file.isInPattern(token.start());
                String note = "`" + token.group() + "` is now `" + exact + "`";
                if (after.group(2) != null || compared) {
                    file.replace(token.start(), token.end(), exact, note);
                } else {
                    file.replace(
                            token.start(),
                            after.group(1) != null ? after.end(1) : token.end(),
                            exact + (after.group(1) != null ? "()" : "") + ".longValue()",
                            note);
                }
            }
        }
    }
}
