package floorwatch.console.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list, newest first.
 *
 * @param next what to send as {@code before} for the part after this one; null at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /** Which part is asked for. */
    public record Cursor(
            @Description("The `next` of the page before") @Nullable
            String before,

            @Request.Count(usual = 50, most = LARGEST) int limit) {}

    public static final int LARGEST = 1000;
}
