package floorwatch.drools.language;

import static java.util.Objects.requireNonNull;

import floorwatch.provision.DrlText;
import floorwatch.provision.TextFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the syntax errors that people who know SQL, spreadsheets or word processors make. It goes by looks alone, so it is asked only
 * about a file that does not compile.
 */
public final class SyntaxErrors {
    private enum Part {
        HEAD,
        WHEN,
        /** In {@code when}, inside brackets. */
        PATTERN,
        THEN
    }

    /** In the advice, {@code $0} and the like stand for the pattern's groups. */
    private record Mistake(Set<Part> parts, Pattern pattern, String advice) {
        Mistake(Set<Part> parts, String pattern, String advice) {
            this(parts, Pattern.compile(pattern), advice);
        }
    }

    private static final Set<Part> HEAD = Set.of(Part.HEAD);
    private static final Set<Part> WHEN = Set.of(Part.WHEN);
    private static final Set<Part> PATTERN = Set.of(Part.PATTERN);
    private static final Set<Part> VALUES = Set.of(Part.PATTERN, Part.WHEN, Part.THEN);
    private static final Set<Part> ANY = Set.of(Part.values());
    private static final String NUMBER = "(?<![\\w$.])\\d+(?:\\.\\d+)?";

    private static final List<Mistake> MISTAKES = List.of(
            new Mistake(
                    ANY,
                    "[\u00a0\u2007\u202f\u200b]",
                    "this line has a special space, as text from a word processor does; type its spaces again"),
            new Mistake(ANY, "[\u2013\u2014\u2212]", "`$0` is a dash; write a plain `-`"),
            new Mistake(ANY, "(?m)^[ \\t]*(#|--)", "a comment starts with `//`, not with `$1`"),
            new Mistake(VALUES, "\u2265|=>", "write `>=` for `$0`"),
            new Mistake(VALUES, "\u2264|=<", "write `<=` for `$0`"),
            new Mistake(VALUES, "\u2260|<>|!==", "write `!=` for `$0`"),
            new Mistake(VALUES, "\u00d7", "write `*` to multiply"),
            new Mistake(PATTERN, "(?<![=!<>:])(=|===)(?![=<>])", "write `==` to compare, not `$1`"),
            new Mistake(
                    PATTERN,
                    "(?i)\\bbetween\\b(?!\\s*\\()",
                    "there is no `$0`; write two conditions, as in `price >= 1, price <= 2`"),
            new Mistake(PATTERN, "(?i)\\bis\\s+not\\s+(null|missing|empty)\\b", "write `!= null` for `$0`"),
            new Mistake(PATTERN, "(?i)\\bis\\s+(null|missing|empty)\\b", "write `== null` for `$0`"),
            new Mistake(PATTERN, "(?i)(?<=[\\w)]\\s)(is|equals)(?=\\s+[\"\\w])", "write `==` for `$0`"),
            new Mistake(PATTERN, "(?i)\\blike\\b", "write `matches \"AB.*\"` for `$0`"),
            new Mistake(
                    PATTERN,
                    "(?<![.$\\w])(AND|And|and)\\b(?!\\s*(\\$\\w+\\s*:|[A-Z]\\w*\\s*\\())",
                    "write a comma or `&&` for `$1`"),
            new Mistake(
                    PATTERN, "(?<![.$\\w])(OR|Or|or)\\b(?!\\s*(\\$\\w+\\s*:|[A-Z]\\w*\\s*\\())", "write `||` for `$1`"),
            new Mistake(PATTERN, "\\b(NOT IN|IN|In)\\b", "write `in` and `not in` in lower case"),
            new Mistake(PATTERN, "(?<=[(,]|&&)\\s*(NOT|not)\\s+(?![A-Z$(])", "write `!` for `$1`, as in `!shortSale`"),
            new Mistake(
                    PATTERN,
                    "\\bin\\s*[\\[{]",
                    "write the choices in round brackets, as in `tif in (\"ioc\", \"fok\")`"),
            new Mistake(
                    PATTERN,
                    "(?<=[<>=])\\s*(\\d{1,3}),(\\d{3})(?:,?(\\d{3}))?(?:,?(\\d{3}))?(?!\\d)",
                    "write the number with no commas: $1$2$3$4"),
            new Mistake(PATTERN, "(?<=[<>=])\\s*(\\d+),(\\d{1,2})(?!\\d)", "write a decimal point: $1.$2"),
            new Mistake(VALUES, "(?<![\\w$])[$\u00a3\u20ac](\\d+(?:\\.\\d+)?)\\b", "write the amount with no sign: $1"),
            new Mistake(
                    VALUES,
                    "(" + NUMBER + ")\\s*%(?=\\s*(?:[,);&|]|of\\b))",
                    "write `percentOf($1, ...)` or a plain number for `$0`"),
            new Mistake(
                    VALUES,
                    "(?i)(" + NUMBER + ")\\s*(?:(s)ec(?:ond)?|(m)in(?:ute)?|(h)(?:ou)?r|(d)ay)s?\\b",
                    "write `$1$2$3$4$5` for `$0`"),
            new Mistake(
                    VALUES,
                    NUMBER + "(?:[kKM]|bn|mm)\\b",
                    "write `$0` out in full, as in 10000; a time is written as 10m"),
            new Mistake(
                    PATTERN,
                    "(?<![\\w$.])\\d{1,2}:\\d\\d(?::\\d\\d)?|\\d{4}-\\d\\d-\\d\\d",
                    "put a time or a date in quotes: \"$0\""),
            new Mistake(WHEN, "\\b(AND|OR|NOT|EXISTS|FROM|WITHIN)\\b", "write `$0` in lower case"),
            new Mistake(WHEN, "(\\$\\w+)\\s*=?\\s*([A-Z]\\w*)\\s*\\(", "write a colon after the name: `$1 : $2(...)`"),
            new Mistake(
                    WHEN,
                    ":\\s*([A-Z]\\w*)\\b(?!\\s*[(.])",
                    "the conditions stand in brackets, even if there are none: `$1( ... )`"),
            new Mistake(
                    WHEN,
                    "[<>=!]=|[<>]",
                    "a condition stands inside its fact's brackets, as in `\\$order : Order( quantity > 5 )`"),
            new Mistake(
                    HEAD,
                    "(?m)^\\s*rule +[\\w-]+ +(?!salience|when|no-loop|dialect|enabled|extends)\\w",
                    "put the rule's name in double quotes"),
            new Mistake(HEAD, "@(\\w+)(?:\\s*[:=]| +\")", "write it in brackets: `@$1(\"...\")`"),
            new Mistake(HEAD, "(?mi)^\\s*(if|where)\\b", "the conditions begin with `when`, not `$1`"));

