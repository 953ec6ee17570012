package floorwatch.console.imports;

import floorwatch.console.request.Refusal;
import floorwatch.formats.Inputs;
import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Parquet;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;

/** Holds an upload to the limits, as it is sent and as it unpacks, before any reader sees it. */
final class UploadLimits {
    static final long LARGEST_FILE = 64L << 20;
    static final long LARGEST_UNPACKED = 256L << 20;

    /** For all of a workbook but its sheets, since that is held in memory. */
    private static final long LARGEST_SHARED_PARTS = 32L << 20;

    /** An {@code .xls} is held in memory, at many times its size. */
    private static final long LARGEST_OLD_WORKBOOK = 16L << 20;

    private static final int MOST_PARTS = 1_000;

    private UploadLimits() {}

    /** The declared length is -1 if it is not known. */
    static void store(InputStream body, long declared, Path file, String name) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            long size = declared > LARGEST_FILE ? declared : copy(body, out, LARGEST_FILE);
            if (size > LARGEST_FILE) {
                throw tooLarge(name + " is larger than", LARGEST_FILE);
            }
            if (size == 0) {
                throw Refusal.bad(name + " is empty");
            }
        }
    }

    /** Returns the SHA-256 of the file without its compression. The scratch file is gone afterwards. */
    static String checkUnpacked(Path file, String name, Path scratch) throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        try (FileBytes bytes = new FileBytes(file, name)) {
            String start = HexFormat.of().formatHex(bytes.peek(4));
            boolean zipped = start.equals("504b0304");
            long most = start.equals("d0cf11e0") ? LARGEST_OLD_WORKBOOK : LARGEST_UNPACKED;
            try (OutputStream out = zipped ? Files.newOutputStream(scratch) : OutputStream.nullOutputStream()) {
                if (copy(new DigestInputStream(bytes.stream(), digest), out, most) > most) {
                    throw tooLarge(name + " unpacks to more than", most);
                }
            }
            requireWhole(bytes);
            if (Inputs.isArchive(name)) {
                checkParts(file, name);
            } else if (zipped) {
                checkParts(scratch, name);
            } else if (start.equals("50415231")) {
                checkCells(file, name);
            }
        } catch (CannotStartException e) {
            throw Refusal.bad(String.valueOf(e.getMessage()));
        } finally {
            Files.deleteIfExists(scratch);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** A zip's own account of its sizes may be wrong, and a part may be packed again, so each is read. */
    private static void checkParts(Path zip, String name) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            List<Path> parts =
                    entries.filter(Files::isRegularFile).limit(MOST_PARTS + 1).toList();
            if (parts.size() > MOST_PARTS) {
                throw new Refusal(413, name + " holds more than " + MOST_PARTS + " files");
            }
            long all = 0;
            long shared = 0;
            for (Path part : parts) {
                try (FileBytes bytes = new FileBytes(part, name + "!" + part)) {
                    long size = copy(bytes.stream(), OutputStream.nullOutputStream(), LARGEST_UNPACKED - all);
                    requireWhole(bytes);
                    all += size;
                    shared += Inputs.isArchive(name) || part.startsWith("/xl/worksheets") ? 0 : size;
                }
                if (all > LARGEST_UNPACKED) {
                    throw tooLarge(name + " unpacks to more than", LARGEST_UNPACKED);
                }
                if (shared > LARGEST_SHARED_PARTS) {
                    throw tooLarge(name + ", apart from its sheets, unpacks to more than", LARGEST_SHARED_PARTS);
                }
            }
        } catch (ZipException | ProviderNotFoundException e) {
            throw Refusal.bad(name + " is not a zip or a workbook that can be read; it may be cut short");
        }
    }

    /** Parquet holds a value that repeats only once, so its cells are counted as text. */
    private static void checkCells(Path parquet, String name) {
        AtomicLong size = new AtomicLong();
        Parquet.read(new FileBytes(parquet, name), names -> {}, (cells, row) -> {
            if (size.addAndGet(String.join(",", cells).length() + 1) > LARGEST_UNPACKED) {
                throw tooLarge(name + " unpacks to more than", LARGEST_UNPACKED);
            }
        });
    }

    private static void requireWhole(FileBytes bytes) {
        IOException failure = bytes.failure();
        if (failure != null) {
            throw CannotStartException.of(bytes.name(), failure);
        }
    }

    /** Stops once it has copied more than the most. */
    private static long copy(InputStream in, OutputStream out, long most) throws IOException {
        return IOUtils.copyLarge(in, out, 0, most + 1);
    }

    private static Refusal tooLarge(String what, long most) {
        return new Refusal(413, what + " " + (most >> 20) + " MB; split it, or publish it with `floorwatch feed`");
    }
}
