package floorwatch.backup;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Some folders' files as they all were at one moment, which is what a crash then would have left. Kafka only adds to a log's last segment, or makes,
 * renames and deletes whole files. So if two looks in a row find the same lengths, and the files are the same before and after, there was such a moment.
 * The files are held open, and so outlast retention and compaction.
 */
final class Moment implements AutoCloseable {
    /** What Kafka is done with, has not finished, or makes again from the segments after a crash. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "\\..*|.*\\.(deleted|cleaned|tmp|part)|.*index(\\.swap)?|(recovery-point|replication|cleaner)-offset-checkpoint");

    private static final long PATIENCE = 60 * Times.SECOND;
    private static final int LOOKS = 1000;

    /** The first so many bytes of a file. */
    record Part(FileChannel file, long length) {}

    private final SortedMap<Path, Part> parts = new TreeMap<>();

    static Moment of(List<Path> folders) throws IOException {
        for (long began = System.nanoTime(); System.nanoTime() - began < PATIENCE; ) {
            Moment moment = new Moment();
            boolean caught = false;
            try {
                caught = moment.catches(folders);
            } catch (NoSuchFileException gone) {
                // The next try does not look for it.
            } finally {
                if (!caught) {
                    moment.close();
                }
            }
            if (caught) {
                return moment;
            }
        }
        throw new IOException("its files have not stood still for a moment in a whole minute; try again");
    }

    SortedMap<Path, Part> parts() {
        return parts;
    }

    @Override
    public void close() throws IOException {
        for (Part part : parts.values()) {
            part.file.close();
        }
    }

    private boolean catches(List<Path> folders) throws IOException {
        SortedMap<Path, String> before = files(folders);
        Map<Path, Path> lastSegments = new HashMap<>();
        for (Path file : before.keySet()) {
            FileChannel channel = FileChannel.open(file);
            parts.put(file, new Part(channel, channel.size()));
            if (file.toString().endsWith(".log")) {
                lastSegments.put(file.getParent(), file);
            }
        }
        List<Path> names = List.copyOf(lastSegments.values());
        List<FileChannel> growing =
                names.stream().map(name -> requireNonNull(parts.get(name)).file).toList();
        long[] lengths = lengths(growing);
        for (int look = 0; look < LOOKS; look++) {
            long[] again = lengths(growing);
            if (Arrays.equals(lengths, again)) {
                for (int i = 0; i < again.length; i++) {
                    parts.put(names.get(i), new Part(growing.get(i), again[i]));
                }
                return before.equals(files(folders));
            }
            lengths = again;
        }
        return false;
    }

    private static long[] lengths(List<FileChannel> files) throws IOException {
        long[] lengths = new long[files.size()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = files.get(i).size();
        }
        return lengths;
    }

    /** Each with what tells it from another file that has taken its name. */
    private static SortedMap<Path, String> files(List<Path> folders) throws IOException {
        SortedMap<Path, String> files = new TreeMap<>();
        for (Path folder : folders) {
            try (Stream<Path> all = Files.find(
                    folder,
                    2,
                    (file, about) -> about.isRegularFile()
                            && !LEFT_OUT.matcher(file.getFileName().toString()).matches())) {
                for (Path file : all.toList()) {
                    files.put(
                            file,
                            String.valueOf(Files.readAttributes(file, BasicFileAttributes.class)
                                    .fileKey()));
                }
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
        return files;
    }
}
