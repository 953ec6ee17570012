package floorwatch.drools.session;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.check.RuleCheck;
import floorwatch.drools.compile.ClassCache;
import floorwatch.market.Compiling;
import floorwatch.market.Engine;
import floorwatch.output.Alert;
import floorwatch.output.Allocation;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import floorwatch.state.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What is settled once for a series must be settled again when it changes, and standing rules must fire as Drools would fire them. */
class BindingTest {
    private static final TextFile FILE = new TextFile("bound.drl", """
            rule "book" @id("book") when $o : Order( rulebook == "x" ) then $o.alert("book {id}"); end
            rule "kind" @id("kind") when $o : Order( quantity == 2, instrument.kind == "bond" ) then $o.alert("kind {id}"); end
            rule "day" @id("day") when $o : Order( quantity == 3, day >= date("p.from") ) then $o.alert("day {id}"); end
            rule "flag" @id("flag") when $o : Order( quantity == 4, flag("p.on") ) then $o.alert("flag {id}"); end
            rule "last" @id("last") salience -1 when $o : Order( quantity == 5, $twice : quantity * 2 ) then $o.alert("last " + $twice); end
            rule "fails" @id("fails") when $o : Order( quantity == 5 ) then $o.alert("half"); $o.directedTo().length(); end
            rule "first" @id("first") salience 1 when $o : Order( quantity == 5 ) then $o.alert("first"); end
            rule "keeps" @id("keeps") when $o : Order( quantity == 6 ) then $o.remember("kept").during(1h); end
            rule "finds" @id("finds") when $o : Order( quantity == 7 ) Memo( kind == "kept", symbol == $o.symbol ) then $o.alert("finds {id}"); end
            rule "time" @id("time") salience -100 when $l : PriceLevel() then $l.fillByTime($l.orders(), "time"); end
            rule "own" @id("own") when $l : PriceLevel( quantity == 9 ) not Finding() then $l.fillProRata($l.orders(), "size"); end
            """);
    private static final RuleSet RULES = Compiling.apart(
            new RuleBundle(
                    List.of(FILE),
                    List.of(new TextFile("p.csv", "rule,parameter,value\np,from,2026-03-03\np,on,false")),
                    List.of()),
            ClassCache.NONE);

    private final List<String> said = new ArrayList<>();

    @Test
    void aSeriesFollowsItsMarketItsDeclarationAndTheDay() {
        Counts counts = run(RULES, """
                with tif=gtc
                order id=a qty=2
                order id=b qty=3
                instrument kind=bond
                order id=c qty=2
                +24h order id=d qty=3
                market rulebook=x mode=match
                order id=e qty=1
                """);

        assertThat(said).containsExactly("kind c", "day d", "book e");
        assertThat(counts.factsPassed()).isZero();
    }

    @Test
    void aParameterForOneTraderOrFromAnHourIsNotSettledForTheWholeDay() {
        String events = "order id=a qty=4 account=A\norder id=b qty=4 account=B\n+2h order id=c qty=4 account=A";
        run(withRow(",B,"), events);
        run(withRow(",,2026-03-02T11:00:00-05:00"), events);

        assertThat(said).containsExactly("flag b", "flag c");
    }

    @Test
    void whatIsLackingIsCountedForEachEventThatComesAsFarAsToAskForIt() {
        Counts counts = run(
                RULES,
                "market market=Q rulebook=y mode=match zone=Asia/Tokyo\n"
                        + "order market=Q symbol=1 qty=%d\n".repeat(3).formatted(1, 2, 2));

        assertThat(counts.notRun().values()).containsExactly(2L);
    }

    @Test
    void otherRulesOfTheSameParametersAreBoundAfresh() {
        try (Engine engine =
                new Engine(RULES.leavingOut(Set.of("book")), output -> said.add(((Alert) output).message()))) {
            play(engine, "market rulebook=x mode=match\norder id=a qty=1");
            engine.use(RULES);
            play(engine, "order id=b qty=1");
        }

        assertThat(said).containsExactly("book b");
    }

    @Test
    void standingRulesFireBySalienceWithNoSessionAndOneThatFailsSaysNothing() {
        Counts counts = run(RULES, "order qty=5");

        assertThat(said).hasSize(3).endsWith("first", "last 10");
        assertThat(said.get(0)).contains("The rule fails");
        assertThat(counts.factsPassed()).isZero();
    }

    @Test
    void aUsersRuleOverrulesAStandingInstruction() {
        Counts counts = run(RULES, """
                market rulebook=y mode=match
                order side=sell qty=20
                order side=sell qty=20
                order qty=8
                order qty=9
                """);

        assertThat(said).containsExactly("time 8", "size 6", "size 3");
        assertThat(counts.factsPassed()).isOne();
    }

    @Test
    void aMemoOpensTheGateOnlyInItsOwnRoot() {
        Counts counts = run(RULES, "order qty=6\norder id=a qty=7 symbol=ABC\norder id=b qty=7");

        assertThat(said).containsExactly("finds b");
        assertThat(counts.factsPassed()).isOne();
    }

    @Test
    void theCheckNamesEachRuleThatDefeatsTheSieve() {
        TextFile file = new TextFile("slow.drl", """
                rule "absent" @id("a") when Memo( kind == "k", symbol != null ) not Finding() then end
                rule "every" @id("b") when $o : Cancel() not Finding() then $o.alert("x"); end
                rule "standing" @id("c") when $o : Order() then $o.alert("x"); end
                rule "some" @id("d") when $o : Order( quantity > 9 ) not Finding() then $o.alert("x"); end
                """);

        assertThat(RuleCheck.of(
                                new RuleBundle(List.of(file), List.of(), List.of()),
                                List.of(file),
                                bundle -> Compiling.apart(bundle, ClassCache.NONE))
                        .warnings())
                .filteredOn(warning -> warning.contains("sieve"))
                .map(warning -> warning.substring(0, warning.indexOf(" goes")))
                .containsExactly(
                        "slow.drl:1: warning: \"absent\" defeats the sieve: every fact",
                        "slow.drl:2: warning: \"every\" defeats the sieve: every Cancel");
    }

    private static RuleSet withRow(String reach) {
        return RULES.withSettings(
                List.of(new TextFile("mine.csv", "rule,parameter,value,account,from\np,on,true" + reach)));
    }

    private Counts run(RuleSet rules, String events) {
        try (Engine engine = new Engine(
                rules,
                output -> said.add(
                        output instanceof Allocation fill
                                ? fill.basis() + " " + fill.qty()
                                : ((Alert) output).message()))) {
            play(engine, events);
            return engine.counts();
        }
    }

    private static void play(Engine engine, String events) {
        ScenarioFile.read(new TextFile(
                        "s", "with side=buy price=10\nscenario: s\n2026-03-02 10:00 clock\n" + events + "\nexpect"))
                .get(0)
                .given()
                .forEach(engine::accept);
    }
}
