package floorwatch.output;

import floorwatch.event.Fields;
import floorwatch.event.Times;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/** What every output has. The time is in the market's zone, and {@code underlying} is the root. */
public record Heading(
        String id,
        OffsetDateTime time,
        @Nullable String rule,
        @Nullable String market,
        @Nullable String symbol,
        @Nullable String underlying) {

    private static final int MOST_FIELDS = 16;

    Fields fields(String type) {
        return new Fields(MOST_FIELDS)
                .with("type", type)
                .with("id", id)
                .with("time", Times.format(time))
                .with("rule", rule)
                .with("market", market)
                .with("symbol", symbol)
                .with("underlying", underlying);
    }
}
