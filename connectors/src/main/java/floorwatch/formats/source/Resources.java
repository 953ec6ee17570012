package floorwatch.formats.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import java.net.URL;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The text files that are shipped beside a class. */
public final class Resources {
    private Resources() {}

    public static List<String> lines(Class<?> beside, String name) {
        URL resource = requireNonNull(beside.getResource(name), name);
        return Uncheck.get(() -> IOUtils.toString(resource, UTF_8)).lines().toList();
    }

    /** The words of each line that is neither blank nor a comment. */
    public static List<List<String>> table(Class<?> beside, String name) {
        List<String> lines = select(lines(beside, name), line -> !line.isBlank() && !line.startsWith("#"));
        return lines.stream().map(line -> List.of(line.split(" ", -1))).toList();
    }
}
