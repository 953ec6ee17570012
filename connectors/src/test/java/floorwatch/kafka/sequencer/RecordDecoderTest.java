package floorwatch.kafka.sequencer;

import static floorwatch.formats.record.LoopbackRegistry.avro;
import static floorwatch.formats.record.LoopbackRegistry.framed;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.formats.record.LoopbackRegistry;
import floorwatch.formats.record.MendedLetter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.output.DeadLetter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JSON is written here with single quotes. */
class RecordDecoderTest {
    private static final String ORDER =
            "{'type':'order','time':'2026-03-02T14:30:00.123Z','market':'M','symbol':'X','id':'a','side':'buy','qty':5,'price':2.05}";
    private static final String SIDE = "{'type':'enum','name':'firm.Side','symbols':['SELL','BUY']}";
    private static final String AVRO = """
            {'type':'record','name':'Order','fields':[
              {'name':'type','type':'string'}, {'name':'time','type':{'type':'long','logicalType':'timestamp-micros'}},
              {'name':'market','type':'string'}, {'name':'symbol','type':'string'}, {'name':'id','type':'string'},
              {'name':'side','type':'firm.Side'}, {'name':'qty','type':'int'},
              {'name':'price','type':['null','double','float',{'type':'bytes','logicalType':'decimal','precision':9,'scale':4}]},
              {'name':'tags','type':['null',{'type':'map','values':{'type':'array','items':'long'}}],'default':null}]}""";

    @TempDir
    Path folder = Path.of("");

    @Test
    void aPlainEventIsReadAsItCame() throws IOException {
        byte[] value = json(ORDER);
        assertThat(written(mapped("topic = oms\nprice = px").decode("fills", value)))
                .isEqualTo(value);
        assertThat(written(mapped("side.buy = sell").decode("floorwatch.orders", value)))
                .isEqualTo(value);
    }

    @Test
    void epochTimesAreToldByTheirSize() {
        RecordDecoder decoder = decoder(Map.of());
        for (String time : List.of(
                "1772461800.123", "1772461800123", "1772461800123000", "1772461800123000000", "'1772461800123'")) {
            assertThat(decoder.decode("oms", at(time)).fields()).isEqualTo(order());
        }
        assertThat(JsonReader.event(at("1772461800123456789")).time()).isEqualTo(1772461800123456789L);
        assertThat(JsonReader.event(at("1772461800")).time()).isEqualTo(1772461800000000000L);
        for (String time :
                List.of("0", "34200", "20260302", "20260302143000", "-1772461800", "1e30", "9999999999999999999")) {
            refuses(decoder, at(time), "between 1973 and 2200");
        }
        refuses(decoder, at("1772461800123456789.5"), "finer than a nanosecond");
    }

    @Test
    void framesAndEnvelopesNeedNoRegistry() {
        String envelope = """
                {'schema':{'type':'struct','fields':[
                  {'field':'time','type':'int64','name':'org.apache.kafka.connect.data.Timestamp'},
                  {'field':'day','type':'int32','name':'org.apache.kafka.connect.data.Date'},
                  {'field':'price','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}}]},
                 'payload':{'type':'order','time':1772461800123,'market':'M','symbol':'X','id':'a','side':'buy','qty':5,'price':'AM0=','day':null}}""";
        RecordDecoder decoder = decoder(Map.of());
        for (byte[] value : List.of(
                framed(200, json(ORDER)),
                json(envelope),
                framed(1, json(envelope)),
                json(envelope.replace("'AM0='", "2.05")),
                json("{'schema':null,'payload':" + ORDER + "}"))) {
            assertThat(written(decoder.decode("oms", value))).isEqualTo(json(ORDER));
        }
        assertThat(read(decoder, "oms", envelope.replace("null", "20514"))).containsEntry("day", "2026-03-02");
        refuses(decoder, json(envelope.replace("AM0=", "2.05")), "price \"2.05\" is a Connect Decimal");
        refuses(decoder, json("{'schema':null,'payload':null}"), "payload of the Connect envelope");
        refuses(decoder, framed(3, new byte[] {2, 4}), "schema id 3 and is not JSON; to read Avro, set registry.url");
        refuses(decoder, framed(3, json("{'type':")), "not valid JSON");
    }

