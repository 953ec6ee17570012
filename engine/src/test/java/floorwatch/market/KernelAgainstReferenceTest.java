package floorwatch.market;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.output.Alert;
import floorwatch.output.Allocation;
import floorwatch.output.Output;
import floorwatch.state.Listing;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelAgainstReferenceTest {
    private static final int SEEDS = Integer.getInteger("seeds", 20);
    private static final int EVENTS = 1000;

    @ParameterizedTest
    @ValueSource(strings = {"price-time", "nasdaq", "ise"})
    void randomFlowGivesTheOutputsOfAPlainBook(String rulebook) {
        long fills = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            RandomFlow flow = new RandomFlow(seed, rulebook, "XYZ").bookOnly();
            ReferenceBook reference = new ReferenceBook(rulebook);
            Ledger ledger = new Ledger();
            List<Output> outputs = new ArrayList<>();
            try (Engine engine = new Engine(Shipped.RULES, outputs::add)) {
                engine.accept(RandomFlow.market(rulebook, "match"));
                Listing listing = engine.world().root("XYZ").listing(RandomFlow.marketOf(rulebook));
                for (Event event : RandomFlow.withClocks(
                        (rulebook.equals("ise") ? flow.withoutConditions() : flow).events(EVENTS))) {
                    outputs.clear();
                    engine.accept(event);
                    outputs.removeIf(Alert.class::isInstance);
                    assertThat(ReferenceBook.gist(outputs))
                            .as("seed %d at %s", seed, event)
                            .containsExactlyEntriesOf(reference.accept(event));
                    ledger.enter(event, outputs);
                    ledger.assertBalances(listing.series("XYZ"));
                    fills += outputs.stream()
                            .filter(Allocation.class::isInstance)
                            .count();
                }
            }
        }
        assertThat(fills).isGreaterThan(SEEDS * EVENTS / 4);
    }
}
