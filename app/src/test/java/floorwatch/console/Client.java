package floorwatch.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.console.request.JsonFields;
import floorwatch.formats.json.JsonWriter;
import floorwatch.lifecycle.Pauses;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** One person's HTTP client. It keeps its session's cookie and CSRF token, as the console's pages do. */
public final class Client {
    public static final String PASSWORD = "a long enough password";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, String text, java.net.http.HttpHeaders headers) {
        JsonFields json() {
            assertThat(status).as(text).isEqualTo(200);
            return JsonFields.parse(text.getBytes(UTF_8));
        }

        void assertRefused(int expected, String... words) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(JsonFields.parse(text.getBytes(UTF_8)).text("error")).contains(words);
        }
    }

    final Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
    String address;

    public Client(String address) {
        this.address = address;
    }

    static String encoded(String text) {
        return java.net.URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** Follows a one-time link. */
    public Client accept(String token, String name) {
        post("/api/links/accept", Map.of("token", token, "name", name, "password", PASSWORD))
                .json();
        return this;
    }

    Client signIn(String name) {
        post("/api/session", Map.of("name", name, "password", PASSWORD)).json();
        return this;
    }

    /** As an admin, adds a user, and returns that user signed in. */
    Client invite(String name, String... roles) {
        return new Client(address)
                .accept(
                        post("/api/users", Map.of("name", name, "roles", List.of(roles)))
                                .json()
                                .text("token"),
                        name);
    }

    Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    Answer post(String path, Map<String, ?> body) {
        return send("POST", path, JsonWriter.object(body));
    }

    /** Asks until the answer is as wanted. The test's time limit ends it. */
    public JsonFields await(String path, Predicate<JsonFields> wanted) {
        while (true) {
            JsonFields answer = get(path).json();
            if (wanted.test(answer)) {
                return answer;
            }
            Pauses.pause(Duration.ofMillis(50));
        }
    }

    List<JsonFields> awaitAlerts(String query, int count) {
        return await(
                        "/api/alerts?limit=1000&" + query,
                        page -> page.objects("alerts").size() >= count)
                .objects("alerts");
    }

    public JsonFields awaitDone(String path) {
        return await(path, answer -> answer.fields().get("done").equals(true));
    }

    Answer send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                .join();
        Answer answer = new Answer(response.statusCode(), response.body(), response.headers());
        response.headers().firstValue("Set-Cookie").ifPresent(cookie -> {
            headers.put("Cookie", cookie.substring(0, cookie.indexOf(';')));
            headers.put("X-CSRF-Token", requireNonNullElse(answer.json().optional("csrfToken"), "none"));
        });
        return answer;
    }
}