    @Test
    void avroIsReadByItsSchemaWhichIsFetchedOnce() throws IOException {
        try (LoopbackRegistry registry = registry()) {
            RecordDecoder decoder = decoder(registry.url(), LoopbackRegistry.USER);
            for (Object price : List.of(2.05, 2.05f, ByteBuffer.wrap(new byte[] {0x50, 0x14}))) {
                assertThat(written(
                                decoder.decode("oms", avro(7, avroOrder(price).build()))))
                        .isEqualTo(json(ORDER));
            }
            byte[] tagged = avro(
                    7, avroOrder(2.05).set("tags", Map.of("a", List.of(1L, 2L))).build());
            assertThat(decoder.decode("oms", tagged).attributes()).hasToString("{tags={a=[1, 2]}}");
            assertThat(registry.asked)
                    .containsExactly("/schemas/ids/7?subject=oms-value", "/subjects/firm side/versions/1?deleted=true");

            refuses(decoder, avro(7, avroOrder(Double.NaN).build()), "price \"NaN\"");
            refuses(
                    decoder,
                    Arrays.copyOf(tagged, tagged.length - 2),
                    "Avro schema 7, in or after tags: it ends too soon");
            refuses(decoder, Arrays.copyOf(tagged, tagged.length + 1), "past its last field");
            refuses(decoder, framed(8, new byte[] {2}), "the schema registry has no schema with the id 8");
            registry.answers.put("/schemas/ids/9", Map.of("schemaType", "PROTOBUF", "schema", ""));
            refuses(decoder, framed(9, new byte[] {0}), "the schema 9 is PROTOBUF");

            Random random = new Random(1);
            for (int i = 0; i < 5000; i++) {
                byte[] damaged = tagged.clone();
                damaged[5 + random.nextInt(damaged.length - 5)] = (byte) random.nextInt();
                try {
                    Event event = decoder.decode("oms", damaged);
                    assertThat(JsonReader.event(written(event)).fields()).isEqualTo(event.fields());
                } catch (BadEventException e) {
                    assertThat(e.reason()).isNotBlank().doesNotEndWith(": null");
                }
            }
        }
    }

