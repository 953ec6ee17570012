package floorwatch.console.evidence;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.event.Event;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A book after each of the events round an alert. */
public record RebuiltBook(
        @Description("Why there is no book") @Nullable String none,
        @Nullable String market,
        @Nullable String symbol,

        @Description("The index of the alert's own step") @Nullable
        Integer moment,

        @Nullable List<Step> steps) {
    /** An event, and the book after it. */
    public record Step(
            Event event,

            @Description("The event's index in the alert's evidence") @Nullable
            Integer evidence,

            @Description("Steps left out before this one") @Nullable
            Long skipped,

            List<Print> trades,
            @JsonUnwrapped LadderView.Depth book) {}

    /** A trade. */
    public record Print(BigDecimal price, BigDecimal qty) {}

    static RebuiltBook none(String why) {
        return new RebuiltBook(why, null, null, null, null);
    }
}
