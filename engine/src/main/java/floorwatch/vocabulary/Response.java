package floorwatch.vocabulary;

import floorwatch.decision.Instructions;
import floorwatch.event.Times;
import floorwatch.state.Auction;
import floorwatch.state.Counts;
import floorwatch.state.Entitlement;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A member has answered an auction. Its side is opposite the agency order's. */
public final class Response extends PricedEntry {
    private final Auction answered;

    public Response(Scope scope, Instructions instructions, Auction auction) {
        super(scope, instructions, auction.agency().side().opposite());
        this.answered = auction;
    }

    /** The agency order's id. */
    public String auction() {
        return answered.agency().id();
    }

    /** When the auction ends, or ended. */
    public Instant endsAt() {
        return Times.instant(answered.endsAt());
    }

    /** How long after the auction began it came. */
    public @Nullable Duration intoAuction() {
        return since(Times.instant(answered.agency().ticket().entry().time()));
    }

    /** In observe mode, has the fills of an auction that has ended counted as not judged. */
    public void leaveAuctionUnjudged() {
        scope.outbox().hold(() -> {
            Entitlement fixed = scope.series().owed().get(answered.agency());
            if (fixed != null) {
                fixed.release();
                fixed.restore(BigDecimal.ZERO, BigDecimal.ZERO, false);
                scope.series()
                        .owed()
                        .put(answered.agency(), new Entitlement(scope.series(), null, Counts.Doubt.AUCTION_LONGER));
            }
        });
    }

    @Override
    void describe(AlertDraft draft) {
        super.describe(draft);
        draft.order(auction()).cite(answered.agency().ticket().entry());
    }
}
