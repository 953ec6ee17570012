package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Times;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.Retention;
import floorwatch.kernel.Side;
import floorwatch.measure.OwnerSide;
import floorwatch.state.Pulses;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A memo's time is up, and no rule has forgotten it. Its attributes are those of the event that it was made on. */
public final class Due extends EventFact {
    private final StoredMemo stored;
    private final Memo memo;

    public Due(Scope scope, StoredMemo stored) {
        super(scope, stored.subject());
        this.stored = stored;
        this.memo = new Memo(scope.world(), stored);
    }

    /** The memo's kind. */
    public String kind() {
        return memo.kind();
    }

    /** The memo. */
    public Memo memo() {
        return memo;
    }

    /** For a memo with no root, such as one made on a Pulse, the market's last Pulse if one has come since; otherwise null. */
    public @Nullable Pulse laterPulse() {
        String market = scope.underlying() == null ? scope.marketName() : null;
        Pulses.Beat beat =
                market == null ? null : scope.world().pulses().beats().get(market);
        return beat == null || beat.time() <= stored.time() ? null : new Pulse(Scope.of(scope.world(), beat));
    }

    /** Keeps the memo, as it was, until a later moment; then it is Due again. */
    public void postponeUntil(Instant time) {
        World world = scope.world();
        long until = MemoDraft.after(scope, Times.nanos(time));
        world.memos().requireRoom(stored.subject(), stored.values(), null);
        world.outbox().hold(() -> world.memos().keepAgain(stored, until, stored.values()));
    }

    /** Measures what the memo's owner has pulled from a side of its symbol, to be inserted. Null if it has no book. */
    public @Nullable Withdrawal withdrawal(String side) {
        return scope.hasSeries() && scope.listing().find(scope.symbol()) != null
                ? new Withdrawal(this, Side.of(side))
                : null;
    }

    /** Whether the memo's owner shows an order on a side of its symbol, in any market, that took its place within this time. It is looked for at the best so many prices, and deeper if it is in the owner's history. */
    public boolean ownerStillShows(String side, Object prices, Duration placedWithin) {
        Duration kept = requireNonNullElse(
                Retention.limit(scope.parameters(), scope, Grouping.OWNER, ActionType.ORDER), Duration.ZERO);
        for (OwnerSide place : OwnerSide.everywhere(scope, owner(), symbol(), Side.of(side))) {
            if (place.shows(
                    Arithmetic.roundDown(prices),
                    scope.time() - placedWithin.toNanos(),
                    scope.time() - kept.toNanos())) {
                return true;
            }
        }
        return false;
    }

    @Override
    @Nullable
    String reference() {
        return memo.ref();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(memo);
    }
}
