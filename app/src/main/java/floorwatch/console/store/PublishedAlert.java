package floorwatch.console.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import floorwatch.console.request.Description;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An alert as the alerts topic has it. Lists leave out its evidence, so that is not written with it. */
public record PublishedAlert(
        @Nullable String type,
        String id,
        OffsetDateTime time,
        @Nullable String rule,
        @Nullable String market,
        @Nullable String symbol,
        @Nullable String underlying,
        @Description("info, warning or violation") @Nullable String severity,
        @Nullable String member,
        @Nullable String account,
        @Nullable String message,
        @Nullable String citation,
        List<String> orders,
        Map<String, Object> values,

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        List<Map<String, Object>> evidence,

        @Nullable String rulesVersion,
        @Nullable Boolean truncated) {
    /** When and where the alert, or an event of its evidence, was. */
    public record Occasion(
            @Nullable String type,
            OffsetDateTime time,
            @Nullable String market,
            @Nullable String symbol,
            @Nullable String underlying) {}

    /** Its own, and then those of its evidence. */
    public List<Occasion> occasions() {
        return Stream.concat(
                        Stream.of(new Occasion(type, time, market, symbol, underlying)),
                        evidence.stream().map(event -> Json.from(event, Occasion.class)))
                .toList();
    }

    public long nanos() {
        return Times.nanos(time.toInstant());
    }
}
