package floorwatch.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import floorwatch.cli.Desk;
import floorwatch.console.request.JsonFields;
import floorwatch.console.web.WebServer;
import floorwatch.demo.DemoDay;
import floorwatch.kafka.client.Settings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** One service on loopback, from before its first user. Each test adds to what it has had. */
@Tag("slow")
@Timeout(180)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SignInTest {
    @TempDir
    static Path folder;

    private static Desk desk;
    private static Operator operator;
    private static Client admin;

    @BeforeAll
    static void start() throws IOException {
        desk = new Desk(folder.resolve("signing"), "rules.approval", "true");
        operator = new Operator("signing", folder);
        desk.feed(DemoDay.events());
    }

    @AfterAll
    static void stop() {
        desk.close();
    }

    @Test
    @Order(1)
    void withNoUserOnlyThisMachineReads() {
        assertThat(desk.stranger().awaitAlerts("", 1)).isNotEmpty();
        for (String header : List.of(
                "Forwarded",
                "X-Forwarded-For",
                "x-forwarded-proto",
                "X-Forwarded-Host",
                "X-Real-IP",
                "Via",
                "CF-Connecting-IP",
                "True-Client-IP")) {
            Client proxy = desk.stranger();
            proxy.headers.put(header, "127.0.0.1");
            for (String path : List.of("/api/alerts", "/api/session", "/")) {
                proxy.get(path).assertRefused(403, "forwarded", "users add");
            }
            proxy.post("/api/links/check", Map.of("token", desk.firstLink())).assertRefused(403, "forwarded");
            assertThat(proxy.get("/health/live").status()).isEqualTo(200);
            assertThat(proxy.get("/metrics").status()).isEqualTo(200);
        }
    }

    @Test
    @Order(2)
    void onceThereIsAUserNothingIsReadWithoutASignIn() {
        admin = desk.firstUser();
        Client stranger = desk.stranger();
        JsonFields paths = stranger.get("/api/openapi.json").json().object("paths");
        List<String> open = new ArrayList<>();
        for (String path : paths.fields().keySet()) {
            if (paths.object(path).fields().containsKey("get")
                    && stranger.get(path.replaceAll("\\{\\w+}", "first")).status() != 401) {
                open.add(path);
            }
        }
        assertThat(open).containsExactly("/api/session");
        assertThat(stranger.get("/api/session").json().fields()).isEqualTo(Map.of("mayRead", false, "hasUsers", true));

        List<String> secrets = admin.awaitAlerts("rule=ise", 7).stream()
                .flatMap(
                        alert -> List.of("message", "member", "symbol").stream().map(alert::optional))
                .filter(text -> text != null)
                .toList();
        assertThat(secrets).isNotEmpty();
        for (String path :
                List.of("/health", "/health/ready", "/health/live", "/metrics", "/", "/queue", "/api/none", "/none")) {
            assertThat(stranger.get(path).text()).as(path).isNotEmpty().doesNotContain(secrets);
        }

        Client proxied = desk.stranger();
        proxied.headers.put("X-Forwarded-For", "127.0.0.1");
        proxied.get("/api/alerts").assertRefused(401, "sign in");
        assertThat(proxied.signIn("first").awaitAlerts("", 1)).isNotEmpty();
    }

    @Test
    @Order(3)
    void everyActOnAUserIsOnTheRecord() {
        Instant before = Instant.now();
        Client leaver = admin.invite("leaver", "viewer");
        leaver.post("/api/session/password", Map.of("current", Client.PASSWORD, "password", "another long password"))
                .json();
        admin.post("/api/users/leaver/roles", Map.of("roles", List.of("analyst")))
                .json();
        admin.post("/api/users/leaver/reset", Map.of()).json();
        operator.users("reset", "leaver");
        operator.users("remove", "leaver");

        String login = System.getProperty("user.name") + " (command line)";
        List<JsonFields> acts =
                admin.get("/api/user-history?user=LEAVER").json().objects("acts");
        assertThat(acts)
                .extracting(act -> act.text("by") + " " + act.text("action"))
                .containsExactly(
                        login + " remove",
                        login + " reset",
                        "first reset",
                        "first roles",
                        "leaver changePassword",
                        "leaver useLink",
                        "first add");
        assertThat(acts).allSatisfy(act -> assertThat(act.time("time")).isBetween(before, Instant.now()));
        assertThat(operator.users("history").lines().map(line -> line.replaceFirst("^[-\\dT:]+Z  ", "")))
                .containsExactly(
                        "first chose a password by a link from the command line",
                        "first added leaver as viewer, and was given the link",
                        "leaver chose a password by a link from first",
                        "leaver changed their password",
                        "first set the roles of leaver to analyst",
                        "first reset leaver, and was given the link",
                        login + " reset leaver, and was given the link",
                        login + " removed leaver");
    }

    @Test
    @Order(4)
    void anAdminCannotApproveAChangeUnderAColleaguesNameNorProposeOneUnderIt() {
        operator.add(desk, "colleague", "author");
        String own = propose(admin, "600");
        Client borrowed = desk.stranger()
                .accept(
                        admin.post("/api/users/colleague/reset", Map.of())
                                .json()
                                .text("token"),
                        "colleague");
        borrowed.post(own, Map.of()).assertRefused(403, "your link came from first", "users reset colleague");
        String underBorrowedName = propose(borrowed, "700");
        admin.post(underBorrowedName, Map.of()).assertRefused(403, "came from you");

        Client colleague = desk.stranger().accept(operator.token("reset", "colleague"), "colleague");
        borrowed.post(own, Map.of()).assertRefused(401, "sign in");
        admin.post(underBorrowedName, Map.of()).assertRefused(403, "propose the change again");
        assertThat(colleague.post(own, Map.of()).json().text("status")).isEqualTo("published");
    }

    @Test
    @Order(5)
    void aPageLeadsToTheSignInFormAndShowsABannerWhileHealthFails() {
        assumeTrue(Browser.isInstalled() || "required".equals(System.getProperty("browser")), "it needs Chromium");
        String address = desk.address();
        try (Browser browser = new Browser(folder.resolve("profile"))) {
            browser.driver.get(address + "/users");
            browser.find("h1", "Sign in");
            browser.find("[name=name]").sendKeys("first", Keys.TAB, Client.PASSWORD, Keys.ENTER);
            browser.find("tr", "first reset leaver");
            assertThat(browser.driver.findElements(By.cssSelector("#health .trouble")))
                    .isEmpty();

            desk.close();
            browser.find("#health .trouble", "The service does not answer");
            try (WebServer starting =
                    new WebServer(new Settings(Map.of()), URI.create(address).getPort())) {
                browser.find("#health .trouble", "The market is not being watched: it is starting.");
                for (String page : List.of("/", "/rules", "/sign-in")) {
                    browser.driver.get(starting.address() + page);
                    browser.find("#health .trouble", "it is starting");
                }
            }
        }
    }

    /** Returns the path at which it is approved. */
    private static String propose(Client author, String minContracts) {
        JsonFields proposal = author.post(
                        "/api/drafts/publish",
                        Map.of(
                                "base", author.get("/api/rules").json().text("version"),
                                "reason", "A higher bar",
                                "parameters",
                                        List.of(Map.of(
                                                "rule",
                                                "ise.716e",
                                                "parameter",
                                                "minContracts",
                                                "value",
                                                minContracts))))
                .json();
        assertThat(proposal.text("status")).isEqualTo("waiting");
        return "/api/rule-changes/" + proposal.text("id") + "/approve";
    }
}
