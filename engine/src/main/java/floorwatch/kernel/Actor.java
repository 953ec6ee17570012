package floorwatch.kernel;

import org.jspecify.annotations.Nullable;

/** The member and the account in whose names something is done. Either may be unknown. */
public interface Actor {
    /** One that is nothing but its names. */
    record Named(@Nullable String member, @Nullable String account) implements Actor {}

    Actor NOBODY = new Named(null, null);

    /** Whoever entered the order, if there is one. */
    static Actor of(@Nullable BookOrder order) {
        return order == null ? NOBODY : order.ticket();
    }

    @Nullable
    String member();

    @Nullable
    String account();
}
