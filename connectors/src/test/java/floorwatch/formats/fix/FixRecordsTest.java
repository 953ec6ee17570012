package floorwatch.formats.fix;

import static floorwatch.formats.fix.Logs.in;
import static floorwatch.formats.fix.Logs.out;
import static floorwatch.formats.fix.Logs.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.Event;
import floorwatch.formats.json.JsonReader;
import floorwatch.reference.Directory;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class FixRecordsTest {
    /** The first release wrote the sample, after an order for 300, its fill of 100 and an order in a future. */
    @Test
    void chainsInFormat1GoOn() throws IOException {
        try (InputStream saved = requireNonNull(getClass().getResourceAsStream("chains-format-1.jsonl"))) {
            assertThat(Logs.topic(
                            "id symbol qty price takerAccount reason",
                            saved.readAllBytes(),
                            out("35=D|43=Y|11=a|55=XYZ|54=1|38=300|44=10"),
                            report("43=Y|11=a|37=V|17=1|150=F|55=XYZ|54=1|32=100|31=10|60=20260105-15:00:00"),
                            report("11=a|37=V|17=2|150=F|55=XYZ|54=1|32=50|31=10|14=150|151=150"),
                            out("35=G|11=b|41=a|55=XYZ|54=1|38=400|44=11|59=0"),
                            report("11=b|41=a|37=V|17=3|150=5|55=XYZ|54=1|14=150|151=250"),
                            report("11=f|17=4|150=4")))
                    .containsExactly("execution 2 XYZ 50 10 AC", "replace a XYZ 250 11", "cancel f XYZ 2603F");
        }
    }

    /** The second release wrote the sample, after an order, a fill, its correction, a quote and a request to replace the order. */
    @Test
    void chainsInFormat2GoOnAndKnowTheirResends() throws IOException {
        try (InputStream saved = requireNonNull(getClass().getResourceAsStream("chains-format-2.jsonl"))) {
            assertThat(Logs.topic(
                            "id ref qty price reason",
                            saved.readAllBytes(),
                            report("43=Y|11=a|37=V|17=1|150=F|55=XYZ|54=1|32=100|31=10.5|14=100|151=200"),
                            report("11=a|37=V|17=3|19=2|150=H|55=XYZ|54=1|32=100|14=0|151=200"),
                            report("11=b|41=a|37=V|17=4|150=5|55=XYZ|14=0"),
                            out("35=Z|298=4"),
                            in("35=5")))
                    .containsExactly("notice 1 100", "replace a 400 11", "cancel q", "clock", "cancel a disconnect");
        }
    }

    @Test
    void aCheckpointHoldsTheChainsAsTheyWereWhenItWasBegun() {
        FixRecords records = new FixRecords();
        Consumer<String> take = message -> records.translate(FixRecords.wrap(message.getBytes(UTF_8)));
        take.accept(out("35=D|11=a|55=XYZ|54=1|38=300|44=10"));
        take.accept(out("35=D|11=b|55=ABC|54=1|38=300|44=10"));
        take.accept(out("35=D|11=c|55=IDLE|54=1|38=300|44=10"));
        byte[] then = records.save().get();

        Supplier<byte[]> begun = records.save();
        take.accept(report("11=a|37=V|17=1|150=F|55=XYZ|54=1|32=100|31=10"));
        take.accept(report("11=b|17=2|150=4"));
        take.accept(out("35=D|11=d|55=NEW|54=1|38=300|44=10"));
        take.accept(in("35=0|52=20260105-15:01:00"));

        assertThat(begun.get()).isEqualTo(then).isNotEqualTo(records.save().get());
    }

    @Test
    void aLaterFormatIsRefused() {
        assertThatThrownBy(() -> new FixRecords("{\"format\":5,\"root\":\"X\"}".getBytes(UTF_8)))
                .hasMessageContaining("later Floorwatch");
    }

    /** It gave no root to the types that it did not read. */
    @Test
    void noticesThatTheFirstReleaseJournaledStillUnwrap() {
        assertThat(unwrap("", out("35=E|73=2|11=a|55=XYZ|54=1|38=1"))).isEmpty();
        assertThat(unwrap("", in("35=AE|571=t|55=XYZ|32=1|31=1|552=1|54=1"))).isEmpty();
        assertThat(unwrap("\"market\":\"VENUE\",\"underlying\":\"XYZ\",", out("35=D|11=a|55=XYZ|54=1|38=1")))
                .extracting(event -> event.type().label())
                .containsExactly("market", "order");
    }

    @Test
    void heartbeatsMoveTimeOnlyForward() {
        assertThat(Logs.topic(
                        "time",
                        new byte[0],
                        in("35=0|52=20260105-15:01:00"),
                        out("35=0"),
                        in("35=A|52=20260105-16:00:00")))
                .containsExactly("clock 2026-01-05T15:00:58Z");
    }

    @Test
    void aCancelThatWasCountedAtOnceIsUndoneByItsReject() {
        assertThat(Logs.topic(
                        "id",
                        new byte[0],
                        out("35=D|11=a|55=XYZ|54=1|38=1"),
                        out("35=F|11=c|41=a"),
                        in("35=9|11=c|41=a|39=0")))
                .containsExactly("order a", "cancel a", "order a");
    }

    private static List<Event> unwrap(String root, String message) {
        String json = "{\"type\":\"notice\",\"time\":\"2026-01-05T15:00:00Z\",\"kind\":\"fix\"," + root
                + "\"message\":\"" + message + "\"}";
        return new FixRecords()
                .translate(JsonReader.event(json.getBytes(UTF_8)))
                .eventsFor(new Directory());
    }
}
