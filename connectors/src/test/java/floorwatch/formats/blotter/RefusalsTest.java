package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of a file that cannot be read, or not in full. */
class RefusalsTest extends Blotters {
    @Test
    void aRefusalNamesAllThatIsMissingAndItsMappingReadsTheFile() throws IOException {
        String text = """
                Wann;Papier;Seite;Menge;Kurs;Notiz
                2026-03-16 10:00:01;SAP;Buy;100;120,50;eins zwei
                2026-03-16 10:00:02;BMW;Sell;40;80,75;drei
                """;
        UnreadBlotter refusal = catchThrowableOfType(UnreadBlotter.class, () -> read("", text));
        assertThat(refusal).hasMessageContainingAll(":1: time is missing", "symbol is missing", "qty is missing");

        map(String.join("\n", refusal.mapping));
        assertThat(read("symbol side qty price Notiz", text))
                .containsExactly("order SAP buy 100 120.5 eins zwei", "order BMW sell 40 80.75 drei");
    }

    @Test
    void rowsWithNoOwnerAreSaidFirstWithTheColumnsThatCouldBeOne() throws IOException {
        String text = "Time,Symbol,Side,Qty,Price,Fee,Route,Login\n2026-03-16 10:00:01,XYZ,Buy,2,21,0.35,SMART,kim";
        read("", text);
        assertThat(remarks.get(0)).startsWith("NOT WATCHED FOR ABUSE: 1 ").contains("could be in Login, Route:");
        read("", text.replace("Login", "Sub Account Code"));
        assertThat(remarks).noneMatch(remark -> remark.contains("NOT WATCHED"));
    }

    @ParameterizedTest
    @CsvSource({"Time,10:00:01 IST", "Time (IST),10:00:01"})
    void anUnknownZoneIsCalledThatUntilOneIsGiven(String header, String time) throws IOException {
        String text = header + ",Symbol,Side,Qty\n2026-03-16 " + time + ",XYZ,Buy,2";
        assertThat(read("time", text)).singleElement().asString().contains("the zone IST, which is not known");
        mapping = Mapping.read(null, "Asia/Kolkata");
        assertThat(read("time", text)).containsExactly("order 2026-03-16T10:00:01+05:30");
        assertThatThrownBy(() -> map("zone = Asia/Atlantis")).hasMessageContaining("is no time zone");
    }

    @Test
    void aQuoteThatNeverClosesCostsNoMoreThanItsOwnLines() throws IOException {
        String row = "2026-03-16 10:00:01,XYZ,Buy,2,";
        assertThat(read("qty", "Time,Symbol,Side,Qty,Note\n" + row + "\"open\n" + (row + "\n").repeat(30)))
                .hasSize(12)
                .contains("line 2: a quotation mark opens a cell and never closes it (the row runs to line 21)");
    }

    @Test
    void aWideHeaderIsReadUpToTheLimit() throws IOException {
        IntFunction<String> wide = more -> "Time,Symbol,Side,Qty"
                + IntStream.range(0, more)
                        .mapToObj(column -> ",regulatory_attribute_" + column + "_of_the_firms_own_system")
                        .collect(Collectors.joining())
                + "\n2026-03-16 10:00:01,XYZ,Buy,2";
        assertThat(read("qty", wide.apply(1900))).containsExactly("order 2");
        assertThatThrownBy(() -> read("qty", wide.apply(2100))).hasMessageContaining("too many columns");
    }
}
