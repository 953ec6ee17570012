package floorwatch.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import floorwatch.bundle.Bundles;
import floorwatch.cli.Cli;
import floorwatch.cli.Desk;
import floorwatch.console.request.JsonFields;
import floorwatch.kafka.client.SharedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** Several people change one service's rules, on a real broker. */
@Tag("slow")
@Timeout(400)
@Execution(ExecutionMode.CONCURRENT)
class SharedRulesTest {
    private static final String BIG = "rule r @id(\"desk.big\") @severity(\"info\") @citation(\"c\") @meaning(\"m\")"
            + " when $o : Order( quantity > 90 ) then $o.alert(\"{id} is big.\"); end";
    private static final String ORDER =
            "{\"type\":\"order\",\"time\":\"2026-01-05T15:00:00Z\",\"market\":\"M\",\"symbol\":\"%1$s\",\"id\":\"%1$s-%2$s\","
                    + "\"account\":\"%2$s\",\"side\":\"buy\",\"qty\":100,\"price\":1}\n";
    private static final String SHEETS = "/api/rules/limits.restricted/sheets";

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void takeOwnTopics() throws IOException {
        data = folder.resolve(String.valueOf(folder.getFileName()));
        write("own.properties", "topic.prefix=" + folder.getFileName());
    }

    @Test
    void publishingRollingBackAndRestartingLoseNoRow() throws IOException {
        Path rules = write("rules/big.drl", BIG).getParent();
        Path anns = write("ann/restricted.csv", "symbol,reason\nAAA,A bid\nOLD,Over\n");
        Path bens = write("ben/Restricted list.csv", "BBB\n");
        try (Desk desk = new Desk(data)) {
            CompletableFuture<String> meanwhile = CompletableFuture.supplyAsync(() -> update("ben", bens));
            assertThat(update("ann", anns)).contains("+ restricted list: symbol AAA; reason A bid");
            assertThat(meanwhile.join()).contains("+ restricted list: BBB", "is now in force");

            assertThat(run("rules", "publish", rules, "--reason", "Big", "--dry-run"))
                    .contains("+ " + rules + "/big.drl", "Nothing has been changed");
            assertThat(run("rules", "history").lines()).hasSize(3);
            assertThat(run("rules", "publish", rules, "--reason", "Big")).doesNotContain("- restricted");

            Files.writeString(anns, "symbol,reason\nAAA,A bid\nCCC,Later\n");
            assertThat(update("ann", anns))
                    .contains("- restricted list: symbol OLD", "+ restricted list: symbol CCC", "keeps 1 row");
            update("ben", write("ben/e.csv", "rule,account,until,reason\nlimits,MM,2030-01-01,Closing out\n"));
            assertThat(run("rules", "rollback")).contains("- " + rules + "/big.drl");

            update("ben", Files.writeString(bens, "BBB\nTYPO\n"));
            assertThat(run("rules", "undo")).contains("- restricted list: TYPO");
            assertThat(run("rules", "history", "--rows")).contains("    - restricted list: symbol OLD; reason Over");
            assertThat(desk.stranger().get(SHEETS).text()).contains("AAA", "BBB", "CCC", "Closing out");
        }
        try (Desk desk = startWith(write("start/restricted.csv", "DDD\n"))) {
            assertThat(desk.stranger().get(SHEETS).text()).contains("AAA", "DDD");
        }
        try (Desk desk = startWith(write("start/restricted.csv", "EEE\n"), "rules.approval", "true")) {
            assertThat(desk.stranger().get("/api/rule-changes").text()).contains("rules.approval is on");
            String orders = Stream.of("AAA", "BBB", "CCC", "DDD", "EEE", "OLD", "TYPO")
                    .map(symbol -> ORDER.formatted(symbol, "A") + ORDER.formatted(symbol, "MM"))
                    .collect(Collectors.joining());
            run("feed", write("day.jsonl", orders), "--wait");
        }

        assertThat(run("tail", "alerts", "--json", "--from-start", "--exit").lines())
                .map(line -> JsonFields.parse(line.getBytes(UTF_8)))
                .filteredOn(alert -> !alert.text("rule").startsWith("feed."))
                .map(alert -> alert.text("rule") + " " + alert.texts("orders"))
                .containsExactlyInAnyOrderElementsOf(Stream.of("AAA", "BBB", "CCC", "DDD")
                        .map(symbol -> "limits.restricted [" + symbol + "-A]")
                        .toList());
    }

