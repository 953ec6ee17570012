package floorwatch.history;

import floorwatch.event.Event;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One order, cancel, replace, side of a quote or side of a trade, in one log. */
public final class Action {
    /** What can be summed over actions. */
    public enum Measure {
        QUANTITY,
        SHOWN,
        /** The quantity of a fill that took liquidity. */
        TAKEN,
        DOLLARS
    }

    long time;
    /** For each measure that has been asked about, its total over the log's earlier actions. */
    @Nullable
    BigDecimal @Nullable [] before;

    @Nullable
    Event event;

    private final BigDecimal qty;
    private final long price;
    private final @Nullable String order;
    private BigDecimal shown;
    private @Nullable Event entry;
    private @Nullable String trade;
    private @Nullable String tif;
    private boolean aggressive;
    private @Nullable Standing standing;
    private @Nullable Side taker;
    /** What a quantity of 1 at a price of 1 is worth in dollars, if that is known. */
    private final @Nullable BigDecimal worth;

    /**
     * Makes an action that is in no log yet.
     *
     * @param price {@link Prices#NONE} for a market order
     */
    public Action(long time, BigDecimal qty, long price, @Nullable BigDecimal worth, @Nullable String order) {
        this.time = time;
        this.qty = qty;
        this.shown = qty;
        this.price = price;
        this.worth = worth;
        this.order = order;
    }

    /**
     * Makes it a message.
     *
     * @param entered for the cancel of a plain order that was resting, the event that entered it
     */
    public Action message(BigDecimal shownQty, @Nullable Event entered) {
        shown = shownQty;
        entry = entered;
        return this;
    }

    /** Gives it its order's time in force, where the order is known. */
    public Action tif(@Nullable String ordersTif) {
        tif = ordersTif;
        return this;
    }

    public @Nullable String tif() {
        return tif;
    }

    /** Makes it a side of the trade with this id. */
    public Action trade(@Nullable String id, boolean took) {
        trade = id;
        aggressive = took;
        return this;
    }

    /** Says how its order stood. */
    public Action standing(@Nullable Standing before) {
        standing = before;
        return this;
    }

    public @Nullable Standing standing() {
        return standing;
    }

    /** Says which side took. Only everyone's log keeps this, since it has both sides in one. */
    public Action taker(@Nullable Side side) {
        taker = side;
        return this;
    }

    public @Nullable Side taker() {
        return taker;
    }

    /** How much shown size a cancel or a replace of an order on this side took away, or moved further from trading. */
    public BigDecimal pulled(ActionType type, Side side) {
        if (standing == null || type == ActionType.CANCEL) {
            return standing == null ? BigDecimal.ZERO : shown;
        }
        return price != Prices.NONE && side.eagerness(price) < side.eagerness(standing.price())
                ? standing.shown()
                : standing.shown().subtract(shown).max(BigDecimal.ZERO);
    }

    public @Nullable BigDecimal worth() {
        return worth;
    }

    public long time() {
        return time;
    }

    public BigDecimal qty() {
        return qty;
    }

    /** How much of the quantity others could see. */
    public BigDecimal shown() {
        return shown;
    }

    public long price() {
        return price;
    }

    /** Its value; 0 for a market order, and where its worth is not known. */
    private BigDecimal dollars() {
        return price == Prices.NONE || worth == null
                ? BigDecimal.ZERO
                : Prices.decimal(price).multiply(qty).multiply(worth);
    }

    public @Nullable String order() {
        return order;
    }

    public @Nullable Event entry() {
        return entry;
    }

    public @Nullable String trade() {
        return trade;
    }

    public boolean aggressive() {
        return aggressive;
    }

    /** Only a log's latest actions keep their event. */
    public @Nullable Event event() {
        return event;
    }

    BigDecimal amount(Measure measure) {
        return switch (measure) {
            case QUANTITY -> qty;
            case SHOWN -> shown;
            case TAKEN -> aggressive ? qty : BigDecimal.ZERO;
            case DOLLARS -> dollars();
        };
    }

    @SuppressWarnings("EnumOrdinal") // an index in memory, never stored
    @Nullable
    BigDecimal totalBefore(Measure measure) {
        return before == null ? null : before[measure.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    void totalBefore(Measure measure, BigDecimal total) {
        before = before == null ? new BigDecimal[Measure.DOLLARS.ordinal() + 1] : before;
        before[measure.ordinal()] = total;
    }

    Action restated(Restatement change) {
        Standing stood = standing == null
                ? null
                : new Standing(
                        standing.entered(),
                        standing.placed(),
                        Prices.restated(standing.price(), change::price),
                        change.quantity(standing.shown()));
        BigDecimal worthNow = worth == null
                ? null
                : change.prices().then(change.quantities()).inverse().of(worth);
        return new Action(time, change.quantity(qty), Prices.restated(price, change::price), worthNow, order)
                .message(change.quantity(shown), entry)
                .trade(trade, aggressive)
                .tif(tif)
                .standing(stood)
                .taker(taker);
    }
}
