package floorwatch.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.cli.Cli;
import floorwatch.cli.Desk;
import floorwatch.console.request.JsonFields;
import floorwatch.console.web.Gatekeeper;
import floorwatch.demo.DemoDay;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("slow")
class AccessTest {
    @TempDir
    static Path folder;

    private static Desk desk;
    private static Client admin;
    private static String alert;

    @BeforeAll
    static void start() {
        desk = new Desk(folder.resolve("access"));
        admin = desk.firstUser();
        desk.feed(DemoDay.events());
        alert = admin.awaitAlerts("", 1).get(0).text("id");
    }

    @AfterAll
    static void stop() {
        desk.close();
    }

    @Test
    void aStrangerAViewerAndAUserWithEveryOtherRoleCanChangeNothing() {
        Client viewer = admin.invite("viewer", "viewer");
        Map<String, Client> lacking = Map.of(
                "analyst",
                admin.invite("no-analyst", "author", "admin"),
                "author",
                admin.invite("no-author", "analyst", "admin"),
                "admin",
                admin.invite("no-admin", "analyst", "author"),
                "importer",
                admin.invite("no-importer", "analyst", "author", "admin"));
        Topic[] changeable = {
            Topic.REVIEWS, Topic.RULES, Topic.RULE_PROPOSALS, Topic.ACCESS, Topic.ORDERS, Topic.CASES, Topic.MAPPINGS
        };
        List<String> before = desk.records(changeable);
        List<String> open = new ArrayList<>();
        JsonFields paths = viewer.get("/api/openapi.json").json().object("paths");
        for (String path : paths.fields().keySet()) {
            for (String method : paths.object(path).fields().keySet()) {
                String need = paths.object(path).object(method).text("x-needs");
                Function<Client, Client.Answer> call = client -> client.send(
                        method.toUpperCase(Locale.ROOT),
                        path.replaceAll("\\{\\w+}", "first"),
                        JsonWriter.object(comment()));
                if (lacking.containsKey(need)) {
                    call.apply(desk.stranger()).assertRefused(401, "sign in");
                    call.apply(viewer).assertRefused(403, need);
                    call.apply(lacking.get(need)).assertRefused(403, need);
                } else if (!method.equals("get")) {
                    open.add(method + " " + path);
                }
            }
        }

        assertThat(open)
                .as("what needs no role")
                .containsExactlyInAnyOrder(
                        "post /api/session",
                        "delete /api/session",
                        "post /api/session/password",
                        "post /api/links/check",
                        "post /api/links/accept");
        assertThat(desk.records(changeable)).isEqualTo(before);
        assertThat(lacking.get("admin").post("/api/reviews", comment()).json().texts("changed"))
                .containsExactly(alert);
        assertThat(desk.records(changeable)).hasSize(before.size() + 1);
    }

    @Test
    void aChangeNeedsTheCsrfTokenItsOwnOriginAndAModestJsonBody() {
        with("X-CSRF-Token", "0".repeat(64)).post("/api/reviews", comment()).assertRefused(403, "X-CSRF-Token");
        with("Origin", "http://elsewhere.example")
                .post("/api/reviews", comment())
                .assertRefused(403, "another site");
        with("Origin", "http://127.0.0.1:1")
                .post("/api/session", Map.of("name", "first", "password", Client.PASSWORD))
                .assertRefused(403, "another site");
        with("Content-Type", "text/plain").post("/api/reviews", comment()).assertRefused(415, "JSON");
        admin.send("POST", "/api/reviews", new byte[(256 << 10) + 1]).assertRefused(413, "larger");
        admin.send("POST", "/api/reviews", "{\"alerts\":".getBytes(UTF_8)).assertRefused(400, "not valid JSON");
        assertThat(with("Origin", admin.address).post("/api/reviews", comment()).status())
                .isEqualTo(200);
    }

