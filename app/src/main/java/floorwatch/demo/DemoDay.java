package floorwatch.demo;

import floorwatch.event.Event;
import floorwatch.event.Resources;
import floorwatch.provision.TextFile;
import floorwatch.scenario.Scenario;
import floorwatch.scenario.ScenarioFile;
import java.util.List;

/** A made-up trading day with planted violations. It is written as a scenario, so a test holds it to what it plants. */
public final class DemoDay {
    private static final String FILE = "day.scenarios";

    private DemoDay() {}

    public static Scenario scenario() {
        return ScenarioFile.read(new TextFile(FILE, Resources.text(DemoDay.class, FILE)))
                .get(0);
    }

    public static List<Event> events() {
        return scenario().given();
    }
}
