package floorwatch.state;

/** What a timer can be set for. */
public sealed interface Deadline permits Auction, Dispute, Lapses, Entitlement, ReportedMatch, StoredMemo, Sweeps {
    default Timelines.Owner owner() {
        if (this instanceof StoredMemo memo) {
            return new Timelines.Owner(
                    memo.subject().underlying(), memo.subject().market());
        }
        Listing listing = this instanceof ReportedMatch match
                ? match.listing()
                : (this instanceof Auction auction
                                ? auction.series()
                                : this instanceof Dispute dispute
                                        ? dispute.series()
                                        : this instanceof Lapses lapses
                                                ? lapses.series()
                                                : this instanceof Sweeps sweeps
                                                        ? sweeps.series()
                                                        : ((Entitlement) this).series())
                        .listing();
        return new Timelines.Owner(listing.root().name(), listing.market());
    }
}
