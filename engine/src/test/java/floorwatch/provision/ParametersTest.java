package floorwatch.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.Event;
import floorwatch.event.Times;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
    private static final String HEADER = "rule,parameter,value,market,symbol,from,reason\n";
    private static final TextFile RULE = new TextFile("a.drl", "number(\"a.b.c.limit\") // number(\"in.a.comment\")");

    private record At(String marketName, String symbol, String underlying, long time, ZoneId zone)
            implements Parameters.Place {
        static At of(String market, String symbol, String time) {
            return new At(
                    market,
                    symbol,
                    Event.rootOf(symbol),
                    Times.nanos(Instant.parse(time)),
                    ZoneId.of("America/New_York"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "OTHER, ABC, 2000-01-01T00:00:00Z, 1",
        "M, ABC, 2000-01-01T00:00:00Z, 2",
        "M, XYZ 1, 2000-01-01T00:00:00Z, 3",
        "M, XYZ 2, 2000-01-01T00:00:00Z, 4",
        "OTHER, ABC, 2008-07-25T03:59:59Z, 1",
        "OTHER, ABC, 2008-07-25T04:00:00Z, 5",
        "M, ABC, 2009-01-01T00:00:00Z, 2",
        "OTHER, ABC, 2009-01-01T00:00:00Z, 6"
    })
    void theMostSpecificRowInForceWinsThenTheLatest(String market, String symbol, String time, String expected) {
        Parameters parameters = load(
                HEADER
                        + "a,limit,6,,,2009-01-01T00:00:00Z,\na.b,limit,5,,,2008-07-25,\na.b,limit,4,,XYZ 2,,\na.b,limit,3,,XYZ,,\na.b,limit,2,M,,,\na,limit,1,,,,");
        assertThat(parameters.get("a.b.c.limit", At.of(market, symbol, time))).isEqualTo(new BigDecimal(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rule,parameter,value,from\na.b,limit,1234.5,2008-07-25",
                "Our limits\r\n\r\nRule;Parameter;VALUE;From\r\n;;;\r\na.b; limit ;1.234,5;25.07.2008\r\n",
                "from\tvalue\tparameter\trule\n7/25/2008\t1,234.50\tlimit\ta.b",
                "sep=,\n\"rule\",\"parameter\",\"value\",\"from\",\n\"a.b\",\"limit\",\"$1,234.50\",\"Jul 25, 2008\",\n"
            })
    void aFileReadsTheSameHoweverItWasSaved(String text) {
        assertThat(load(text).canonicalText())
                .isEqualTo(load(HEADER + "a.b,limit,1234.5,,,2008-07-25,").canonicalText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.b,limit,ten,,,,              | mine.csv:2: limit "ten" must be a number
            a.b,limt,1,,,,                 | did you mean `limit`?
            a.bb,limit,1,,,,               | no rule reads a parameter `limit` of `a.bb`
            a.b,limit,1,,,01/02/2008,      | mine.csv:2: from "01/02/2008" is ambiguous
            a.b,limit,1,,,2008-02-30,      | must be a date
            a.b,limit[2],1,,,,             | is no table
            """)
    void aBadRowNamesItsLineAndCause(String row, String message) {
        assertThatThrownBy(() -> load(HEADER + row))
                .isInstanceOf(BadRulesException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMisspeltColumnAndAnAmbiguousNumberAreRefused() {
        assertThatThrownBy(() -> load("rule,parameter,value,symbl\na.b,limit,1,XYZ"))
                .hasMessageContaining("did you mean `symbol`?");
        assertThatThrownBy(() -> load("rule;parameter;value\na.b;limit;1,000")).hasMessageContaining("ambiguous");
    }

    @Test
    void aRuleCannotReadAParameterThatNoFileGives() {
        assertThatThrownBy(() -> new Parameters(new RuleBundle(List.of(RULE), List.of(), List.of())))
                .hasMessageStartingWith("a.drl:1: no parameter file gives `a.b.c.limit`");
    }

    private static Parameters load(String text) {
        return new Parameters(new RuleBundle(
                List.of(RULE),
                List.of(new TextFile("shipped.csv", HEADER + "a.b.c,limit,0,,,,")),
                List.of(new TextFile("mine.csv", text))));
    }
}
