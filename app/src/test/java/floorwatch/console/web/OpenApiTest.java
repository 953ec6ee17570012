package floorwatch.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private static final String TEXT = new String(OpenApi.json(), UTF_8);

    /** Who may call what is decided twice: beside each route, and here. Every other route is a GET that a reader may call. */
    private static final String NEEDS = """
            analyst: post cases, post cases/{id}, post reviews;
            author: delete backtests/{id}, post drafts/backtest, post drafts/check, post drafts/publish,
                post drafts/test, post rollbacks, post rule-changes/{id}/approve,
                post rule-changes/{id}/reject, post rule-changes/{id}/undo;
            nothing: get session, post links/accept, post links/check, post session;
            user: delete session, get user-history, get users, post session/password;
            admin: delete users/{name}, post users, post users/{name}/reset, post users/{name}/roles;
            importer: delete uploads/{id}, get imports, get imports/{id}, get mappings, post imports,
                post mappings, post uploads, post uploads/{id}/preview;
            """;

    @Test
    void eachRouteNeedsWhatItIsMeantTo() throws IOException {
        List<String> described = new ArrayList<>();
        at("/paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((verb, operation) -> described.add(
                        operation.path("x-needs").asText() + ": " + verb + " " + path.replace("/api/", ""))));
        List<String> meant = new ArrayList<>();
        for (String line : NEEDS.strip().split(";\\s*", 0)) {
            Stream.of(line.split("[:,]\\s+", 0))
                    .skip(1)
                    .forEach(route -> meant.add(line.substring(0, line.indexOf(':')) + ": " + route));
        }

        assertThat(described)
                .hasSameSizeAs(Endpoint.ALL)
                .filteredOn(route -> !route.startsWith("reader: get "))
                .containsExactlyInAnyOrderElementsOf(meant);
    }

    @Test
    void itGivesTheParametersBodiesAndAnswersThatTheRecordsHave() throws IOException {
        String json = "/content/application~1json/schema";

        assertThat(at("/paths/~1api~1reviews/get/parameters").findValuesAsText("name"))
                .containsExactly("by", "action", "from", "to", "before", "limit");
        assertThat(at("/paths/~1api~1reviews/get/parameters/5/schema/maximum").asInt())
                .isEqualTo(1000);
        assertThat(at("/paths/~1api~1reviews/post/requestBody" + json + "/properties/action/enum"))
                .hasToString("[\"assign\",\"comment\",\"escalate\",\"close\",\"reopen\"]");
        assertThat(at("/paths/~1api~1rollbacks/post/requestBody" + json + "/required"))
                .hasToString("[\"version\",\"reason\"]");
        assertThat(at("/paths/~1api~1alerts/get/responses/200" + json + "/properties/alerts/items/$ref")
                        .asText())
                .endsWith("/StoredAlert");
        assertThat(at("/components/schemas/StoredAlert/properties").fieldNames())
                .toIterable()
                .contains("id", "values", "status")
                .doesNotContain("evidence", "raised");
        assertThat(at("/paths/~1api~1backtests~1{id}/get/responses/200" + json + "/properties")
                        .fieldNames())
                .toIterable()
                .contains("done", "progress", "headline", "gained");
    }

    @Test
    void noRouteGivesAPasswordsHash() {
        assertThat(TEXT).contains("hasPassword").doesNotContain("passwordHash");
    }

    private static JsonNode at(String pointer) throws IOException {
        return new ObjectMapper().readTree(TEXT).requiredAt(pointer);
    }
}
