package floorwatch.formats.dbn;

import org.jspecify.annotations.Nullable;

/** One of Databento's files, as a stream of messages. Its header is checked when it is opened. */
public abstract sealed class DbnFile permits BinaryFile, CsvFile {
    final String name;

    /** Null for CSV, which has none. */
    @Nullable
    Metadata metadata;

    boolean damaged;

    DbnFile(String name) {
        this.name = name;
    }

    /** Null at the end. Where the file is cut short or cannot be followed, its last message is a damaged one. */
    abstract @Nullable Message next();

    /** Whether the later file is known to take up where this one ends, with nothing lost between. */
    boolean runsInto(DbnFile later) {
        return !damaged && metadata != null && later.metadata != null && metadata.reaches(later.metadata);
    }
}
