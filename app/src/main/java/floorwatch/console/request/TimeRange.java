package floorwatch.console.request;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.WrittenDates;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The times that a request is about. */
public record TimeRange(
        @Description("A date or a time. With no offset it is New York's.") @Nullable
        String from,

        @Description("Up to and not including this time") @Nullable
        String to) {
    public static final TimeRange ALL = new TimeRange(null, null);

    public Instant start() {
        return requireNonNullElse(WrittenDates.moment("from", from, Refusal::bad), Instant.MIN);
    }

    public Instant end() {
        return requireNonNullElse(WrittenDates.moment("to", to, Refusal::bad), Instant.MAX);
    }
}
