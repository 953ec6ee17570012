package floorwatch.event;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.market.Markets;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BinaryWriterTest {
    private static final String ODD = """
            scenario: every form of field
            with market=M symbol=X
            2026-03-02 10:00 market rulebook=price-time mode=match zone=America/New_York closes=16:00
            participant member=A accounts=1 omnibus=true
            instrument kind=option expiry=2026-06-19 strike=0.00000001
            order id=a side=buy qty=999999999999999999 price=-9999999999.5 tif=gtd expires=2026-03-03T10:00:00+05:30
            order id=b side=buy qty=0.5 tif=gtd expires=2026-03-03 source=feed seq=9000000000
            expect
            """;

    @Test
    void anEventIsReadBackWithTheSameTypedFields() {
        List<Event> events = new ArrayList<>(Markets.mixed(1, 8, 200));
        events.addAll(ScenarioFile.read(new TextFile("odd", ODD)).get(0).given());
        events.add(EventDraft.of(EventType.COMPLEX_ORDER, events.get(0).stamp())
                .put("market", "M")
                .put("underlying", "X")
                .put("id", "c")
                .put("member", "A")
                .put("account", "1")
                .put("legs", List.of(Map.of("symbol", "X", "side", "buy", "qty", 1L, "delta", "0.5")))
                .put("note", List.of(1L, "two"))
                .build()
                .inRoot("OLD"));

        List<Event> read = BinaryReader.read(new BinaryWriter().events(events).take(), BinaryReader::events);

        assertThat(read).zipSatisfy(events, (back, sent) -> {
            assertThat(back.saysTheSameAs(sent)).as("%s for %s", back, sent).isTrue();
            assertThat(back.root()).isEqualTo(sent.root());
        });
    }

    @Test
    void aValueKeepsItsTypeItsScaleAndEveryChar() {
        List<Object> values = Arrays.asList(
                null,
                true,
                Long.MIN_VALUE,
                new BigDecimal("1.50"),
                new BigDecimal("0.00"),
                new BigDecimal("1E+3"),
                new BigDecimal("9".repeat(19)),
                "",
                "Z\u00fcrich \ud83d",
                Map.of("inner", List.of(Map.of(), 1L)));

        assertThat(BinaryReader.<Object>read(new BinaryWriter().value(values).take(), BinaryReader::value))
                .isEqualTo(values);
    }

    /** As a release would write it that had the fields in other slots. */
    @Test
    void fieldsAreFoundByTheirLabels() {
        BinaryWriter out = new BinaryWriter().count(0).name("cancel").whole(0).count(3);
        out.name("id")
                .name("symbol")
                .name("market")
                .time(0)
                .name("X")
                .value("a")
                .value("X")
                .value("M")
                .map(Map.of());

        assertThat(BinaryReader.read(out.take(), BinaryReader::event))
                .hasToString("{type=cancel, time=1970-01-01T00:00:00Z, market=M, symbol=X, id=a}");
    }
}
