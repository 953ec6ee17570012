package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Columns that the file's own numbers settle, or contradict. */
class ArithmeticTest extends Blotters {
    @Test
    void anAmountIsTheQuantityWherePriceTimesItIsAnotherColumn() throws IOException {
        assertThat(read("qty price", """
                time,symbol,side,price,amount,cost,fee
                2026-03-16T10:00:00Z,ETH/BTC,buy,0.05,30,1.5,0.03
                """)).containsExactly("execution 30 0.05");
        assertThat(remarks)
                .anyMatch(remark -> remark.contains("amount was read as qty, as amount times price is cost"));
    }

    @Test
    void turnoverIsNotTakenForTheQuantityNorATotalForThePrice() throws IOException {
        assertThat(read("qty price", """
                Time,Pair,Side,Fill Price,Executed Base,Volume
                2026-03-16T10:00:00Z,SOL/USDT,Buy,150,4,600
                """)).containsExactly("execution 4 150");
        assertThat(read("qty price", """
                Time,Symbol,Side,Qty,Rate,Price,Fee
                2026-03-16 10:00:01,XYZ,Buy,4,20.5,82,1
                """)).containsExactly("execution 4 20.5");
    }

    @Test
    void aRowOfTotalsDoesNotHideTheProduct() throws IOException {
        assertThat(read("qty price", """
                Time,Symbol,Side,Volume,Shares Done,Fill Price
                2026-03-16 10:00:01,XYZ,Buy,2010,100,20.10
                2026-03-16 10:00:02,XYZ,Buy,4650,300,15.50
                Total,,,6660,400,35.60
                """)).containsExactly("execution 100 20.1", "execution 300 15.5");
    }

    @Test
    void oneRowThatAgreesByChanceChangesNothing() throws IOException {
        assertThat(read("qty price", "Time,Symbol,Side,Qty,Price,Commission\n2026-03-16 10:00:01,XYZ,Buy,100,20,5"))
                .containsExactly("execution 100 20");
    }

    @Test
    void feesMultipliersAndRatesContradictNothing() throws IOException {
        for (String amounts : List.of("2009,4111,6342", "200000,410000,630000", "1840,3780,5790")) {
            String rows = """
                    Time,Symbol,Side,Qty,Price,Amount
                    2026-03-16 10:00:01,XYZ,Buy,100,20,%s
                    2026-03-16 10:00:02,XYZ,Buy,200,20.5,%s
                    2026-03-16 10:00:03,XYZ,Buy,300,21,%s
                    """.formatted((Object[]) amounts.split(",", -1));
            assertThat(read("qty", rows)).containsExactly("execution 100", "execution 200", "execution 300");
        }
    }

    @Test
    void aReadingThatTheNumbersContradictIsRefusedUntilAMappingSettlesIt() throws IOException {
        String rows = """
                Time,Symbol,Side,Volume,Dealt Units,Price,Amount
                2026-03-16 10:00:01,XYZ,Buy,91000,100,20,2000
                2026-03-16 10:00:02,XYZ,Buy,95000,200,20.5,4100
                2026-03-16 10:00:03,XYZ,Buy,99000,300,21,6300
                """;
        assertThatThrownBy(() -> read("", rows)).hasMessageContaining("either Volume or Dealt Units could be the qty");
        assertThatThrownBy(() -> read("", rows.replaceAll(",(Dealt Units|[123]00),", ",")))
                .hasMessageContaining("Price times Volume is not Amount");
        map("qty = Dealt Units");
        assertThat(read("qty", rows)).containsExactly("execution 100", "execution 200", "execution 300");
    }

    @Test
    void whatIsFilledAndWhatIsLeftAreTheOrder() throws IOException {
        assertThat(read("qty", """
                Time,Order ID,Symbol,Side,Price,Status,Qty To Fill,Qty Filled
                2026-03-16 10:00:01,a,XYZ,Buy,20,Filled,3,3
                2026-03-16 10:00:02,b,XYZ,Buy,20,Cancelled,5,2
                """)).containsExactly("order 3", "execution 3", "order 5", "execution 2", "cancel");
        assertThat(read("qty", """
                Time,Order ID,Symbol,Side,Price,Status,Qty,Remaining,Got
                2026-03-16 10:00:02,b,XYZ,Buy,20,Working,50,30,20
                """)).containsExactly("order 50", "execution 20");
        assertThatThrownBy(
                        () -> read(
                                "",
                                "Time,Order ID,Symbol,Side,Price,Status,Qty,Filled\n2026-03-16 10:00:02,b,XYZ,Buy,20,Filled,5,100"))
                .hasMessageContaining("Filled is more than Qty");
    }

    @Test
    void aLaterTimeIsTheFatesButAnExpiryOrAnotherZonesIsNot() throws IOException {
        assertThat(read("time", """
                Order ID,Symbol,Side,Qty,Price,Status,Entered,Elsewhere,Good Until,Finished
                a,XYZ,Buy,5,20,Cancelled,2026-03-16 10:00:01,2026-03-16 14:00:01,2026-03-16 16:00:00,2026-03-16 10:14:09
                """))
                .containsExactly("order 2026-03-16T10:00:01-04:00", "cancel 2026-03-16T10:14:09-04:00");
    }
}
