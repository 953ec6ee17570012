package floorwatch.bench;

import floorwatch.bundle.Bundles;
import floorwatch.replay.Replay;
import floorwatch.state.Counts;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Flow that is not dealt evenly, from the program {@code make-load}. */
record LoadRace(Path launcher, Path generator, Path folder) {
    private static final int EVENTS = 500_000;
    private static final long MOST_LIVE_MEGABYTES = 150;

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

    /** Loads in which a book, a level or an owner's list of series grows, against an even day and against themselves at a tenth of the size. */
    void scans() throws Exception {
        againstDay("series", 20_000);
        againstDay("queue", 52_000);
        againstDay("prorata", 26_000);
    }

    void against(Path release) throws Exception {
        for (String shape : List.of("day", "options")) {
            Path file = made(shape, 2 * EVENTS);
            List<String> released = List.of(release.toString(), "replay", file.toString(), "--json");
            Race race = new Race("a million events of " + shape + ", the whole process", "s", 0, 3).announced();
            Race.requireSame("fills", fills(command("replay", file)), fills(released));
            race.run(
                    "replay",
                    () -> seconds(command("replay", file)),
                    "the release",
                    () -> seconds(released),
                    Race.Goal.atMost(0.5));
        }
    }

    void liveHeap() throws Exception {
        System.out.println("a million events of options, after a full collection with both stages still open");
        Path file = made("options", 2 * EVENTS);
        try (Replay replay = Replay.on(1, Bundles.compile(Bundles.shipped()), output -> {})) {
            ReplayRace.play(file, replay);
            System.gc();
            long megabytes =
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
            Race.verdict(
                    String.format(Locale.ROOT, "%d MB are live, to be at most %d", megabytes, MOST_LIVE_MEGABYTES),
                    megabytes <= MOST_LIVE_MEGABYTES && replay.counts().get(Counts.Of.EVENTS) > 2 * EVENTS);
        }
    }

    private void againstDay(String shape, int events) throws Exception {
        Path file = made(shape, events);
        Path day = made("day", events);
        Path larger = made(shape, 10 * events);
        new Race(shape + " against as many events of day, the whole process", "s", 1, 5)
                .announced()
                .run(
                        shape,
                        () -> seconds(command("replay", file)),
                        "day",
                        () -> seconds(command("replay", day)),
                        Race.Goal.atMost(3));
        new Race("ten times as much of it, warm", "ns an event", 1, 3)
                .announced()
                .run(
                        10 * events + " events",
                        () -> costOfEach(larger, 10 * events),
                        events + " events",
                        () -> costOfEach(file, events),
                        Race.Goal.atMost(1.5));
    }

    private List<String> fills(List<String> command) throws Exception {
        return Programs.lines(command, folder).stream()
                .filter(line -> line.startsWith("{\"type\":\"allocation\""))
                .toList();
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
