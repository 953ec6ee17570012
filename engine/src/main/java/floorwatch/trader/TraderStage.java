package floorwatch.trader;

import floorwatch.drools.session.RuleSet;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Era;
import floorwatch.state.TraderInput;
import floorwatch.state.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the inputs of several market-stage engines in one order, and runs the trader engine on them. Each source sends a watermark, before which
 * it has nothing more; an input goes once every watermark is past it. So neither the partitioning nor the timing shows in the outputs. An input that is late, or on
 * another timeline, goes as soon as any source next speaks.
 */
public final class TraderStage implements AutoCloseable {
    /**
     * An input as it travels.
     *
     * @param shadow whether it is of the rules on trial
     * @param origin where its event stands in the journal, if anywhere
     */
    public record Sent(
            TraderInput input, boolean shadow, @Nullable String origin) {
        /** A change of rules, or with {@code shadow} the start of a trial, as of a time. The release is the one that journaled it. */
        public static Sent ofRules(RuleBundle bundle, boolean shadow, long release, long time) {
            Map<String, Object> values = new LinkedHashMap<>(bundle.fields());
            values.put(RELEASE, release);
            return new Sent(
                    new TraderInput(
                            TraderInput.Kind.RULES,
                            time,
                            null,
                            0,
                            false,
                            null,
                            TraderInput.Where.NOWHERE,
                            List.of(),
                            values),
                    shadow,
                    null);
        }
    }

    /** Where a stage's outputs go. */
    public interface Sink {
        void give(Output output, @Nullable String origin);

        /** An alert that only the rules on trial raise. */
        default void giveShadow(Alert alert) {}

        /** The engine of the rules in force, once there is one. */
        default void made(TraderEngine engine) {}
    }

    /** Gives an empty engine the state of another. */
    public interface Copier {
        void copy(TraderEngine from, TraderEngine to);
    }

    private record Waiting(Sent sent, long arrival) implements Comparable<Waiting> {
        @Override
        public int compareTo(Waiting other) {
            int order = TraderInput.compare(sent.input, other.sent.input);
            return order != 0 ? order : Long.compare(arrival, other.arrival);
        }
    }

    private static final String RELEASE = "release";

    private final long[] watermarks;
    private final Function<RuleBundle, RuleSet> compiler;
    private final Copier copier;
    private final Sink sink;
    private final PriorityQueue<Waiting> inTurn = new PriorityQueue<>();
    private final PriorityQueue<Waiting> apart = new PriorityQueue<>();
    private final Set<Object> raisedLive = new HashSet<>();
    private final List<Alert> raisedInShadow = new ArrayList<>();
    private @Nullable TraderEngine live;
    private @Nullable TraderEngine shadow;
    private @Nullable String origin;
    private long arrivals;

    /** Its rules come among its inputs. */
    public TraderStage(int sources, Function<RuleBundle, RuleSet> compiler, Copier copier, Sink sink) {
        this.watermarks = new long[sources];
        this.compiler = compiler;
        this.copier = copier;
        this.sink = sink;
        Arrays.fill(watermarks, Long.MIN_VALUE);
    }

    /** One whose rules never change. */
    public static TraderStage of(int sources, RuleSet rules, Consumer<Output> sink) {
        TraderStage stage =
                new TraderStage(sources, bundle -> rules, (from, to) -> {}, (output, origin) -> sink.accept(output));
        stage.start(rules.bundle(), false);
        return stage;
    }

    public void take(Sent sent) {
        (sent.input.apart() ? apart : inTurn).add(new Waiting(sent, arrivals++));
    }

    public void take(TraderInput input) {
        take(new Sent(input, false, null));
    }

    /** A source has nothing more from before this time. */
    public void watermark(int source, long time) {
        watermarks[source] = Math.max(watermarks[source], time);
        long least = watermarks[0];
        for (long other : watermarks) {
            least = Math.min(least, other);
        }
        while (!inTurn.isEmpty() && inTurn.element().sent.input.time() < least) {
            handle(inTurn.remove().sent);
        }
        while (!apart.isEmpty() && (live != null || shadow != null)) {
            handle(apart.remove().sent);
        }
        if (least > Long.MIN_VALUE) {
            advanceTo(least - 1);
        }
        if (!raisedInShadow.isEmpty() || !raisedLive.isEmpty()) {
            giveShadowsOwn();
        }
    }

