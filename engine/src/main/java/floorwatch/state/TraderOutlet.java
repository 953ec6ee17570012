package floorwatch.state;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.state.TraderInput.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way from an engine to the trader stage. It is shut unless someone listens and some rule is of that stage. */
public final class TraderOutlet {
    private final World world;
    private @Nullable Consumer<TraderInput> sink;
    private long watermark = Long.MIN_VALUE;

    TraderOutlet(World world) {
        this.world = world;
    }

    public void connect(@Nullable Consumer<TraderInput> listener) {
        sink = listener;
    }

    /** The engine has reached a time. What it tells from here on is dated no earlier than the trader stage waits for. */
    public void advanceWatermark(long time) {
        watermark = watermark(time);
    }

    /** The time before which an engine that has reached a time has nothing more to tell. A match's fills are told only when it is whole. */
    public static long watermark(long reached) {
        return reached == Long.MIN_VALUE ? reached : reached - ReportedMatch.MATCH_ID_PATIENCE;
    }

    public boolean isOpen() {
        return sink != null && world.parameters().readsTraders();
    }

    /** Says something of one trader. Nothing is said of one who is not known, or of an omnibus account. */
    public void tell(
            Kind kind,
            Scope scope,
            @Nullable String member,
            @Nullable String account,
            List<Event> events,
            Map<String, Object> values) {
        String owner = scope.owner(member, account);
        if (owner != null && world.answersFor(scope.root())) {
            send(kind, scope, owner, member, account, events, values);
        }
    }

    /** Says something to an owner who is known by name. */
    void tellOwner(Kind kind, Scope scope, String owner, @Nullable String account, Map<String, Object> values) {
        send(kind, scope, owner, null, account, List.of(scope.event()), values);
    }

    /** Says something of a root to every owner. */
    public void tellAll(Kind kind, Scope scope, Map<String, Object> values) {
        if (scope.underlying() != null) {
            send(kind, scope, null, null, null, List.of(scope.event()), values);
        }
    }

    private void send(
            Kind kind,
            Scope scope,
            @Nullable String owner,
            @Nullable String member,
            @Nullable String account,
            List<Event> events,
            Map<String, Object> values) {
        if (isOpen()) {
            TraderInput.Where where = new TraderInput.Where(
                    scope.marketName(),
                    world.directory().declaration(scope.marketName()),
                    scope.market().zoned() ? scope.zone() : null,
                    scope.underlying(),
                    scope.symbol(),
                    scope.symbol() == null ? null : scope.terms(),
                    member,
                    account);
            String key = world.isOfTraders() ? scope.underlying() : scope.root().name();
            requireNonNull(sink)
                    .accept(new TraderInput(
                            kind,
                            Math.max(scope.time(), watermark),
                            key,
                            scope.root().countTold(),
                            world.timelines().isApart(key, scope.marketName()),
                            owner,
                            where,
                            events,
                            values));
        }
    }
}
