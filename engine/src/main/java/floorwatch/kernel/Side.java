package floorwatch.kernel;

/** A side of the book. Comparing prices through it keeps buying and selling in one piece of code. */
public enum Side {
    BUY("buy", 1),
    SELL("sell", -1);

    private final String label;
    private final int sign;

    Side(String label, int sign) {
        this.label = label;
        this.sign = sign;
    }

    public static Side of(String label) {
        return label.equals(BUY.label) ? BUY : SELL;
    }

    public String label() {
        return label;
    }

    public Side opposite() {
        return this == BUY ? SELL : BUY;
    }

    /** 1 for buying and -1 for selling. */
    public int sign() {
        return sign;
    }

    /** A number that is larger the more eager the price is on this side: higher to buy, lower to sell. */
    public long eagerness(long price) {
        return sign * price;
    }

    /** Whether an order on this side with that limit may trade at the price. Nothing reaches {@link Prices#NONE}. */
    public boolean reaches(long limit, long price) {
        return price != Prices.NONE && (limit == Prices.NONE || eagerness(limit) >= eagerness(price));
    }

    /** The more eager of two prices, where a missing one gives way. */
    public long better(long one, long other) {
        return one == Prices.NONE || (other != Prices.NONE && eagerness(other) > eagerness(one)) ? other : one;
    }

    /** The less eager of two limits, where a missing one gives way. */
    public long tighter(long one, long other) {
        return opposite().better(one, other);
    }
}
