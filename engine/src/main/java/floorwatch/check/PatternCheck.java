package floorwatch.check;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Remarks;
import floorwatch.guard.LinearPattern;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses a written pattern that would fail on every event. */
final class PatternCheck {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u+(\\p{XDigit}{4})|[btnfr\"'\\\\])");

    private PatternCheck() {}

    static void check(Remarks remarks) {
        remarks.outline().codes().stream().map(Code::expr).flatMap(Expr::all).forEach(expr -> {
            Expr pattern = patternOf(expr);
            String written = pattern == null ? null : text(pattern);
            String fault = written == null ? null : LinearPattern.faultIn(written);
            if (pattern != null && fault != null) {
                remarks.refuse(pattern.start(), "the rule would always fail, because " + fault);
            }
        });
    }

    private static @Nullable Expr patternOf(Expr expr) {
        if (expr.is(Expr.Kind.BINARY, "matches") || expr.is(Expr.Kind.BINARY, "not matches")) {
            return expr.last();
        }
        return expr.is(Expr.Kind.CALL, "compile") && expr.arguments().size() == 1 ? expr.last() : null;
    }

    /** Null unless it is quoted text, or a sum of such. */
    private static @Nullable String text(Expr expr) {
        StringBuilder text = new StringBuilder();
        for (Expr part : expr.operandsOf("+")) {
            String quoted = part.quoted();
            if (quoted == null) {
                return null;
            }
            text.append(ESCAPE.matcher(quoted)
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            escape.group(1) == null
                                    ? escape.group().translateEscapes()
                                    : Character.toString(Integer.parseInt(escape.group(1), 16)))));
        }
        return text.toString();
    }
}
