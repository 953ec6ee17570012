package floorwatch.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.provision.TextFile;
import floorwatch.scenario.Scenario;
import floorwatch.scenario.ScenarioFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A made-up trading day with planted violations. It is written as a scenario, so a test holds it to what it plants. */
public final class DemoDay {
    private static final String FILE = "day.scenarios";

    private DemoDay() {}

    public static Scenario scenario() {
        try (InputStream in = requireNonNull(DemoDay.class.getResourceAsStream(FILE))) {
            return ScenarioFile.read(new TextFile(FILE, new String(in.readAllBytes(), UTF_8)))
                    .get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Event> events() {
        return scenario().given();
    }
}
