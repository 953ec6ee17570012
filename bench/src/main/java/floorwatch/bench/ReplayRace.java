package floorwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import floorwatch.bundle.Bundles;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.Inputs;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.TimedItems;
import floorwatch.market.Engine;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.replay.Replay;
import floorwatch.state.Counts;
import floorwatch.trader.Stages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code replay --json} does once its rules are loaded, against merely decoding its input and against itself on two threads. */
final class ReplayRace {
    private static final int ROOTS = 64;

    private static final RuleSet RULES = Bundles.compile(Bundles.shipped());

    private ReplayRace() {}

    static void againstDecoding(Path data, Path folder) throws Exception {
        againstDecoding("the AAPL hour", Days.aapl(data), folder, 0.33);
        onGoog(data, folder);
    }

    static void onGoog(Path data, Path folder) throws Exception {
        againstDecoding("the dealt GOOG day", Days.dealtGoog(data), folder, 0.4);
    }

    private static void againstDecoding(String name, List<Event> day, Path folder, double goal) throws Exception {
        Race race = new Race("replay of " + name + " as JSON Lines, every pack on, one thread", "k events/s", 30, 21)
                .announced();
        Path file = Days.write(folder.resolve("day.jsonl"), day);
        int events = day.size();
        if (replay(file, 1, OutputStream.nullOutputStream()) != events || decode(file) != events) {
            throw new IllegalStateException("the two sides do not read the same records");
        }
        System.out.printf(Locale.ROOT, "  (both sides read the same %,d records)%n", events);
        race.run(
                "replay --json",
                Race.rate(events, () -> replay(file, 1, OutputStream.nullOutputStream())),
                "Jackson, decoding only",
                Race.rate(events, () -> decode(file)),
                Race.Goal.atLeast(goal));
    }

    static void onTwoThreads(Path data, Path folder) throws Exception {
        Race race = new Race("replay of that day cut into " + ROOTS + " roots", "k events/s", 20, 15).announced();
        List<Event> day = Days.asManyRoots(Days.dealtGoog(data), ROOTS);
        Path file = Days.write(folder.resolve("roots.jsonl"), day);
        int events = day.size();
        Race.requireSame("outputs, in the same order within each root", byRoot(file, 2), byRoot(file, 1));
        race.run(
                "two threads",
                Race.rate(events, () -> replay(file, 2, OutputStream.nullOutputStream())),
                "one thread",
                Race.rate(events, () -> replay(file, 1, OutputStream.nullOutputStream())),
                Race.Goal.atLeast(1.5));
    }

    /** Both sides read their sheets within the lap. The symbol that is traded is not listed, so every look-up is made and none alerts. */
    static void withList(Path data, Path folder) throws Exception {
        Race race = new Race("replay of the dealt GOOG day, with a restricted list of 20,000 symbols", "ms", 30, 21)
                .announced();
        Path file = Days.write(folder.resolve("day.jsonl"), Days.dealtGoog(data));
        String header = "\uFEFFTicker;Company;Effective;Until;Reason\r\n";
        Path full = Files.writeString(
                folder.resolve("Restricted list.csv"),
                header
                        + IntStream.range(0, 20_000)
                                .mapToObj(row -> String.format(
                                        Locale.ROOT,
                                        "Z%s;\"Company %d, Inc.\";%02d.05.2012;31.12.2012;Advisory\r\n",
                                        Integer.toString(row, 36).toUpperCase(Locale.ROOT),
                                        row,
                                        1 + row % 28))
                                .collect(Collectors.joining()));
        Path empty = Files.writeString(folder.resolve("restricted.csv"), header);
        Function<Path, Race.Lap> lap = list -> () -> 1000
                * Race.seconds(() -> replay(
                        file, 1, OutputStream.nullOutputStream(), RULES.withSettings(Bundles.sheets(List.of(list)))));
        if (RULES.withSettings(Bundles.sheets(List.of(full))).version().equals(RULES.version())) {
            throw new IllegalStateException("the list was not read");
        }
        race.run("20,000 rows", lap.apply(full), "none", lap.apply(empty), Race.Goal.atMost(1.1));
    }

    /** The trader stage with its shipped rules against none, and with none against the market stage alone. */
    static void withTraders(Path data, Path folder) throws Exception {
        List<Event> day = Days.dealtGoog(data);
        Path file = Days.write(folder.resolve("day.jsonl"), day);
        RuleBundle all = RULES.bundle();
        Predicate<TextFile> kept =
                text -> !text.path().startsWith("traders/") && !text.path().contains("limits.position");
        RuleSet none = Bundles.compile(
                new RuleBundle(all.rules().stream().filter(kept).toList(), all.defaults(), all.settings()));
        if (none.parameters().readsTraders() || !RULES.parameters().readsTraders()) {
            throw new IllegalStateException("the two sides do not differ in the trader stage");
        }
        Function<RuleSet, Race.Lap> lap =
                rules -> () -> 1000 * Race.seconds(() -> replay(file, 1, OutputStream.nullOutputStream(), rules));
        new Race("replay of the dealt GOOG day, with the trader stage's shipped rules", "ms", 30, 21)
                .announced()
                .run("with them", lap.apply(RULES), "without", lap.apply(none), Race.Goal.atMost(1.2));
        new Race("that day from memory, with no rule of the trader stage", "ms", 30, 21)
                .announced()
                .run(
                        "both stages",
                        () -> 1000
                                * Race.seconds(() -> {
                                    try (Stages stages = new Stages(none, output -> {})) {
                                        day.forEach(stages::accept);
                                    }
                                }),
                        "the market stage alone",
                        () -> 1000
                                * Race.seconds(() -> {
                                    try (Engine engine = new Engine(none, output -> {})) {
                                        day.forEach(engine::accept);
                                    }
                                }),
                        Race.Goal.atMost(1.05));
    }

    private static List<String> byRoot(Path file, int threads) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        replay(file, threads, out);
        return out.toString(UTF_8)
                .lines()
                .sorted(Comparator.comparing(line ->
                        String.valueOf(JsonReader.object(line.getBytes(UTF_8)).get("underlying"))))
                .toList();
    }

    /** Returns how many events were processed. */
    static long replay(Path file, int threads, OutputStream out) {
        return replay(file, threads, out, RULES);
    }

    private static long replay(Path file, int threads, OutputStream out, RuleSet rules) {
        PrintStream lines = new PrintStream(out, false, UTF_8);
        Consumer<Output> sink = output -> {
            lines.writeBytes(JsonWriter.output(output));
            lines.write('\n');
        };
        try (Replay replay = Replay.on(threads, rules, sink)) {
            play(file, replay);
            return replay.counts().get(Counts.Of.EVENTS);
        }
    }

    static void play(Path file, Replay replay) {
        try (Inputs inputs = new Inputs(List.of(file), null)) {
            TimedItems timed = new TimedItems(replay::accept);
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                timed.accept((Item.Good) item);
            }
            timed.finish();
            replay.finish();
        }
    }

    /** One parser reads the whole file, and each value is taken as text, a long or an exact decimal. Returns the count of records. */
    private static long decode(Path file) throws IOException {
        long records = 0;
        Object[] values = new Object[16];
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
            int count = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                switch (token) {
                    case VALUE_STRING -> values[count++ & 15] = parser.getText();
                    case VALUE_NUMBER_INT -> values[count++ & 15] = parser.getLongValue();
                    case VALUE_NUMBER_FLOAT -> values[count++ & 15] = parser.getDecimalValue();
                    case END_OBJECT -> records++;
                    default -> {}
                }
            }
        }
        return values[0] == null ? 0 : records;
    }
}
