package floorwatch.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LinearPatternTest {
    private static final List<String> TOKENS =
            List.of(("a b A 1 - . ( ( ) ) (?: (?i) (?iu) (?<n> | * + ? *? {2} {1,2} {1,} ^ $ [a-b] [^a] []a] [a-]"
                            + " [\\s1] [\\p{Upper}-] \\d \\w \\W \\s \\h \\b \\. \\- \\u0041 \\x61 \\p{Alpha} \\P{Digit} \\p{Lu} \\Q.*\\E")
                    .split(" "));

    @Test
    void whatItAcceptsItMatchesAsJavaDoes() {
        Random random = new Random(1);
        int compared = 0;
        for (int round = 0; round < 5000; round++) {
            String regex = drawn(random, TOKENS, 1 + random.nextInt(5));
            Pattern java;
            try {
                java = Pattern.compile(regex);
            } catch (PatternSyntaxException malformed) {
                continue;
            }
            for (int sample = 0; sample < 20 && LinearPattern.faultIn(regex) == null; sample++) {
                String text = drawn(random, List.of("a", "b", "A", "1", "-", " ", ".", "*", "]"), random.nextInt(4));
                assertThat(matches(regex, text))
                        .as("%s on %s", regex, text)
                        .isEqualTo(java.matcher(text).matches());
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(30_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            (a)\\1                     ~ back-reference
            (?<x>a)\\k<x>              ~ back-reference
            (?<!a)b                    ~ look-around
            (?>a)                      ~ atomic
            a{2}+                      ~ possessive
            [a-z&&[^e]]                ~ write the ranges out
            [a[b]]                     ~ write the ranges out
            ((a{1000}){1000}){1000}    ~ 10,000 parts
            (((a{1000,}){1000,}){9,})  ~ 10,000 parts
            (a{1000})(?i){1000}        ~ repeats nothing
            (a{1000})\\Q\\E{1000}      ~ repeats nothing
            (\\Q)\\E[)]a{999}){999}    ~ 10,000 parts
            (?i)\\x{1c80}              ~ ignores case
            (?i)[a-\\uffff]            ~ ignores case
            (?i)[\\t-\\uffff]          ~ ignores case
            a)                         ~ closes nothing
            (a                         ~ cannot be read
            [a                         ~ cannot be read
            """)
    void whatCannotBeMatchedQuicklyIsRefused(String regex, String fault) {
        assertThat(LinearPattern.faultIn(regex)).contains(fault);
    }

    @Test
    void theLargestPatternsFitHalfTheUsualStack() throws Exception {
        FutureTask<List<Boolean>> task = new FutureTask<>(() -> Stream.of(
                        "a?".repeat(1660),
                        "a{0,1000}",
                        "(a?){900}",
                        "(".repeat(50) + "a" + ")*".repeat(50),
                        "bc|".repeat(1400) + "a")
                .map(regex -> matches(regex, "a"))
                .toList());
        new Thread(null, task, "small", 512 << 10).start();

        assertThat(task.get()).containsOnly(true);
        assertThat(LinearPattern.faultIn("(".repeat(4000))).contains("deep");
    }

    private static boolean matches(String regex, String text) {
        Meter.current().enterAlone();
        return LinearPattern.compile(regex).matcher(text).matches();
    }

    private static String drawn(Random random, List<String> from, int count) {
        return random.ints(count, 0, from.size()).mapToObj(from::get).collect(Collectors.joining());
    }
}
