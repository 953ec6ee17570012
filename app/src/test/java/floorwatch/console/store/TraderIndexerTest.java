package floorwatch.console.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.provision.TextFile;
import floorwatch.reference.Routes;
import floorwatch.scenario.ScenarioFile;
import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraderIndexerTest {
    private static final String HISTORY = """
scenario: a split, a new symbol, and a bust of a fill from before both
with market=VENUE
2026-03-02 09:00 market rulebook=price-time mode=observe zone=America/New_York
2026-03-02 10:00 execution symbol=OLD id=kept side=buy takerAccount=A qty=100 price=50
2026-03-02 11:00 execution symbol=OLD id=busted side=buy takerAccount=A qty=30 price=50
2026-03-16 04:00 notice kind=split symbol=OLD ratio=10
2026-03-16 05:00 notice kind=symbolChange symbol=OLD newSymbol=NEW
2026-03-16 10:00 execution symbol=NEW id=later side=sell takerAccount=A qty=200 price=5
2026-03-16 11:00 notice kind=tradeCancel symbol=NEW ref=busted
expect
""";

    @TempDir
    Path folder;

    /** The trader's own partition is read before, or after, another that tells only of the split and the change. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPageFollowsSplitsNewSymbolsAndLateBusts(boolean ownFirst) throws IOException {
        List<TraderInput> told = new ArrayList<>();
        Routes routes = new Routes();
        try (Engine engine = new Engine(Shipped.RULES, output -> {})) {
            engine.world().traders().connect(told::add);
            ScenarioFile.read(new TextFile("history", HISTORY))
                    .get(0)
                    .given()
                    .forEach(event -> engine.accept(routes.route(event)));
            engine.finish();
        }
        List<TraderInput> forAll =
                told.stream().filter(input -> input.owner() == null).toList();

        try (Database database = new Database(folder, "one")) {
            TraderIndexer indexer = new TraderIndexer(database);
            for (List<TraderInput> partition : ownFirst ? List.of(told, forAll) : List.of(forAll, told)) {
                indexer.take(
                        Topic.ACTIVITY,
                        partition.stream()
                                .map(input -> new ConsumerRecord<>(
                                        "activity",
                                        0,
                                        0,
                                        new byte[0],
                                        new ActivityRecords.Writer()
                                                .add(new TraderStage.Sent(input, false, null))
                                                .take()))
                                .toList());
            }
            Map<String, Object> page = Json.fields(new Traders(database).of("A"));

            assertThat(page.get("positions")).hasToString("[{symbol=NEW, qty=800}]");
            assertThat(page.get("days"))
                    .asInstanceOf(LIST)
                    .map(day -> Stream.of("day", "fills", "volume", "usualVolume")
                            .map(((Map<?, ?>) day)::get)
                            .toList()
                            .toString())
                    .containsExactly("[2026-03-02, 1, 100, null]", "[2026-03-16, 1, 200, 1000]");
        }
    }
}
