package floorwatch.formats.orders;

import floorwatch.event.Fields;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One party's side of a trade, as a report tells it. What the report leaves out is its order's. */
public final class FillReport {
    public final String id;
    public final BigDecimal qty;
    public final BigDecimal price;
    public @Nullable String symbol;
    public @Nullable String side;
    public @Nullable String member;
    public @Nullable String account;
    public @Nullable String capacity;

    /** Whether its order was resting; null if the report does not say, and the party then stands as the taker. */
    public @Nullable Boolean maker;

    /** Further fields of the execution. */
    public final Fields marks = new Fields();

    public FillReport(String id, BigDecimal qty, BigDecimal price) {
        this.id = id;
        this.qty = qty;
        this.price = price;
    }

    public static @Nullable String opposite(@Nullable String side) {
        return "buy".equals(side) ? "sell" : "sell".equals(side) ? "buy" : side;
    }

    /** The same fill for so much, with what it leaves out taken from its order. */
    public FillReport of(TrackedOrder order, BigDecimal size, boolean rested) {
        FillReport fill = new FillReport(id, size, price);
        fill.symbol = symbol != null ? symbol : order.symbol;
        fill.side = side != null ? side : order.text("side");
        fill.member = member != null ? member : order.text("member");
        fill.account = account != null ? account : order.text("account");
        fill.capacity = capacity;
        fill.maker = maker;
        fill.marks.flag("takerRested", rested).map().putAll(marks.map());
        return fill;
    }

    /** The execution's fields that name this party. Its side is the taker's. */
    public Fields party(@Nullable String order) {
        boolean made = Boolean.TRUE.equals(maker);
        String role = made ? "maker" : "taker";
        Fields party = new Fields().with("side", made ? opposite(side) : side).with(role, order);
        party.with(role + "Member", member).with(role + "Account", account);
        return party.with(role + "Capacity", capacity);
    }
}
