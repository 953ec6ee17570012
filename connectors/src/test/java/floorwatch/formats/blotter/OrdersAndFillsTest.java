package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrdersAndFillsTest extends Blotters {
    private static final String LOG = """
            Time,Event,Order ID,Exec ID,Symbol,Side,Qty,Price
            2026-03-16 10:00:00,New,A,,XYZ,Buy,100,20
            2026-03-16 10:00:01,New,B,,XYZ,Sell,300,21
            2026-03-16 10:00:01,Fill,B,E1,XYZ,Sell,100,21
            2026-03-16 10:00:01,Cancel,B,,XYZ,Sell,,
            2026-03-16 10:00:02,Fill,A,E2,XYZ,Buy,100,20
            """;
    private static final List<String> LOGGED =
            List.of("order A", "order B", "execution E1", "cancel B", "execution E2");

    @Test
    void rowsInAnyOrderGiveTheSameEvents() throws IOException {
        List<String> lines = new ArrayList<>(LOG.lines().toList());
        Collections.reverse(lines.subList(1, lines.size()));
        for (int seed = 0; seed < 20; seed++) {
            assertThat(read("id", String.join("\n", lines)))
                    .as(lines.toString())
                    .isEqualTo(LOGGED);
            Collections.shuffle(lines.subList(1, lines.size()), new Random(seed));
        }
    }

    @Test
    void aLogInOrderKeepsItsOwnOrderAmongTies() throws IOException {
        assertThat(read("id", """
                Time,Event,Order ID,Symbol,Side,Qty,Price
                2026-03-16 10:00:00,New,A,XYZ,Buy,100,20
                2026-03-16 10:00:01,Cancel,A,XYZ,,,
                2026-03-16 10:00:01,New,B,XYZ,Buy,100,20
                """)).containsExactly("order A", "cancel A", "order B");
    }

    @Test
    void overlappingExportsCountOnceButBothSidesOfATradeCount() throws IOException {
        assertThat(read("id", LOG, LOG)).isEqualTo(LOGGED);
        assertThat(read("side", """
                Time,Trade ID,Symbol,Side,Qty,Price
                2026-03-16 10:00:00,T,XYZ,Buy,100,20
                2026-03-16 10:00:00,T,XYZ,Sell,100,20
                2026-03-16 10:00:00,T,XYZ,Sell,100,20
                """)).containsExactly("execution buy", "execution sell");
    }

    @Test
    void madeUpIdsDifferBetweenFiles() throws IOException {
        String one = "Time,Symbol,Side,Qty,Price\n2026-03-16 10:00:00,XYZ,Buy,100,20";
        assertThat(read("id", one, one)).hasSize(2).doesNotHaveDuplicates().startsWith("order row2");
    }

    @Test
    void aFillHasItsOwnColumnsAndAnOrderKeepsItsFirstIdAndItsMarket() throws IOException {
        assertThat(read("id taker market qty price", """
                Time,Event,Order ID,Orig Order ID,Exec ID,Venue,Symbol,Side,Quantity,Price,Fill Qty,Fill Price
                2026-03-16 10:00:00,New,A,,,SMART,XYZ,Buy,1000,20.10,,
                2026-03-16 10:00:01,Fill,A,,E1,ARCX,XYZ,Buy,1000,20.10,100,20.02
                2026-03-16 10:00:02,Replace,B,A,,SMART,XYZ,Buy,800,20.11,,
                2026-03-16 10:00:03,Fill,B,,E2,SMART,XYZ,Buy,800,20.11,,
                2026-03-16 10:00:04,Cancel,C,B,,,,,,,,
                """))
                .satisfiesExactly(
                        order -> assertThat(order).isEqualTo("order A SMART 1000 20.1"),
                        fill -> assertThat(fill).isEqualTo("execution E1 A SMART 100 20.02"),
                        replace -> assertThat(replace).isEqualTo("replace A SMART 700 20.11"),
                        bad -> assertThat(bad).contains("line 5: qty is missing", "the columns are Time, Event"),
                        cancel -> assertThat(cancel).isEqualTo("cancel A SMART"));
    }

    @Test
    void oneRowIsAnOrderAndItsFate() throws IOException {
        assertThat(read("time qty price unseen", """
                Order Time,Order ID,Symbol,Side,Qty,Price,Status,Filled,Avg Price,Update Time
                2026-03-16T10:00:00Z,A,XYZ,Buy,100,20,Cancelled,40,19.99,2026-03-16T10:00:05Z
                2026-03-16T10:00:01Z,B,XYZ,Buy,200,20,Rejected,0,--,2026-03-16T10:00:01Z
                2026-03-16T10:00:02Z,C,XYZ,Buy,300,20,Working,0,,2026-03-16T10:00:02Z
                """))
                .containsExactly(
                        "order 2026-03-16T10:00:00Z 100 20",
                        "order 2026-03-16T10:00:01Z 200 20",
                        "cancel 2026-03-16T10:00:01Z 20 true",
                        "order 2026-03-16T10:00:02Z 300 20",
                        "execution 2026-03-16T10:00:05Z 40 19.99",
                        "cancel 2026-03-16T10:00:05Z 20");
    }

    @Test
    void aLogOfStatusesGivesEachFillFromTheRunningTotal() throws IOException {
        assertThat(read("qty price", """
                Time,Order ID,Symbol,Side,Qty,Price,Status,Filled Qty,Avg Price
                2026-03-16 10:00:00,A,XYZ,Buy,400,21,New,0,0
                2026-03-16 10:00:01,A,XYZ,Buy,400,21,Partially Filled,100,20
                2026-03-16 10:00:02,A,XYZ,Buy,400,21,Partially Filled,200,20.5
                2026-03-16 10:00:03,A,XYZ,Buy,400,21,Canceled,200,20.5
                """))
                .containsExactly("order 400 21", "execution 100 20", "execution 100 21", "cancel 21");
    }

    @ParameterizedTest
    @CsvSource({"300,execution 200", "200,execution 200", "150,line 3: qty 150 is ambiguous"})
    void theWholeFileShowsWhetherFilledQtyIsATotal(int second, String expected) throws IOException {
        assertThat(read("qty", """
                Time,Event,Order ID,Symbol,Side,Qty,Price,Filled Qty
                2026-03-16 10:00:01,Fill,A,XYZ,Buy,300,20,100
                2026-03-16 10:00:02,Fill,A,XYZ,Buy,300,20,""" + second).get(1)).startsWith(expected);
    }

    @Test
    void anOrderHistoryAndItsFillsDoNotCountTwice() throws IOException {
        assertThat(
                        read(
                                "qty",
                                "Order Time,Order ID,Symbol,Side,Qty,Price,Status,Update Time\n2026-03-16 10:00:00,A,XYZ,Buy,300,20,Filled,2026-03-16 10:00:02",
                                "Time,Order ID,Exec ID,Symbol,Side,Qty,Price\n2026-03-16 10:00:01,A,1,XYZ,Buy,100,20\n2026-03-16 10:00:02,A,2,XYZ,Buy,200,20"))
                .containsExactly("order 300", "execution 100", "execution 200");
    }

    @Test
    void aPartlyFilledOrderWithNoAmountIsRefused() throws IOException {
        assertThat(read(
                                "qty",
                                "Time,Order ID,Symbol,Side,Qty,Price,Status\n2026-03-16 10:00:00,A,XYZ,Buy,300,20,Partial")
                        .get(1))
                .contains("filledQty is missing");
    }

    @Test
    void orderTypesAndTimesInForce() throws IOException {
        assertThat(read("price stopPrice tif expires displayQty", """
                Time,Symbol,Side,Qty,Price,Order Type,Stop Price,TIF,Expire Date,Max Floor
                2026-03-16 10:00:00,XYZ,Buy,500,21,STP,,GTD,3/20/2026,
                2026-03-16 10:00:01,XYZ,Buy,500,22,Stop Limit,21.5,Good Til Canceled,,100
                2026-03-16 10:00:02,XYZ,Buy,500,0,MOC,0,,,
                """))
                .containsExactly("order 21 gtd 2026-03-20", "order 22 21.5 gtc 100", "order cls");
    }

    @Test
    void aSignGivesTheSideWhereNoColumnDoesAndMayNotContradictOne() throws IOException {
        assertThat(read(
                        "side qty",
                        "Time,Symbol,Qty,Price\n2026-03-16 10:00:00,XYZ,5,20\n2026-03-16 10:00:01,XYZ,-7,20"))
                .containsExactly("execution buy 5", "execution sell 7");
        assertThat(read("side", "Time,Symbol,Side,Qty,Price\n2026-03-16 10:00:00,XYZ,Buy,-5,20")
                        .get(0))
                .contains("ambiguous");
    }
}
