package floorwatch.formats.fix;

import static floorwatch.formats.fix.Logs.out;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a message's instrument comes to. */
class InstrumentsTest {
    private final Logs logs;

    InstrumentsTest(@TempDir Path folder) {
        logs = new Logs(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            55=ES|167=FUT|48=1|107=ESH6; order ES 2603F
            55=ES|107=ESZ5; order ES 2512F
            55=CL|167=FUT|200=202602|541=20260120; order CL 2602F
            55=ESH6|167=FUT|48=1; order ESH6
            55=ES|167=FUT|48=77; instrument ES 77 future true
            55=ES|167=OPT|48=2|107=ESH6 C5000; order ES ESH6 C5000
            55=6E|167=OPT|200=202603|201=1|202=1.0825; order 6E 2603C1.0825
            55=IBM|167=CORP|48=459200AA1; instrument IBM 459200AA1 bond true
            55=USD/JPY|15=USD; order USD/JPY
            55=EUR/USD|167=FXFWD|64=20260320; order EUR/USD 20260320
            55=0999.HK; order 0999.HK
            55=ABCD|100=XLON; instrument ABCD stock GB true
            55=ABCD|15=EUR; instrument ABCD XX EUR true
            55=ABCD|167=CS|15=EUR; instrument ABCD stock XX EUR true
            55=ABCD|22=4|48=GB0000000009; instrument ABCD XX true
            55=ABCD|22=4|48=IE0000000009|15=USD; instrument ABCD US USD true
            55=ABCD|22=4|48=US0378331005; instrument ABCD US true
            55=ABCD|30=XNAS; instrument ABCD stock US USD true
            55=ABCD|47=A; instrument ABCD US true
            55=ABCD|54=5|114=N; instrument ABCD US true
            55=ABCD|167=TAN|15=USD; instrument ABCD bond USD true
            55=ABCD|167=OURS|15=USD; instrument ABCD other USD true
            55=ABCD|56=NASDAQ|15=USD; order ABCD
            55=ODAX|167=OPT|541=20260320|201=1|202=900|56=EUREX; instrument ODAX 260320C00900000 option DE true
            """)
    void onlyWhatTheMessageShowsAndItsSymbolDoesNotIsDeclared(String fields, String first) {
        assertThat(logs.both("symbol kind country currency assumed", out("35=D|11=a|" + fields + "|54=1|38=1"))
                        .get(0))
                .isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            55=LO|167=OOF|541=20270217|201=1|202=80|231=1000; option true 1000 CL
            55=LO|461=OCAFPS|541=20270217|202=80; option true CL
            55=LO|167=OPT|541=20270217|201=1|202=80|207=XNYM; option true CL
            55=CL|167=OPT|541=20270217|201=1|202=80|231=1000; option true 1000
            55=CL|167=OPT|541=20270217|201=1|202=80|231=100; option 100
            55=ZC|167=FUT|200=202703|231=5000|44=450; future 5000 0.01
            55=ZC|167=FUT|200=202703|231=5000|44=4.5; future 5000
            55=ZN|167=FUT|200=202703|231=1000|44=110; future 1000
            55=ABCM7|167=FUT; future ABC
            55=IBM|167=CORP|48=459200AA1|423=1; bond 1 0.01
            """)
    void aContractHasItsTerms(String fields, String terms) {
        assertThat(logs.file("kind onFuture multiplier priceUnit underlying", out("35=D|11=a|54=1|38=1|" + fields)))
                .containsExactly("instrument " + terms, "order");
    }

    @Test
    void aTickerIsNotPlacedUntilAMessageShowsWhereItTrades() {
        assertThat(logs.file(
                        "symbol country",
                        out("35=D|11=a|54=1|38=1|55=BRK.B|207=P"),
                        out("35=D|11=b|54=1|38=1|55=ABCD"),
                        out("35=D|11=c|54=1|38=1|55=ABCD|15=USD")))
                .containsExactly("order BRK.B", "order ABCD", "instrument ABCD US", "order ABCD");
        assertThat(logs.remarks)
                .anyMatch(remark -> remark.startsWith("No message shows where") && remark.endsWith(": BRK.B."));
    }

    @Test
    void oneTickerInTwoCurrenciesIsTwoStocks() {
        assertThat(logs.both(
                        "symbol country",
                        out("35=D|11=a|54=1|38=1|55=BP|15=USD"),
                        out("35=D|11=b|54=1|38=1|55=BP|15=GBP")))
                .containsExactly("instrument BP US", "order BP", "instrument BP GBP XX", "order BP GBP");
    }
}
