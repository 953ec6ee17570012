package floorwatch.provision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Any of some words in a rule's code, with what stands about it. Every start reads all the rules, so the pattern is tried only where a word stands. */
record Mention(List<String> words, Pattern pattern) {
    static Mention of(String before, String words, String after) {
        return new Mention(
                List.of(words.split(" ", -1)), Pattern.compile(before + "(?:" + words.replace(' ', '|') + ")" + after));
    }

    /** In the order of the code. What must come before the word is matched by looking behind. */
    List<MatchResult> in(String code) {
        List<MatchResult> found = new ArrayList<>();
        for (String word : words) {
            for (int at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
                Matcher matcher =
                        pattern.matcher(code).useTransparentBounds(true).region(at, code.length());
                if (matcher.lookingAt()) {
                    found.add(matcher);
                }
            }
        }
        found.sort(Comparator.comparingInt(MatchResult::start));
        return found;
    }
}
