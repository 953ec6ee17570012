package floorwatch.formats.fix;

import static floorwatch.formats.fix.Logs.in;
import static floorwatch.formats.fix.Logs.out;
import static floorwatch.formats.fix.Logs.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The specification's code sets, and what a report says for itself. */
class CodesTest {
    private static final String ORDER = out("35=D|11=a|1=A|55=XYZ|54=1|38=300|40=2|44=10");
    private static final String FILL = "11=a|37=V|17=e|150=F|55=XYZ|54=1|38=300|32=300|31=10|14=300|151=0";

    private final Logs logs;

    CodesTest(@TempDir Path folder) {
        logs = new Logs(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "54,side",
        "167,kind",
        "528,capacity",
        "47,capacity",
        "204,capacity",
        "582,capacity",
        "29,capacity",
        "581,capacity",
        "828,price",
        "63,price",
        "625,session",
        "851,session",
        "59,tif"
    })
    void everyValueInTheDictionariesHasAMeaning(int tag, String sense) throws IOException {
        Set<String> values = new TreeSet<>();
        for (String version : List.of("42", "43", "44", "50SP2")) {
            try (InputStream in = requireNonNull(getClass().getResourceAsStream("/FIX" + version + ".xml"))) {
                Matcher field = Pattern.compile("(?s)<field[^>]* number=\"" + tag + "\"[^>]*[^/]>.*?</field>")
                        .matcher(new String(in.readAllBytes(), UTF_8));
                Pattern.compile("enum=\"(.+?)\"")
                        .matcher(field.find() ? field.group() : "")
                        .results()
                        .forEach(value -> values.add(value.group(1)));
            }
        }
        assertThat(values)
                .isNotEmpty()
                .allMatch(value ->
                        Codes.of(new FixMessage(List.of(new FixMessage.Pair(tag, value)), null), sense) != null);
    }

    @ParameterizedTest
    @CsvSource({
        "828=1,execution",
        "828=6,execution true",
        "63=1,execution true",
        "63=2,execution",
        "63=3,execution true",
        "63=3|15=GBP,execution"
    })
    void aTradeIsExemptIfItIsNotRegularWay(String fields, String execution) {
        assertThat(logs.both("exempt", in("35=AE|571=t|55=XYZ|32=1|31=1|" + fields)))
                .endsWith(execution);
    }

    @Test
    void anAuctionIsShownByAnyOfItsTags() {
        for (String tag : List.of("625=4", "851=4", "574=7")) {
            assertThat(logs.both("auction", report(FILL + "|" + tag))).endsWith("execution true");
        }
        assertThat(logs.both("tif", ORDER + "|625=4")).containsExactly("order cls");
    }

    @Test
    void aCrossIsATradeWithNoSideAndNoOrder() {
        assertThat(logs.both(
                        "side qty takerAccount",
                        ORDER.replace("54=1", "54=8"),
                        report("1=A|" + FILL.replace("54=1", "54=8"))))
                .containsExactly("execution 300 A");
    }

    @Test
    void aReportsOwnAccountSideAndPriceHold() {
        assertThat(logs.both("taker takerAccount", ORDER, report("1=B|" + FILL)))
                .endsWith("execution a B");
        assertThat(logs.both("taker takerAccount", ORDER, report("109=CLIENT|" + FILL)))
                .endsWith("execution a A");
        assertThat(logs.both("side taker order", ORDER, report("54=2|" + FILL))).endsWith("execution sell a", "cancel");
        assertThat(logs.both("price", ORDER, report("11=a|37=V|17=n|150=0|55=XYZ|44=9.99")))
                .containsExactly("order 10", "replace 9.99");
        assertThat(logs.both("account short reason", ORDER, report("11=b|41=a|37=V|17=r|150=5|55=XYZ|1=B|151=300")))
                .containsExactly("order A", "cancel replaced", "order B");
    }

    @Test
    void aFillAtTheLimitOfAnOrderThatHadRestedIsNotKnownToHaveTaken() {
        String later = "52=20260105-15:10:00|";
        assertThat(logs.both("takerRested", ORDER, report(later + FILL))).endsWith("execution true");
        for (String taken : List.of("", later + "851=2|", later + "31=9.99|")) {
            assertThat(logs.both("takerRested", ORDER, report(taken + FILL))).endsWith("execution");
        }
    }

    @Test
    void eachEntryOfNoFillsIsAnExecutionAndAResendOfThemIsNone() {
        String fills =
                "11=a|37=V|17=e|150=F|55=XYZ|54=1|14=300|151=0|1362=2|1363=f|1364=9.98|1365=100|1443=1|1363=g|1364=10|1365=200|1443=2";
        assertThat(logs.both("id qty price maker", ORDER, report(fills), report("43=Y|" + fills)))
                .containsExactly("order a 300 10", "execution f 100 9.98 a", "execution g 200 10");
    }

    @Test
    void legsThatNameNoOrderAreTheirSpreadsByTheirTimeBeforeOrAfterIt() {
        String time = "|60=20260105-15:00:00.5";
        String spread = report("11=s|37=9|17=1|150=F|39=2|55=ZQ-CAL|167=MLEG|54=1|38=5|32=5|31=0.25|14=5|442=3" + time);
        String leg = report("37=-1|17=2|150=F|55=ZQM6|54=1|32=5|31=96|442=2" + time);
        for (List<String> read : List.of(logs.file("id", spread, leg), logs.file("id", leg, spread))) {
            assertThat(read).filteredOn(line -> line.startsWith("execution")).containsExactly("execution 2");
        }
        assertThat(logs.file("id", spread, leg.replace("00.5", "00.7"))).contains("execution 1", "execution 2");
    }

    @Test
    void anOrderInTheSecondCurrencyIsTurnedRoundAtEachFillsOwnRate() {
        String fill = "11=a|37=V|150=F|55=EUR/USD|54=1|32=550000|";
        assertThat(logs.both(
                        "side qty price taker",
                        out("35=D|11=a|55=EUR/USD|15=USD|54=1|38=1100000|40=2|44=1.1"),
                        report(fill + "17=1|31=1.25|14=550000|151=550000"),
                        report(fill + "17=2|31=1.1|14=1100000|151=0")))
                .containsExactly(
                        "order sell 1000000 1.1",
                        "execution sell 440000 1.25",
                        "cancel 500000",
                        "execution sell 500000 1.1 a");
        assertThat(logs.both("side qty", out("35=D|11=a|55=BTC/USD|15=USD|54=1|38=2|40=2|44=90000")))
                .containsExactly("order buy 2");
    }

    @Test
    void aNinthPlaceIsRoundedAndSaidToBe() {
        assertThat(logs.both("price", report("31=5.112971531|" + FILL))).endsWith("execution 5.11297153");
        assertThat(logs.remarks)
                .anyMatch(remark -> remark.contains("1 FIX messages have numbers with more than eight decimal places"));
    }
}