    @Test
    void threadsThatShareADecoderAskOnceAndReadAlike() throws Exception {
        byte[] value = avro(7, avroOrder(2.05).build());
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try (LoopbackRegistry registry = registry()) {
            RecordDecoder decoder = decoder(registry.url(), LoopbackRegistry.USER);
            Callable<byte[]> decode = () -> written(decoder.decode("oms", value));
            for (Future<byte[]> decoded : threads.invokeAll(Collections.nCopies(2000, decode))) {
                assertThat(decoded.get()).isEqualTo(json(ORDER));
            }
            assertThat(registry.asked)
                    .containsExactly("/schemas/ids/7?subject=oms-value", "/subjects/firm side/versions/1?deleted=true");
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void anIdIsReadInItsTopicsContextWithReferencesThatHaveBeenDeleted() throws IOException {
        byte[] value = avro(7, avroOrder(2.05).build());
        try (LoopbackRegistry registry = registry()) {
            Map<String, Object> linked = new HashMap<>(registry.answers.remove("/schemas/ids/7"));
            linked.put("subject", ":.linked:oms-value");
            registry.answers.put("/schemas/ids/7?subject=oms-value", linked);
            registry.answers.put("/schemas/ids/7?subject=ems-value", Map.of("schemaType", "PROTOBUF", "schema", ""));
            registry.answers.put(
                    "/subjects/:.linked:firm side/versions/1?deleted=true",
                    registry.answers.remove("/subjects/firm side/versions/1"));
            RecordDecoder decoder = decoder(registry.url(), LoopbackRegistry.USER);

            assertThatThrownBy(() -> decoder.decode("other", value)).hasMessageContaining("no schema with the id 7");
            assertThat(written(decoder.decode("oms", value))).isEqualTo(json(ORDER));
            assertThatThrownBy(() -> decoder.decode("ems", value)).hasMessageContaining("is PROTOBUF");
        }
    }

    @Test
    void aRegistryThatGivesNoAnswerMakesNoDeadLetter() throws IOException {
        byte[] value = avro(7, avroOrder(2.05).build());
        try (LoopbackRegistry registry = registry()) {
            waits(decoder(registry.url(), "reader:s3cret2"), value, "answers 401 (check registry.user)");
            RecordDecoder decoder = decoder(registry.url(), LoopbackRegistry.USER);
            for (int status : List.of(403, 404, 429, 500, 503)) {
                registry.failing = status;
                waits(decoder, value, "answers " + status);
            }
            registry.failing = 0;
            assertThat(written(decoder.decode("oms", value))).isEqualTo(json(ORDER));
            String gone;
            try (LoopbackRegistry stopped = registry()) {
                gone = stopped.url();
            }
            waits(decoder(gone, LoopbackRegistry.USER), value, "does not answer");
            assertThat(written(decoder(gone + ", " + registry.url() + "/", LoopbackRegistry.USER)
                            .decode("oms", value)))
                    .isEqualTo(json(ORDER));
        }
    }

    @Test
    void aMappingRenamesFieldsAndWords() throws IOException {
        String mapping = """
                # Both topics
                market = "M"
                symbol = instrument.ticker
                side.1 = buy
                side.-1 = sell
                ignore = trace
                topic = oms
                type = msg
                type.NEW = order
                type.FILL = execution
                time = at
                timeFormat = dd.MM.yyyy HH:mm:ss.SSS
                zone = UTC
                id = clOrdId
                id = orderId
                qty = size
                qty for execution = last.size
                price = px
                topic = fills
                type = "execution"
                market = "F"
                """;
        String theirs = "{'msg':'new','type':'LIMIT','at':'02.03.2026 14:30:00.123','instrument':{'ticker':'X'},"
                + "'clOrdId':'','orderId':'a','Side':1,'size':5,'px':2.05,'trace':7}";
        RecordDecoder decoder = mapped(mapping);
        assertThat(written(decoder.decode("oms", json(theirs)))).isEqualTo(json(ORDER));
        assertThat(read(
                        decoder,
                        "oms",
                        theirs.replace("'new'", "'FILL','last':{'size':2,'flag':'x'}")
                                .replace(":1,", ":-1,")))
                .hasToString(
                        "{type=execution, time=2026-03-02T14:30:00.123Z, market=M, symbol=X, id=a, price=2.05, qty=2,"
                                + " side=sell, last={flag=x}, size=5}");
        assertThat(read(decoder, "fills", "{'time':1772461800,'symbol':'X','id':'e','qty':1,'price':2}"))
                .containsEntry("type", "execution")
                .containsEntry("market", "F");
        refuses(decoder, json(theirs.replace("2.05", "''")), "price \"\"");
        refuses(decoder, json(theirs.replace("'new'", "'ACK'")), "type \"ACK\" is not an event type");
        refuses(mapped(mapping.replace("zone = UTC", "")), json(theirs), "the mapping gives no zone");
        assertThat(read(mapped(mapping.replace("UTC", "Europe/Berlin")), "oms", theirs))
                .containsEntry("time", "2026-03-02T14:30:00.123+01:00");

        String windows = mapping.replace("\n", " \r\n");
        for (byte[] saved : List.of(windows.getBytes(UTF_16), ("\ufeff" + windows).getBytes(UTF_8))) {
            assertThat(read(mapped(saved), "oms", theirs)).isEqualTo(order());
        }
    }

    @Test
    void badSettingsAreRefusedWithTheirPlaceAndNoSecret() {
        Map.of(
                        "prize = px", "`prize` is no field of an event",
                        "topic = omz", "`omz` is not a firm's topic in topic.inputs",
                        "side.B = bought", "side cannot be `bought`",
                        "qty for fill = q", "write qty for TYPE",
                        "skip desk = TEST", "`skip` is for blotters",
                        "zone = Berlin", "zone must be a time zone",
                        "price", "write field = theirName")
                .forEach((line, cause) -> assertThatThrownBy(() -> mapped("\n" + line))
                        .isInstanceOf(CannotStartException.class)
                        .hasMessageContaining("firm.mapping:2: " + cause));
        for (Map<String, String> settings : List.of(
                Map.of("registry.url", "http://reader:s3cret@127.0.0.1"),
                Map.of("registry.url", "127.0.0.1:8081"),
                Map.of("registry.user", LoopbackRegistry.USER),
                Map.of("registry.url", "http://127.0.0.1", "registry.user", "s3cret"),
                Map.of("input.mapping", "firm.mapping"))) {
            assertThatThrownBy(() -> decoder(settings))
                    .isInstanceOf(CannotStartException.class)
                    .hasMessageStartingWith("the setting ")
                    .hasMessageNotContaining("s3cret");
        }
    }

    @Test
    void aDeadLetterKeepsEveryByteAndIsSentAgainOnlyWhole() throws IOException {
        RecordDecoder decoder = mapped("price = px");
        String theirs = ORDER.replace("price", "px");
        assertThat(letter(json(theirs))).doesNotContainKey("rawBase64");
        assertThat(again(decoder, letter(json(theirs))).fields()).isEqualTo(order());
        assertThatThrownBy(() -> again(decoder(Map.of()), letter(json(theirs))))
                .hasMessageContaining("not in topic.inputs");

        byte[] binary = framed(200, json(theirs.replace("buy", "bye")));
        Map<String, Object> mended = letter(binary);
        assertThat(mended).containsEntry("rawBase64", Base64.getEncoder().encodeToString(binary));
        mended.put("raw", String.valueOf(mended.get("raw")).replace("bye", "buy"));
        assertThat(again(decoder, mended).fields()).isEqualTo(order());

        Map<String, Object> cut = letter(json(theirs.replace("}", ",'note':'" + "n".repeat(5000) + "'}")));
        assertThat(again(decoder, cut).attributes()).containsEntry("note", "n".repeat(5000));
        cut.put("raw", String.valueOf(cut.get("raw")).replace("buy", "sell"));
        assertThatThrownBy(() -> again(decoder, cut)).hasMessageStartingWith("raw was cut short");

        Map<String, Object> huge = letter(json(theirs + " ".repeat(800_000)));
        assertThat(huge).doesNotContainKey("rawBase64").containsEntry("truncated", true);
        assertThatThrownBy(() -> again(decoder, huge)).hasMessageStartingWith("raw was cut short");

        Map<String, Object> refusedByTheEngine = letter(json(ORDER));
        refusedByTheEngine.put("underlying", "X");
        assertThat(again(mapped("side.buy = sell"), refusedByTheEngine).fields())
                .isEqualTo(order());
    }

    private static Map<String, Object> letter(byte[] value) {
        return JsonReader.object(JsonWriter.output(DeadLetter.ofValue(
                "oms partition 0 offset 3", "a reason", value, OffsetDateTime.parse("2026-03-02T15:00:00Z"), null)));
    }

    private static Event again(RecordDecoder decoder, Map<String, Object> letter) {
        byte[] line = JsonWriter.object(letter);
        return decoder.decode(MendedLetter.read(line, line.length));
    }

    private static LoopbackRegistry registry() throws IOException {
        LoopbackRegistry registry = new LoopbackRegistry();
        registry.answers.put("/subjects/firm side/versions/1", Map.of("schema", SIDE.replace('\'', '"')));
        registry.answers.put(
                "/schemas/ids/7",
                Map.of(
                        "schema",
                        AVRO.replace('\'', '"'),
                        "references",
                        List.of(Map.of("name", "firm.Side", "subject", "firm side", "version", 1))));
        return registry;
    }

    private static GenericRecordBuilder avroOrder(Object price) {
        Schema schema =
                new Schema.Parser().parse(AVRO.replace("'firm.Side'", SIDE).replace('\'', '"'));
        return new GenericRecordBuilder(schema)
                .set("type", "order")
                .set("time", 1772461800123000L)
                .set("market", "M")
                .set("symbol", "X")
                .set("id", "a")
                .set("side", new GenericData.EnumSymbol(schema.getField("side").schema(), "BUY"))
                .set("qty", 5)
                .set("price", price);
    }

    private static void refuses(RecordDecoder decoder, byte[] value, String reason) {
        assertThatThrownBy(() -> decoder.decode("oms", value))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    private static void waits(RecordDecoder decoder, byte[] value, String cause) {
        assertThatThrownBy(() -> decoder.decode("oms", value))
                .isInstanceOf(CannotStartException.class)
                .matches(Cluster::mayPass)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cret");
    }

    private RecordDecoder mapped(String mapping) throws IOException {
        return mapped(mapping.getBytes(UTF_8));
    }

    private RecordDecoder mapped(byte[] mapping) throws IOException {
        Path file = Files.write(folder.resolve("firm.mapping"), mapping);
        return decoder(Map.of("topic.inputs", "oms, fills", "input.mapping", file.toString()));
    }

    private static RecordDecoder decoder(String url, String user) {
        return decoder(Map.of("registry.url", url, "registry.user", user));
    }

    private static RecordDecoder decoder(Map<String, String> settings) {
        return RecordDecoder.of(new Cluster("never asked", new Settings(settings)));
    }

    private static Map<String, Object> read(RecordDecoder decoder, String topic, String text) {
        return decoder.decode(topic, json(text)).fields();
    }

    private static Map<String, Object> order() {
        return JsonReader.event(json(ORDER)).fields();
    }

    private static byte[] at(String time) {
        return json(ORDER.replace("'2026-03-02T14:30:00.123Z'", time));
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static byte[] written(Event event) {
        return JsonWriter.object(event.fields());
    }
}
