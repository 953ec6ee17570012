package floorwatch.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import floorwatch.check.RuleCheck;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.market.Shipped;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.TextFile;
import floorwatch.scenario.Scenario;
import floorwatch.scenario.ScenarioFile;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ScenariosTest {
    private record Run(String file, Scenario scenario, Scenario.Result result) {
        boolean speaksOf(String id) {
            return (!givesOutput(id)
                            && result.fired().stream()
                                    .anyMatch(rule -> rule.provision().id().equals(id)))
                    || result.outputs().stream()
                            .anyMatch(output -> id.equals(output.heading().rule()));
        }
    }

    private static final List<Run> RUNS = Shipped.files(".scenarios").stream()
            .flatMap(file -> ScenarioFile.read(file).stream()
                    .map(scenario -> new Run(file.name(), scenario, scenario.run(Shipped.RULES))))
            .toList();

    @TestFactory
    Stream<DynamicTest> everyScenarioGivesWhatItExpects() {
        return RUNS.stream()
                .map(run -> dynamicTest(
                        run.scenario.title(),
                        () -> assertThat(run.result.differences())
                                .as(run.scenario.place() + " " + run.scenario.title())
                                .isEmpty()));
    }

    /** A rule that can fire on an absence turns the sieve off, so Drools sees every fact and no rule is a standing one. */
    @TestFactory
    Stream<DynamicTest> everyScenarioGivesTheSameWithTheSieveOff() {
        RuleSet unsieved = Shipped.compile(Shipped.BUNDLE.withRules(List.of(new TextFile(
                "off.drl", "rule \"off\" @id(\"off\") when Memo( kind == \"never\" ) not Finding() then end"))));
        assertThat(unsieved.sieve().turningOff()).hasSize(1);
        return RUNS.stream()
                .map(run -> dynamicTest(run.scenario.title(), () -> {
                    Scenario.Result result = run.scenario.run(unsieved);
                    assertThat(result.fired().stream().map(RuleEntry::key))
                            .as(run.scenario.place())
                            .containsExactlyElementsOf(run.result.fired().stream()
                                    .map(RuleEntry::key)
                                    .toList());
                    assertThat(unversioned(result)).as(run.scenario.place()).isEqualTo(unversioned(run.result));
                }));
    }

    private static String unversioned(Scenario.Result result) {
        return result.outputs().toString().replaceAll("rulesVersion=\\w+", "");
    }

    private static boolean givesOutput(String id) {
        return RUNS.stream()
                .flatMap(run -> run.result.outputs().stream())
                .anyMatch(output -> id.equals(output.heading().rule()));
    }

    /** Two rules only serve others; the test below sees that they fire. */
    @TestFactory
    Stream<DynamicTest> everyRuleIdHasAScenarioThatFiresAndOneThatDoesNot() {
        return Shipped.RULES.rules().stream()
                .map(rule -> rule.provision().id())
                .distinct()
                .filter(id -> !List.of("calendar.holiday", "abuse.withdrawal", "abuse.measure")
                        .contains(id))
                .map(id -> dynamicTest(id, () -> {
                    List<Run> own = RUNS.stream()
                            .filter(run -> run.file.equals(id + ".scenarios"))
                            .toList();
                    assertThat(own.stream().map(run -> run.speaksOf(id)))
                            .as("whether each scenario of " + id + " fires it")
                            .contains(true, false);
                }));
    }

    @Test
    void everyDrlRuleFiresInSomeScenario() {
        Set<String> fired = RUNS.stream()
                .flatMap(run -> run.result.fired().stream())
                .map(RuleEntry::key)
                .collect(Collectors.toSet());
        assertThat(Shipped.RULES.rules().stream()
                        .filter(rule -> !fired.contains(rule.key()))
                        .map(RuleEntry::name))
                .isEmpty();
    }

    @Test
    void everyAlertExplainsItself() {
        for (Run run : RUNS) {
            for (Output output : run.result.outputs()) {
                if (output instanceof Alert alert) {
                    assertThat(alert.message())
                            .as(run.scenario.place())
                            .endsWith(".")
                            .doesNotContain("{", "null")
                            .matches(".*\\d.*");
                    assertThat(alert.citation()).as(run.scenario.place()).isNotBlank();
                    assertThat(alert.values()).as(run.scenario.place()).isNotEmpty();
                    assertThat(alert.evidence())
                            .as(run.scenario.place())
                            .isNotEmpty()
                            .isSortedAccordingTo(Comparator.comparingLong(Event::time));
                }
            }
        }
    }

    @Test
    void theShippedRulesPassTheChecksThatUsersRulesMust() {
        RuleCheck check = RuleCheck.of(Shipped.BUNDLE, Shipped.BUNDLE.rules(), bundle -> Shipped.RULES);

        assertThat(check.problems()).isEmpty();
        assertThat(check.warnings()).isEmpty();
    }

    @Test
    void everyProvisionHasItsMetadata() {
        for (RuleEntry rule : Shipped.RULES.rules()) {
            assertThat(rule.provision().metadata())
                    .as(rule.provision().id())
                    .containsKeys("title", "citation", "meaning", "next");
        }
    }
}
