package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Ticket;
import floorwatch.venue.Fill;
import floorwatch.venue.History;
import floorwatch.venue.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A fill, in either mode: one that the engine made, or one that the venue reported. The book already shows it. */
public final class Trade extends Fact {
    private final Fill fill;
    private final boolean judged;

    public Trade(Scope scope, Fill fill, boolean judged) {
        super(scope);
        this.fill = fill;
        this.judged = judged;
    }

    /** The price. */
    public BigDecimal price() {
        return Prices.decimal(fill.price());
    }

    /** The quantity. */
    public long qty() {
        return fill.qty();
    }

    /** The taker's side. */
    public String side() {
        return fill.side().label();
    }

    /** The incoming order, if it is known. */
    public @Nullable OpenOrder taker() {
        return view(fill.taker());
    }

    /** The resting order, if it is known. A member of the crowd has none. */
    public @Nullable OpenOrder maker() {
        return view(fill.maker());
    }

    /** The taker's member. */
    public @Nullable String takerMember() {
        return atFault();
    }

    /** The maker's member. */
    public @Nullable String makerMember() {
        return fill.makerMember();
    }

    /** The taker's account. */
    public @Nullable String takerAccount() {
        return accountAtFault();
    }

    /** The maker's account. */
    public @Nullable String makerAccount() {
        return History.known(fill.maker(), Ticket::account, scope.event(), Field.MAKER_ACCOUNT);
    }

    /** How long the earlier of the two orders had been in its place; null unless both are known. */
    public @Nullable Duration rested() {
        return fill.taker() == null || fill.maker() == null
                ? null
                : Duration.ofNanos(scope.time()
                        - Math.min(fill.taker().time(), fill.maker().time()));
    }

    /** Whether the venue reported it and its match was held against the rulebook. */
    public boolean judged() {
        return judged;
    }

    @Override
    @Nullable
    String atFault() {
        return History.known(fill.taker(), Ticket::member, scope.event(), Field.TAKER_MEMBER);
    }

    @Override
    @Nullable
    String accountAtFault() {
        return History.known(fill.taker(), Ticket::account, scope.event(), Field.TAKER_ACCOUNT);
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(maker())
                .about(taker())
                .cite(scope.event())
                .word("qty", qty())
                .word("price", price())
                .word("side", side());
    }
}
