package floorwatch.guard;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Stands for Java's {@code Pattern} in compiled rules, and matches in linear time. A pattern that cannot be matched so fails when it is
 * used, not when its class is loaded. Any thread may use it.
 */
public final class LinearPattern {
    /** Stands for Java's {@code Matcher}. */
    public record Match(LinearPattern pattern, String text) {
        /** Throws {@link LimitException}. */
        public boolean matches() {
            Compiled compiled = compiled(pattern.regex);
            Meter.current().spend((text.length() + STEPS_TO_COMPILE) * compiled.size());
            return compiled.pattern().matches(text);
        }
    }

    private record Compiled(Pattern pattern, long size) {}

    /** They are counted at every use, so that what is in the cache cannot show. */
    private static final int STEPS_TO_COMPILE = 10;

    private static final int MOST_CACHED = 200;
    private static final Map<String, Compiled> CACHE = new ConcurrentHashMap<>();
    private static final Map<Integer, String> FLAGS = Map.of(
            java.util.regex.Pattern.CASE_INSENSITIVE, "(?i)",
            java.util.regex.Pattern.MULTILINE, "(?m)",
            java.util.regex.Pattern.DOTALL, "(?s)",
            java.util.regex.Pattern.COMMENTS, "(?x)");

    private final String regex;

    private LinearPattern(String regex) {
        this.regex = regex;
    }

    public static LinearPattern compile(String regex) {
        return new LinearPattern(regex);
    }

    public static LinearPattern compile(String regex, int flags) {
        StringBuilder text = new StringBuilder();
        FLAGS.keySet().stream()
                .sorted()
                .filter(flag -> (flags & flag) != 0)
                .forEach(flag -> text.append(FLAGS.get(flag)));
        return new LinearPattern(
                text + ((flags & java.util.regex.Pattern.LITERAL) != 0 ? Pattern.quote(regex) : regex));
    }

    /** Why it cannot be matched, and what to write instead; null if it can. */
    public static @Nullable String faultIn(String regex) {
        try {
            compiled(regex);
            return null;
        } catch (LimitException e) {
            return e.getMessage();
        }
    }

    public Match matcher(CharSequence text) {
        return new Match(this, text.toString());
    }

    @Override
    public String toString() {
        return regex;
    }

    private static Compiled compiled(String regex) {
        Compiled compiled = CACHE.get(regex);
        if (compiled == null) {
            PatternReader read = new PatternReader(regex);
            try {
                compiled = new Compiled(Pattern.compile(read.translation()), read.size());
            } catch (PatternSyntaxException e) {
                throw new LimitException(
                        "its pattern cannot be read: %s at `%.40s`", e.getDescription(), e.getPattern());
            }
            if (CACHE.size() >= MOST_CACHED) {
                CACHE.clear();
            }
            CACHE.put(regex, compiled);
        }
        return compiled;
    }
}
