package floorwatch.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** Runs one race by name, with the folder of sample data. Exits with 1 if it falls short of a goal. */
public final class Races {
    private Races() {}

    public static void main(String[] arguments) throws Exception {
        Path data = Path.of(arguments[1]);
        Path folder = Files.createTempDirectory("floorwatch-bench");
        try {
            switch (arguments[0]) {
                case "kernel" -> KernelRace.run(data);
                case "esper" -> EsperRace.run(data);
                case "service" -> ServiceRace.run(data, folder, ServiceRace::rateAndLatency);
                case "console" -> ServiceRace.run(data, folder, ServiceRace::withConsole);
                case "feed" ->
                    new FeedRace(data.resolve("../make-load"), folder).run(program("launcher"), program("release"));

                case "start" -> StartRace.run(program("launcher"), program("release"), folder);
                case "loads" -> loads(data, folder).run();
                case "sequencer" -> ServiceRace.run(data, folder, ServiceRace::sequencerAlone);
                case "checkpoint" -> CheckpointRace.run(data, folder);
                case "scans" -> loads(data, folder).scans();
                case "release" -> loads(data, folder).against(program("release"));
                case "live" -> loads(data, folder).liveHeap();
                case "growth" -> Growth.run();
                case "heap" -> Growth.fillHeap();
                case "decode" -> ReplayRace.againstDecoding(data, folder);
                case "goog" -> ReplayRace.onGoog(data, folder);
                case "list" -> ReplayRace.withList(data, folder);
                case "traders" -> ReplayRace.withTraders(data, folder);
                case "days" -> TraderDays.run();
                case "threads" -> ReplayRace.onTwoThreads(data, folder);
                default -> throw new IllegalArgumentException("there is no race " + arguments[0]);
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
        System.exit(Race.exitStatus());
    }

    private static LoadRace loads(Path data, Path folder) {
        return new LoadRace(program("launcher"), data.resolve("../make-load"), folder);
    }

    private static Path program(String property) {
        return Path.of(requireNonNull(System.getProperty(property)));
    }
}
