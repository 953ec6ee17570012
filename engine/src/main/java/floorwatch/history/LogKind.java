package floorwatch.history;

import floorwatch.kernel.Side;
import org.jspecify.annotations.Nullable;

/**
 * What a log holds.
 *
 * @param side null for a log that counts two-sided quotes, each as two
 * @param whole false if it has only the times of the actions, to count them by
 */
public record LogKind(
        Grouping grouping, ActionType type, @Nullable Side side, boolean whole) {
    public boolean isTrades() {
        return type == ActionType.TRADE;
    }

    LogKind on(Side other) {
        return new LogKind(grouping, type, other, whole);
    }

    /** A record's own comparison costs several times as much. */
    boolean is(Grouping wanted, ActionType act, @Nullable Side on, boolean inWhole) {
        return grouping == wanted && type == act && side == on && whole == inWhole;
    }
}
