package floorwatch.history;

import floorwatch.kernel.Side;

/**
 * What a log holds.
 *
 * @param whole false if it has only the times of the actions, to count them by
 */
public record LogKind(Grouping grouping, ActionType type, Side side, boolean whole) {
    public boolean isTrades() {
        return type == ActionType.TRADE;
    }

    /** A record's own comparison costs several times as much. */
    boolean is(Grouping wanted, ActionType act, Side on, boolean inWhole) {
        return grouping == wanted && type == act && side == on && whole == inWhole;
    }
}
