package floorwatch.state;

import floorwatch.event.Values;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Side;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** In observe mode, trades fixed at one moment, against which the venue's later executions are held. */
public final class Entitlement extends Deadline.InSeries {
    /** One party at one price. With no order it is the crowd, as a whole. */
    public record Claim(@Nullable BookOrder order, Side side, long price) {}

    private final @Nullable Auction auction;
    private final Counts.@Nullable Doubt doubt;
    private final Map<Claim, Long> due = new LinkedHashMap<>();
    private BigDecimal total = BigDecimal.ZERO;
    private BigDecimal executed = BigDecimal.ZERO;
    private boolean reserving = true;

    /** With a doubt, an execution beyond what is due is not judged, where otherwise it would be wrong. */
    public Entitlement(Series series, @Nullable Auction auction, Counts.@Nullable Doubt doubt) {
        super(series);
        this.auction = auction;
        this.doubt = doubt;
    }

    public @Nullable Auction auction() {
        return auction;
    }

    public Counts.@Nullable Doubt doubt() {
        return doubt;
    }

    /** What each party has yet to receive. */
    public Map<Claim, Long> due() {
        return due;
    }

    public BigDecimal total() {
        return Values.tidy(total);
    }

    public BigDecimal executed() {
        return Values.tidy(executed);
    }

    public boolean isComplete() {
        return executed.compareTo(total) >= 0;
    }

    public boolean isReserving() {
        return reserving;
    }

    public void restore(BigDecimal totalQty, BigDecimal executedQty, boolean stillReserving) {
        total = totalQty;
        executed = executedQty;
        reserving = stillReserving;
    }

    public void add(Fill fill) {
        total = total.add(series.steps().quantity(fill.qty()));
        promise(new Claim(fill.taker(), fill.side(), fill.price()), fill.qty());
        promise(new Claim(fill.maker(), fill.side().opposite(), fill.price()), fill.qty());
    }

    /** Counts an execution towards the total, whoever got it. */
    public void count(long qty) {
        executed = executed.add(series.steps().quantity(qty));
    }

    /** Takes a party's fill off what it is due, and returns how much of the fill was not due. */
    public long settle(Claim claim, long qty) {
        long covered = Math.min(qty, due.getOrDefault(claim, 0L));
        due.computeIfPresent(claim, (unused, left) -> left == covered ? null : left - covered);
        reserve(claim, -covered);
        return qty - covered;
    }

    /** Frees the orders for other trades. What is due stays due. */
    public void release() {
        due.forEach((claim, qty) -> reserve(claim, -qty));
        reserving = false;
    }

    private void promise(Claim claim, long qty) {
        due.merge(claim, qty, Long::sum);
        reserve(claim, qty);
    }

    private void reserve(Claim claim, long qty) {
        if (reserving && claim.order() != null) {
            claim.order().reserve(qty);
        }
    }
}
