package floorwatch.history;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of the state that a checkpoint may still have to read, while the engine goes on with the others. */
public abstract class Saveable {
    private static final class Copy<T> {
        private @Nullable Supplier<T> reader;
        private @Nullable T copy;

        Copy(Supplier<T> reader) {
            this.reader = reader;
        }

        synchronized void read() {
            if (reader != null) {
                copy = reader.get();
                reader = null;
            }
        }

        synchronized T take() {
            read();
            T taken = requireNonNull(copy);
            copy = null;
            return taken;
        }
    }

    private @Nullable Copy<?> owed;

    /**
     * A copy of the part as it is now, to be taken once, on any thread. The reader is run then or before the part is next used, whichever
     * comes first. What it gives must share nothing with the part that may change.
     */
    public <T> Supplier<T> copyBeforeUse(Supplier<T> reader) {
        use();
        Copy<T> copy = new Copy<>(reader);
        owed = copy;
        return copy::take;
    }

    /** Must come before anything in the part is changed, or read in a way that may change it. */
    public void use() {
        if (owed != null) {
            owed.read();
            owed = null;
        }
    }
}
