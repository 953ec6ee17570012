package floorwatch.bench;

import floorwatch.bundle.Bundles;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.market.Engine;
import floorwatch.output.Alert;
import floorwatch.provision.RuleBundle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The engine with four of its rules, against Esper with statements that raise the same alerts. Both are given decoded events. */
final class EsperRace {
    private static final Pattern FILES = Pattern.compile(
            "(abuse\\.(spoofing|withdrawal|measure|wash-trade|quote-stuffing)|nms\\.612\\.sub-penny)\\.drl");

    private EsperRace() {}

    static void run(Path data) throws Exception {
        Race race = new Race(
                        "Spoofing, wash trades, quote stuffing and sub-penny on the dealt GOOG day",
                        "k events/s",
                        20,
                        15)
                .announced();
        List<Event> day = Days.dealtGoog(data);
        RuleBundle shipped = Bundles.shipped();
        RuleSet rules = Bundles.compile(new RuleBundle(
                shipped.rules().stream()
                        .filter(file -> FILES.matcher(file.name()).matches())
                        .toList(),
                shipped.defaults(),
                List.of()));
        EsperDesk.Compiled statements = EsperDesk.compile();

        List<String> ours = alerts(rules, day).stream()
                .map(alert -> alert.heading().rule() + " " + alert.account() + " "
                        + alert.heading().time().toInstant())
                .sorted()
                .toList();
        try (EsperDesk desk = new EsperDesk(statements)) {
            day.forEach(desk::accept);
            Race.requireSame(
                    "alerts, by rule, account and time: "
                            + ours.stream()
                                    .collect(Collectors.groupingBy(
                                            alert -> alert.split(" ", 2)[0], TreeMap::new, Collectors.counting())),
                    ours,
                    desk.alerts().stream().sorted().toList());
        }
        race.run(
                "Floorwatch",
                Race.rate(day.size(), () -> alerts(rules, day)),
                "Esper",
                () -> {
                    try (EsperDesk desk = new EsperDesk(statements)) {
                        return Race.rate(day.size(), () -> day.forEach(desk::accept))
                                .run();
                    }
                },
                Race.Goal.atLeast(5));
    }

    private static List<Alert> alerts(RuleSet rules, List<Event> day) {
        List<Alert> alerts = new ArrayList<>();
        try (Engine engine = new Engine(
                rules,
                output -> Stream.of(output)
                        .filter(Alert.class::isInstance)
                        .forEach(alert -> alerts.add((Alert) alert)))) {
            day.forEach(engine::accept);
            engine.finish();
        }
        return alerts;
    }
}
