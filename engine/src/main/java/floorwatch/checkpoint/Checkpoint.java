package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.kernel.Timers;
import floorwatch.market.Engine;
import floorwatch.migration.checkpoint.EarlierHeaders;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Counts;
import floorwatch.state.Deadline;
import floorwatch.state.Era;
import floorwatch.state.Lapses;
import floorwatch.state.Pulses;
import floorwatch.state.Root;
import floorwatch.state.Timelines;
import floorwatch.state.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Saves an engine between two events, and makes one again that goes on exactly as it would have. */
public final class Checkpoint {
    /** The format that is written. Every earlier one must still be read. */
    public static final int FORMAT = 4;

    private static final int MAGIC = 0x46574350;

    private Checkpoint() {}

    /** {@code FWCP}, the format's number, and then the trees, deflated. The rules' whole text is in it. */
    public static byte[] save(Engine engine) {
        return begin(engine).bytes();
    }

    /** Of the engine as it is now, whatever it does next. */
    public static Snapshot begin(Engine engine) {
        Snapshot snapshot = new Snapshot(MAGIC, FORMAT);
        addWorld(snapshot, engine.world(), engine.rules().bundle());
        return snapshot;
    }

    /**
     * Makes the engine again.
     *
     * @param engines makes an empty engine with the rules that were in force
     * @throws IOException if the bytes are damaged, or of a later format
     */
    public static Engine restore(byte[] bytes, Function<RuleBundle, Engine> engines) throws IOException {
        return Container.read(bytes, MAGIC, FORMAT, in -> {
            Node header = header(in);
            Engine engine = readWorld(in, header, engines, Engine::world);
            if (header.flag("daysUnwatched")) {
                engine.world().roots().stream()
                        .flatMap(Root::allSeries)
                        .forEach(series -> series.lapses().dayEnds(Lapses.UNKNOWN));
                engine.watchDays();
            }
            return engine;
        });
    }

    /** What a root holds of one symbol. */
    public record Holding(String root, String symbol, boolean hasBook, boolean hasOrders) {}

    /** The symbols that have a book or a declaration. No rules are compiled. Throws as {@link #restore} does. */
    public static List<Holding> symbols(byte[] bytes) throws IOException {
        return Container.read(bytes, MAGIC, FORMAT, in -> {
            List<Holding> held = new ArrayList<>();
            for (long left = header(in).whole("roots"); left > 0; left--) {
                Node root = in.node();
                for (Node instrument : root.all("instruments", root.nodes("events"))) {
                    held.add(new Holding(root.text("name"), instrument.text("symbol"), false, false));
                }
                for (Node listing : root.nodes("venues")) {
                    listing.nodes("series")
                            .forEach(series -> held.add(new Holding(
                                    root.text("name"),
                                    series.text("symbol"),
                                    true,
                                    !series.nodes("open").isEmpty())));
                }
            }
            return held;
        });
    }

    static Node header(TreeReader in) throws IOException {
        Node header = new Node(EarlierHeaders.upgrade(in.node().fields()));
        if (header.whole("writtenBy") > Era.RELEASE) {
            throw new IOException("a later Floorwatch wrote it; upgrade this instance");
        }
        return header;
    }

    static void addWorld(Snapshot snapshot, World world, RuleBundle bundle) {
        Map<Root, List<Timers.Timer<Deadline>>> timers = new HashMap<>();
        world.timers()
                .pending()
                .forEach(timer -> timers.computeIfAbsent(world.rootOf(timer), unused -> new ArrayList<>())
                        .add(timer));
        List<Root> roots = world.roots();
        snapshot.add(header(world, bundle, roots.size()));
        for (Root root : roots) {
            snapshot.add(root, () -> new RootWriter(root, timers.getOrDefault(root, List.of())).tree());
        }
    }

    /** {@code engines} makes an empty engine of either stage. */
    static <E> E readWorld(TreeReader in, Node header, Function<RuleBundle, E> engines, Function<E, World> worldOf)
            throws IOException {
        E engine = engines.apply(RuleBundle.of(header.node("bundle").fields()));
        restore(worldOf.apply(engine), header);
        SortedMap<Long, Runnable> timers = new TreeMap<>();
        for (long i = 0; i < header.whole("roots"); i++) {
            new RootReader(worldOf.apply(engine), in.node()).restore(timers);
        }
        timers.values().forEach(Runnable::run);
        return engine;
    }

    private static Fields header(World world, RuleBundle bundle, int roots) {
        Fields counts = new Fields();
        Stream.of(Counts.Of.values())
                .forEach(what -> counts.with(what.name(), world.counts().get(what)));
        List<Object> reasons = new ArrayList<>();
        Stream.of(
                        world.counts().unjudged(),
                        world.counts().excused(),
                        world.counts().notRun())
                .forEach(group -> group.forEach(
                        (reason, count) -> reasons.add(Records.fields(reason).with("count", count))));

        return new Fields()
                .with("bundle", bundle.fields())
                .with("writtenBy", Era.RELEASE)
                .with("release", world.outbox().era().release())
                .with("firstEra", world.outbox().era().isFirst())
                .with("clock", world.clock())
                .with("usualClock", world.usualClock())
                .with("numbered", world.lastNumber())
                .with("declarations", List.copyOf(world.directory().declarations()))
                .with("pulses", new LinkedHashMap<>(world.pulses().seconds()))
                .with("beats", new LinkedHashMap<>(world.pulses().beats()))
                .with("heardUpTo", world.pulses().latest())
                .with(
                        "timelines",
                        world.timelines().moved().entrySet().stream()
                                .map(moved -> Records.fields(moved.getKey()).with("timeline", moved.getValue()))
                                .toList())
                .with("counts", counts)
                .with("reasons", reasons)
                .with("roots", roots);
    }

    private static void restore(World world, Node header) {
        world.outbox().era().resume(header.whole("release"), header.flag("firstEra"));
        world.reach(header.whole("clock"));
        world.resumeUsualClock(header.whole("usualClock"));
        world.resumeNumbers(header.whole("numbered"));
        header.list("declarations", Event.class).forEach(world.directory()::declare);
        header.each("pulses", Long.class, world.pulses().seconds()::put);
        header.each("beats", Pulses.Beat.class, world.pulses().beats()::put);
        world.pulses().reach(header.whole("heardUpTo"));
        for (Node moved : header.nodes("timelines")) {
            world.timelines().moved().put(moved.as(Timelines.Owner.class), (int) moved.whole("timeline"));
        }
        header.each("counts", Long.class, (name, count) -> world.counts().add(Counts.Of.valueOf(name), count));

        for (Node reason : header.nodes("reasons")) {
            world.counts().add(reason.as(Counts.Reason.class), reason.whole("count"));
        }
    }
}
