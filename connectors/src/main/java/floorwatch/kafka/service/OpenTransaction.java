package floorwatch.kafka.service;

/**
 * Says when a thread's work should be committed. Outputs go as soon as it runs out of records. A commit stops it for as long as
 * a few thousand events take, so while there are more, the later they already are the longer their outputs may wait. Times are in milliseconds.
 */
final class OpenTransaction {
    /** Streams commits this often unasked. */
    static final int LONGEST_WAIT = 1000;

    private static final int SHORTEST_WAIT = 20;

    /** Only offsets are then to be committed. */
    private static final int WAIT_WITHOUT_OUTPUTS = 200;

    private static final int MOST_BETWEEN_LOOKS = 20;

    private boolean open;
    private boolean hasOutputs;
    private boolean tookSinceLook;
    private long begunAt;
    private long wait;
    private long dueAt;

    boolean isOpen() {
        return open;
    }

    void took(long written, long now, boolean gaveOutputs) {
        tookSinceLook = true;
        if (!open) {
            open = true;
            begunAt = now;
            wait = Math.max(SHORTEST_WAIT, Math.min((now - written) / 2, LONGEST_WAIT));
            dueAt = now + Math.max(wait, WAIT_WITHOUT_OUTPUTS);
        }
        if (gaveOutputs && !hasOutputs) {
            hasOutputs = true;
            dueAt = Math.min(dueAt, now + wait);
        }
    }

    /** After each look Streams takes fewer records at a time, so a thread that is behind looks seldom. */
    long betweenLooks() {
        return Math.min(wait / SHORTEST_WAIT, MOST_BETWEEN_LOOKS);
    }

    /** Takes a look. */
    boolean isDue(long now) {
        boolean idle = !tookSinceLook;
        tookSinceLook = false;
        return (idle && (hasOutputs || now - begunAt >= WAIT_WITHOUT_OUTPUTS)) || now >= dueAt;
    }

    void end() {
        open = false;
        hasOutputs = false;
    }
}
