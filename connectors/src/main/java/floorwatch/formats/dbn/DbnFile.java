package floorwatch.formats.dbn;

import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of Databento's files, as a stream of messages. Its header is checked when it is opened. */
public abstract sealed class DbnFile permits BinaryFile, CsvFile {
    private static final Pattern BINARY_NAME = Pattern.compile(".*\\.dbn(\\.zst|\\.gz)?", Pattern.CASE_INSENSITIVE);

    final String name;

    /** Null for CSV, which has none. */
    @Nullable
    Metadata metadata;

    boolean damaged;

    DbnFile(String name) {
        this.name = name;
    }

    /** Its name decides only for a file that ends before its content can tell. */
    public static boolean isBinary(FileBytes file) {
        byte[] start = file.peek(4);
        return Metadata.begins(start)
                || (start.length < 4 && BINARY_NAME.matcher(file.name()).matches());
    }

    /** Whether one of a file's first lines is the header of Databento's CSV. */
    public static boolean isCsv(List<String> firstLines) {
        return CsvFile.headerAmong(firstLines) != null;
    }

    /** Throws {@link CannotStartException}. */
    public static DbnFile binary(FileBytes file) {
        return new BinaryFile(file);
    }

    /** Throws {@link CannotStartException}. */
    public static DbnFile csv(Lines lines) {
        return new CsvFile(lines);
    }

    /** Null at the end. Where the file is cut short or cannot be followed, its last message is a damaged one. */
    abstract @Nullable Message next();

    /** Whether the later file is known to take up where this one ends, with nothing lost between. */
    boolean runsInto(DbnFile later) {
        return !damaged && metadata != null && later.metadata != null && metadata.reaches(later.metadata);
    }
}
