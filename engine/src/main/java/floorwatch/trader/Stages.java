package floorwatch.trader;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.market.Engine;
import floorwatch.output.Output;
import floorwatch.reference.Routes;
import floorwatch.state.TraderOutlet;
import java.util.function.Consumer;

/** Both stages on one thread, for events that one engine has all of. */
public final class Stages implements AutoCloseable {
    private final Routes routes = new Routes();
    private final Engine market;
    private final TraderStage traders;

    public Stages(RuleSet rules, Consumer<Output> sink) {
        routes.use(rules.parameters().instruments()::rootOf);
        market = new Engine(rules, sink);
        traders = TraderStage.of(1, rules, sink);
        market.world().traders().connect(traders::take);
    }

    /** As {@link Engine#accept}. */
    public void accept(Event event) {
        try {
            market.accept(routes.route(event));
        } finally {
            traders.watermark(0, TraderOutlet.watermark(market.world().usualClock()));
        }
    }

    /** The input has ended. */
    public void finish() {
        market.finish();
        traders.finish(market.world().usualClock());
    }

    public Engine market() {
        return market;
    }

    public TraderEngine traders() {
        return requireNonNull(traders.engine(false));
    }

    /** Has every firing of a rule reported. */
    public void onFiring(Consumer<RuleEntry> listener) {
        market.onFiring(listener);
        traders().onFiring(listener);
    }

    @Override
    public void close() {
        market.close();
        traders.close();
    }
}
