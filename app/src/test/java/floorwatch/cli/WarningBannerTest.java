package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import floorwatch.console.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

@Tag("faults")
@Timeout(400)
@EnabledOnOs(OS.LINUX)
class WarningBannerTest {
    @TempDir
    Path folder;

    @Test
    void aWarningShowsOnAnOpenPageWhileItHolds() throws IOException {
        assumeTrue(Browser.isInstalled() || "required".equals(System.getProperty("browser")), "it needs Chromium");
        WallClock clock = new WallClock(folder);
        try (Running service =
                        Running.of(Running.start(List.of(), folder, clock.in(Map.of()), folder.resolve("data")));
                Browser browser = new Browser(folder.resolve("profile"))) {
            browser.driver.get(service.http() + "/queue");
            browser.find("main", "Nothing waits for review");

            clock.set(Duration.ofHours(2));
            browser.find("#health .warning", "The machine's clock has stepped");
            assertThat(service.get("/health").statusCode()).isEqualTo(200);

            clock.set(Duration.ZERO);
            service.await(() ->
                    browser.driver.findElements(By.cssSelector("#health p")).isEmpty());
        }
    }
}
