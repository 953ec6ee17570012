package floorwatch.vocabulary;

import floorwatch.measure.ConsolidatedTape;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An owner's orders, cancels, replaces and sides of quotes in a short time in this symbol and market, against everyone's. */
public final class Flood extends Measurement {
    private final Duration window;
    private @Nullable ConsolidatedTape tape;
    private long messages = -1;
    private @Nullable BigDecimal percent;

    Flood(Fact origin, Duration window) {
        super(origin);
        this.window = window;
    }

    /** How many it sent. */
    public long messages() {
        messages = messages < 0 ? ofOwner().messages(window) : messages;
        return messages;
    }

    /** How many fills it had. */
    public long fills() {
        return ofOwner().fills(window);
    }

    /** Its share of everyone's; null with no public data. */
    public @Nullable BigDecimal percentOfMessages() {
        percent =
                percent == null && tape().isPublic() ? Arithmetic.ratio(100 * messages(), everyones(window)) : percent;
        return percent;
    }

    /** How many messages everyone else sends in such a time, going by this longer one of up to 90 seconds. */
    public @Nullable BigDecimal usualOver(Duration baseline) {
        return Arithmetic.ratio(
                Arithmetic.times(everyones(baseline) - messages(), window.toMillis()), baseline.toMillis());
    }

    @Override
    void describe(AlertDraft draft) {
        origin.describe(draft);
        draft.about(ofOwner().cancels(window));
    }

    private long everyones(Duration within) {
        return Math.max(messages(), tape().messages(Flow.start(scope, within)));
    }

    private ConsolidatedTape tape() {
        tape = tape == null ? new ConsolidatedTape(scope, scope.symbol()) : tape;
        return tape;
    }
}
