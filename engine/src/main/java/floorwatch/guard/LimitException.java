package floorwatch.guard;

import java.util.Locale;

/** A rule has passed one of its limits. The message ends the sentence "It skipped an event, because". */
public class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes a format and its values. One event can bring many, so it has no trace. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    public LimitException(String cause, Object... values) {
        super(String.format(Locale.ROOT, cause, values), null, false, false);
    }

    /** Throws one if the size is more than the most, for which the cause has a place. */
    public static void check(long size, long most, String cause) {
        if (size > most) {
            throw new LimitException(cause, most);
        }
    }
}
