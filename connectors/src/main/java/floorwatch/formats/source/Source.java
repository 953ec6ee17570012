package floorwatch.formats.source;

import floorwatch.lifecycle.CannotStartException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the items of one file, or of several, in order. A failure to read is a {@link CannotStartException}. */
public interface Source {
    /** The first few names, and how many more there are. */
    static String some(Collection<String> names, int most) {
        return names.stream().limit(most).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    /** Null at the end. */
    @Nullable
    Item next();

    /** What the user should know about how the input was read. */
    default List<String> remarks() {
        return List.of();
    }
}
