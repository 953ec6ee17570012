package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one row may be, beyond an event. */
class RowKindsTest extends Blotters {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Open Time,Type,Size,Item,Price,Close Time,Price\n2026.03.16 10:00:01,sell,2,XYZ,21,2026.03.16 11:00:02,20",
                "Time,Symbol,Type,Volume,Price,Time,Price\n2026.03.16 10:00:01,XYZ,sell,2,21,2026.03.16 11:00:02,20",
                "Instrument,Market pos.,Qty,Entry price,Exit price,Entry time,Exit time\nXYZ,Short,2,21,20,3/16/2026 10:00:01,3/16/2026 11:00:02",
                "symbol,qty,buyPrice,sellPrice,boughtTimestamp,soldTimestamp\nXYZ,2,20,21,03/16/2026 11:00:02,03/16/2026 10:00:01"
            })
    void aRoundTripIsTwoFills(String text) throws IOException {
        assertThat(read("time side qty price", text))
                .containsExactly(
                        "execution 2026-03-16T10:00:01-04:00 sell 2 21",
                        "execution 2026-03-16T11:00:02-04:00 buy 2 20");
    }

    @Test
    void amongRoundTripsAnOpenPositionIsOneFillAndACancelledOrderIsNone() throws IOException {
        assertThat(read("side price", """
                Open Time,Type,Size,Item,Price,Close Time,Close Price,Comment
                2026-03-16 10:00:01,buy,2,XYZ,21,,21.5,
                2026-03-16 10:00:02,buy limit,2,XYZ,19,2026-03-16 10:30:00,21.4,cancelled
                """)).containsExactly("execution buy 21", "order buy 19", "cancel buy 19");
    }

    @Test
    void aClosingPriceWithNoTimeIsAMarkAndAnExitWithNoneIsRefused() throws IOException {
        String text = "Time,Symbol,Side,Qty,Price,ClosePrice,Fee\n2026-03-16 10:00:01,XYZ,Buy,2,21,22,1";
        assertThat(read("price ClosePrice", text)).containsExactly("execution 21 22");
        assertThatThrownBy(() -> read("", text.replace("Close", "Exit"))).hasMessageContaining("round trip");
    }

    @Test
    void marketIsAnOrdersTypeAloneOrBesideItsSide() throws IOException {
        assertThat(read("side price", "Time,Symbol,Side,Type,Qty,Price\n2026-03-16 10:00:01,XYZ,Buy,Market,2,21"))
                .containsExactly("order buy");
        assertThat(read("side price", "Time,Symbol,Type,Qty,Price\n2026-03-16 10:00:01,XYZ,SELL - MARKET,2,21"))
                .containsExactly("order sell");
    }

    @Test
    void aWorkingOrderThatIsShownAgainOnOtherTermsWasReplaced() throws IOException {
        assertThat(read("time qty price", """
                Order ID,Symbol,Side,Qty,Price,Status,Order Time,Update Time
                a,XYZ,Buy,5,20,Working,2026-03-16T10:00:01Z,2026-03-16T10:00:01Z
                a,XYZ,Buy,5,20,Working,2026-03-16T10:00:01Z,2026-03-16T10:00:07Z
                a,XYZ,Buy,8,21,Working,2026-03-16T10:00:01Z,2026-03-16T10:00:09Z
                """))
                .containsExactly("order 2026-03-16T10:00:01Z 5 20", "replace 2026-03-16T10:00:09Z 8 21");
    }

    @Test
    void twoAccountsMayUseOneId() throws IOException {
        assertThat(read("qty account takerAccount", """
                Time,Order ID,Account,Symbol,Side,Qty,Price,Status,Filled
                2026-03-16 10:00:01,1,A,XYZ,Buy,5,20,Partial,2
                2026-03-16 10:00:02,1,B,XYZ,Buy,7,20,Filled,7
                """))
                .containsExactly("order 5 A", "execution 2 A", "order 7 B", "execution 7 B");
    }

    @Test
    void aTimeWithNoSecondsIsKnownToBeCutAndOneThatHappensToHaveNoneIsNot() throws IOException {
        String text = "Time,Symbol,Side,Qty,Price\n2026-03-16 10:00,XYZ,Buy,2,21";
        assertThat(all("market minutesOnly", write(text))).contains("market BLOTTER true");
        assertThat(all("market minutesOnly", write(text, text.replace("10:00", "10:01:00"))))
                .contains("market BLOTTER-MINUTES true", "market BLOTTER");
    }

    @Test
    void moreThanEightPlacesAreRoundedButNotToNothing() throws IOException {
        assertThat(read("qty price", """
                Time,Symbol,Side,Qty,Price
                2026-03-16 10:00:01,XYZ,Buy,0.123456789,8.1428571429
                2026-03-16 10:00:02,XYZ,Buy,1,0.000000004
                """))
                .containsExactly(
                        "order 0.12345679 8.14285714",
                        "line 3: price \"0.000000004\" is too small for 8 decimal places");
        assertThat(remarks).anyMatch(remark -> remark.contains("rounded to eight"));
    }
}