    @Test
    void proposalsFromOneVersionAllStandUnlessTheyChangeOneRow() throws IOException {
        try (Desk desk = new Desk(data, "rules.approval", "true")) {
            Client author = desk.firstUser();
            Client second = new Operator(String.valueOf(folder.getFileName()), folder).add(desk, "second", "author");
            String base = author.get("/api/rules").json().text("version");
            String one = propose(author, base, "AAA", "600");
            String other = propose(author, base, "BBB", "600");
            String rival = propose(author, base, "CCC", "700");

            second.post(one + "/approve", Map.of()).json();

            assertThat(second.get(other).json().objects("rows"))
                    .map(JsonFields::fields)
                    .containsExactly(
                            Map.of("sheet", "restricted list", "removed", List.of(), "added", List.of("symbol BBB")));
            assertThat(second.post(other + "/approve", Map.of()).json().text("status"))
                    .isEqualTo("published");
            second.post(rival + "/approve", Map.of()).assertRefused(409, "minContracts,600");
            assertThat(author.get(SHEETS).text()).contains("AAA", "BBB").doesNotContain("CCC");

            assertThat(author.get(other + "/undo").json().objects("rows").get(0).texts("removed"))
                    .containsExactly("symbol BBB");
            String undo = author.post(other + "/undo", Map.of("reason", "A slip"))
                    .json()
                    .text("id");
            second.post("/api/rule-changes/" + undo + "/approve", Map.of()).json();
            assertThat(author.get(SHEETS).text()).contains("AAA").doesNotContain("BBB");
        }
    }

    @Test
    void twoTabsEachAddARowAndSeeWhatTheyChange() throws IOException {
        assumeTrue(
                Browser.isInstalled() || "required".equals(System.getProperty("browser")),
                "The browser test is skipped: it needs chromium and chromedriver on the PATH.");
        try (Desk desk = new Desk(data);
                Browser browser = new Browser(folder.resolve("profile"))) {
            Client reader = desk.firstUser();
            browser.driver.get(desk.address() + "/sign-in?next=/rules/limits.restricted");
            browser.find("[name=name]").sendKeys("first");
            browser.find("[name=password]").sendKeys(Client.PASSWORD, Keys.ENTER);
            browser.find("button", "Add to the list");
            String one = browser.driver.getWindowHandle();
            browser.driver.switchTo().newWindow(WindowType.TAB).get(desk.address() + "/rules/limits.restricted");
            String other = browser.driver.getWindowHandle();

            addRow(browser, other, "AAA");
            addRow(browser, one, "BBB");
            assertThat(publish(browser)).containsExactly("+ symbol AAA", "+ symbol BBB");
            update("ben", write("restricted.csv", "DDD\n"));
            addRow(browser, other, "CCC");
            assertThat(publish(browser)).containsExactly("+ symbol CCC");
            assertThat(reader.get(SHEETS).text()).contains("AAA", "BBB", "CCC", "DDD");

            browser.find("button", "Undo this change").click();
            browser.find("dialog .removed", "symbol CCC");
            browser.find("dialog textarea").sendKeys("A slip");
            browser.find("dialog button", "Undo").click();
            reader.await(SHEETS, sheets -> !sheets.toString().contains("CCC"));
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void addRow(Browser browser, String tab, String symbol) {
        browser.driver.switchTo().window(tab);
        browser.find("button", "Add to the list").click();
        browser.find("dialog [name=symbol]").sendKeys(symbol, Keys.ENTER);
        browser.find("#verdict", "checked");
    }

    /** Gives the lines that were shown beforehand. */
    private static List<String> publish(Browser browser) {
        browser.find("button", "Publish").click();
        browser.find("dialog textarea").sendKeys("A deal");
        List<String> shown = browser.driver.findElements(By.cssSelector("dialog .diff div")).stream()
                .map(line -> line.getText())
                .toList();
        browser.find("dialog button", "Publish").click();
        browser.find("main", "Against version");
        return shown;
    }

    /** Gives the proposal's route. */
    private static String propose(Client author, String base, String symbol, String least) {
        return "/api/rule-changes/"
                + author.post(
                                "/api/drafts/publish",
                                Map.of(
                                        "base",
                                        base,
                                        "reason",
                                        "A deal",
                                        "files",
                                        List.of(Map.of("path", "console/restricted.csv", "text", "symbol\n" + symbol)),
                                        "parameters",
                                        List.of(Map.of(
                                                "rule", "ise.716e", "parameter", "minContracts", "value", least))))
                        .json()
                        .text("id");
    }

    private Desk startWith(Path sheet, String... settings) {
        return new Desk(data, Bundles.compile(Bundles.of(null, List.of(sheet))), settings);
    }

    private String update(String author, Path sheet) {
        return run("rules", "update", sheet, "--reason", "A deal", "--author", author);
    }

    private String run(Object... words) {
        Cli run = Cli.run(Stream.concat(
                        Stream.of(words),
                        Stream.of(
                                "--bootstrap", SharedBroker.bootstrap(), "--config", folder.resolve("own.properties")))
                .toArray());
        assertThat(run.status()).as("%s", run).isZero();
        return run.out();
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
