package floorwatch.checkpoint;

/**
 * The format of trees of maps, lists, text, whole numbers, decimals, flags and bytes. Each value is a tag and then, for most, a number: seven
 * bits a byte, the lowest first. Within one tree, a text that repeats is written once.
 */
final class Trees {
    static final int NULL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;
    static final int WHOLE = 3;
    static final int DECIMAL = 4;
    static final int TEXT = 5;
    static final int TEXT_AGAIN = 6;
    static final int LIST = 7;
    static final int MAP = 8;
    static final int BYTES = 9;

    /** A part of a tree that is worked out only when it is written, and perhaps on another thread. */
    interface Later {
        Object tree();
    }

    private Trees() {}
}
