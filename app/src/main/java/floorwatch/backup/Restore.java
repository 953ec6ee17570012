package floorwatch.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;

/** Makes a data folder from what {@link Backup} wrote. */
public final class Restore {
    private Restore() {}

    /** Nothing is overwritten, and the folder has no data until all of the backup has been read and checked. Throws {@link CannotStartException}. */
    public static void into(DataFolder folder, Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry label = zip.getEntry(Backup.LABEL);
            if (label == null) {
                throw new ZipException("it has no entry " + Backup.LABEL);
            }
            if (!new String(zip.getInputStream(label).readNBytes(16), UTF_8).equals(Backup.FORMAT + "\n")) {
                throw new CannotStartException(
                        file + ": a later Floorwatch wrote this backup; restore it with that one");
            }
            FileChannel lock = folder.claim().lock();
            try (lock) {
                unpack(zip, folder);
            }
        } catch (ZipException | java.io.EOFException e) {
            throw new CannotStartException(file + " is damaged, or is no Floorwatch backup: " + e.getMessage(), e);
        } catch (IOException e) {
            throw CannotStartException.of("restoring " + file + " to " + folder.path(), e);
        }
    }

    private static void unpack(ZipFile zip, DataFolder folder) throws IOException {
        // The broker's logs come last, since it is by them that a folder has data.
        List<Path> parts = List.of(folder.marks(), folder.console(), folder.opened(), folder.kafka());
        for (Path part : parts) {
            try (Stream<Path> held = Files.list(part)) {
                if (held.findAny().isPresent()) {
                    throw new CannotStartException(
                            folder.path() + " has data already; move it away, or name a new folder with --data");
                }
            }
        }
        Path draft = Files.createTempDirectory(folder.path().toAbsolutePath().normalize(), ".restoring");
        try {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                unpack(zip, entry, draft);
            }
            Path secret = draft.resolve(folder.clientSettings().getFileName());
            if (Files.exists(secret)) {
                DataFolder.write(folder.clientSettings(), Files.readAllBytes(secret));
            }
            for (Path part : parts) {
                Files.move(
                        Files.createDirectories(draft.resolve(part.getFileName())),
                        part,
                        StandardCopyOption.REPLACE_EXISTING);
            }
        } finally {
            FileUtils.deleteDirectory(draft.toFile());
            folder.claim();
        }
    }

    private static void unpack(ZipFile zip, ZipEntry entry, Path draft) throws IOException {
        Path file = draft.resolve(entry.getName()).normalize();
        if (!file.startsWith(draft) || entry.isDirectory()) {
            throw new ZipException("an entry is no file of a data folder");
        }
        Files.createDirectories(file.resolveSibling(""));
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
            in.transferTo(Channels.newOutputStream(out));
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
            out.force(true);
        }
    }
}
