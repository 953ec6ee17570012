package floorwatch.checkpoint;

import floorwatch.history.Saveable;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * A checkpoint that has been begun. The engine may go on at once, and another thread may write it meanwhile: each root or ledger is read by
 * whichever comes to it first, so the engine waits for one at most.
 */
public final class Snapshot {

    private final int magic;
    private final int format;
    private final Queue<Supplier<?>> parts = new ArrayDeque<>();

    Snapshot(int magic, int format) {
        this.magic = magic;
        this.format = format;
    }

    /** A tree must share nothing with the engine that the engine may change. */
    void add(Object tree) {
        parts.add(() -> tree);
    }

    void add(Saveable state, Supplier<?> reader) {
        parts.add(state.copyBeforeUse(reader));
    }

    /** To be called once, on any thread. */
    public byte[] bytes() {
        return Container.write(magic, format, out -> {
            while (!parts.isEmpty()) {
                TreeWriter.write(out, parts.remove().get());
            }
        });
    }
}
