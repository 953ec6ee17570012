package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest extends Blotters {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time            | 2026-03-16 10:00:00 EDT               | 2026-03-16T10:00:00-04:00
            Time            | 2026-11-01 01:30:00 EST               | 2026-11-01T01:30:00-05:00
            Time            | 2026-07-01 10:00:00 EST               | EST was not in force
            Time            | 2026-03-16 10:00:00, US/Central       | 2026-03-16T10:00:00-05:00
            Time            | 2026-03-16 10:00:00 GMT+8             | 2026-03-16T10:00:00+08:00
            Time            | 20260316;100000                       | 2026-03-16T10:00:00-04:00
            Time            | 20260316100000123                     | 2026-03-16T10:00:00.123-04:00
            Time            | 20260316-10:00:00.5                   | 2026-03-16T10:00:00.5-04:00
            Time            | 2026-03-16, 10:00:00:250              | 2026-03-16T10:00:00.25-04:00
            Time            | 3/16/26 1:00:00 PM                    | 2026-03-16T13:00:00-04:00
            Time            | 16-Mar-26 10:00                       | 2026-03-16T10:00:00-04:00
            Time            | Mon, Mar 16, 2026 10:00 AM ET         | 2026-03-16T10:00:00-04:00
            Time            | 1773669600000                         | 2026-03-16T14:00:00Z
            Time            | 26-03-16 10:00                        | first or last
            Time            | 3/4/26 10:00                          | the day or the month
            Time            | 10:00                                 | has no date
            Date(UTC)       | 2026-03-16 10:00                      | 2026-03-16T10:00:00Z
            Time CT         | 2026-03-16 10:00                      | 2026-03-16T10:00:00-05:00
            Time (UTC+5:30) | 2026-03-16 10:00                      | 2026-03-16T10:00:00+05:30
            """)
    void times(String header, String cell, String expected) throws IOException {
        assertThat(read("time", header + ",Symbol,Side,Qty\n\"" + cell + "\",XYZ,B,1")
                        .get(0))
                .contains(expected);
    }

    @Test
    void theLastRowMaySettleTheOrderOfDayAndMonthAndTheDecimalMark() throws IOException {
        String filler = "02/03/2026;93000;XYZ;B;1;1,250\n".repeat(4000);
        assertThat(read("time price", "Date;Time;Symbol;Side;Qty;Price\n" + filler + "13/03/2026;100000;XYZ;B;1;1,5"))
                .startsWith("order 2026-03-02T09:30:00-05:00 1.25");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ZNM6    | 110'165   | order 110.515625
            ZTM6    | 102'111   | order 102.34765625
            ZBM6    | 117'08    | order 117.25
            T10Y    | 99-16+    | order 99.515625
            ZCK6    | 450'2     | order 450.25
            XYZ     | 110'165   | 32nds
            ZNM6    | 110'40    | 32nds
            NESN    | 1'234.50  | order 1234.5
            XYZ     | @20.00    | order 20
            XYZ     | 20 USD    | order 20
            CLM6    | (1.50)    | order -1.5
            XYZ     | 5K        | must be a number
            XYZ     | N/A       | must be a number
            """)
    void prices(String symbol, String cell, String expected) throws IOException {
        assertThat(read("price", "Time,Symbol,Side,Qty,Price\n2026-03-16 10:00," + symbol + ",B,1," + cell)
                        .get(0))
                .contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "XYZ   260417C00020500",
                "XYZ260417C00020500",
                "-XYZ260417C20.5",
                ".XYZ260417C20.5",
                "XYZ 17APR26 20.5 C",
                "XYZ 04/17/2026 20.50 C",
                "XYZ Apr 17 2026 $20.50 Call",
                "XYZ_041726C20.5",
                "XYZ US 04/17/26 C20.5 Equity",
                "XYZ Apr17'26 20.5 CALL"
            })
    void anOptionHasOneSpelling(String symbol) throws IOException {
        assertThat(read("symbol", "Time,Symbol,Side,Qty\n2026-03-16 10:00," + symbol + ",B,1"))
                .containsExactly("order XYZ 260417C00020500");
    }

    @Test
    void anOrderWhosePriceIsLostIsNoMarketOrder() throws IOException {
        assertThat(read("id", """
                Time,Event,ID,Symbol,Side,Qty,Price,Order Type
                2026-03-16 10:00,New,A,XYZ,B,1,N/A,Market
                2026-03-16 10:01,Cancel,A,XYZ,B,1,N/A,
                2026-03-16 10:02,New,B,XYZ,B,1,NaN,
                """)).containsExactly("order A", "cancel A", "line 4: price \"NaN\" must be a number");
    }

    @Test
    void aDescriptionMaySpellTheOptionOfASymbol() throws IOException {
        assertThat(read("symbol", """
                Date,Symbol,Description,Trans Code,Qty,Price
                2026-03-16,XYZ,XYZ 4/17/2026 Call $20.00,BTO,1,1.25
                2026-03-16,XYZ,Stock lending,SLIP,,
                """)).containsExactly("order XYZ 260417C00020000");
    }

    @Test
    void whatNeitherSymbolNorVenueShowsIsDeclaredAsAssumed() throws IOException {
        map("zone = UTC");
        assertThat(all("symbol kind currency country assumed", write("""
                Time,Exchange,Symbol,Side,Qty,Currency,Exp,Strike,Type
                2026-03-16 10:00,,BRK-B,B,1,USD,,,
                2026-03-16 10:00,,XYZ,B,1,,17 APR 26,19,PUT
                2026-03-16 10:00,,6EM6,B,1,,,,
                2026-03-16 10:00,,EUR/USD,B,1,,,,
                2026-03-16 10:00,,BTCUSDT,B,1,,,,
                2026-03-16 10:00,,SAP,B,1,EUR,,,
                2026-03-16 10:00,LSE,VOD,B,1,,,,
                """)))
                .contains("order XYZ 260417P00019000")
                .filteredOn(line -> line.matches("(market|instrument).*"))
                .containsExactly(
                        "market true", "instrument BRK-B USD US true", "instrument SAP EUR XX true", "market true");
        assertThat(remarks).anyMatch(remark -> remark.endsWith("taken for US stocks: BRK-B."));
    }

    @Test
    void rowsWithNoTimeOfDayAreInAMarketThatSaysSo() throws IOException {
        String dated = "Trade Date,Symbol,Side,Qty,Price\n2026-03-16,XYZ,B,1,20\n";
        assertThat(all("market fullBook sparse datesOnly", write(dated))).contains("market BLOTTER false true true");
        assertThat(remarks).anyMatch(remark -> remark.contains("no time of day"));
        assertThat(all("market datesOnly", write(dated + "2026-03-16 10:00,XYZ,B,1,20")))
                .contains("market BLOTTER-DATES true", "market BLOTTER");
    }

    @Test
    void aColumnThatIsReadIsStillAnAttributeAndOneThatMeansSomethingElseIsOnlyThat() throws IOException {
        assertThat(read("Status Currency column8", """
                Time,Order ID,Symbol,Side,Qty,Status,Currency,Type
                2026-03-16 10:00,A,XYZ,B,1,Working,USD,Margin
                """)).containsExactly("order Working USD Margin");
        assertThat(read("id", "Time,Type,Symbol,Side,Qty\n2026-03-16 10:00,Storno,XYZ,B,1")
                        .get(0))
                .contains("\"Storno\" is not an event type");
    }

    @Test
    void aStrayByteSpoilsNoOtherCharacterAndIsRemarkedOn() throws IOException {
        byte[] bytes = ("Time,Symbol,Side,Qty,Account,Note" + "\n2026-03-16 10:00,XYZ,B,1,Zo\u00eb,x".repeat(20) + "?x")
                .getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xe9;

        assertThat(all("account", List.of(Files.write(folder.resolve("mixed.csv"), bytes))))
                .containsOnly("- headers and titles", "market", "order Zo\u00eb");
        assertThat(remarks).anyMatch(remark -> remark.contains("read as UTF-8, which line 21 does not fit"));
    }
}