    private static final Pattern STRUCTURE = Pattern.compile(
            "(?i)(?<![.$\\w@-])(rule(?=\\s+[\"\\w])|when|then|end)\\b(?!\\s*[.=(])|(?<![.$\\w])(when|then)\\b|[()]");
    private static final Pattern RUNAWAY = Pattern.compile("\n\\s*(when|then|end|@\\w+\\s*\\()[ \\t]*(\n|\\z)");

    private final TextFile file;
    private final String code;
    private final SortedMap<Integer, String> byLine = new TreeMap<>();
    private final NavigableMap<Integer, Part> parts = new TreeMap<>(Map.of(0, Part.HEAD));

    private SyntaxErrors(TextFile file) {
        this.file = file;
        this.code = DrlText.withoutComments(file.text());
    }

    /** The first mistake of each line, as a whole message. */
    public static List<String> in(TextFile file) {
        SyntaxErrors errors = new SyntaxErrors(file);
        String bare = errors.withoutQuotedText();
        if (errors.byLine.isEmpty()) {
            errors.followStructure(bare);
            for (Mistake mistake : MISTAKES) {
                errors.find(mistake, bare);
            }
        }
        return errors.byLine.entrySet().stream()
                .map(line -> file.placeOfLine(line.getKey()) + ": " + line.getValue())
                .toList();
    }

    /** A message of Drools' parser in plainer words. */
    static String ofParser(String message) {
        Matcher input = Pattern.compile("input '(.*?)'(?= |$)").matcher(message);
        if (!input.find()) {
            return "this line cannot be read as part of a rule; compare it with one from `floorwatch rules new`";
        }
        return input.group(1).equals("<EOF>")
                ? "the file ends too soon; a rule has `when`, then `then`, then `end`"
                : "`" + input.group(1)
                        + "` is not expected here; look for a value, a comma or a bracket that is missing before it";
    }

