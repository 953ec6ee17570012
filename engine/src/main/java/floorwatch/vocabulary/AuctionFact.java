package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kernel.Prices;
import floorwatch.state.Auction;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Instant;

/** A stage of an auction. Its event is the solicitation. */
public abstract class AuctionFact extends Fact {
    final Auction auction;

    AuctionFact(Scope scope, Auction auction) {
        super(scope, auction.agency().ticket());
        this.auction = auction;
    }

    /** The agency order's id. */
    public String id() {
        return auction.agency().id();
    }

    /** The agency order's side. */
    public String side() {
        return auction.agency().side().label();
    }

    /** The agency order's size. */
    public BigDecimal quantity() {
        return auction.agency().ticket().entry().decimal(Field.QTY);
    }

    /** The proposed price. */
    public BigDecimal price() {
        return Prices.decimal(auction.agency().price());
    }

    /** When the auction ends, or ended. */
    public Instant endsAt() {
        return Times.instant(auction.endsAt());
    }

    @Override
    String reference() {
        return id();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(view(auction.agency())).word("id", id());
    }
}
