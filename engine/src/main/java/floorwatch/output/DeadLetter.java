package floorwatch.output;

import java.time.OffsetDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record that could not be taken: where it came from, why not, and how it began. */
public record DeadLetter(Heading heading, String origin, String reason, String raw) implements Output {
    private static final int LONGEST_EXCERPT = 4096;

    /** The id follows from the origin, so the same bad record always has the same id. */
    public static DeadLetter of(String origin, String reason, String raw, OffsetDateTime time, @Nullable String root) {
        return new DeadLetter(
                new Heading("dead:" + origin, time, null, null, null, root), origin, excerpt(reason), excerpt(raw));
    }

    private static String excerpt(String text) {
        return text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text;
    }

    @Override
    public Map<String, Object> fields() {
        return heading.fields("deadLetter")
                .with("origin", origin)
                .with("reason", reason)
                .with("raw", raw)
                .map();
    }
}
