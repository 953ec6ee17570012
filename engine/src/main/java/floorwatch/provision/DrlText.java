package floorwatch.provision;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the few things from DRL text that are needed before it is compiled. */
public final class DrlText {
    private static final Pattern ID = Pattern.compile("@id\\s*\\(\\s*\"([^\"]*)\"");

    private static final Mention LIST = Mention.of("\\b(", "onList listReason", ")\\s*\\(\\s*\"([^\"]*)\"");
    private static final Pattern PACKAGE = Pattern.compile("\\A\\s*package\\s+[\\w.]+[ \\t]*;?");

    /** One that is not closed runs to the end. */
    private static final Pattern QUOTATION =
            Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.?)*+\"?|'(?:[^'\\\\]++|\\\\.?)*+'?");

    private DrlText() {}

    /** The ids that the file's rules carry. */
    public static Set<String> ids(TextFile file) {
        return ID.matcher(withoutComments(file.text()))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The lists that the file's rules ask about, in lower case, each with the place of its first use. */
    public static Map<String, String> lists(TextFile file) {
        Map<String, String> lists = new TreeMap<>();
        String code = withoutComments(file.text());
        LIST.in(code).stream()
                .filter(found -> !Pattern.compile("function\\s+\\w+\\s+" + found.group(1) + "\\b")
                        .matcher(code)
                        .find())
                .forEach(
                        found -> lists.putIfAbsent(found.group(2).toLowerCase(Locale.ROOT), file.place(found.start())));
        return lists;
    }

    /** The text with its comments blanked, so that every position stays where it was. */
    public static String withoutComments(String text) {
        char[] chars = text.toCharArray();
        int at = 0;
        while (at < chars.length) {
            if (chars[at] == '"' || chars[at] == '\'') {
                at = endOfQuote(text, at);
            } else if (chars[at] == '/' && (text.startsWith("//", at) || text.startsWith("/*", at))) {
                String closing = chars[at + 1] == '/' ? "\n" : "*/";
                int found = text.indexOf(closing, at + 2);
                for (int end = found < 0 ? chars.length : found + closing.length(); at < end; at++) {
                    chars[at] = chars[at] == '\n' ? '\n' : ' ';
                }
            } else {
                at++;
            }
        }
        return new String(chars);
    }

    /** The same length, with what is quoted blanked. */
    public static String withoutQuotes(String code) {
        char[] chars = code.toCharArray();
        int at = 0;
        while (at < chars.length) {
            int end = chars[at] == '"' ? Math.min(chars.length, endOfQuote(code, at)) : at;
            Arrays.fill(chars, at, end, ' ');
            at = Math.max(end, at + 1);
        }
        return new String(chars);
    }

    /** What Drools is to parse: the text without its comments and its package, each quotation on one line. Lines keep their numbers. */
    public static String code(TextFile file) {
        String code = withQuotesJoined(withoutComments(file.text()));
        Matcher own = PACKAGE.matcher(code);
        return own.find() ? own.group().replaceAll("[^\n]", "") + code.substring(own.end()) : code;
    }

    /** The text with each quotation that runs over several lines put on one. Its line ends follow it, so later lines keep their numbers. */
    private static String withQuotesJoined(String text) {
        return QUOTATION
                .matcher(text)
                .replaceAll(quote -> Matcher.quoteReplacement(quote.group().replaceAll("\\s*\n\\s*", " ")
                        + quote.group().replaceAll("[^\n]", "")));
    }

    private static int endOfQuote(String text, int start) {
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + 1;
    }
}
