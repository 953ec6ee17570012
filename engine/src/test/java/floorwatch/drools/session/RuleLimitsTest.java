package floorwatch.drools.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.drools.compile.ClassCache;
import floorwatch.event.Event;
import floorwatch.market.Compiling;
import floorwatch.market.Engine;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The time limit only ends a run that would never end. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RuleLimitsTest {
    /** A rule on the orders of the member that has its name. */
    private record Excess(String name, String constraints, String patterns, String consequence, String cause) {
        static Excess when(String name, String constraint, String cause) {
            return new Excess(name, ", " + constraint, "", "", cause);
        }

        static Excess joining(String name, String patterns, String cause) {
            return new Excess(name, "", patterns, "", cause);
        }

        static Excess then(String name, String consequence, String cause) {
            return new Excess(name, "", "", consequence, cause);
        }

        String drl() {
            return "rule \"%1$s\" @id(\"%1$s\") when $o : Order( member == \"%1$s\"%2$s ) %3$s then $o.alert(\"never\"); %4$s end\n"
                    .formatted(name, constraints, patterns, consequence);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final String TEXT = "text of more than 1,000,000 characters";
    private static final String DIGITS = "more than 400 digits";
    private static final String STEPS = "more than 50,000,000 steps";
    private static final String MATCHED = "matched more than 250,000 combinations";
    private static final String MEMOS = "Memo( kind == \"seed\" ) ";

    private static final List<Excess> EXCESSES = List.of(
            Excess.when("back", "id matches \"(.)\\\\1\"", "back-reference"),
            Excess.when("ahead", "id not matches text(\"limits.pattern\")", "look-around"),
            Excess.when("field", "id matches account", "10,000 parts"),
            Excess.when("slow", "grown(id, 2) matches \"(.?){800}x\"", STEPS),
            Excess.then("java", "java.util.regex.Pattern.compile(\"(?=a)\").matcher(\"a\").matches();", "look-around"),
            Excess.then("plus", "String s = $o.id(); " + "s = s + s; ".repeat(40), TEXT),
            Excess.then("builder", "StringBuilder s = new StringBuilder(\"a\"); " + "s.append(s); ".repeat(40), TEXT),
            Excess.when("nested", "grown(grown(grown(id, 2), 2), 2) != \"\"", TEXT),
            Excess.then(
                    "join",
                    "String s = grown($o.id(), 2); String.join(s + s + s + s + s + s + s + s, List.of("
                            + "\"\", ".repeat(110) + "s));",
                    STEPS),
            Excess.then("search", "String s = grown($o.id(), 2); (s + s).indexOf(s + \"b\");", STEPS),
            Excess.when("contains", "grown(id, 2) contains grown(id, 2)", STEPS),
            Excess.then("lists", "List l = List.of(1); " + "l = List.of(l, l); ".repeat(60) + "l.toString();", STEPS),
            Excess.then("calls", "busy3(grown($o.id(), 2));", STEPS),
            Excess.then("squares", "BigDecimal n = $o.quantity(); " + "n = n.multiply(n); ".repeat(40), DIGITS),
            Excess.then("times", "BigDecimal n = $o.quantity(); " + "n = n * n; ".repeat(40), DIGITS),
            Excess.then("scale", "$o.quantity().setScale(999999999);", DIGITS),
            Excess.then(
                    "divide", "BigDecimal.ONE.divide($o.quantity(), 999999999, java.math.RoundingMode.UP);", DIGITS),
            Excess.then("exponent", "new BigDecimal(\"1e999999999\").add(BigDecimal.ONE);", DIGITS),
            Excess.then("numeral", "new BigDecimal(grown(\"1\", 2));", DIGITS),
            Excess.when("rounding", "roundDown(BigDecimal.valueOf(1, -999999999)) > 0", DIGITS),
            Excess.joining(
                    "sum",
                    "accumulate( $n : BigDecimal() from power(999999990 + $o.id().length()); $sum : sum($n) )",
                    DIGITS),
            Excess.then("message", "$o.alert(grown($o.id(), 2));", "more than 20,000 characters"),
            Excess.then(
                    "signal",
                    "$o.signal(\"s\").value(\"v\", grown($o.id(), 2) + grown($o.id(), 2));",
                    "100,000 characters"),
            Excess.then("nameless", "$o.alert(\"a\").value(null, 1);", "missing"),
            Excess.then("memos", "keep2($o); ".repeat(13), STEPS),
            new Excess(
                    "findings",
                    "",
                    "Integer() from upTo120() ",
                    "insert(new Finding(\"f\")); ".repeat(100),
                    "kept firing"),
            Excess.joining("from", "Integer() from upTo120() ".repeat(4), MATCHED),
            Excess.joining("drawn", "String() from namesOf($o) ".repeat(6), MATCHED),
            Excess.joining(
                    "bound",
                    "accumulate( Memo( kind == \"seed\", $r : ref ); $l : collectList($r) ) "
                            + each(4, " ", n -> "$s" + n + " : String() from $l"),
                    MATCHED),
            Excess.joining("product", MEMOS.repeat(5), MATCHED),
            Excess.joining(
                    "tries",
                    MEMOS.repeat(2) + "Memo( kind == \"seed\", ref > $o.member )",
                    "tried more than 1,000,000"),
            Excess.joining("found", "Finding( name == \"seed\" ) ".repeat(5), MATCHED));

    private static final String FUNCTIONS = """
            function String twice(String s) { return s + s; }
            function String by256(String s) { return twice(twice(twice(twice(twice(twice(twice(twice(s)))))))); }
            function String grown(String s, int times) { return times == 1 ? by256(s) : by256(by256(s)); }
            function BigDecimal power(int n) { return BigDecimal.valueOf(1, n); }
            function List upTo100() { return List.of(%s); }
            function List upTo120() { return List.of(%s); }
            function List namesOf(Order o) { return List.of(%s); }
            function int busy1(String s) { return %s; }
            function int busy2(String s) { return %s; }
            function int busy3(String s) { return %s; }
            function void keep1(Order o) { %s }
            function void keep2(Order o) { %s }
            """.formatted(
                    each(100, ", ", String::valueOf),
                    each(120, ", ", String::valueOf),
                    each(100, ", ", n -> "o.id()"),
                    each(20, " + ", n -> "s.indexOf('z')"),
                    each(20, " + ", n -> "busy1(s)"),
                    each(20, " + ", n -> "busy2(s)"),
                    "o.remember(\"m\").during(Duration.ZERO); ".repeat(30),
                    "keep1(o); ".repeat(30));

    private static final String OTHERS = """
            rule "before" @id("sound") salience 9 when $o : Order() then $o.alert("before {id}"); end
            rule "after" @id("sound") salience -9 when $o : Order() then $o.alert("after {id}"); end
            rule "seed" @id("sound") when $o : Order( member == "seed" ) $n : Integer() from upTo120() then $o.remember("seed").ref("" + $n).during(1h); end
            rule "find" @id("sound") salience 5 when Order( member == "found" ) Integer() from upTo100() then insert(new Finding("seed")); end
            rule "test" @id("test") when $o : Order( member == "test", account matches "(.*-?){1,20}TEST" ) then $o.alert("a test"); end
            rule "no test" @id("test") when $o : Order( member == "test", account not matches "(.*-?){1,20}TEST" ) then $o.alert("no test"); end
            rule "square" @id("square") when $o : Order( member == "square" ) then $o.setTally("n", $o.tally("n") * $o.tally("n") + 2); end
            rule "start" @id("sound") when $o : Order( member == "start" ) then $o.remember("text").value("v", "a").untilReplaced(); end
            rule "double" @id("double") when $o : Order( member == "double" ) $m : Memo( kind == "text" )
                then $o.remember("text").member("start").ref($m.ref()).value("v", twice($m.word("v"))).untilReplaced(); end
            rule "hoard" @id("hoard") when $o : Order( member == "hoard" ) Integer() from upTo100()
                then $o.remember("hoard").value("v", $o.attributes().get("note")).during(1h); end
            rule "pairs" @id("pairs") when Memo( kind == "pair", ref == "0" ) Memo( kind == "pair" ) $o : Order( member == "pairs" ) then $o.alert("paired"); end
            rule "pair" @id("sound") when $o : Order( member == "pair" ) $n : Integer() from upTo100() then $o.remember("pair").ref("" + $n).during(1m); end
            rule "two" @id("two") when $o : Order( member == "two" ) Memo( kind == "seed" ) exists Memo( kind == "seed" ) then $o.alert("two seeds"); end
            rule "echo" @id("echo") when $o : Order( member == "echo" ) then $o.alert(grown("{note}", 1)).oncePerEpisode(Duration.ofSeconds(Long.parseLong("9223372036854775807"))); end
            """;

    private static final RuleBundle BUNDLE = new RuleBundle(
            List.of(new TextFile(
                    "limits.drl",
                    FUNCTIONS + OTHERS + EXCESSES.stream().map(Excess::drl).collect(Collectors.joining()))),
            List.of(new TextFile("p.csv", "rule,parameter,value\nlimits,pattern,(?!a).*")),
            List.of());

    /** The rules that run here come from a cache, whose classes have no limits in them. */
    private static final RuleSet RULES = cached();

    static Stream<Excess> excesses() {
        return EXCESSES.stream();
    }

    @ParameterizedTest
    @MethodSource("excesses")
    void pastALimitTheRuleFailsIsCountedAndTheOthersGoOn(Excess excess) {
        List<Output> outputs = new ArrayList<>();
        try (Engine engine = new Engine(RULES, outputs::add)) {
            events("order id=s member=seed\nwith member=%s account=(a{999}){999}\norder id=a\norder id=b"
                            .formatted(excess.name()))
                    .forEach(engine::accept);

            assertThat(engine.counts().notRun()).hasSize(1).allSatisfy((reason, count) -> {
                assertThat(reason.code()).isEqualTo(excess.name());
                assertThat(count).isEqualTo(2);
            });
        }
        assertThat(messages(outputs, RuleHost.RULE_FAILURE))
                .singleElement()
                .asString()
                .contains(excess.cause());
        assertThat(messages(outputs, excess.name())).isEmpty();
        assertThat(messages(outputs, "sound"))
                .containsExactly("before s", "after s", "before a", "after a", "before b", "after b");
    }

    @Test
    void aPatternThatWouldBacktrackGivesItsAnswer() {
        String name = "A-".repeat(120);
        List<Output> outputs = run("with member=test\norder account=" + name + "\norder account=" + name + "TEST");

        assertThat(messages(outputs, "test")).containsExactly("no test", "a test");
        assertThat(messages(outputs, RuleHost.RULE_FAILURE)).isEmpty();
    }

    @Test
    void nothingGrowsWithoutEndFromEventToEvent() {
        String hoard = "order member=hoard note=" + "n".repeat(100_000) + "\n";

        assertThat(messages(
                        run("order member=start\n"
                                + "order member=square\norder member=double\n".repeat(40)
                                + hoard.repeat(30)),
                        RuleHost.RULE_FAILURE))
                .satisfiesExactly(
                        square -> assertThat(square).contains("rule square", DIGITS),
                        twice -> assertThat(twice).contains("rule double", TEXT),
                        memos -> assertThat(memos).contains("rule hoard", "250,000 memos of one kind"));
    }

    @Test
    void aRuleThatPairsMemosRestsWhileThereAreTooMany() {
        List<Output> outputs = run("10:00:00 " + "order member=pair\n".repeat(4) + "order member=pairs\n"
                + "10:00:30 " + "order member=pair\n".repeat(2) + "order member=pairs\n"
                + "10:01:10 order member=pairs");

        assertThat(messages(outputs, RuleHost.RULE_FAILURE))
                .singleElement()
                .asString()
                .contains("rule pairs", "put the event's pattern first");
        assertThat(outputs)
                .filteredOn(output -> "pairs".equals(output.heading().rule()))
                .extracting(output -> output.heading().time().toLocalTime().toString())
                .containsExactly("10:00:00.004", "10:01:10");
    }

    @Test
    void anotherRootsMemosDoNotCountAgainstARule() {
        List<Output> outputs = run("order symbol=ABC member=seed\n".repeat(80)
                + "order member=seed\norder member=two\norder symbol=ABC member=two");

        assertThat(outputs)
                .filteredOn(output -> !"sound".equals(output.heading().rule()))
                .extracting(output ->
                        output.heading().rule() + " " + output.heading().underlying())
                .containsExactly("two XYZ", "two ABC");
    }

    @Test
    void aConstantPastALimitIsRefusedAsItsRuleIsBuilt() {
        TextFile file = new TextFile(
                "constant.drl",
                "rule r @id(\"r\") when Order() BigDecimal() from BigDecimal.ONE.setScale(999999999) then end");

        assertThatThrownBy(() -> new RuleSet(new RuleBundle(List.of(file), List.of(), List.of()), ClassCache.NONE))
                .isInstanceOf(BadRulesException.class)
                .hasMessageContainingAll("constant.drl", DIGITS);
    }

    @Test
    void aMessageIsCutWhereAnEventsFieldsWouldSwellIt() {
        assertThat(messages(run("order member=echo note=" + "n".repeat(15_000)), "echo"))
                .containsExactly("n".repeat(20_000) + "...".repeat(255));
    }

    private static RuleSet cached() {
        Map<String, Map<String, byte[]>> kept = new ConcurrentHashMap<>();
        ClassCache cache = new ClassCache() {
            @Override
            public Map<String, byte[]> find(String key) {
                return kept.get(key);
            }

            @Override
            public void keep(String key, Map<String, byte[]> files) {
                assertThat(kept.put(key, files)).isNull();
            }
        };
        Compiling.apart(BUNDLE, cache);
        return Compiling.apart(BUNDLE, cache);
    }

    private static String each(int count, String between, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
    }

    private static List<Event> events(String lines) {
        return ScenarioFile.read(new TextFile("t", "scenario:\nwith side=buy qty=7\n" + lines + "\nexpect"))
                .get(0)
                .given();
    }

    private static List<Output> run(String lines) {
        List<Output> outputs = new ArrayList<>();
        try (Engine engine = new Engine(RULES, outputs::add)) {
            events(lines).forEach(engine::accept);
        }
        return outputs;
    }

    private static List<String> messages(List<Output> outputs, String rule) {
        return outputs.stream()
                .filter(output -> rule.equals(output.heading().rule()))
                .map(output -> ((Alert) output).message())
                .toList();
    }
}
