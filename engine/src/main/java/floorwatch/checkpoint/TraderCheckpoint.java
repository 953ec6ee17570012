package floorwatch.checkpoint;

import floorwatch.event.Fields;
import floorwatch.migration.checkpoint.EarlierActivity;
import floorwatch.provision.RuleBundle;
import floorwatch.trader.TraderEngine;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Saves a trader stage between two records, with the inputs that wait in it, and makes it again. */
public final class TraderCheckpoint {
    private static final int FORMAT = 2;
    private static final int MAGIC = 0x46575452;
    private static final boolean[] LIVE_THEN_SHADOW = {false, true};

    private TraderCheckpoint() {}

    /** {@code FWTR}, the format's number, and then the trees, deflated. */
    public static byte[] save(TraderStage stage) {
        return begin(stage).bytes();
    }

    /** Of the stage as it is now, whatever it does next. */
    public static Snapshot begin(TraderStage stage) {
        Snapshot snapshot = new Snapshot(MAGIC, FORMAT);
        ActivityRecords.Writer waiting = new ActivityRecords.Writer();
        stage.waiting().forEach(waiting::add);
        snapshot.add(new Fields()
                .with("reached", stage.watermarks())
                .with("inputs", waiting.size() == 0 ? null : waiting.take()));
        for (boolean onTrial : LIVE_THEN_SHADOW) {
            TraderEngine engine = stage.engine(onTrial);
            snapshot.add(engine != null);
            if (engine != null) {
                add(snapshot, engine);
            }
        }
        return snapshot;
    }

    /** Fills an empty stage. Throws {@link IOException} if the bytes are damaged, or of a later format. */
    public static TraderStage restore(byte[] bytes, TraderStage stage) throws IOException {
        return Container.read(bytes, MAGIC, FORMAT, in -> {
            Node header = in.node();
            List<Long> watermarks = header.list("reached", Long.class);
            IntStream.range(0, watermarks.size()).forEach(source -> stage.resume(source, watermarks.get(source)));
            header.nodes("waiting").forEach(tree -> stage.take(EarlierActivity.sent(tree.fields())));
            if (header.fields().get("inputs") instanceof byte[] waiting) {
                new ActivityRecords().read(waiting, stage::take, stage::watermark);
            }
            for (boolean onTrial : LIVE_THEN_SHADOW) {
                if (in.tree() instanceof Boolean there && there) {
                    read(in, bundle -> stage.start(bundle, onTrial));
                }
            }
            return stage;
        });
    }

    /** Gives an empty engine the state of another. */
    public static void copy(TraderEngine from, TraderEngine to) {
        Snapshot snapshot = new Snapshot(MAGIC, FORMAT);
        add(snapshot, from);
        try {
            Container.read(snapshot.bytes(), MAGIC, FORMAT, in -> read(in, bundle -> to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void add(Snapshot snapshot, TraderEngine engine) {
        Checkpoint.addWorld(snapshot, engine.world(), engine.rules().bundle());
        LedgerNodes.add(snapshot, engine.world().ledgers());
    }

    private static TraderEngine read(TreeReader in, Function<RuleBundle, TraderEngine> engines) throws IOException {
        TraderEngine engine = Checkpoint.readWorld(in, Checkpoint.header(in), engines, TraderEngine::world);
        LedgerNodes.read(in, engine.world().ledgers());
        return engine;
    }
}
