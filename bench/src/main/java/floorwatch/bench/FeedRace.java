package floorwatch.bench;

import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** {@code feed --wait} of a stock venue's day into a plain {@code run}, each a process as users start it, against the release. */
record FeedRace(Path generator, Path folder) {
    private static final String EVENTS = "1000000";
    private static final Pattern BROKER = Pattern.compile("is running\\. Kafka: (\\S+)");

    void run(Path launcher, Path release) throws Exception {
        Race race = new Race("feed --wait of a million events into a plain run", "s", 0, 3).announced();
        Path day = folder.resolve("day.jsonl");
        Programs.run(List.of(generator.toString(), "day", EVENTS), Map.of(), Redirect.to(day.toFile()));
        List<Integer> ours = new ArrayList<>();
        List<Integer> released = new ArrayList<>();
        race.run(
                "as built",
                () -> seconds(launcher, day, ours),
                "the release f65edfe",
                () -> seconds(release, day, released),
                Race.Goal.atMost(0.333));
        Race.requireSame("counts of allocations", ours, released);
    }

    /** The service's start is left out. */
    private double seconds(Path program, Path day, List<Integer> allocations) throws Exception {
        String launcher = program.toString();
        Path own = Files.createTempDirectory(folder, "service");
        Path log = own.resolve("log");
        Process service = new ProcessBuilder(
                        launcher,
                        "run",
                        "--data",
                        own.resolve("data").toString(),
                        "--kafka-port",
                        "0",
                        "--http-port",
                        "0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            String broker = brokerOf(service, log);
            double seconds = Race.seconds(() -> Programs.run(
                    List.of(launcher, "feed", day.toString(), "--wait", "--bootstrap", broker),
                    Map.of(),
                    Redirect.DISCARD));
            allocations.add(Programs.lines(
                            List.of(
                                    launcher,
                                    "tail",
                                    "allocations",
                                    "--json",
                                    "--from-start",
                                    "--exit",
                                    "--bootstrap",
                                    broker),
                            own)
                    .size());
            return seconds;
        } finally {
            service.destroy();
            service.waitFor();
            PathUtils.deleteDirectory(own);
        }
    }

    private static String brokerOf(Process service, Path log) throws IOException {
        while (service.isAlive()) {
            Matcher running = BROKER.matcher(Files.readString(log));
            if (running.find()) {
                return running.group(1);
            }
            Pauses.pause(Duration.ofMillis(100));
        }
        throw new IllegalStateException("the service did not start: " + Files.readString(log));
    }
}