    /** The input has ended at this time. No later timer fires. */
    public void finish(long clock) {
        long last =
                inTurn.stream().mapToLong(waiting -> waiting.sent.input.time()).reduce(clock, Math::max);
        Arrays.fill(watermarks, last + 1);
        watermark(0, last + 1);
    }

    /** Makes an empty engine, in place of any that there was. */
    public TraderEngine start(RuleBundle bundle, boolean onTrial) {
        Optional.ofNullable(onTrial ? shadow : live).ifPresent(TraderEngine::close);
        TraderEngine engine = new TraderEngine(compiler.apply(bundle), output -> give(output, onTrial));
        if (onTrial) {
            shadow = engine;
        } else {
            live = engine;
            sink.made(engine);
        }
        return engine;
    }

    public @Nullable TraderEngine engine(boolean onTrial) {
        return onTrial ? shadow : live;
    }

    /** Each source's last watermark. */
    public List<Long> watermarks() {
        return Arrays.stream(watermarks).boxed().toList();
    }

    /** Takes up a source's watermark, and lets nothing go. */
    public void resume(int source, long time) {
        watermarks[source] = time;
    }

    /** As {@link World#nextDue}. An input that waits is due at its own time. */
    public long nextDue() {
        return Stream.of(live, shadow)
                .filter(Objects::nonNull)
                .mapToLong(engine -> engine.world().nextDue())
                .reduce(
                        inTurn.isEmpty()
                                ? Long.MAX_VALUE
                                : inTurn.element().sent.input.time(),
                        Math::min);
    }

    /** The inputs that wait, in the order of their arrival. */
    public List<Sent> waiting() {
        return Stream.concat(inTurn.stream(), apart.stream())
                .sorted(Comparator.comparingLong(Waiting::arrival))
                .map(Waiting::sent)
                .toList();
    }

    @Override
    public void close() {
        Stream.of(live, shadow).filter(Objects::nonNull).forEach(TraderEngine::close);
    }

    private void giveShadowsOwn() {
        for (Alert alert : raisedInShadow) {
            if (!raisedLive.contains(alert.gist())) {
                sink.giveShadow(alert.withId("shadow:" + alert.heading().id()));
            }
        }
        raisedInShadow.clear();
        raisedLive.clear();
    }

    private void handle(Sent sent) {
        TraderInput input = sent.input;
        if (!input.apart()) {
            advanceTo(input.time());
        }
        TraderEngine engine = engine(sent.shadow);
        if (input.kind() == TraderInput.Kind.RULES) {
            use(
                    RuleBundle.of(input.values()),
                    sent.shadow,
                    input.values().get(RELEASE) instanceof Long release ? release : Era.FIRST_RELEASE);
        } else if (engine != null) {
            origin = sent.origin;
            engine.take(input);
            origin = null;
        }
    }

    /** Any change of rules ends the shadow that was running. */
    private void use(RuleBundle bundle, boolean onTrial, long release) {
        if (shadow != null) {
            shadow.close();
            shadow = null;
        }
        if (live == null) {
            start(bundle, onTrial).world().outbox().era().resume(release, true);
        } else if (onTrial) {
            TraderEngine copy = start(live.rules().bundle(), true);
            copier.copy(live, copy);
            copy.use(compiler.apply(bundle));
        } else {
            live.world().outbox().era().turnTo(release, live.world());
            live.use(compiler.apply(bundle));
        }
    }

    private void advanceTo(long time) {
        if (live != null) {
            live.advanceTo(time);
        }
        if (shadow != null) {
            shadow.advanceTo(time);
        }
    }

    private void give(Output output, boolean onTrial) {
        if (!onTrial) {
            sink.give(output, origin);
        }
        if (output instanceof Alert alert && onTrial) {
            raisedInShadow.add(alert);
        } else if (output instanceof Alert alert && shadow != null) {
            raisedLive.add(alert.gist());
        }
    }
}
