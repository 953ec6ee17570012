package floorwatch.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.market.Engine;
import floorwatch.market.Markets;
import floorwatch.market.RandomFlow;
import floorwatch.market.Shipped;
import floorwatch.market.Tape;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.scenario.Scenario;
import floorwatch.scenario.ScenarioFile;
import floorwatch.state.Counts;
import floorwatch.state.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class CheckpointTest {
    @Test
    void everyScenarioGivesTheSameWhenRestoredAtEveryEvent() throws IOException {
        List<Scenario> scenarios = new ArrayList<>(ScenarioFile.read(new TextFile(
                "demo", Files.readString(Path.of("../app/src/main/resources/floorwatch/demo/day.scenarios")))));
        Shipped.files(".scenarios").forEach(file -> scenarios.addAll(ScenarioFile.read(file)));
        scenarios.removeIf(scenario -> scenario.title().endsWith("(mirrored)"));
        assertThat(scenarios).hasSizeGreaterThan(100);
        for (Scenario scenario : scenarios) {
            RuleSet rules = Shipped.RULES.withSettings(scenario.settings());
            assertThat(run(rules, scenario.given(), () -> true))
                    .as(scenario.place())
                    .isEqualTo(run(rules, scenario.given(), () -> false));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void randomFlowGivesTheSameWhenRestoredAtRandom(long seed) throws IOException {
        List<Event> events = new ArrayList<>(Markets.mixed(seed, 4, 400));
        for (String rulebook : List.of("ise", "amex")) {
            List<Event> tape = new ArrayList<>(List.of(RandomFlow.market(rulebook, "observe")));
            tape.addAll(Tape.of(rulebook, new RandomFlow(seed, rulebook, rulebook).events(400)));
            tape.forEach(event -> events.add(EventDraft.of(observedApart(event)).build()));
        }
        events.sort(Comparator.comparingLong(Event::time));
        Random random = new Random(seed);
        assertThat(run(Shipped.RULES, events, () -> random.nextInt(20) == 0))
                .containsExactlyElementsOf(run(Shipped.RULES, events, () -> false));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void oneThatIsWrittenWhileTheEngineGoesOnIsOfWhenItWasBegun(long seed) throws IOException {
        List<Event> events = new ArrayList<>(Markets.mixed(seed, 4, 400));
        ScenarioFile.read(new TextFile(
                        "demo", Files.readString(Path.of("../app/src/main/resources/floorwatch/demo/day.scenarios"))))
                .forEach(scenario -> assertLateWritesAgree(scenario.given(), 7));
        assertLateWritesAgree(events, 61);
    }

    private static void assertLateWritesAgree(List<Event> events, int every) {
        try (Engine engine = new Engine(Shipped.RULES, output -> {})) {
            Snapshot begun = Checkpoint.begin(engine);
            byte[] atOnce = Checkpoint.save(engine);
            for (int next = 1; next <= events.size(); next++) {
                try {
                    engine.accept(events.get(next - 1));
                } catch (BadEventException deadLetter) {
                    assertThat(deadLetter.reason()).isNotEmpty();
                }
                if (next % every == 0) {
                    assertThat(begun.bytes()).isEqualTo(atOnce);
                    atOnce = Checkpoint.save(engine);
                    begun = Checkpoint.begin(engine);
                }
            }
        }
    }

    @Test
    void anIdleSeriesLetsGoOfItsOldMessagesEvenAfterARestore() throws IOException {
        Function<RuleBundle, Engine> engines = bundle -> new Engine(Shipped.RULES, output -> {});
        OffsetDateTime start = OffsetDateTime.parse("2026-03-02T10:00:00-05:00");
        Engine first = engines.apply(Shipped.RULES.bundle());
        first.accept(EventDraft.of(EventType.ORDER, start)
                .put("market", "M")
                .put("symbol", "X")
                .put("id", "a")
                .put("side", "buy")
                .put("qty", 1L)
                .put("price", 1L)
                .put("account", "A")
                .build());
        try (first;
                Engine engine = Checkpoint.restore(Checkpoint.save(first), engines)) {
            Series series = engine.world().root("X").listing("M").series("X");
            engine.accept(EventDraft.of(EventType.CLOCK, start.plusSeconds(54)).build());
            assertThat(series.traders().hasMessages()).isTrue();
            engine.accept(EventDraft.of(EventType.CLOCK, start.plusSeconds(60)).build());
            assertThat(series.traders().hasMessages()).isFalse();
            assertThat(series.book().find("a")).isNotNull();
        }
    }

    @Test
    void aDamagedOrLaterCheckpointIsRefused() {
        byte[] bytes = Checkpoint.save(new Engine(Shipped.RULES, output -> {}));
        byte[] later = bytes.clone();
        later[7]++;
        byte[] damaged = bytes.clone();
        damaged[bytes.length - 2]++;
        Function<RuleBundle, Engine> engines = bundle -> new Engine(Shipped.RULES, output -> {});
        assertThatThrownBy(() -> Checkpoint.restore(later, engines)).hasMessageContaining("a later Floorwatch wrote");
        assertThatThrownBy(() -> Checkpoint.restore(damaged, engines)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> Checkpoint.restore(Arrays.copyOf(bytes, bytes.length / 2), engines))
                .isInstanceOf(IOException.class);
    }

    private static Map<String, Object> observedApart(Event event) {
        Map<String, Object> fields = event.fields();
        fields.computeIfPresent("market", (name, market) -> market + "-OBSERVED");
        return fields;
    }

    /** The outputs and, last, the counts. */
    private static List<String> run(RuleSet rules, List<Event> events, BooleanSupplier restores) throws IOException {
        List<String> said = new ArrayList<>();
        Consumer<Output> sink = output -> said.add(output.fields().toString());
        Engine engine = new Engine(rules, sink);
        for (Event event : events) {
            try {
                engine.accept(event);
            } catch (BadEventException e) {
                said.add(e.reason());
            }
            if (restores.getAsBoolean()) {
                byte[] bytes = Checkpoint.save(engine);
                engine.close();
                engine = Checkpoint.restore(bytes, bundle -> {
                    assertThat(bundle.equals(rules.bundle())).isTrue();
                    return new Engine(rules, sink);
                });
            }
        }
        engine.finish();
        Counts counts = engine.counts();
        said.add(List.of(
                        Stream.of(Counts.Of.values()).map(counts::get).toList(),
                        counts.unjudged(),
                        counts.excused(),
                        engine.pendingTimers())
                .toString());
        engine.close();
        return said;
    }
}