    @Test
    void aRefusalLeavesTheConnectionOpenThoughTheBodyComesLate() throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(desk.address()).getPort())) {
            OutputStream out = socket.getOutputStream();
            out.write("POST /api/reviews HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n".getBytes(UTF_8));
            Pauses.pause(Duration.ofMillis(500));
            out.write("{}GET /health/live HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n".getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .containsSubsequence("HTTP/1.1 401", "HTTP/1.1 200");
        }
    }

    @Test
    void onlyKnownHostNamesAreAnsweredAndPagesCarryAPolicy() throws IOException {
        for (String path : List.of("/", "/api/session", "/static/main.js")) {
            assertThat(statusFor(desk, "rebound.example", path)).isEqualTo(403);
            assertThat(statusFor(desk, "localhost.rebound.example", path)).isEqualTo(403);
            assertThat(statusFor(desk, "localhost:1234", path)).isEqualTo(200);
        }
        assertThat(statusFor(desk, "any-probe", "/health")).isEqualTo(200);
        assertThat(statusFor(desk, "localhost", "/static/..%2Fstore%2Fschema.sql"))
                .isEqualTo(404);
        assertThat(desk.stranger()
                        .get("/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
    }

    @Test
    void aLinkWorksOnceAndNoSecretIsStored() {
        desk.stranger()
                .post(
                        "/api/links/accept",
                        Map.of("token", desk.firstLink(), "name", "second", "password", Client.PASSWORD))
                .assertRefused(403, "used");
        String token = admin.post("/api/users", Map.of("name", "once", "roles", List.of("viewer")))
                .json()
                .text("token");
        Client user = desk.stranger();
        user.post("/api/links/accept", Map.of("token", token, "password", "short"))
                .assertRefused(400, "12");
        Client.Answer accepted =
                user.post("/api/links/accept", Map.of("token", token, "name", "first", "password", Client.PASSWORD));

        assertThat(accepted.json().object("user").text("name")).isEqualTo("once");
        assertThat(accepted.headers().firstValue("Set-Cookie").orElseThrow()).contains("HttpOnly", "SameSite=Strict");
        user.post("/api/links/accept", Map.of("token", token, "password", Client.PASSWORD))
                .assertRefused(403, "used");
        String stored = desk.records(Topic.ACCESS).toString();
        assertThat(stored)
                .doesNotContain(
                        Client.PASSWORD, token, user.headers.get("Cookie").split("=", 2)[1]);
        assertThat(Pattern.compile("\"name\":\"(?:first|once)\"[^}]*pbkdf2-sha256\\$600000\\$\\w+\\$(\\w+)")
                        .matcher(stored)
                        .results()
                        .map(hash -> hash.group(1)))
                .as("two users' hashes of one password")
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aWrongPasswordIsRefusedAndASessionEndsWithItsRight() {
        Client user = admin.invite("demoted", "analyst");
        desk.stranger()
                .post("/api/session", Map.of("name", "demoted", "password", "not its password"))
                .assertRefused(401, "wrong");

        admin.post("/api/users/demoted/roles", Map.of("roles", List.of("viewer")))
                .json();
        user.post("/api/reviews", comment()).assertRefused(403, "analyst");
        admin.send("DELETE", "/api/users/demoted", new byte[0]).json();
        user.get("/api/users").assertRefused(401, "sign in");
    }

    @Test
    void signingOutOrChangingThePasswordEndsASessionForWhoeverHoldsItsCookie() {
        Client user = admin.invite("leaver", "viewer");
        for (Runnable end : List.<Runnable>of(
                () -> user.post(
                                "/api/session/password",
                                Map.of("current", Client.PASSWORD, "password", "another long password"))
                        .json(),
                () -> user.send("DELETE", "/api/session", new byte[0]).json())) {
            Client copy = desk.stranger();
            copy.headers.putAll(user.headers);
            assertThat(copy.get("/api/users").status()).isEqualTo(200);
            end.run();
            copy.get("/api/users").assertRefused(401, "sign in");
        }
        assertThat(user.post("/api/session", Map.of("name", "leaver", "password", "another long password"))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void beyondLoopbackItNeedsUsersToStartAndASignInToRead() throws IOException {
        assertThat(new Gatekeeper(new Settings(Map.of("http.host", "0.0.0.0"))).isLocal())
                .isFalse();
        String[] proxied = {"http.urls", "https://floorwatch.example"};
        assertThatThrownBy(() -> new Desk(folder.resolve("remote"), proxied).close())
                .hasMessageContaining("floorwatch users add");

        Path config = Files.writeString(
                folder.resolve("remote.properties"), "topic.prefix=remote\nhttp.urls=https://floorwatch.example");
        Cli added = Cli.run(
                "users",
                "add",
                "boss",
                "--roles",
                "admin",
                "--bootstrap",
                SharedBroker.bootstrap(),
                "--config",
                config);
        assertThat(added.out()).as(added.err()).startsWith("https://floorwatch.example/welcome#");
        try (Desk remote = new Desk(folder.resolve("remote"), proxied)) {
            assertThat(remote.directions()).doesNotContain("welcome");
            for (String path :
                    List.of("/api/alerts", "/api/alerts.csv", "/api/status", "/api/rules", "/api/allocations")) {
                remote.stranger().get(path).assertRefused(401, "sign in");
            }
            assertThat(statusFor(remote, "floorwatch.example", "/sign-in")).isEqualTo(200);
            Client boss = remote.stranger().accept(added.out().strip().split("#", 2)[1], "boss");
            assertThat(boss.get("/api/alerts").json().objects("alerts")).isEmpty();
            boss.post("/api/users/boss/roles", Map.of("roles", List.of("viewer")))
                    .assertRefused(409, "only admin");
        }
    }

    private static Map<String, Object> comment() {
        return Map.of("alerts", List.of(alert), "action", "comment", "text", "Seen");
    }

    private static Client with(String header, String value) {
        Client client = desk.stranger();
        client.headers.putAll(admin.headers);
        client.headers.put(header, value);
        return client;
    }

    /** Java's HTTP client will not send another Host than the one that it connects to. */
    private static int statusFor(Desk to, String host, String path) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(to.address()).getPort())) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readAllBytes(), UTF_8).substring(9, 12));
        }
    }
}
