package floorwatch.trader;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.checkpoint.Snapshot;
import floorwatch.checkpoint.TraderCheckpoint;
import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.history.OwnerLedger;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.market.TraderFlow;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import floorwatch.state.TraderInput;
import floorwatch.state.TraderOutlet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class TraderStageTest {
    private static final RuleSet RULES = Shipped.RULES.withSettings(List.of(TraderFlow.PARAMETERS));

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void checkpointsAtAnyEventChangeNothing(long seed) throws IOException {
        List<Event> events = TraderFlow.events(seed);
        List<Output> unbroken = Shipped.replay(RULES, events);
        assertThat(unbroken.stream()
                        .filter(output -> output.heading().id().startsWith("@"))
                        .map(output -> output.heading().rule()))
                .contains(
                        "sec.13h1.large-trader",
                        "limits.position",
                        "abuse.cross-product",
                        "abuse.ahead-of-news",
                        "abuse.pump-and-dump");

        List<Output> outputs = new ArrayList<>();
        Engine market = new Engine(RULES, outputs::add);
        TraderStage traders = TraderStage.of(1, RULES, outputs::add);
        for (int next = 0; next < events.size(); next++) {
            market.world().traders().connect(traders::take);
            market.accept(events.get(next));
            traders.watermark(0, TraderOutlet.watermark(market.world().usualClock()));
            // Between them, the seeds stop at every place.
            if (next % 3 == seed % 3) {
                byte[] ofMarket = Checkpoint.save(market);
                byte[] ofTraders = TraderCheckpoint.save(traders);
                market.close();
                traders.close();
                market = Checkpoint.restore(ofMarket, bundle -> new Engine(RULES, outputs::add));
                traders = TraderCheckpoint.restore(
                        ofTraders,
                        new TraderStage(
                                1, bundle -> RULES, TraderCheckpoint::copy, (output, origin) -> outputs.add(output)));
            }
        }
        market.world().traders().connect(traders::take);
        market.finish();
        traders.finish(market.world().usualClock());
        assertThat(outputs.stream().map(Output::fields))
                .containsExactlyElementsOf(unbroken.stream().map(Output::fields).toList());
    }

    @Test
    void aCheckpointThatIsWrittenWhileTheStageGoesOnIsOfWhenItWasBegun() {
        List<Event> events = TraderFlow.events(1);
        try (Engine market = new Engine(RULES, output -> {});
                TraderStage traders = TraderStage.of(1, RULES, output -> {})) {
            market.world().traders().connect(traders::take);
            byte[] atOnce = TraderCheckpoint.save(traders);
            Snapshot begun = TraderCheckpoint.begin(traders);
            for (int next = 0; next < events.size(); next++) {
                market.accept(events.get(next));
                traders.watermark(0, TraderOutlet.watermark(market.world().usualClock()));
                if (next % 17 == 0) {
                    assertThat(begun.bytes()).isEqualTo(atOnce);
                    atOnce = TraderCheckpoint.save(traders);
                    begun = TraderCheckpoint.begin(traders);
                }
            }
        }
    }

    @Test
    void withNoRuleOfItsOwnItIsToldNothing() {
        RuleSet rules = own("rule \"a\" @id(\"t\") when $p : Party() then $p.signal(\"any\"); $p.alert(\"x\"); end");
        List<TraderInput> told = new ArrayList<>();
        List<Output> outputs = new ArrayList<>();
        try (Engine market = new Engine(rules, outputs::add)) {
            market.world().traders().connect(told::add);
            TraderFlow.events(1).forEach(market::accept);
        }
        assertThat(outputs).anyMatch(Alert.class::isInstance);
        assertThat(told).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    $o : Order() Memo( kind == "seen" )                              | b
    Memo( kind == "seen" ) $o : Order()                              | b
    $o : Order() exists Memo( kind == "seen" )                       | b
    $o : Order() not Memo( kind == "seen" )                          | a, c
    not Memo( kind == "seen" ) $o : Order()                          | a, c
    $o : Order() Memo( kind == "seen", underlying != $o.underlying ) | ''
    """)
    void aRuleNeverSeesAnotherRootsMemos(String conditions, String orders) {
        RuleSet rules = own("""
    rule "a" @id("t") when $c : Cancel() then $c.remember("seen").during(1h); end
    rule "b" @id("t") when %s then $o.alert("{id}"); end
    """.formatted(conditions));
        List<Event> events = ScenarioFile.read(new TextFile("s", """
    scenario: two roots
    given
      with side=buy qty=1 price=1
      order id=a symbol=X
      cancel id=a symbol=X qty=
      order id=b symbol=X
      order id=c symbol=Y
    expect no alerts
    """)).get(0).given();
        assertThat(Shipped.replay(rules, events).stream()
                        .filter(Alert.class::isInstance)
                        .map(alert -> ((Alert) alert).message())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(orders);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void aRuleTakesTheNewestMemoFirstWhereverTheEngineWasRestored(int restoredBefore) throws IOException {
        assertThat(alertsOfFourOrders(restoredBefore, """
    rule "a" @id("t") when $o : Order() Cancel( symbol == $o.symbol ) within 1h then $o.alert("{id}"); end
    """)).containsExactly("y", "d", "c", "bb", "a");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void aComputedSalienceComesBeforeTheAgeOfAMemo(int restoredBefore) throws IOException {
        assertThat(alertsOfFourOrders(restoredBefore, """
    rule "k" @id("t") when $o : Order() then $o.remember("seen").ref($o.id()).during(1h); end
    rule "a" @id("t") salience ($m.ref().length())
    when $c : Cancel() $m : Memo( kind == "seen", symbol == $c.symbol ) then $c.alert("" + $m.ref()); end
    """)).containsExactly("y", "bb", "d", "c", "a");
    }

    private static List<String> alertsOfFourOrders(int restoredBefore, String drl) throws IOException {
        RuleSet rules = own(drl);
        List<Event> events = ScenarioFile.read(new TextFile("s", """
    scenario: four orders wait for a cancel
    given
      with side=buy qty=1 price=1 symbol=X
      order id=a
      order id=bb
      order id=y symbol=Y
      cancel id=y symbol=Y qty=
      order id=c
      order id=d
      cancel id=a qty=
    expect no alerts
    """)).get(0).given();
        List<Output> outputs = new ArrayList<>();
        byte[] saved;
        try (Engine first = new Engine(rules, outputs::add)) {
            events.subList(0, restoredBefore).forEach(first::accept);
            saved = Checkpoint.save(first);
        }
        try (Engine second = Checkpoint.restore(saved, bundle -> new Engine(rules, outputs::add))) {
            events.subList(restoredBefore, events.size()).forEach(second::accept);
        }
        return outputs.stream()
                .filter(Alert.class::isInstance)
                .map(alert -> ((Alert) alert).message())
                .toList();
    }

    @Test
    void whatNoWindowCanReachIsLetGo() {
        List<Event> events = TraderFlow.events(1);
        try (Stages stages = new Stages(RULES, output -> {})) {
            events.forEach(stages::accept);
            Collection<OwnerLedger> ledgers =
                    stages.traders().world().ledgers().owners().values();
            assertThat(ledgers).anyMatch(ledger -> ledger.days().size() > 10);
            stages.accept(EventDraft.of(
                            EventType.CLOCK,
                            events.get(events.size() - 1).stamp().plusDays(70))
                    .build());
            assertThat(ledgers)
                    .isNotEmpty()
                    .allMatch(ledger -> ledger.days().isEmpty()
                            && ledger.latestFills().isEmpty()
                            && ledger.alerts().isEmpty());
        }
    }

    private static RuleSet own(String drl) {
        return new RuleSet(
                new RuleBundle(List.of(new TextFile("own.drl", drl)), List.of(), List.of()), ClassCache.NONE);
    }
}
