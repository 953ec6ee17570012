package floorwatch.bench;

import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Flow that is not dealt evenly, from the program {@code make-load}. */
record LoadRace(Path launcher, Path generator, Path folder) {
    private static final int EVENTS = 500_000;

    void run() throws Exception {
        Path makers = made("makers", EVENTS);
        againstConverting("three busy market makers", makers);
        againstConverting("a ladder of bids, each at a new price", made("ladder", EVENTS));

        Path slower = made("makers", EVENTS / 10);
        new Race("those makers at ten times the rate, warm", "ns an event", 3, 5)
                .announced()
                .run(
                        "25,000 events a second",
                        () -> costOfEach(makers, EVENTS),
                        "2,500",
                        () -> costOfEach(slower, EVENTS / 10),
                        Race.Goal.atMost(1.5));

        System.out.println("a million events, each order from a new member");
        Path members = made("members", 2 * EVENTS);
        boolean fits = true;
        try {
            Programs.run(command("replay", members), Map.of("JAVA_OPTS", "-Xmx512m"), Redirect.DISCARD);
        } catch (IllegalStateException failed) {
            fits = false;
        }
        Race.verdict("replayed in a heap of 512 MB", fits);
    }

    private void againstConverting(String what, Path file) throws Exception {
        new Race(what + ", the whole process", "s", 1, 5)
                .announced()
                .run(
                        "replay",
                        () -> seconds(command("replay", file)),
                        "convert",
                        () -> seconds(command("convert", file)),
                        Race.Goal.atMost(3));
    }

    private static double seconds(List<String> command) throws Exception {
        return Race.seconds(() -> Programs.run(command, Map.of(), Redirect.DISCARD));
    }

    private static double costOfEach(Path file, int events) throws Exception {
        return Race.seconds(() -> ReplayRace.replay(file, 1, OutputStream.nullOutputStream())) * 1e9 / events;
    }

    private List<String> command(String name, Path file) {
        return name.equals("replay")
                ? List.of(launcher.toString(), name, file.toString(), "--json")
                : List.of(launcher.toString(), name, file.toString());
    }

    private Path made(String shape, int events) throws Exception {
        Path file = folder.resolve(shape + events + ".jsonl");
        Programs.run(
                List.of(generator.toString(), shape, Integer.toString(events)), Map.of(), Redirect.to(file.toFile()));
        return file;
    }
}
