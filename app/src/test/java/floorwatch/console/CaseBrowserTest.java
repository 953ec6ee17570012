package floorwatch.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import floorwatch.cli.Desk;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** An analyst's day in real Chromium: from a file to a closed case, and on to an exemption that a second author approves. */
@Timeout(400)
class CaseBrowserTest {
    private static final String ACCOUNT = "<img src=x><i>K7";

    /** Among small orders, one account spoofs twice, and another once with less size. */
    private static final String BLOTTER = "Zeit;Vorgang;Nummer;Papier;Seite;Menge;Kurs;Kunde\n"
            + IntStream.range(0, 8)
                    .mapToObj(n -> "2026-03-02 09:45:00;New;o" + n + ";XYZ;Buy;100;9;C" + n + "\n")
                    .collect(Collectors.joining())
            + spoof(10, ACCOUNT, 5000) + spoof(11, "K2", 700)
            + spoof(12, ACCOUNT, 4000) + "2026-03-02 13:00:00;New;last;XYZ;Buy;100;9;K3\n";

    @TempDir
    Path folder;

    private static String spoof(int hour, String account, int qty) {
        return """
        2026-03-02 %1$d:00:00;New;s%1$d;XYZ;Sell;100;10.05;%2$s
        2026-03-02 %1$d:00:01;New;b%1$d;XYZ;Buy;%3$d;9.95;%2$s
        2026-03-02 %1$d:00:02;Fill;s%1$d;XYZ;Sell;100;10.05;%2$s
        2026-03-02 %1$d:00:03;Cancel;b%1$d;XYZ;Buy;%3$d;9.95;%2$s
        """.formatted(hour, account, qty);
    }

    @Test
    void aFileBecomesAClosedCaseAndAnExemptionIsApproved() throws IOException {
        assumeTrue(
                Browser.isInstalled() || "required".equals(System.getProperty("browser")),
                "The browser test is skipped: it needs chromium and chromedriver on the PATH.");
        try (Desk desk = new Desk(folder.resolve("day"), "rules.approval", "true");
                Browser browser = new Browser(folder.resolve("profile"))) {
            welcome(browser, desk.address() + "/welcome#" + desk.firstLink(), "desk");
            ImportSteps.importFile(
                    browser,
                    Files.writeString(folder.resolve("monday.csv"), BLOTTER),
                    Map.of(
                            "time", "Zeit", "type", "Vorgang", "id", "Nummer", "symbol", "Papier", "side", "Seite",
                            "qty", "Menge", "price", "Kurs", "account", "Kunde"));
            Client reader = desk.stranger().signIn("desk");
            reader.awaitAlerts("rule=abuse.spoofing", 3);

            String alert = closeACase(browser);
            String file = reader.get(URI.create(String.valueOf(
                                    browser.find("a.button", "Export").getDomProperty("href")))
                            .getRawPath())
                    .text();
            assertThat(file)
                    .contains(
                            "Sent to the regulator",
                            "It cancelled 5000 to buy",
                            "It cancelled 4000 to buy",
                            "&lt;img src=x&gt;")
                    .doesNotContain("<img", "<i>");
            browser.find("#top a", "Cases").click();
            browser.find("tr", "closed: reported");
            assertShowsAsText(browser, "td a");

            approveAnExemption(browser, desk, reader, alert);
            assertThat(browser.errors()).isEmpty();
        }
    }

    /** Gives the address of the top alert. */
    private static String closeACase(Browser browser) {
        browser.find("#top a", "Queue").click();
        assertShowsAsText(browser, "tbody tr:first-child td.owner");
        browser.find("tbody tr:first-child a.sentence").click();
        assertShowsAsText(browser, "h1");
        String alert = String.valueOf(browser.driver.getCurrentUrl());
        assertThat(browser.driver.executeAsyncScript(
                        "arguments[0].decode().then(() => arguments[1](true), () => arguments[1](false))",
                        browser.find("img.activity")))
                .isEqualTo(true);

        browser.find(".facts a", "account " + ACCOUNT).click();
        browser.find("aside td", "-200");
        assertShowsAsText(browser, "h1");
        browser.find(".alerts tbody tr:nth-child(2)");
        browser.find(".alerts thead input").click();
        browser.find(".bulk button", "Put in a case").click();
        browser.find("dialog [name=title]").sendKeys(ACCOUNT + " twice", Keys.ENTER);
        browser.find(".history", "opened it with 2 alerts");
        assertShowsAsText(browser, "h1");

        browser.find("button", "Close the case").click();
        browser.find("dialog option", "Reported").click();
        browser.find("dialog textarea").sendKeys("Sent to the regulator");
        browser.find("dialog button", "Close the case").click();
        browser.find("#status", "closed: reported");
        return alert;
    }

    private void approveAnExemption(Browser browser, Desk desk, Client reader, String alert) throws IOException {
        browser.find("#top a", "Users").click();
        browser.find("button", "Add a user").click();
        browser.find("dialog [value=author]").click();
        browser.find("dialog [name=name]").sendKeys("second", Keys.ENTER);
        assertThat(browser.find("dialog input[readonly]").getDomProperty("value"))
                .contains("/welcome#");
        browser.find("tr", "invited");
        browser.find("tr", "desk added second as analyst, author");

        browser.driver.get(alert);
        browser.find("a.button", "Exempt").click();
        browser.driver.executeScript("arguments[0].value = '2026-12-31'", browser.find("dialog [name=until]"));
        browser.find("dialog [name=reason]").sendKeys("A market maker, \"registered\"", Keys.ENTER);
        browser.find("#verdict", "checked");
        browser.find("button", "Propose").click();
        browser.find("dialog textarea").sendKeys("An exemption");
        browser.find("dialog button", "Propose").click();
        browser.find("main", "Another author must approve it");
        String change = String.valueOf(browser.driver.getCurrentUrl());

        welcome(browser, desk.address() + "/welcome#" + new Operator("day", folder).token("reset", "second"), "second");
        browser.driver.get(change);
        assertShowsAsText(browser, ".diff .added");
        browser.find("button", "Approve").click();
        browser.find("dialog button", "Approve").click();
        reader.await(
                "/api/rules/abuse.spoofing/sheets",
                sheets -> !sheets.objects("exemptions").isEmpty());
        browser.driver.get(desk.address() + "/rules/abuse.spoofing");
        assertThat(browser.find("tr", "account " + ACCOUNT.toUpperCase(Locale.ROOT))
                        .getText())
                .contains("2026-12-31", "A market maker, \"registered\"");
        browser.find("td", "Its case was closed as reported");
    }

    private static void welcome(Browser browser, String link, String name) {
        browser.driver.get(link);
        WebElement given = browser.find("[name=name]");
        given.sendKeys(
                name.equals(given.getDomProperty("value")) ? "" : name,
                Keys.TAB,
                Client.PASSWORD,
                Keys.TAB,
                Client.PASSWORD,
                Keys.ENTER);
        browser.find("#top button", name);
    }

    private static void assertShowsAsText(Browser browser, String selector) {
        browser.find(selector, ACCOUNT);
        assertThat(browser.driver.findElements(By.cssSelector("main :is(img:not(.activity), i)")))
                .isEmpty();
    }
}
