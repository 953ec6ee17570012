package floorwatch.replay;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.source.Item;
import floorwatch.output.DeadLetter;
import floorwatch.output.Output;
import floorwatch.reference.Routes;
import floorwatch.state.Counts;
import floorwatch.state.Pulses;
import floorwatch.state.Timelines.Place;
import floorwatch.state.TraderOutlet;
import floorwatch.trader.TraderStage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Several engines, each with some of the roots and a thread of its own. The caller's thread deals out records in batches, and
 * puts the outputs back in the order of the records that caused them, so no thread's timing shows in them. It also runs the trader stage.
 */
final class SharedReplay implements Replay {
    private static final int BATCHES_AHEAD = 8;

    private record Dealt(Batch batch, List<Share.Caused> refused, List<CompletableFuture<List<Share.Caused>>> shares) {}

    private final List<Share> shares = new ArrayList<>();
    private final Map<String, Integer> owners = new HashMap<>();
    private final Routes routes = new Routes();
    private final Pulses pulses = new Pulses();
    private final Deque<Dealt> dealt = new ArrayDeque<>();
    private final Consumer<Output> sink;
    private final TraderStage traders;
    private long usualClock = Long.MIN_VALUE;
    private Batch batch = new Batch();
    private List<Share.Caused> refused = new ArrayList<>();

    SharedReplay(int threads, RuleSet rules, Consumer<Output> sink) {
        this.sink = sink;
        routes.use(rules.parameters().instruments()::rootOf);
        this.traders = TraderStage.of(1, rules, sink);
        IntStream.range(0, threads).forEach(number -> shares.add(new Share(number, rules)));
    }

    /** Roots go to the engines in turn, as they are first seen. */
    @Override
    public void accept(Item.Good record, Place place) {
        Event routed = routes.route(record.event());
        String root = routed.root();
        Integer owner = root == null ? Integer.valueOf(Batch.EVERY_ENGINE) : owners.get(root);
        if (owner == null) {
            owner = owners.size() % shares.size();
            owners.put(root, owner);
        }
        batch.add(record, routed, place, owner, pulses.isPulse(record.event()));
        if (batch.isFull()) {
            deal(false);
        }
    }

    @Override
    public void refuse(DeadLetter letter) {
        refused.add(new Share.Caused(batch.size, letter));
        if (refused.size() == Batch.CAPACITY) {
            deal(false);
        }
    }

    @Override
    public void finish() {
        deal(true);
        traders.finish(usualClock);
    }

    @Override
    public Counts counts() {
        Counts all = new Counts();
        shares.forEach(share -> all.addAll(share.engine().counts()));
        all.addAll(requireNonNull(traders.engine(false)).world().counts());
        return all;
    }

    @Override
    public Map<String, Long> pendingTimers() {
        Map<String, Long> all = new TreeMap<>();
        shares.forEach(
                share -> share.engine().pendingTimers().forEach((what, count) -> all.merge(what, count, Long::sum)));
        return all;
    }

    @Override
    public void close() {
        shares.forEach(Share::close);
        traders.close();
    }

    private void deal(boolean last) {
        Batch full = batch;
        dealt.add(new Dealt(
                full,
                refused,
                shares.stream().map(share -> share.play(full, last)).toList()));
        batch = new Batch();
        refused = new ArrayList<>();
        while (dealt.size() > (last ? 0 : BATCHES_AHEAD)) {
            give(dealt.remove());
        }
    }

    private void give(Dealt done) {
        List<Share.Caused> outputs = new ArrayList<>(done.refused);
        try {
            done.shares.forEach(share -> outputs.addAll(share.join()));
        } catch (java.util.concurrent.CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
        }
        outputs.sort(Comparator.comparingInt(Share.Caused::by));
        int next = 0;
        for (int record = 0; record <= done.batch.size; record++) {
            for (; next < outputs.size() && outputs.get(next).by() == record; next++) {
                Optional.ofNullable(outputs.get(next).output()).ifPresent(sink);
                Optional.ofNullable(outputs.get(next).input()).ifPresent(traders::take);
            }
            if (record < done.batch.size) {
                usualClock = done.batch.places[record].timeline() == 0
                        ? Math.max(usualClock, done.batch.times[record])
                        : usualClock;
                traders.watermark(0, TraderOutlet.watermark(usualClock));
            }
        }
    }
}
