package floorwatch.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.sqlite.SQLiteConfig;

/** Writes a data folder to a zip file, whether or not its service runs.  */
public final class Backup {
    /** The entry that holds the format's version. */
    static final String LABEL = "floorwatch-backup";

    static final int FORMAT = 1;

    private final DataFolder folder;
    private final Path root;
    private final Path beside;
    private final ZipOutputStream zip;

    private Backup(DataFolder folder, Path beside, ZipOutputStream zip) {
        this.folder = folder;
        this.root = folder.path().toAbsolutePath();
        this.beside = beside;
        this.zip = zip;
    }

    /** The file appears only when it is whole and on the disk, and only its owner can read it. Returns its size. Throws {@link CannotStartException}. */
    public static long write(DataFolder folder, Path file) {
        folder.requireBroker();
        if (Files.exists(file)) {
            throw new CannotStartException(file + " exists already; name a new file");
        }
        Path beside = file.toAbsolutePath().resolveSibling("");
        try {
            Path draft = Files.createTempFile(beside, ".floorwatch", ".part");
            try (FileChannel channel = FileChannel.open(draft, WRITE);
                    ZipOutputStream zip =
                            new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16))) {
                new Backup(folder, beside, zip).fill();
                zip.finish();
                zip.flush();
                channel.force(true);
                return Files.size(Files.move(draft, file));
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException | SQLException e) {
            throw CannotStartException.of(
                    "the backup of " + folder.path() + " to " + file,
                    e instanceof IOException failure ? failure : new IOException(e.getMessage(), e));
        }
    }

    /** The databases go first, so that they hold nothing that the topics do not. */
    private void fill() throws IOException, SQLException {
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(LABEL));
        zip.write((FORMAT + "\n").getBytes(UTF_8));
        if (Files.exists(folder.clientSettings())) {
            begin(folder.clientSettings());
            Files.copy(folder.clientSettings(), zip);
        }
        for (Path database : Files.isDirectory(folder.console()) ? folder.databases() : List.<Path>of()) {
            add(database);
        }
        try (Moment moment = Moment.of(Stream.of(folder.kafka(), folder.opened())
                .filter(Files::isDirectory)
                .toList())) {
            for (Map.Entry<Path, Moment.Part> part : moment.parts().entrySet()) {
                begin(part.getKey());
                long length = part.getValue().length();
                if (IOUtils.copyLarge(Channels.newInputStream(part.getValue().file()), zip, 0, length) != length) {
                    throw new IOException(
                            part.getKey() + " was cut short meanwhile, as by a start after a crash; try again");
                }
            }
        }
    }

    private void add(Path database) throws IOException, SQLException {
        Path copy = Files.createTempFile(beside, ".floorwatch", ".part");
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(10_000);
        try (Connection source = config.createConnection("jdbc:sqlite:" + database.toUri());
                PreparedStatement copying = source.prepareStatement("VACUUM INTO ?")) {
            copying.setString(1, copy.toString());
            copying.execute();
            begin(database);
            Files.copy(copy, zip);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void begin(Path file) throws IOException {
        zip.putNextEntry(new ZipEntry(
                root.relativize(file.toAbsolutePath()).toString().replace(java.io.File.separatorChar, '/')));
    }
}
