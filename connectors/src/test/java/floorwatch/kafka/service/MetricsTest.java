package floorwatch.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MetricsTest {
    @Test
    void everyMetricThatAnAlertReadsIsServed() throws IOException {
        Metrics metrics = new Metrics();
        metrics.watch(() -> true, () -> 0, () -> 0, stage -> 0);
        metrics.expect(Shipped.RULES);
        String expressions = String.join(
                "\n",
                new YAMLMapper()
                        .readTree(Path.of("../deploy/prometheus/alerts.yaml").toFile())
                        .findValuesAsText("expr"));
        assertThat(found("(?m)^(floorwatch_\\w+)", metrics.scrape()))
                .containsAll(found("(floorwatch_\\w+)", expressions));
        assertThat(found("(\\w+=\"[^\"]+\")", expressions)).isNotEmpty().allMatch(metrics.scrape()::contains);
    }

    @Test
    void eachExcuseAndDoubtIsCountedUnderItsRule() {
        Metrics metrics = new Metrics();
        try (Engine engine = new Engine(Shipped.RULES, output -> {})) {
            metrics.follow(engine.counts(), () -> true);
            ScenarioFile.read(new TextFile("doubts", """
                    scenario: an iceberg and an auction
                    market rulebook=price-time mode=observe
                    order id=a side=sell qty=1 price=10
                    order id=b side=sell qty=1 price=10
                    execution side=buy maker=a qty=5 price=10
                    execution maker=b qty=1 price=11 auction=true
                    expect
                    """)).get(0).given().forEach(engine::accept);
        }
        assertThat(metrics.scrape())
                .contains(
                        "floorwatch_excused_total{reason=\"book.hidden-size\"} 1.0",
                        "floorwatch_rules_not_run_total{reason=\"unknown.previous-close\"} 2.0",
                        "floorwatch_unjudged_matches_total{reason=\"book.single-price\"} 1.0");
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
