package floorwatch.kernel;

import floorwatch.event.Event;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An order, or one side of a quote, while it is open. It is its own link in its price level's queue. */
public final class BookOrder {
    /** The rank of an order whose place in the queue is simply the back. */
    public static final long UNRANKED = -1;

    /** The least fill of an all-or-none order, and the peak of an order that shows all of itself. */
    public static final long ALL = Long.MAX_VALUE;

    /** What may be noted of an order. A copy has none. */
    public enum Mark {
        /** In observe mode, a fill has ended its condition, and it may take what it crosses. */
        FREED,
        /** In observe mode, it was passed over for a worse price, and the feed has not named it since. */
        TRADED_THROUGH,
        /** In observe mode, it is out of the book until the feed names it again. */
        STALE,
        /** It has been in some collection beside the book. The others need not be looked for there. */
        LISTED
    }

    /** What few orders have, so that the rest are small. */
    private record Terms(long leastFill, long rank, long peak, long slice, long reserved) {
        static final Terms PLAIN = new Terms(0, UNRANKED, ALL, ALL, 0);
    }

    private final Ticket ticket;
    final Side side;
    long price;
    long open;
    long filled;
    long allotted;
    private long time;
    private long arrival;
    private Terms terms = Terms.PLAIN;
    private int marks;
    private @Nullable Event lastReplace;

    @Nullable
    Level level;

    @Nullable
    BookOrder ahead;

    @Nullable
    BookOrder behind;

    /** The quote's other side, which has the same id. */
    @Nullable
    BookOrder twin;

    public BookOrder(Ticket ticket, Side side, long price, long qty) {
        this.ticket = ticket;
        this.side = side;
        this.price = price;
        this.open = qty;
    }

    /** Makes the order conditional until its first fill: {@link #ALL}, a minimum quantity, or 0 for no condition. */
    public BookOrder needing(long least) {
        return with(least, rank(), peak(), slice(), reserved());
    }

    /** Gives the order the venue's own rank: at its price it stands ahead of every higher rank. */
    public BookOrder ranked(long venueRank) {
        return with(leastFill(), venueRank, peak(), slice(), reserved());
    }

    /** Has an order that is not resting show this much at a time: 0 for a hidden order, or {@link #ALL}. */
    public BookOrder showing(long atATime) {
        return showing(atATime, atATime);
    }

    /** The same, when part of what it last showed has traded. */
    public BookOrder showing(long atATime, long leftOfIt) {
        return with(leastFill(), rank(), atATime, leftOfIt, reserved());
    }

    /** Records when the order took its place, and its sequence number among all arrivals. */
    public BookOrder arrived(long at, long number) {
        time = at;
        arrival = number;
        return this;
    }

    /** Restores how much had been filled, for an order read from a checkpoint. */
    public BookOrder having(long alreadyFilled) {
        filled = alreadyFilled;
        return this;
    }

    /** The order as it now is, in no book. */
    public BookOrder copy() {
        return exactCopy().with(leastFill(), UNRANKED, peak(), slice(), 0);
    }

    /** The same, with its rank and what is reserved. */
    public BookOrder exactCopy() {
        BookOrder copy = new BookOrder(ticket, side, price, open).having(filled).arrived(time, arrival);
        copy.terms = terms;
        return copy;
    }

    public Ticket ticket() {
        return ticket;
    }

    public String id() {
        return ticket.id();
    }

    public Side side() {
        return side;
    }

    /** {@link Prices#NONE} for a market order. */
    public long price() {
        return price;
    }

    public long open() {
        return open;
    }

    /** How much of what is open can be seen. */
    public long shown() {
        return Math.min(open, slice());
    }

    /** How much it shows at a time. */
    public long peak() {
        return terms.peak;
    }

    /** What is left of the peak, which may be more than is open. */
    public long slice() {
        return terms.slice;
    }

    public boolean isHidden() {
        return peak() == 0;
    }

    public long filled() {
        return filled;
    }

    public long time() {
        return time;
    }

    public long arrival() {
        return arrival;
    }

    public long rank() {
        return terms.rank;
    }

    public long leastFill() {
        return terms.leastFill;
    }

    /** A conditional order is no part of the best bid or offer. */
    public boolean isConditional() {
        return leastFill() != 0;
    }

    /** The least that the order will trade now. */
    public long minimum() {
        return Math.min(leastFill(), open);
    }

    public boolean isResting() {
        return level != null;
    }

    /** How much is promised to a trade that has been worked out but not yet reported. */
    public long reserved() {
        return terms.reserved;
    }

    /** Promises more, or with a negative quantity releases it. */
    public void reserve(long qty) {
        with(leastFill(), rank(), peak(), slice(), Math.max(0, reserved() + qty));
    }

    public boolean hasUnreserved() {
        return open > reserved();
    }

    /** Whether it is part of the best bid or offer when it rests at that price. */
    public boolean isQuoted() {
        return !isConditional() && !isHidden();
    }

    public boolean reaches(long other) {
        return side.reaches(price, other);
    }

    public boolean is(Mark mark) {
        return (marks & bit(mark)) != 0;
    }

    public void mark(Mark mark, boolean holds) {
        marks = holds ? marks | bit(mark) : marks & ~bit(mark);
    }

    public @Nullable Event lastReplace() {
        return lastReplace;
    }

    public void lastReplace(@Nullable Event replace) {
        lastReplace = replace;
    }

    void allot(long inAll) {
        allotted = inAll;
        if (level != null) {
            level.changed(this);
        }
    }

    /** Counts in steps that are so many times finer. A condition or a peak too large to count is as good as all. */
    void refine(long factor) {
        open *= factor;

        filled = timesOrAll(filled, factor);
        with(
                timesOrAll(leastFill(), factor),
                rank(),
                timesOrAll(peak(), factor),
                timesOrAll(slice(), factor),
                reserved() * factor);
    }

    void restate(LongUnaryOperator newPrice, LongUnaryOperator qty) {
        LongUnaryOperator part = old -> old == 0 || old == ALL ? old : Math.max(1, qty.applyAsLong(old));
        price = newPrice.applyAsLong(price);
        open = qty.applyAsLong(open);
        filled = part.applyAsLong(filled);
        with(
                part.applyAsLong(leastFill()),
                rank(),
                part.applyAsLong(peak()),
                part.applyAsLong(slice()),
                qty.applyAsLong(reserved()));
    }

    private BookOrder with(long leastFill, long rank, long peak, long slice, long reserved) {
        if (leastFill != leastFill()
                || rank != rank()
                || peak != peak()
                || slice != slice()
                || reserved != reserved()) {
            terms = new Terms(leastFill, rank, peak, slice, reserved);
        }
        return this;
    }

    private static long timesOrAll(long qty, long factor) {
        return qty > ALL / factor ? ALL : qty * factor;
    }

    @SuppressWarnings("EnumOrdinal") // a bit in memory, never stored
    private static int bit(Mark mark) {
        return 1 << mark.ordinal();
    }
}
