package floorwatch.kafka.client;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a data folder's topics had come at some earlier moments, one file for each. The broker forces to disk what it confirms, so
 * after any crash they have come at least as far. A copy of a running folder takes each file at another moment, and they may not have.
 */
public final class Marks {
    public static final int FORMAT = 1;

    /**
     * One moment. Offsets stand under their partitions' names.
     *
     * @param journal the id of the journal's topic
     * @param place what {@link #place} gave
     * @param stopped whether the service had stopped, so that nothing followed
     * @param done where each stage would go on
     * @param from all that the service wrote about later records lies at or after these
     * @param ends all that it wrote about earlier records lies before these
     * @param sequencer the sequencer's state, or empty if it had none
     */
    public record Mark(
            int format,
            long release,
            String journal,
            long number,
            String place,
            boolean stopped,
            Map<String, Long> done,
            Map<String, Long> from,
            Map<String, Long> ends,
            String sequencer) {
        public long doneIn(TopicPartition partition) {
            return done.getOrDefault(partition.toString(), 0L);
        }

        public long fromIn(TopicPartition partition) {
            return from.getOrDefault(partition.toString(), 0L);
        }

        public long endOf(TopicPartition partition) {
            return ends.getOrDefault(partition.toString(), 0L);
        }

        /** As the last mark, this one has the folder taken for a copy. */
        public Mark unplaced() {
            return new Mark(format, release, journal, number, "", false, done, from, ends, sequencer);
        }
    }

    private final DataFolder folder;
    private final List<Mark> marks = new ArrayList<>();

    /** Throws {@link CannotStartException}, as do its methods. */
    public Marks(DataFolder folder) {
        this.folder = folder;
        try (Stream<Path> files = Files.list(Files.createDirectories(folder.marks()))) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith(".json")).toList()) {
                read(file);
            }
        } catch (IOException e) {
            throw CannotStartException.of(folder.marks(), e);
        }
        marks.sort(Comparator.comparingLong(Mark::number).reversed());
    }

    public List<Mark> newestFirst() {
        return List.copyOf(marks);
    }

    /** What tells this folder from every copy of it: no copy can keep a file's time of change. */
    public String place() {
        Path file = folder.kafka().resolve("meta.properties");
        try {
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            return new TreeMap<>(Files.readAttributes(file, unix ? "unix:ino,ctime" : "creationTime")).toString();
        } catch (IOException e) {
            throw CannotStartException.of(file, e);
        }
    }

    /** Whether the folder was copied while its service ran, or after it had crashed. */
    public boolean isLiveCopy() {
        return !marks.isEmpty() && !marks.get(0).stopped && !marks.get(0).place.equals(place());
    }

    /** Makes it the last. Of those before it the first is kept, and about one for each doubling of age. */
    public void keep(Mark mark) {
        try {
            DataFolder.write(fileOf(mark), Json.write(mark));
            marks.removeIf(old -> old.number == mark.number);
            for (Mark old : newestFirst()) {
                long age = mark.number - old.number;
                if (age < 0
                        || (old.number > 0 && age >= 2 * Long.lowestOneBit(old.number))
                        || old.release != mark.release
                        || !old.journal.equals(mark.journal)) {
                    Files.deleteIfExists(fileOf(old));
                    marks.remove(old);
                }
            }
            marks.add(0, mark);
        } catch (IOException e) {
            throw CannotStartException.of(folder.marks(), e);
        }
    }

    private Path fileOf(Mark mark) {
        return folder.marks().resolve(mark.number + ".json");
    }

    /** One that is damaged is passed over, since an earlier one serves as well. */
    private void read(Path file) throws IOException {
        try {
            Map<String, Object> fields = JsonReader.object(Files.readAllBytes(file));
            long format = fields.get("format") instanceof Long given ? given : 0;
            if (format > FORMAT) {
                throw new IOException("a later Floorwatch wrote it; upgrade this instance");
            } else if (format == FORMAT) {
                marks.add(Json.from(fields, Mark.class));
            }
        } catch (BadEventException damaged) {
            Files.delete(file);
        }
    }
}
