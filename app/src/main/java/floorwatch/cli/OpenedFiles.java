package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.StoredFormat;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that {@code open} has read into one journal, kept in the data folder as JSON Lines. The embedded broker's lock on that
 * folder leaves it one writer.
 */
final class OpenedFiles {
    private static final StoredFormat<Entry> FORMAT = new StoredFormat<>(Entry.class, 1);

    /** A file is only begun while, or if, its reading has not ended. */
    enum Read {
        BEGUN,
        WHOLE
    }

    record Entry(String path, @JsonUnwrapped Fingerprint content, Read read) {
        boolean whole() {
            return read == Read.WHOLE;
        }
    }

    private final Path list;
    private final Map<Fingerprint, Entry> entries = new LinkedHashMap<>();

    /** A journal that is deleted and made again has a new id, and so an empty list. Throws {@link CannotStartException}. */
    OpenedFiles(Path data, String journalId) {
        list = new DataFolder(data).opened().resolve(journalId + ".jsonl");
        List<String> lines;
        try {
            lines = Files.exists(list) ? Files.readAllLines(list) : List.of();
        } catch (IOException e) {
            throw CannotStartException.of(list, e);
        }
        for (int line = 0; line < lines.size(); line++) {
            try {
                Entry entry = FORMAT.read(lines.get(line).getBytes(UTF_8));
                entries.put(entry.content, entry);
            } catch (BadEventException e) {
                throw new CannotStartException(list + ":" + (line + 1) + ": " + e.getMessage(), e);
            }
        }
    }

    Optional<Entry> find(Fingerprint content) {
        return Optional.ofNullable(entries.get(content));
    }

    /** What was read from this same path when the file was shorter, if the file still begins with it. */
    Optional<Entry> beginningOf(Path file, Fingerprint content) {
        return entries.values().stream()
                .filter(entry -> entry.path.equals(pathOf(file))
                        && entry.content.bytes() > 0
                        && entry.content.bytes() < content.bytes())
                .max(Comparator.comparingLong(entry -> entry.content.bytes()))
                .filter(entry -> entry.content.equals(Fingerprint.ofFirst(entry.content.bytes(), file)));
    }

    /** The list is replaced in one step, so a crash leaves the old one or the new. */
    void record(Map<Fingerprint, Path> files, boolean whole) {
        files.forEach((content, file) ->
                entries.put(content, new Entry(pathOf(file), content, whole ? Read.WHOLE : Read.BEGUN)));
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        for (Entry entry : entries.values()) {
            lines.writeBytes(FORMAT.write(entry));
            lines.write('\n');
        }
        try {
            Files.createDirectories(list.resolveSibling(""));
            DataFolder.write(list, lines.toByteArray());
        } catch (IOException e) {
            throw CannotStartException.of(list, e);
        }
    }

    private static String pathOf(Path file) {
        return file.toAbsolutePath().normalize().toString();
    }
}
