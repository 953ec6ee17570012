package floorwatch.checkpoint;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A component that is renamed would read as empty from every stored checkpoint, so it needs a migration. */
class RecordsTest {
    @ParameterizedTest
    @CsvSource({
        "history.DayPrices, day open high low last volume trades",
        "history.OwnerLedger$Fill, time day trade security account buys qty price event",
        "history.OwnerLedger$Holding, security account qty",
        "history.QuoteHistory$Shown, time bid ask",
        "history.Security, root symbol kind multiplier worth direction expiry family country currency nms restated",
        "history.SeriesStatistics$Second, number messages",
        "history.Standing, entered placed price shown",
        "history.TradeBlock$Amendment, index qty price",
        "history.TradeBlock$Stored, keys terms names amendments",
        "kernel.IncomingOrder$Found, inside displayed ownSideDisplayed",
        "kernel.Ticket, id kind member account capacity entry",
        "reference.Ratio, after before",
        "reference.Restatement, time quantities prices",
        "state.Closes, given last before",
        "state.Closes$Price, time price",
        "state.Counts$Reason, kind code because",
        "state.Pulses$Beat, time event",
        "state.StoredMemo$Subject, underlying kind market symbol member account ref",
        "state.SymbolDay, prices earlier told market",
        "state.Timelines$Owner, root market"
    })
    void aStoredRecordKeepsTheNamesOfItsComponents(String type, String names) throws ClassNotFoundException {
        RecordComponent[] components = Class.forName("floorwatch." + type).getRecordComponents();

        assertThat(Stream.of(components).map(RecordComponent::getName).collect(joining(" ")))
                .isEqualTo(names);
    }
}
