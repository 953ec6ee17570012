package floorwatch.lifecycle;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder that {@code --data} names: what it holds, and that it is its owner's alone. */
public record DataFolder(Path path) {
    private static final String KAFKA = "kafka";
    private static final String CONSOLE = "console";
    private static final String OPENED = "opened";
    private static final String LOCK = "lock";
    private static final String CLIENT = "client.properties";
    private static final String MARKS = "marks";
    private static final Set<String> OWN = Set.of(KAFKA, CONSOLE, OPENED, LOCK, CLIENT, MARKS);

    /** The embedded broker's logs. */
    public Path kafka() {
        return path.resolve(KAFKA).toAbsolutePath();
    }

    public Path console() {
        return path.resolve(CONSOLE);
    }

    /** The list of the files that have been opened. */
    public Path opened() {
        return path.resolve(OPENED);
    }

    /** The settings with which a Kafka client signs in as the owner. */
    public Path clientSettings() {
        return path.resolve(CLIENT);
    }

    /** How far the topics had come at some earlier moments. */
    public Path marks() {
        return path.resolve(MARKS);
    }

    /**
     * Makes the folder if it is missing, and shuts out all but its owner. One that also holds other things, such as a home folder or
     * the root of a volume, stays as it is, and only Floorwatch's parts of it are closed.
     */
    public DataFolder claim() {
        try {
            if (Files.isRegularFile(path)) {
                throw new IOException("is a file, not a folder");
            }
            Files.createDirectories(path);
            List<Path> held;
            try (Stream<Path> entries = Files.list(path)) {
                held = entries.toList();
            }
            for (Path part : List.of(kafka(), console(), opened(), marks())) {
                restrict(Files.createDirectories(part));
            }
            if (held.stream().allMatch(entry -> OWN.contains(entry.getFileName().toString()))
                    && Files.getOwner(path).equals(Files.getOwner(kafka()))) {
                restrict(path);
            }
            return this;
        } catch (IOException e) {
            throw CannotStartException.of(path, e);
        }
    }

    /** Throws {@link CannotStartException} unless a broker has run on it. */
    public DataFolder requireBroker() {
        try {
            Files.size(kafka().resolve("meta.properties"));
            return this;
        } catch (NoSuchFileException e) {
            throw new CannotStartException(
                    path + " holds no embedded broker's data; name the service's folder with --data", e);
        } catch (IOException e) {
            throw CannotStartException.of(path, e);
        }
    }

    /** Keeps every other Floorwatch out until the channel is closed. */
    public FileChannel lock() {
        try {
            FileChannel channel = FileChannel.open(path.resolve(LOCK), CREATE, WRITE);
            try {
                if (channel.tryLock() != null) {
                    return channel;
                }
            } catch (OverlappingFileLockException heldHere) {
                channel.close();
            }
            channel.close();
            throw new IOException("another Floorwatch is using this folder; stop it, or choose another with --data");
        } catch (IOException e) {
            throw CannotStartException.of(path, e);
        }
    }

    /** The console's SQLite files. */
    public List<Path> databases() throws IOException {
        try (Stream<Path> files =
                Files.find(console(), 2, (file, about) -> file.toString().endsWith(".db"))) {
            return files.toList();
        }
    }

    /** They are then built again from the topics. */
    public void dropDatabases() {
        try {
            for (Path database : databases()) {
                for (String ending : List.of("-wal", "-shm", "")) {
                    Files.deleteIfExists(Path.of(database + ending));
                }
            }
        } catch (IOException e) {
            throw CannotStartException.of(console(), e);
        }
    }

    /** What the system says against writing here; null if it says nothing. */
    public @Nullable String whyUnwritable() {
        try {
            Path probe = kafka().resolve("probe");
            write(probe, new byte[1 << 20]);
            Files.delete(probe);
            return null;
        } catch (IOException e) {
            return CannotStartException.of(path, e).getMessage();
        }
    }

    /** Replaces a file at once and for good, with one that only its owner can read. */
    public static void write(Path file, byte[] content) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".", ".part");
        try {
            Files.write(draft, content, WRITE, SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void restrict(Path folder) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(PosixFilePermissions.fromString("rwx------"));
        }
    }
}
