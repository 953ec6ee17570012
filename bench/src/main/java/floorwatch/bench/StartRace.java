package floorwatch.bench;

import floorwatch.bundle.Bundles;
import floorwatch.demo.DemoDay;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A whole {@code replay} process on ten lines, with the shipped rules as built against the same rules compiled from source, and against the release. */
final class StartRace {
    private StartRace() {}

    static void run(Path launcher, Path release, Path folder) throws Exception {
        Race race = new Race("replay of ten lines, the whole process", "s", 1, 3).announced();
        Path file = Days.write(folder.resolve("ten.jsonl"), DemoDay.events().subList(0, 10));
        Path source = Files.createDirectory(folder.resolve("source"));
        // One more line end is enough for the build's classes not to be found.
        for (TextFile rules : Bundles.shipped().rules()) {
            Files.writeString(source.resolve(rules.name()), rules.text() + "\n");
        }
        List<String> built = List.of(launcher.toString(), "replay", file.toString(), "--json");
        List<String> compiled = Stream.concat(built.stream(), Stream.of("--rules", source.toString()))
                .toList();
        Race.requireSame("outputs", outputs(built, folder), outputs(compiled, folder));
        race.run(
                "as built",
                () -> Race.seconds(() -> outputs(built, folder)),
                "compiling the DRL",
                () -> Race.seconds(() -> outputs(compiled, folder)),
                Race.Goal.atMost(0.35));

        List<String> released = Stream.concat(
                        Stream.of(release.toString()), built.stream().skip(1))
                .toList();
        if (outputs(released, folder).isEmpty()) {
            throw new IllegalStateException("the release gave nothing");
        }
        new Race("the same, against the release", "s", 1, 11)
                .announced()
                .run(
                        "as built",
                        () -> Race.seconds(() -> outputs(built, folder)),
                        "the release",
                        () -> Race.seconds(() -> outputs(released, folder)),
                        Race.Goal.atMost(0.5));
    }

    private static List<String> outputs(List<String> command, Path folder) throws IOException, InterruptedException {
        return Programs.lines(command, folder).stream()
                .map(line -> line.replaceFirst("\"rulesVersion\":\"\\w+\"", ""))
                .toList();
    }
}
