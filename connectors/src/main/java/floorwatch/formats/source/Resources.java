package floorwatch.formats.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.commons.collections4.ListUtils.select;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The text files that are shipped beside a class. */
public final class Resources {
    private Resources() {}

    public static List<String> lines(Class<?> beside, String name) {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The words of each line that is neither blank nor a comment. */
    public static List<List<String>> table(Class<?> beside, String name) {
        List<String> lines = select(lines(beside, name), line -> !line.isBlank() && !line.startsWith("#"));
        return lines.stream().map(line -> List.of(line.split(" ", -1))).toList();
    }
}
