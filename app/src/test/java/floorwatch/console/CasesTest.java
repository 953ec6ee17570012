package floorwatch.console;

import static floorwatch.console.Client.encoded;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.cli.Desk;
import floorwatch.console.request.JsonFields;
import floorwatch.event.Event;
import floorwatch.lifecycle.Pauses;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The queue, a trader's page and cases, through the API. */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class CasesTest {
    private static final String OWNER = "the owner of the accounts of FUND";

    @TempDir
    static Path folder;

    /** FUND spoofs twice, through two accounts, and LONE once with more size. The next day one of its fills is busted. */
    private static List<Event> day() {
        return events("""
        participant member=FUND accounts=F1,F2
        position account=F1 qty=500
        order id=x account=X side=buy qty=100 price=9.90
        order id=y account=Y side=sell qty=100 price=10.10
        """ + spoof("F1", 1000) + spoof("F2", 1200) + spoof("LONE", 1300) + """
        +1d order id=next account=F1 side=buy qty=300 price=9.99
        execution id=kept maker=next takerAccount=Y side=sell qty=100 price=9.99
        +1s execution id=bust maker=next takerAccount=Y side=sell qty=200 price=9.99
        +1s notice kind=tradeCancel ref=bust
        +5s clock
        """);
    }

    private static String spoof(String account, int qty) {
        return """
        +10m order id=s@ account=@ side=sell qty=100 price=10.05
        +1s order id=b@ account=@ side=buy qty=# price=9.95
        +1s execution maker=s@ takerAccount=X side=buy qty=100 price=10.05
        +1s cancel id=b@
        """.replace("@", account).replace("#", String.valueOf(qty));
    }

    private static List<Event> events(String lines) {
        return ScenarioFile.read(new TextFile("day", "scenario: a day\ngiven\n" + lines + "expect no alerts\n"))
                .get(0)
                .given();
    }

    @Test
    void theQueueRanksAndGroupsAndATradersPageAddsUp() {
        try (Desk desk = new Desk(folder.resolve("queue"))) {
            Client user = desk.firstUser();
            desk.feed(day());
            List<JsonFields> spoofs = user.awaitAlerts("rule=abuse.spoofing", 3);
            JsonFields trader = awaitTrader(user);
            assertThat(trader.texts("subjects")).containsExactly("account F1", "account F2");
            assertThat(trader.objects("days"))
                    .extracting(row -> Stream.of(
                                    "orders",
                                    "cancels",
                                    "fills",
                                    "volume",
                                    "usualVolume",
                                    "percentCancelled",
                                    "percentFilled")
                            .map(name -> String.valueOf(row.fields().get(name)))
                            .collect(Collectors.joining(" ")))
                    .containsExactly("4 2 2 200 null 50 8.3", "1 0 1 100 200 0 33.3");
            assertThat(trader.objects("positions"))
                    .extracting(row -> row.whole("qty"))
                    .containsExactly(400L);
            assertThat(trader.objects("contras"))
                    .extracting(row -> row.text("owner") + " " + row.whole("qty"))
                    .containsExactly("account X 200", "account Y 100");
            user.get("/api/traders/nobody").assertRefused(404, "nobody");

            assertThat(queue(user)).containsExactly(OWNER + " 2 87", "account LONE 1 75");
            assertThat(user.awaitAlerts("owner=FUND", 0)).hasSize(2);
            assertThat(user.awaitAlerts("account=f2", 0))
                    .extracting(alert -> alert.text("account"))
                    .containsExactly("F2");
            assertThat(user.awaitAlerts("account=LONE&owner=FUND", 0)).isEmpty();
            user.post("/api/reviews", Map.of("alerts", List.of(spoofs.get(0).text("id")), "action", "escalate"))
                    .json();
            user.post(
                            "/api/reviews",
                            Map.of("alerts", List.of(spoofs.get(1).text("id")), "action", "close", "text", "Two desks"))
                    .json();
            assertThat(queue(user)).containsExactly("account LONE 1 95", OWNER + " 1 67");
            assertThat(user.get("/api/rules/abuse.spoofing/closings").json().objects("reasons"))
                    .extracting(reason -> reason.text("text"))
                    .containsExactly("Two desks");

            assertThat(user.get("/api/alerts/" + encoded(spoofs.get(0).text("id")) + "/chart")
                            .text())
                    .contains(
                            "It ordered 1300 to buy at 9.95",
                            "It was filled for 100 to sell at 10.05",
                            "It cancelled 1300 to buy at 9.95")
                    .doesNotContain("1200");

            desk.feed(OddNames.events());
            user.await(
                    "/api/arrivals",
                    last -> last.objects("alerts").get(0).text("time").startsWith("2004"));
        }
    }

    @Test
    void aCaseSurvivesARestartAndTheLossOfTheDatabaseAndItsFileKeepsTextAsText() throws IOException {
        Path data = folder.resolve("cases");
        Client user;
        String path;
        JsonFields closed;
        try (Desk desk = new Desk(data)) {
            user = desk.firstUser();
            desk.feed(day());
            desk.feed(OddNames.events());
            List<String> ids = user.awaitAlerts("rule=abuse.spoofing", 3).stream()
                    .map(alert -> alert.text("id"))
                    .toList();
            String odd = user.awaitAlerts("member=" + encoded(OddNames.SCRIPT), 1)
                    .get(0)
                    .text("id");
            awaitTrader(user);
            user.post("/api/cases", Map.of("title", "None", "alerts", List.of("none#1")))
                    .assertRefused(404, "none#1");
            path = "/api/cases/"
                    + user.post("/api/cases", Map.of("title", OddNames.IMAGE, "alerts", ids))
                            .json()
                            .text("id");
            user.post(path, Map.of("action", "add", "alerts", List.of(odd))).json();
            user.post(path, Map.of("action", "remove", "alerts", ids.subList(0, 1), "text", "Another trader"))
                    .json();
            user.post(path, Map.of("action", "assign", "assignee", "FIRST")).json();
            user.post(path, Map.of("action", "due", "due", "soon")).assertRefused(400, "soon");
            user.post(path, Map.of("action", "due", "due", "2026-02-01")).json();
            user.post(path, Map.of("action", "note", "text", OddNames.SCRIPT)).json();
            user.post(path, Map.of("action", "close", "text", "Sent")).assertRefused(400, "outcome");
            closed = user.post(path, Map.of("action", "close", "outcome", "reported", "text", "Sent"))
                    .json();
            user.post(path, Map.of("action", "add", "alerts", ids)).assertRefused(409, "closed");
            assertThat(closed.fields())
                    .containsAllEntriesOf(Map.of(
                            "status", "closed", "outcome", "reported", "assignee", "first", "due", "2026-02-01"));
            assertThat(closed.objects("alerts"))
                    .extracting(alert -> alert.text("id") + " " + alert.text("status"))
                    .containsExactly(ids.get(1) + " closed", ids.get(2) + " closed", odd + " closed");
            assertThat(user.get("/api/closings")
                            .json()
                            .object("rules")
                            .object("abuse.spoofing")
                            .fields())
                    .isEqualTo(Map.of("open", 1L, "closed", 2L, "reported", 2L));
            assertThat(user.get("/api/cases?owner=FUND").json().objects("cases"))
                    .hasSize(1);
            assertThat(user.get("/api/cases?owner=LONE").json().objects("cases"))
                    .isEmpty();
            assertThat(user.get(path + "/export").text().replace("http://www.w3.org/2000/svg", ""))
                    .contains(
                            "&lt;script&gt;",
                            "&lt;img",
                            "Another trader",
                            "It cancelled 1200 to buy",
                            "it had pulled what it showed",
                            "@id(&quot;abuse.spoofing&quot;)")
                    .doesNotContain("<script", "<img", "<i>", "http:", "https:");
        }
        for (boolean deleted : List.of(false, true)) {
            if (deleted) {
                PathUtils.deleteDirectory(data.resolve("console"));
            }
            try (Desk desk = new Desk(data)) {
                user.address = desk.address();
                assertThat(awaitTrader(user).objects("positions"))
                        .extracting(row -> row.whole("qty"))
                        .containsExactly(400L);
                user.await(
                        "/api/cases?status=closed",
                        page -> page.objects("cases").size() == 1);
                user.awaitAlerts("status=closed", 3);
                assertThat(user.get(path).json()).isEqualTo(closed);
            }
        }
    }

    @Test
    void aDropCopysTraderHasOrdersAndAChart() throws IOException {
        try (Desk desk = new Desk(folder.resolve("copied"))) {
            Client user = desk.firstUser();
            desk.feedValues(Files.readAllLines(Path.of("src/test/feeds/day.fix")));
            JsonFields spoof = user.awaitAlerts("rule=abuse.spoofing", 1).get(0);
            String page = "/api/traders/" + encoded(spoof.text("account"));
            while (user.get(page).status() == 404) {
                Pauses.pause(Duration.ofMillis(50));
            }

            JsonFields day = user.await(page, now -> now.objects("days").get(0).whole("cancels") > 0)
                    .objects("days")
                    .get(0);

            assertThat(List.of(day.whole("orders"), day.whole("cancels"))).containsExactly(2L, 1L);
            assertThat(user.get("/api/alerts/" + encoded(spoof.text("id")) + "/chart")
                            .text())
                    .contains("It ordered 5000 to buy at 9.95", "It was filled for 100 to sell at 10.05");
        }
    }

    /** Until both of its topics have been read, the last entry being the bust. */
    private static JsonFields awaitTrader(Client user) {
        while (user.get("/api/traders/FUND").status() == 404) {
            Pauses.pause(Duration.ofMillis(50));
        }
        return user.await(
                "/api/traders/FUND",
                now -> now.objects("days").size() == 2
                        && now.objects("days").get(1).whole("orders") == 1
                        && now.objects("days").get(1).whole("volume") == 100
                        && now.objects("days").get(1).whole("fills") == 1);
    }

    private static List<String> queue(Client user) {
        return user.get("/api/queue?rule=abuse").json().objects("groups").stream()
                .map(group -> group.text("owner") + " " + group.whole("count") + " " + group.whole("priority"))
                .toList();
    }
}
