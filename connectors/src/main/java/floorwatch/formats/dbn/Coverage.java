package floorwatch.formats.dbn;

import org.jspecify.annotations.Nullable;

/** Keeps files that overlap from giving the same thing twice: the file that has got furthest gives it. */
final class Coverage {
    @Nullable
    DbnFile file;

    private long until = -1;

    /** False if another file has already covered that time. */
    boolean claim(DbnFile by, long time) {
        if (!by.equals(file) && time <= until) {
            return false;
        }
        file = by;
        until = Math.max(until, time);
        return true;
    }
}
