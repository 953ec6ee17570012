package floorwatch.console;

import static floorwatch.console.Client.encoded;
import static floorwatch.console.OddNames.FORMULA;
import static floorwatch.console.OddNames.SCRIPT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.bundle.ServicePolicy;
import floorwatch.cli.Cli;
import floorwatch.cli.Desk;
import floorwatch.console.access.Accounts;
import floorwatch.console.access.Role;
import floorwatch.console.editor.Publishing;
import floorwatch.console.editor.RuleLog;
import floorwatch.console.request.JsonFields;
import floorwatch.demo.DemoDay;
import floorwatch.demo.DemoMarket;
import floorwatch.event.Event;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Shipped;
import floorwatch.market.TraderFlow;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class ConsoleTest {
    @TempDir
    static Path folder;

    @Test
    void reviewsSurviveARestartTheLossOfTheDatabaseAndTheAlertsExpiry() throws IOException {
        Path data = folder.resolve("kept");
        Client user;
        List<String> ids;
        Function<Client, List<Object>> state;
        List<Object> reviewed;
        try (Desk desk = new Desk(data)) {
            user = desk.firstUser();
            desk.feed(DemoDay.events());
            ids = user.awaitAlerts("rule=ise", 7).stream()
                    .map(alert -> alert.text("id"))
                    .limit(3)
                    .toList();
            review(user, ids, "assign", "assignee", "FIRST").json();
            review(user, ids.subList(0, 1), "escalate", "text", "To legal").json();
            review(user, ids.subList(1, 2), "close", "text", " ").assertRefused(400, "reason");
            review(user, ids.subList(1, 2), "close", "text", "Known outage").json();
            review(user, ids.subList(1, 2), "close", "text", "Again").assertRefused(409, "already closed");
            review(user, List.of(ids.get(2), "none#1"), "close", "text", "One is unknown")
                    .assertRefused(404, "none#1");
            assertThat(review(user, ids.subList(1, 3), "close", "text", "In bulk")
                            .json()
                            .texts("changed"))
                    .containsExactly(ids.get(2));

            state = client -> List.of(
                    client.await("/api/reviews", page -> page.objects("reviews").size() == 6),
                    ids.stream()
                            .map(id -> client.await(
                                    "/api/alerts/" + encoded(id),
                                    alert -> alert.fields().containsKey("provision")))
                            .toList());
            reviewed = state.apply(user);
            assertThat(ids.stream()
                            .map(id -> user.get("/api/alerts/" + encoded(id))
                                    .json()
                                    .text("status")))
                    .containsExactly("escalated", "closed", "closed");
            assertThat(user.get("/api/alerts.csv?status=closed&assignee=first")
                            .text()
                            .lines())
                    .hasSize(3)
                    .anyMatch(row -> row.contains("\"first\"") && row.endsWith("\"Known outage\""));
        }
        for (String mishap : List.of("restart", "deletion", "expiry and damage")) {
            if (mishap.equals("deletion")) {
                PathUtils.deleteDirectory(data.resolve("console"));
            } else if (mishap.startsWith("expiry")) {
                expire(new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "kept"))));
                Files.writeString(data.resolve("console/console.db"), "not a database");
            }
            try (Desk desk = new Desk(data)) {
                user.address = desk.address();
                assertThat(state.apply(user)).as(mishap).isEqualTo(reviewed);
                int alerts = mishap.startsWith("expiry")
                        ? ids.size()
                        : desk.records(Topic.ALERTS).size();
                assertThat(user.awaitAlerts("", alerts)).as(mishap).hasSize(alerts);
                assertThat(user.get("/api/session").json().object("user").text("name"))
                        .isEqualTo("first");
                assertThat(user.get("/api/status").json().whole("events"))
                        .isEqualTo(DemoDay.events().size());
            }
        }
    }

    @Test
    void anAlertAboutATraderShowsItsEvidenceFromEveryRoot() {
        try (Desk desk = new Desk(folder.resolve("trader"))) {
            Client user = desk.firstUser();
            desk.feed(TraderFlow.events(1));
            String page = "/api/alerts/"
                    + encoded(user.awaitAlerts("rule=abuse.cross-product", 1)
                            .get(0)
                            .text("id"));
            assertThat(user.get(page).json().objects("evidence"))
                    .extracting(event -> event.text("symbol"))
                    .contains("FUT", "ETF");
            assertThat(user.get(page + "/export").text()).contains("FUT", "ETF");
            assertThat(user.awaitDone(page + "/book").objects("steps")).isNotEmpty();
        }
    }

    @Test
    void namesStayTextInQueriesAndFiles() throws IOException {
        try (Desk desk = new Desk(folder.resolve("text"))) {
            Client user = desk.firstUser();
            desk.feed(OddNames.events());
            int raised = desk.records(Topic.ALERTS).size();
            assertThat(user.awaitAlerts(
                            "market=" + encoded(OddNames.SQL) + "&symbol=" + encoded(OddNames.ROOT), raised))
                    .hasSize(raised);
            for (String member : List.of(SCRIPT, FORMULA)) {
                assertThat(user.awaitAlerts("rule=ise.716e.min-size&member=" + encoded(member), 0))
                        .extracting(alert -> alert.text("member"))
                        .containsExactly(member);
            }
            for (String filter : List.of("member", "symbol", "rule", "market", "assignee")) {
                for (String trick : List.of("' OR '1'='1", "%", "*")) {
                    assertThat(user.awaitAlerts(filter + "=" + encoded(trick), 0))
                            .isEmpty();
                }
            }
            user.get("/api/alerts?memebr=x").assertRefused(400, "did you mean `member`");
            user.get("/api/alerts?from=soon").assertRefused(400, "from", "soon");
            String id = user.awaitAlerts("rule=book.misallocation", 1).get(0).text("id");
            review(user, List.of(id), "close", "text", "-2+3;=cmd()\n@SUM(A1) " + SCRIPT)
                    .json();
            user.await(
                    "/api/allocations?member=" + encoded(SCRIPT),
                    page -> !page.objects("allocations").isEmpty());

            List<String> cells = new ArrayList<>();
            for (String file : List.of("alerts", "reviews", "allocations")) {
                CSVParser.parse(user.get("/api/" + file + ".csv").text().substring(1), CSVFormat.RFC4180).stream()
                        .flatMap(CSVRecord::stream)
                        .forEach(cells::add);
            }
            assertThat(cells)
                    .contains("'" + FORMULA, SCRIPT, "'-2+3;'=cmd()\n'@SUM(A1) " + SCRIPT)
                    .noneMatch(cell -> cell.matches("(?s)\\s*[=+\\-@].*"));
            assertThat(user.get("/api/alerts/" + encoded(id) + "/export").text())
                    .contains("&lt;script&gt;", "&lt;img", "The book after the execution", FORMULA)
                    .doesNotContain("<script", "<img", "<i>", "http:", "https:");
        }
    }

    @Test
    void theLadderIsTheBookThatTheOrdersLeaveWhetherOrNotASnapshotIsUsed() {
        int rounds = 620;
        List<Event> events = new ArrayList<>(DemoDay.events());
        IntStream.range(0, rounds * DemoMarket.SECONDS_IN_A_ROUND)
                .mapToObj(DemoMarket::at)
                .forEach(events::addAll);
        try (Desk desk = new Desk(folder.resolve("book"))) {
            Client user = desk.stranger();
            desk.feed(events);
            List<JsonFields> alerts = user.awaitAlerts("rule=book.misallocation&symbol=DUNE", rounds);
            assertThat(user.awaitAlerts("symbol=DUNE", 0))
                    .extracting(alert -> alert.text("rule"))
                    .containsOnly("book.misallocation", "ise.716e.min-size");

            // The first makes a snapshot, the second starts from it, and for the third it is too late.
            List<JsonFields> recordings = Stream.of(1, 1, 5, 0)
                    .map(n -> user.awaitDone(
                            "/api/alerts/" + encoded(alerts.get(n).text("id")) + "/book"))
                    .toList();
            assertThat(recordings.get(1)).isEqualTo(recordings.get(0));
            for (JsonFields recording : recordings) {
                int moment = (int) recording.whole("moment");
                List<JsonFields> steps = recording.objects("steps");
                assertThat(moment).isEqualTo(150);
                assertThat(steps.get(moment).object("event").text("type")).isEqualTo("execution");
                assertThat(ladder(steps.get(moment - 1)))
                        .isEqualTo("bids 8:300 | 0:300 5:300 | 3:200, asks 1:400 2:300 | 4:600");
                assertThat(ladder(steps.get(moment))).isEqualTo("bids 0:300 5:300 | 3:200, asks 1:400 | 4:600");
            }

            JsonFields shares = user.await("/api/shares?underlying=PINE", found -> found.whole("qty") == 60);
            assertThat(shares.objects("members").get(0).fields())
                    .containsEntry("member", "ROT-1")
                    .containsEntry("makerQty", 32L)
                    .containsEntry("percent", new BigDecimal("53.3"));
            assertThat(user.await(
                                    "/api/allocations?order=o2",
                                    page -> page.objects("allocations").size() == 3)
                            .objects("allocations"))
                    .extracting(fill -> fill.text("maker") + " " + fill.text("basis"))
                    .containsExactly("q-keel proRata", "q-north proRata", "o1 customer");
            assertThat(user.get("/api/rules").json().objects("rules"))
                    .filteredOn(rule -> rule.fields().get("neverFired").equals(true))
                    .extracting(rule -> rule.text("id"))
                    .contains("abuse.spoofing")
                    .doesNotContain("book.misallocation", "ise.713.allocation");
        }
    }

    @Test
    void aChangeOfRulesWaitsForASecondPersonAndCanBeRolledBack() throws IOException {
        try (Desk desk = new Desk(folder.resolve("approved"), "rules.approval", "true")) {
            Client author = desk.firstUser();
            Client second = new Operator("approved", folder).add(desk, "second", "author");
            String first = version(author);
            List<Map<String, Object>> files =
                    author.get("/api/rule-templates/desk.big").json().objects("files").stream()
                            .map(JsonFields::fields)
                            .toList();
            Map<String, Object> broken = Map.of(
                    "path",
                    "console/desk.big.drl",
                    "text",
                    files.get(0).get("text").toString().replace("qty > ", "quantity > "));
            assertThat(author.post("/api/drafts/check", Map.of("files", List.of(broken)))
                            .json()
                            .objects("problems")
                            .get(0)
                            .fields())
                    .containsEntry("path", "console/desk.big.drl")
                    .containsEntry("line", 9L);
            assertThat(author.post(
                                    "/api/drafts/check",
                                    Map.of(
                                            "parameters",
                                            List.of(
                                                    row("ise.716e", "responseTime", "3s"),
                                                    row("ise.716e", "minContracts", "many"))))
                            .json()
                            .objects("problems"))
                    .isNotEmpty()
                    .allMatch(problem -> problem.whole("parameter") == 1);
            assertThat(author.post("/api/drafts/test", Map.of("files", files))
                            .json()
                            .objects("scenarios"))
                    .isNotEmpty()
                    .allMatch(one -> one.fields().get("passed").equals(true));
            assertThat(publish(
                                    author,
                                    Map.of(
                                            "files",
                                            files,
                                            "parameters",
                                            List.of(row("desk.big", "limit", "999999999"))))
                            .objects("problems")
                            .get(0)
                            .text("message"))
                    .contains("scenario");

            JsonFields proposed = publish(author, Map.of("files", files));
            Map<String, Object> reworded =
                    Map.of("path", "console/desk.big.drl", "text", files.get(0).get("text") + "// Mine\n");
            JsonFields rival = publish(second, Map.of("files", List.of(reworded, files.get(1), files.get(2))));
            String path = "/api/rule-changes/" + proposed.text("id");
            assertThat(proposed.text("status")).isEqualTo("waiting");
            assertThat(second.get(path).json().objects("files")).hasSize(3);
            author.post(path + "/approve", Map.of()).assertRefused(403, "other than its author");
            Path config = Files.writeString(folder.resolve("approved.properties"), "topic.prefix=approved");
            assertThat(Cli.run("rules", "rollback", first, "--bootstrap", SharedBroker.bootstrap(), "--config", config)
                            .out())
                    .contains("second person");
            assertThat(version(author)).isEqualTo(first);

            assertThat(second.post(path + "/approve", Map.of()).json().text("status"))
                    .isEqualTo("published");
            assertThat(version(author)).isEqualTo(proposed.text("version")).isNotEqualTo(first);
            second.post(path + "/approve", Map.of()).assertRefused(409, "already");
            author.post("/api/rule-changes/" + rival.text("id") + "/approve", Map.of())
                    .assertRefused(409, "has since");
            author.post("/api/rule-changes/" + rival.text("id") + "/reject", Map.of("reason", "Outdated"))
                    .json();
            String back = second.post("/api/rollbacks", Map.of("version", first, "reason", "Too noisy"))
                    .json()
                    .text("id");
            author.post("/api/rule-changes/" + back + "/approve", Map.of()).json();

            assertThat(version(author)).isEqualTo(first);
            assertThat(author.get("/api/rule-changes").json().objects("changes"))
                    .extracting(change ->
                            change.text("action") + " " + change.text("status") + " " + change.optional("approver"))
                    .containsExactly(
                            "rollback inForce first",
                            "publish replaced second",
                            "rollback refused null",
                            "publish rejected null",
                            "start replaced null");
        }
    }

    /** The records are as format 1 stored them. Never change them: add a sample for a new format. */
    @Test
    void usersSessionsAndProposalsOfFormatOneOpenAndASessionExpires() throws Exception {
        Cluster cluster = new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "stored")));
        cluster.topics().ensure(List.of(Topic.ACCESS, Topic.RULE_PROPOSALS, Topic.RULE_HISTORY));
        String change = """
                {"format":1,"id":"%s","action":"publish","author":"desk","reason":"Why","time":"2026-01-05T10:00:00Z",
                 "version":"v","problems":[],"rules":[],"defaults":[],"settings":[],"scenarios":[]}""";
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            for (List<String> record : List.of(
                    List.of("access", "user/desk", """
                        {"name":"Desk","roles":["analyst"],"changedBy":"Desk","format":1,
                         "passwordHash":"pbkdf2-sha256$1000$00ff$e646b4efa7a85a648319963e75d1d7b92b89b86c219bd2f396a8afc3e132fdf2"}"""),
                    List.of(
                            "access",
                            "session/13c49aa4e416f7a6e0f164f9aa999c65b7fbfb6d4d06329a2602997f8cf10985",
                            "{\"user\":\"Desk\",\"expires\":\"2026-01-05T22:00:00Z\",\"format\":1}"),
                    List.of("rule-history", "h", change.formatted("h")),
                    List.of(
                            "rule-proposals",
                            "p",
                            "{\"format\":1,\"base\":\"v\",\"change\":" + change.formatted("p") + "}"))) {
                producer.send(new ProducerRecord<>(
                                cluster.name(record.get(0)),
                                record.get(1).getBytes(UTF_8),
                                record.get(2).getBytes(UTF_8)))
                        .get();
            }
        }
        AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-01-05T21:59:59Z"));
        try (Accounts accounts = new Accounts(cluster, now::get);
                RuleLog log = new RuleLog(cluster)) {
            assertThat(accounts.holderOf("old-session").roles()).containsExactly(Role.ANALYST);
            now.set(now.get().plusSeconds(1));
            assertThat(accounts.holderOf("old-session")).isNull();
            assertThat(accounts.holderOf(accounts.signIn("desk", Client.PASSWORD, "here"))
                            .name())
                    .isEqualTo("Desk");
            log.catchUp();
            assertThat(new Publishing(cluster, log, new ServicePolicy(Shipped.RULES), accounts).history())
                    .extracting(one -> Json.label(one.status()))
                    .containsExactly("inForce", "waiting");
        }
    }

    private static String ladder(JsonFields step) {
        return Stream.of("bids", "asks")
                .map(side -> side + " "
                        + step.objects(side).stream()
                                .map(level -> level.objects("orders").stream()
                                        .map(order ->
                                                order.text("id").replaceFirst(".*-", "") + ":" + order.whole("qty"))
                                        .collect(Collectors.joining(" ")))
                                .collect(Collectors.joining(" | ")))
                .collect(Collectors.joining(", "));
    }

    private static Client.Answer review(Client by, List<String> ids, String action, String field, String value) {
        return by.post("/api/reviews", Map.of("alerts", ids, "action", action, field, value));
    }

    private static JsonFields publish(Client by, Map<String, Object> draft) {
        Map<String, Object> request = new HashMap<>(draft);
        request.putAll(Map.of("base", version(by), "reason", "A trial"));
        return by.post("/api/drafts/publish", request).json();
    }

    private static String version(Client client) {
        return client.get("/api/rules").json().text("version");
    }

    private static Map<String, String> row(String rule, String parameter, String value) {
        return Map.of("rule", rule, "parameter", parameter, "value", value);
    }

    private static void expire(Cluster cluster) {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        cluster.topics()
                .partitions(Topic.ALERTS)
                .forEach(partition -> all.put(partition, RecordsToDelete.beforeOffset(-1)));
        cluster.ask("delete the alerts", admin -> admin.deleteRecords(all).all().get());
    }
}
