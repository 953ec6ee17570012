package floorwatch.guard;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a pattern in Java's syntax before RE2/J does. It measures it, since RE2/J writes counted repeats out with no limit; spells as RE2/J
 * does what the two spell differently; and refuses what RE2/J cannot match or would read otherwise.
 */
final class PatternReader {
    private record Refusal(Pattern start, String words) {
        Refusal(String start, String words) {
            this(Pattern.compile(start), words);
        }
    }

    private static final int LARGEST = 10_000;
    private static final int DEEPEST = 50;

    /** RE2/J follows groups, choices and repeats by recursion, so few enough for any stack are allowed. */
    private static final int BRANCH = 5;

    /** RE2/J looks for the other case of these letters without end. */
    private static final int FIRST_WITHOUT_CASE = 0x1C80;

    private static final int LAST_WITHOUT_CASE = 0x1C88;

    /** RE2/J goes through a range letter by letter to find their other cases. */
    private static final int LETTERS_IN_A_PART = 100;

    private static final List<Refusal> REFUSALS = List.of(
            new Refusal(
                    "\\\\[1-9k]",
                    "a back-reference, which cannot be matched in linear time; compare the parts with substring and =="),
            new Refusal(
                    "\\(\\?<?[=!]",
                    "a look-around, which cannot be matched in linear time; write a second `matches` or `not matches`"),
            new Refusal("\\(\\?>", "an atomic group; write `(?:` for `(?>`"),
            new Refusal("([*+?]|\\{\\d+(,\\d*)?})\\+", "a possessive repeat; leave out its last `+`"));

    private static final Map<String, String> CLASSES = Map.of(
            "\\h", " \\t\\xA0\\x{1680}\\x{180e}\\x{2000}-\\x{200a}\\x{202f}\\x{205f}\\x{3000}",
            "\\v", "\\n\\x0B\\f\\r\\x85\\x{2028}\\x{2029}",
            "\\s", "[:space:]");

