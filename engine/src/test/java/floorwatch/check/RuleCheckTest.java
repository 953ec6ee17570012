package floorwatch.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.session.RuleSet;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RuleCheckTest {
    private static final String RULE =
            "rule \"r\"\n@id(\"%s\") @severity(\"info\") @citation(\"c\") @meaning(\"m\")\nwhen\n%s\nthen\n%s\nend";
    private static final String ALERT = "$o.alert(\"x\");";
    private static final TextFile DEFAULTS = new TextFile(
            "p.csv",
            "rule,parameter,value,symbol\nt,some,5,ABC\nhistory,retained,15m\nhistory,traderDays,9\nhistory,priceStep,1\nt,window,16m\nt,limit,5");

    /** They are checked in one run, so no file hides another's fault. */
    @TestFactory
    Stream<DynamicTest> everyMistakeIsNamedWithItsLineAndWhatToWrite() throws IOException {
        List<String[]> mistakes =
                Files.readAllLines(Path.of("src/test/resources/floorwatch/check/mistakes.txt")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> Stream.of(line.split("~", -1))
                                .map(cell -> cell.strip().replace('¶', '\n'))
                                .toArray(String[]::new))
                        .toList();
        List<TextFile> files = IntStream.range(0, mistakes.size())
                .mapToObj(number -> file(number, mistakes.get(number)))
                .toList();
        RuleCheck check = check(files);

        assertThat(mistakes).hasSizeGreaterThan(60);
        assertThat(Stream.concat(check.problems().stream(), check.warnings().stream()))
                .allMatch(finding -> finding.matches("m\\d+\\.drl:\\d+: .*"))
                .noneMatch(finding ->
                        finding.matches(".*(java\\.|org\\.|floorwatch\\.|BigDecimal|String|Exception|Lambda|Exact).*"));
        return IntStream.range(0, mistakes.size())
                .mapToObj(number -> dynamicTest(String.join(" ", mistakes.get(number)), () -> {
                    String[] mistake = mistakes.get(number);
                    Predicate<String> own =
                            finding -> finding.startsWith(files.get(number).path() + ":");
                    boolean warning = mistake[2].equals("warning");
                    assertThat((warning ? check.warnings() : check.problems())
                                    .stream().filter(own))
                            .as(mistake[0] + " " + mistake[1])
                            .anyMatch(finding ->
                                    finding.contains(":" + mistake[3] + ": ") && finding.contains(mistake[4]));
                    assertThat(check.problems().stream()
                                    .filter(own)
                                    .filter(finding -> warning || !finding.contains(":" + mistake[3] + ": ")))
                            .isEmpty();
                }));
    }

    @Test
    void whatLooksLikeAMistakeAndIsNoneGetsNoFinding() {
        List<String> sound = List.of(
                "$o : Order( price > 5 && < 10, quantity > 1, quantity <= 1.5, tif != \"ioc\", tif != \"fok\" )",
                "$o : Order( timeOfDay < \"09:30\" || timeOfDay > \"16:00\", price > \"9.50\", shortSale == \"true\" )",
                "$o : Order( attributes[\"desk\"] == \"a = b, AND 1,000\", symbol matches \"X.*\" ) not Order( iso )",
                "$o : Order( iso ) EventFact( isMessage )",
                "$o : PriceLevel( rulebook == \"own\" )",
                "$o : Order( ofMember.orders(15m).count > 1, rulebook == \"own\", country == \"GB\" )");

        RuleCheck check = check(IntStream.range(0, sound.size())
                .mapToObj(number -> new TextFile(
                        number + ".drl",
                        RULE.formatted(
                                "t.s" + number, sound.get(number), "$o.alert(\"{symbol} {n}\").value(\"n\", 1);")))
                .toList());

        assertThat(check.problems()).isEmpty();
        assertThat(check.warnings()).isEmpty();
    }

    @Test
    void windowsAndIdsAreHeldAgainstTheWholeBundle() {
        String written = RULE.formatted(
                "t.a", "$o : Order( ofMember.orders(1h).count > 1,\nofMember.orders(hours(2)).count > 1 )", ALERT);
        String named = RULE.formatted("t.a", "$o : Order( $w : duration(\"t.window\") )", "$o.ofAccount().trades($w);");

        assertThat(check(List.of(new TextFile("a.drl", written), new TextFile("b.drl", named)))
                        .problems())
                .map(problem -> problem.replaceFirst(" of history.*", ""))
                .containsExactlyInAnyOrder(
                        "a.drl:2: the id `t.a` is also that of a rule in b.drl",
                        "a.drl:4: the window of 1h is longer than the 15m",
                        "a.drl:5: the window of 2h is longer than the 15m",
                        "b.drl:2: the id `t.a` is also that of a rule in a.drl",
                        "b.drl:6: the window of 16m is longer than the 15m");
    }

    @Test
    void aParameterThatMostEventsLackIsWarnedOf() {
        String rule = RULE.formatted(
                "t.a", "$o : Order( quantity > number(\"t.some\"), price > number(\"t.limit\") )", ALERT);

        assertThat(check(List.of(new TextFile("a.drl", rule))).warnings())
                .singleElement()
                .asString()
                .startsWith("a.drl:4: warning: `t.some` has a value only for");
    }

    private static TextFile file(int number, String[] mistake) {
        boolean edit = mistake[0].equals("file");
        String text = RULE.formatted(
                "t.m" + number, edit ? "$o : Order()" : mistake[0], edit || mistake[1].isEmpty() ? ALERT : mistake[1]);
        String[] change = mistake[1].split(" ?=> ?", -1);
        return new TextFile("m" + number + ".drl", edit ? text.replace(change[0], change[1]) : text);
    }

    private static RuleCheck check(List<TextFile> files) {
        return RuleCheck.of(
                new RuleBundle(files, List.of(DEFAULTS), List.of()),
                files,
                bundle -> new RuleSet(bundle, ClassCache.NONE));
    }
}