    /** The same length, with what stands between double quotes blanked. Faults in the quotes themselves hide all others. */
    private String withoutQuotedText() {
        StringBuilder bare = new StringBuilder(code);
        Matcher quote = Pattern.compile(Tokens.QUOTED + "|[\"\u2018\u2019\u201c\u201d\u201e]")
                .matcher(code);
        while (quote.find()) {
            String text = quote.group();
            boolean open = text.equals("\"")
                    || (text.startsWith("\"") && RUNAWAY.matcher(text).find());
            if (open
                    ? code.substring(quote.start())
                            .lines()
                            .findFirst()
                            .orElse("")
                            .matches(".*[\u201c\u201d].*")
                    : text.length() == 1) {
                report(quote.start(), "these quotes are curly, as a word processor makes them; type straight ones: \"");
            } else if (open) {
                report(unclosedBy(quote.start()), "a closing quote is missing");
            } else if (text.startsWith("\"")) {
                bare.replace(
                        quote.start() + 1,
                        quote.end() - 1,
                        text.substring(1, text.length() - 1).replaceAll("[^\n]", "_"));
            }
            if (open) {
                break;
            }
        }
        return bare.toString();
    }

    /** A quote that is left open turns all later ones inside out, so the fault lies in the first of the lines that led here. */
    private int unclosedBy(int position) {
        int start = code.lastIndexOf('\n', position) + 1;
        int before = code.lastIndexOf('\n', start - 2) + 1;
        boolean odd = start > 0
                && code.substring(before, start).chars().filter(c -> c == '"').count() % 2 == 1;
        return odd ? before : position;
    }

    private void followStructure(String bare) {
        Deque<Integer> open = new ArrayDeque<>();
        String expected = "rule";
        int last = 0;
        for (MatchResult found : STRUCTURE.matcher(bare).results().toList()) {
            String word = found.group().toLowerCase(Locale.ROOT);
            if (word.equals("(")) {
                open.push(found.start());
            } else if (word.equals(")") && open.poll() == null) {
                report(found.start(), "this line closes a bracket that was not opened; take out one `)`");
            } else if (!word.equals(")")) {
                if (!open.isEmpty()) {
                    report(open.getLast(), "a bracket that is opened here is not closed; add a `)`");
                    open.clear();
                }
                if (!found.group().equals(word)) {
                    report(found.start(), "write `" + word + "` in lower case");
                } else if (!word.equals(expected)
                        && bare.substring(last, found.start())
                                .lines()
                                .noneMatch(line -> line.matches("(?i)\\s*(if|where)\\b.*"))) {
                    report(found.start(), "`" + expected + "` is missing before this `" + word + "`");
                }
                expected = switch (word) {
                    case "rule" -> "when";
                    case "when" -> "then";
                    case "then" -> "end";
                    default -> "rule";
                };
                last = found.end();
            }
            parts.put(
                    found.end(),
                    expected.equals("then")
                            ? (open.isEmpty() ? Part.WHEN : Part.PATTERN)
                            : expected.equals("end") ? Part.THEN : Part.HEAD);
        }
        if (!expected.equals("rule")) {
            report(bare.stripTrailing().length(), "the file ends too soon: `" + expected + "` is missing");
        }
    }

    private void find(Mistake mistake, String bare) {
        Matcher found = mistake.pattern.matcher(bare);
        while (found.find()) {
            int start = found.start()
                    + found.group().length()
                    - found.group().stripLeading().length();
            if (mistake.parts.contains(requireNonNull(parts.floorEntry(start)).getValue())) {
                report(
                        start,
                        Pattern.compile("\\\\\\$|\\$(\\d)")
                                .matcher(mistake.advice)
                                .replaceAll(group -> Matcher.quoteReplacement(
                                        group.group(1) == null
                                                ? "$"
                                                : Objects.toString(
                                                        found.group(Integer.parseInt(group.group(1))), ""))));
            }
        }
    }

    private void report(int position, String advice) {
        byLine.putIfAbsent(file.lineOf(position), advice);
    }
}
