package floorwatch.checkpoint;

import floorwatch.history.Saveable;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint that has been begun. The engine may go on at once, and another thread may write it meanwhile: each root or ledger is read by
 * whichever comes to it first, so the engine waits for one at most.
 */
public final class Snapshot {
    private static final class Part {
        private @Nullable Supplier<?> reader;
        private @Nullable Object tree;

        Part(Supplier<?> reader) {
            this.reader = reader;
        }

        synchronized void read() {
            if (reader != null) {
                tree = reader.get();
                reader = null;
            }
        }

        synchronized @Nullable Object take() {
            read();
            Object taken = tree;
            tree = null;
            return taken;
        }
    }

    private final int magic;
    private final int format;
    private final Queue<Part> parts = new ArrayDeque<>();

    Snapshot(int magic, int format) {
        this.magic = magic;
        this.format = format;
    }

    /** A tree must share nothing with the engine that the engine may change. */
    void add(Object tree) {
        parts.add(new Part(() -> tree));
    }

    void add(Saveable state, Supplier<?> reader) {
        Part part = new Part(reader);
        parts.add(part);
        state.saveBeforeUse(part::read);
    }

    /** To be called once, on any thread. */
    public byte[] bytes() {
        return Container.write(magic, format, out -> {
            while (!parts.isEmpty()) {
                TreeWriter.write(out, parts.remove().take());
            }
        });
    }
}