    private static final Pattern COUNT = Pattern.compile("\\{(\\d{1,9})(?:,(\\d{1,9})?)?}");
    private static final Pattern OPENING = Pattern.compile("\\((?:\\?(?:P?<\\w+>|([a-zA-Z]*)(?:-[a-zA-Z]*)?[:)]))?");
    private static final Pattern QUOTED = Pattern.compile("(?s)\\\\Q(.*?)(?:\\\\E|\\z)");
    private static final Pattern NUMBERED =
            Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|x(\\p{XDigit}{2})|x\\{0*(\\p{XDigit}{1,6})})");
    private static final Pattern POSIX = Pattern.compile(
            "\\\\([pP])\\{(Lower|Upper|ASCII|Alpha|Digit|Alnum|Punct|Graph|Print|Blank|Cntrl|XDigit|Space)}");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:[pP]\\{[^}]*}|[pP].|.|\\z)");

    private final String regex;
    private final StringBuilder written = new StringBuilder();
    private final long size;
    private int at;
    private boolean ignoresCase;

    /** Throws {@link LimitException}. What is only malformed is left for RE2/J to find. */
    PatternReader(String regex) {
        this.regex = regex;
        checked(regex.length());
        long read = sequence(0);
        if (at < regex.length()) {
            throw new LimitException("its pattern has a `)` that closes nothing");
        }
        size = read + 1;
    }

    String translation() {
        return written.toString();
    }

    /** The most steps that one character of a text can take. */
    long size() {
        return size;
    }

    /** Reads up to a closing bracket, and gives the size. Only what can be repeated has one. */
    private long sequence(int depth) {
        LimitException.check(depth, DEEPEST, "its pattern has groups more than %d deep");
        long total = 0;
        long last = 0;
        while (at < regex.length() && regex.charAt(at) != ')') {
            for (Refusal refusal : REFUSALS) {
                if (here(refusal.start()).lookingAt()) {
                    throw new LimitException("its pattern has %s", refusal.words());
                }
            }
            Matcher count = here(COUNT);
            boolean counts = count.lookingAt();
            boolean repeats = "*+?".indexOf(regex.charAt(at)) >= 0;
            if ((counts || repeats) && last == 0) {
                // After flags or an empty quotation, RE2/J would repeat what came before them.
                throw new LimitException("its pattern repeats nothing; write `.*` for any text");
            } else if (counts) {
                long least = Long.parseLong(count.group(1));
                long most = Math.max(least, count.group(2) == null ? 1 : Long.parseLong(count.group(2)));
                long repeated = Math.max(1, most) * last + (most - least + 1) * BRANCH;
                total += repeated - last;
                last = repeated;
                copy(count.end());
            } else if (repeats || regex.charAt(at) == '|') {
                total += BRANCH;
                last = repeats ? last + BRANCH : 0;
                copy(at + 1);
            } else {
                last = term(depth);
                total += last;
            }
            checked(total);
        }
        return total;
    }

    private long term(int depth) {
        Matcher opening = here(OPENING);
        Matcher quoted = here(QUOTED);
        if (opening.lookingAt()) {
            ignoresCase |= opening.group(1) != null && opening.group(1).contains("i");
            // Java's flags for Unicode: RE2/J always has the first, and means something else by the second.
            written.append(
                    opening.group(1) == null ? opening.group() : opening.group().replaceAll("[uU]", ""));
            at = opening.end();
            if (opening.group().endsWith(")")) {
                return 0;
            }
            long inner = sequence(depth + 1);
            copy(Math.min(at + 1, regex.length()));
            return inner + BRANCH;
        } else if (quoted.lookingAt()) {
            quoted.group(1).codePoints().forEach(letter -> range(letter, letter));
            copy(quoted.end());
            return quoted.group(1).length();
        } else if (regex.charAt(at) == '[') {
            return choiceOfCharacters();
        }
        int letter = character("[%s]");
        return range(letter, letter) + 1;
    }

    private long choiceOfCharacters() {
        copy(at + (regex.startsWith("[^", at) ? 2 : 1));
        long parts = 1;
        for (int first = at; at < regex.length() && (at == first || regex.charAt(at) != ']'); ) {
            int from = member();
            int to = from;
            if (regex.startsWith("-", at) && at + 1 < regex.length() && regex.charAt(at + 1) != ']') {
                copy(at + 1);
                to = member();
            }
            parts += range(from, to);
        }
        copy(Math.min(at + 1, regex.length()));
        return parts;
    }

    private int member() {
        if (regex.startsWith("[", at) || regex.startsWith("&&", at)) {
            throw new LimitException(
                    "its pattern has `[` or `&&` within brackets; write the ranges out, as in [a-df-z]");
        }
        return character("%s");
    }

    /** Copies one character or escape, and gives its code. A class that is spelled out is put in the frame. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private int character(String frame) {
        Matcher numbered = here(NUMBERED);
        Matcher posix = here(POSIX);
        Matcher escape = here(ESCAPE);
        if (numbered.lookingAt()) {
            String digits = numbered.group().replaceAll("\\P{XDigit}", "");
            written.append("\\x{").append(digits).append('}');
            at = numbered.end();
            return Integer.parseInt(digits, 16);
        } else if (posix.lookingAt()) {
            String name =
                    (posix.group(1).equals("P") ? "^" : "") + posix.group(2).toLowerCase(Locale.ROOT);
            written.append(frame.formatted("[:" + name + ":]"));
            at = posix.end();
            return 0;
        } else if (escape.lookingAt()) {
            String members = CLASSES.get(escape.group());
            written.append(members == null ? escape.group() : frame.formatted(members));
            at = escape.end();
            return escape.group().codePointBefore(escape.group().length());
        }
        int letter = regex.codePointAt(at);
        copy(at + Character.charCount(letter));
        return letter;
    }

    /** What it adds to the size. */
    private long range(int from, int to) {
        if (ignoresCase && from <= LAST_WITHOUT_CASE && to >= FIRST_WITHOUT_CASE) {
            throw new LimitException("its pattern ignores case over U+1C80 to U+1C88; leave those letters out");
        }
        return ignoresCase ? Math.max(0, to - from) / LETTERS_IN_A_PART : 0;
    }

    private Matcher here(Pattern token) {
        return token.matcher(regex).region(at, regex.length());
    }

    private void copy(int end) {
        written.append(regex, at, end);
        at = end;
    }

    private static void checked(long parts) {
        LimitException.check(
                parts,
                LARGEST,
                "its pattern has more than %,d parts once its counted repeats are written out; write `*` or `+` for a count, or use a list");
    }
}
