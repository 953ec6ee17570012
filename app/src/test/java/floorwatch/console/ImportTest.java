package floorwatch.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.cli.Desk;
import floorwatch.console.request.JsonFields;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ImportTest {
    private static final String PREFIX = "importing";
    private static final String MAPPING = """
            time = Zeit
            symbol = Papier
            side = Seite
            side.Kauf = buy
            qty = Menge
            price = Kurs
            """;
    private static final List<String> HEADER = List.of("Zeit", "Papier", "Seite", "Menge", "Kurs");

    @TempDir
    static Path folder;

    private static Desk desk;
    private static Client admin;
    private static Client importer;

    @BeforeAll
    static void start() {
        desk = new Desk(folder.resolve(PREFIX));
        admin = desk.firstUser();
        importer = admin.invite("importer", "importer");
    }

    @AfterAll
    static void stop() {
        desk.close();
    }

    @Test
    void onlyAnImporterImportsAndOnlyItsOwnUploads() throws IOException {
        String id = upload("roles.csv", blotter("ROLE"));
        Client other = admin.invite("other", "viewer", "analyst", "author", "admin");
        List<String> mappings = desk.records(Topic.MAPPINGS);
        List<Path> held = uploads();
        for (Client client : List.of(desk.stranger(), other)) {
            Stream.of(
                            send(client, "roles.csv", blotter("ROLE")),
                            client.post("/api/uploads/" + id + "/preview", Map.of()),
                            client.send("DELETE", "/api/uploads/" + id, new byte[0]),
                            client.post("/api/imports", Map.of("upload", id, "mapping", MAPPING)),
                            client.get("/api/imports"),
                            client.get("/api/mappings"),
                            client.post("/api/mappings", Map.of("name", "x", "mapping", MAPPING, "columns", HEADER)))
                    .forEach(answer -> answer.assertRefused(
                            client.equals(other) ? 403 : 401, client.equals(other) ? "importer" : "sign in"));
        }
        admin.post("/api/imports", Map.of("upload", id, "mapping", MAPPING)).assertRefused(404, "no longer held");

        assertThat(desk.records(Topic.MAPPINGS)).isEqualTo(mappings);
        assertThat(orders("ROLE")).isEmpty();
        assertThat(uploads()).isEqualTo(held).anyMatch(file -> file.endsWith(id));
        importer.send("DELETE", "/api/uploads/" + id, new byte[0]).json();
        assertThat(uploads()).noneMatch(file -> file.endsWith(id));
    }

    @Test
    void aFileThatIsTooLargeAsSentOrUnpackedIsRefusedAndNotKept() throws IOException, SQLException {
        JsonFields limits = importer.get("/api/imports").json();
        long largest = limits.whole("largestFile");
        byte[] bomb = gzip(new byte[1 << 20], limits.whole("largestUnpacked") / (1 << 20) + 1);
        List<Path> held = uploads();

        assertThat(largest).isEqualTo(64 << 20);
        assertThat(statusOfDeclared(largest + 1)).contains("413");
        send(importer, "big.csv.gz", bomb).assertRefused(413, "big.csv.gz unpacks to more than 256 MB");
        send(importer, "big.zip", zip("A_2012-06-21_1_2_message_1.csv.gz", bomb))
                .assertRefused(413, "big.zip unpacks to more than 256 MB");
        send(importer, "big.xlsx.gz", gzip(zip("xl/sharedStrings.xml", new byte[33 << 20]), 1))
                .assertRefused(413, "apart from its sheets", "32 MB");
        send(importer, "big.parquet", repetitiveParquet())
                .assertRefused(413, "big.parquet unpacks to more than 256 MB");
        send(importer, "big.xls", Arrays.copyOf(HexFormat.of().parseHex("d0cf11e0"), 17 << 20))
                .assertRefused(413, "big.xls", "16 MB");
        send(importer, "cut.csv.gz", Arrays.copyOf(bomb, 100)).assertRefused(400, "cut.csv.gz", "cut short");
        send(importer, "not.zip", blotter("ZIP")).assertRefused(400, "not.zip is not a zip");
        send(importer, "none.csv", new byte[0]).assertRefused(400, "none.csv is empty");
        assertThat(uploads()).isEqualTo(held);
    }

    @Test
    void theSameFileAddsNothingUnderAnotherNameOrPacked() throws IOException {
        String id = upload("once.csv", blotter("ONCE"));
        JsonFields first = publish(id, MAPPING);
        JsonFields second = publish(upload("twice.csv.gz", gzip(blotter("ONCE"), 1)), MAPPING + "zone = UTC");

        assertThat(first.text("summary"))
                .containsPattern("Records read +4\n")
                .containsPattern("published and confirmed +3\n")
                .containsPattern("dead letters +1\n");
        assertThat(second.whole("events")).isZero();
        assertThat(second.object("earlier").text("file")).isEqualTo("once.csv");
        assertThat(orders("ONCE")).hasSize(2);
        assertThat(desk.records(Topic.DEAD_LETTERS))
                .filteredOn(letter -> letter.contains("ONCE"))
                .singleElement()
                .asString()
                .contains("once.csv:4", "viele");
        assertThat(uploads()).noneMatch(file -> file.endsWith(id));
    }

    @Test
    void aFileThatGaveNoEventCanBeImportedWithABetterMapping() {
        assertThat(publish(upload("mend.csv", blotter("MEND")), "").text("problem"))
                .contains("mend.csv", "time is missing");
        assertThat(publish(upload("mend.csv", blotter("MEND")), MAPPING.replace("side.Kauf = buy", ""))
                        .whole("deadLetters"))
                .isEqualTo(3);
        assertThat(orders("MEND")).isEmpty();
        publish(upload("mend.csv", blotter("MEND")), MAPPING);
        assertThat(orders("MEND")).hasSize(2);
    }

    @Test
    void anImportThatNeverFinishedIsRepeatedOnlyWhenAskedTwice() throws Exception {
        String digest =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(blotter("HALF")));
        String begun = """
                {"format":1,"type":"import","id":"x","digest":"%s","attempt":1,"file":"half.csv","mapping":"",\
                "by":"night","time":"2026-03-02T22:00:00Z"}""".formatted(digest);
        Cluster cluster = new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", PREFIX)));
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            producer.send(new ProducerRecord<>(cluster.name(Topic.MAPPINGS), begun.getBytes(UTF_8)))
                    .get();
        }

        assertThat(publish(upload("half.csv", blotter("HALF")), MAPPING).text("problem"))
                .contains("night began", "has not finished");
        assertThat(orders("HALF")).isEmpty();
        String id = upload("half.csv", blotter("HALF"));
        importer.post("/api/imports", Map.of("upload", id, "mapping", MAPPING, "again", true))
                .json();
        importer.awaitDone("/api/imports/" + id);
        assertThat(orders("HALF")).hasSize(2);
    }

    @Test
    void savedMappingsAndImportsSurviveARestartWithoutTheIndex() throws IOException {
        for (String mapping : List.of("time = Zeit", MAPPING)) {
            importer.post("/api/mappings", Map.of("name", "Frankfurt", "mapping", mapping, "columns", HEADER))
                    .json();
        }
        importer.post("/api/mappings", Map.of("name", "Paris", "mapping", "time = Heure", "columns", List.of("Heure")))
                .json();
        publish(upload("kept.csv", blotter("KEPT")), MAPPING);
        upload("left.csv", blotter("LEFT"));

        desk.close();
        assertThat(uploads()).isEmpty();
        desk = new Desk(Files.createDirectories(folder.resolve("elsewhere")).resolve(PREFIX));
        admin.address = desk.address();
        importer.address = desk.address();

        JsonFields preview = preview(upload("kept.csv", blotter("KEPT")), "");
        assertThat(preview.objects("offered"))
                .singleElement()
                .satisfies(saved -> assertThat(saved.fields())
                        .containsEntry("name", "Frankfurt")
                        .containsEntry("version", 2L)
                        .containsEntry("mapping", MAPPING)
                        .containsEntry("by", "importer"));
        assertThat(preview.fields()).containsEntry("repeats", true);
    }

    @Test
    void markupIsOnlyTextAndANameIsNeverAPath() throws IOException {
        String text = "time,symbol,side,qty,price,<script>x</script>\n2026-03-02 10:00:00,TEXT,buy,1,2,<i>y</i>\n";
        JsonFields sent =
                send(importer, "../../<img src=x>.csv", text.getBytes(UTF_8)).json();
        Client.Answer answer = importer.post("/api/uploads/" + sent.text("id") + "/preview", Map.of());
        JsonFields column =
                answer.json().objects("tables").get(0).objects("columns").get(5);

        assertThat(sent.text("name")).isEqualTo("<img src=x>.csv");
        assertThat(answer.headers().firstValue("Content-Type")).contains("application/json");
        assertThat(column.text("name")).isEqualTo("<script>x</script>");
        assertThat(column.texts("examples")).containsExactly("<i>y</i>");
        assertThat(uploads())
                .anyMatch(file -> file.endsWith(sent.text("id")))
                .allSatisfy(file -> assertThat(file.getFileName().toString()).matches("[\\da-f-]{36}"));
        Path mapping = Files.writeString(folder.resolve("real.mapping"), MAPPING);
        importer.post("/api/uploads/" + sent.text("id") + "/preview", Map.of("mapping", mapping.toString()))
                .assertRefused(400, "mapping:1: write field = Column");
    }

    @Test
    void otherFormatsAreImportedAsFeedReadsThem() throws IOException {
        byte[] messages = "34200.1,1,77,100,5850000,1\n".getBytes(UTF_8);
        byte[] json = """
                {"type":"order","time":"2026-03-02T10:00:00Z","market":"M","symbol":"JSON","id":"1","side":"buy","qty":5,"price":1}
                """.getBytes(UTF_8);
        byte[] fix = """
                8=FIX.4.4|35=D|49=A|56=B|34=1|52=20260302-15:00:00|11=1|55=FIXED|54=1|38=5|40=2|44=1|60=20260302-15:00:00|
                8=FIX.4.4|35=8|49=B|56=A|34=1|52=20260302-15:00:01|11=1|37=9|17=e|150=0|39=0|55=FIXED|54=1|38=5|44=1|60=20260302-15:00:01|
                """.getBytes(UTF_8);

        publish(upload("LOBA_2012-06-21_34200000_37800000_message_1.csv", messages), "");
        publish(upload("day.zip", zip("LOBZ_2012-06-21_34200000_37800000_message_1.csv", messages)), "");
        publish(upload("events", json), "");
        publish(upload("session.log", fix), "");

        assertThat(List.of("LOBA", "LOBZ", "JSON", "FIXED"))
                .allSatisfy(symbol -> assertThat(orders(symbol)).hasSize(1));
    }

    private static byte[] blotter(String symbol) {
        return """
                Zeit;Papier;Seite;Menge;Kurs
                2026-03-02 09:15:00;%1$s;Kauf;100;120,50
                2026-03-02 09:15:04;%1$s;Kauf;40;120,75
                2026-03-02 09:15:09;%1$s;Kauf;viele;120,75
                """.formatted(symbol).getBytes(UTF_8);
    }

    private static Client.Answer send(Client client, String name, byte[] file) {
        Client sender = new Client(client.address);
        sender.headers.putAll(client.headers);
        sender.headers.put("Content-Type", "application/octet-stream");
        return sender.send("POST", "/api/uploads?name=" + Client.encoded(name), file);
    }

    /** Sends only the headers, since the refusal must not wait for the body. */
    private static String statusOfDeclared(long length) throws IOException {
        URI address = URI.create(desk.address());
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort())) {
            String request = String.join(
                    "\r\n",
                    "POST /api/uploads?name=big.csv HTTP/1.1",
                    "Host: " + address.getAuthority(),
                    "Cookie: " + importer.headers.get("Cookie"),
                    "X-CSRF-Token: " + importer.headers.get("X-CSRF-Token"),
                    "Content-Type: application/octet-stream",
                    "Content-Length: " + length,
                    "",
                    "x");
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readNBytes("HTTP/1.1 413".length()), UTF_8);
        }
    }

    private static String upload(String name, byte[] file) {
        return send(importer, name, file).json().text("id");
    }

    private static JsonFields preview(String id, String mapping) {
        return importer.post("/api/uploads/" + id + "/preview", Map.of("mapping", mapping))
                .json();
    }

    private static JsonFields publish(String id, String mapping) {
        importer.post("/api/imports", Map.of("upload", id, "mapping", mapping)).json();
        return importer.awaitDone("/api/imports/" + id);
    }

    private static List<String> orders(String symbol) {
        return desk.records(Topic.ORDERS).stream()
                .filter(event -> event.contains("\"type\":\"order\"") && event.contains('"' + symbol + '"'))
                .toList();
    }

    private static List<Path> uploads() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path data :
                List.of(folder.resolve(PREFIX), folder.resolve("elsewhere").resolve(PREFIX))) {
            Path imports = data.resolve("console").resolve("imports");
            if (Files.exists(imports)) {
                try (Stream<Path> files = Files.list(imports)) {
                    files.sorted().forEach(found::add);
                }
            }
        }
        return found;
    }

    private static byte[] gzip(byte[] bytes, long times) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (long i = 0; i < times; i++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }

    private static byte[] zip(String name, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            out.putNextEntry(new ZipEntry(name));
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] repetitiveParquet() throws IOException, SQLException {
        Path file = folder.resolve("big.parquet");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement query = database.createStatement()) {
            query.execute("COPY (SELECT repeat('x', 3000) AS note FROM range(100000)) TO '%s'".formatted(file));
        }
        return Files.readAllBytes(file);
    }
}
