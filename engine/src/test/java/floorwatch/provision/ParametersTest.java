package floorwatch.provision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.market.Shipped;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
    private static final String HEADER = "rule,parameter,value,market,symbol,from,reason\n";
    private static final TextFile RULE = new TextFile("a.drl", "number(\"a.b.c.limit\") // number(\"in.a.comment\")");

    private record At(
            String marketName, String symbol, String underlying, long time, ZoneId zone, String account, String member)
            implements Parameters.Place {
        static At of(String market, String symbol, String time) {
            return of(market, symbol, time, "", "");
        }

        static At of(String market, String symbol, String time, String account, String member) {
            return new At(
                    market,
                    symbol,
                    Event.rootOf(symbol),
                    Times.nanos(Instant.parse(time)),
                    ZoneId.of("America/New_York"),
                    account,
                    member);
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

    @ParameterizedTest
    @CsvSource({
        "a1, M1, 2026-04-01T03:59:59Z, 4",
        "A1, M1, 2026-04-01T04:00:00Z, 3",
        "A2, M1, 2026-01-01T00:00:00Z, 3",
        "A2, M2, 2026-01-01T00:00:00Z, 2"
    })
    void anAccountsRowBeatsAMembersAndHoldsThroughItsLastDay(
            String account, String member, String time, String expected) {
        Parameters parameters = load("""
                Rule ID,Parameter,Value,Ticker,Acct,Member,Effective,End Date
                a.b,limit,4,,A1,,2026-01-01,2026-03-31
                a.b,limit,3,,,M1,,9999-12-31
                a.b,limit,2,XYZ,,,,""");

        assertThat(parameters.get("a.b.c.limit", At.of("M", "XYZ", time, account, member)))
                .isEqualTo(new BigDecimal(expected));
        assertThat(parameters.warnings()).isEmpty();
    }

    @Test
    void aUsersRowBeatsADatedShippedOne() {
        Parameters parameters = new Parameters(new RuleBundle(
                List.of(RULE),
                List.of(new TextFile("shipped.csv", HEADER + "a.b.c,limit,0,,,2020-01-01,")),
                List.of(new TextFile("mine.csv", HEADER + "a.b.c,limit,1,,,,"))));

        assertThat(parameters.get("a.b.c.limit", At.of("M", "XYZ", "2026-01-01T00:00:00Z")))
                .isEqualTo(BigDecimal.ONE);
    }

    @Test
    void whatIsNotReadIsNamedAndRefusesNothing() {
        assertThat(load("rule,parameter,value,desk,spare\na.b,limit,1,Rates,").warnings())
                .singleElement()
                .asString()
                .startsWith("mine.csv:1: warning: the column `desk` is not read");
    }

    @Test
    void aScopeThatCannotBeReadIsRefused() {
        assertThatThrownBy(() -> load("rule,parameter,value,Effective\na.b,limit,1,at once"))
                .hasMessageContaining("mine.csv:2: from \"at once\" must be a date");
        assertThatThrownBy(() -> load("rule,parameter,value,acount\na.b,limit,1,A1"))
                .hasMessageContaining("did you mean `account`?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "xyz\nABC\n",
                "\uFEFFOur list\r\n\r\nCompany;Ticker;Added;Until\r\n\"X; Y\";XYZ ;01.01.2026;31.12.2026\r\nOld;OLD;;31.12.2025\r\n",
                "account\tsymbol\nA1\tXYZ\nA2\tOLD",
                "symbol,account\n,a1"
            })
    void aListIsReadHoweverItWasSaved(String text) {
        NameList list = sheets(new TextFile("desk/Grey List.csv", text)).list("grey");

        assertThat(list.reason(At.of("M", "XYZ 2606C", "2026-06-01T00:00:00Z", "A1", "")))
                .isNotNull();
        assertThat(list.reason(At.of("M", "OLD", "2026-06-01T00:00:00Z", "A3", "")))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gray.csv   | XYZ                                              | did you mean `grey`?
            grey.csv   | symbol,until;XYZ,soon                            | grey.csv:2: until "soon" must be a date
            exempt.csv | rule,account,reason;a.b,A1,why                   | needs the columns rule,until,reason
            exempt.csv | rule,account,until,reason;a.b,A1,2026-01-01,     | exempt.csv:2: reason is empty
            exempt.csv | rule,account,until,reason;a.b,,2026-01-01,why    | would silence the rule for everyone
            exempt.csv | rule,account,until,reason;a.b.d,A1,2026-01-01,why | did you mean `a.b.c`?
            """)
    void aBadListOrExemptionNamesItsLineAndCause(String name, String rows, String message) {
        assertThatThrownBy(() -> sheets(new TextFile(name, rows.replace(';', '\n'))))
                .hasMessageContaining(message);
    }

    @Test
    void anExemptionHoldsForItsFamilyItsTraderAndItsDaysAlone() {
        Parameters parameters =
                sheets(new TextFile("e.csv", "rule,member,symbol,until,reason\na.b,M1,XYZ,2026-03-31,why"));

        assertThat(Stream.of(
                                At.of("M", "XYZ", "2026-03-31T20:00:00Z", "", "M1"),
                                At.of("M", "XYZ", "2026-04-01T20:00:00Z", "", "M1"),
                                At.of("M", "XYZ", "2026-03-31T20:00:00Z", "", "M2"),
                                At.of("M", "ABC", "2026-03-31T20:00:00Z", "", "M1"))
                        .map(place -> parameters.exemption("a.b.c", place) != null))
                .containsExactly(true, false, false, false);
    }

    @Test
    void aStretchEndsWhereARowBeginsOrEndsInWhateverOrderItIsAskedFor() {
        Parameters parameters = load("rule,parameter,value,from,until\na,limit,1,2008-07-25,2008-07-31");
        List<At> places = Stream.of(
                        "2008-07-25T03:59:59Z", "2008-07-25T04:00:00Z", "2008-08-01T03:59:59Z", "2008-08-01T04:00:00Z")
                .map(time -> At.of("M", "XYZ", time))
                .toList();

        assertThat(Stream.of(1, 0, 3, 2)
                        .map(asked -> parameters.steadyAt(
                                places.get(asked).zone(), places.get(asked).time()))
                        .map(stretch -> places.stream().filter(stretch::has).toList()))
                .containsExactly(
                        places.subList(1, 3), places.subList(0, 1), places.subList(3, 4), places.subList(1, 3));
    }

    @Test
    void whatTheEngineGoesByWithNoRowIsWhatTheShippedRowsSay() {
        Parameters shipped = new Parameters(new RuleBundle(Shipped.files(".drl"), Shipped.files(".csv"), List.of()));
        Parameters none = new Parameters(new RuleBundle(List.of(), List.of(), List.of()));
        At place = At.of("M", "XYZ", "2026-03-02T15:00:00Z");

        assertThat(ParameterUse.USUAL.keySet())
                .allSatisfy(key -> assertThat(none.orUsual(key, place)).as(key).isEqualTo(shipped.get(key, place)));
    }

    @Test
    void eachOfManyConstantsIsFoundByItsName() {
        List<Integer> numbers = IntStream.range(0, 500).boxed().toList();
        String reads = numbers.stream().map("number(\"a.b.p%d\")"::formatted).collect(joining(" "));
        String rows = numbers.stream().map("a.b,p%1$d,%1$d,,,,"::formatted).collect(joining("\n"));
        Parameters parameters = new Parameters(new RuleBundle(
                List.of(new TextFile("a.drl", reads)), List.of(new TextFile("a.csv", HEADER + rows)), List.of()));

        assertThat(numbers)
                .allSatisfy(n ->
                        assertThat(parameters.constant(("a.b.p" + n).intern())).isEqualTo(BigDecimal.valueOf(n)));
        assertThat(parameters.constant("a.b.none")).isNull();
    }

    private static Parameters sheets(TextFile sheet) {
        return new Parameters(new RuleBundle(
                List.of(new TextFile("a.drl", "@id(\"a.b.c\") onList(\"grey\")")),
                List.of(new TextFile("grey.csv", "symbol")),
                List.of(sheet)));
    }

    private static Parameters load(String text) {
        return new Parameters(new RuleBundle(
                List.of(RULE),
                List.of(new TextFile("shipped.csv", HEADER + "a.b.c,limit,0,,,,")),
                List.of(new TextFile("mine.csv", text))));
    }
}
