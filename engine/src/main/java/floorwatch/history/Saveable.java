package floorwatch.history;

import org.jspecify.annotations.Nullable;

/** A part of the state that a checkpoint may still have to read, while the engine goes on with the others. */
public abstract class Saveable {
    private @Nullable Runnable saver;

    /** Has this run before the part is next used. */
    public void saveBeforeUse(Runnable save) {
        use();
        saver = save;
    }

    /** Must come before anything in the part is read or changed. */
    public void use() {
        if (saver != null) {
            saver.run();
            saver = null;
        }
    }
}
