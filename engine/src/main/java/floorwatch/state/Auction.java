package floorwatch.state;

import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Timers;
import java.util.ArrayList;
import java.util.List;

/** An agency order exposed for a time, with the order solicited against it and the responses so far. */
public final class Auction extends Deadline.InSeries {
    private final BookOrder agency;
    private final BookOrder solicited;
    private final List<BookOrder> responses = new ArrayList<>();
    private long endsAt;

    public Auction(Series series, BookOrder agency, BookOrder solicited, long endsAt) {
        super(series);
        this.agency = agency;
        this.solicited = solicited;
        this.endsAt = endsAt;
    }

    public BookOrder agency() {
        return agency;
    }

    public BookOrder solicited() {
        return solicited;
    }

    public List<BookOrder> responses() {
        return responses;
    }

    public long endsAt() {
        return endsAt;
    }

    public void end(Timers<Deadline> timers, long time) {
        stop(timers);
        endsAt = time;
    }
}
