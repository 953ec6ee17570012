package floorwatch.console.imports;

import floorwatch.console.request.Refusal;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;

/** The files that wait to be imported, in a folder that holds nothing else. Any thread may call it. */
final class Uploads implements AutoCloseable {
    private static final Duration KEPT = Duration.ofHours(1);
    private static final int MOST_OF_A_USER = 3;
    private static final int MOST_ARRIVING = 4;
    private static final int LONGEST_NAME = 255;

    private final Path folder;
    private final InstantSource clock;
    private final Semaphore arriving = new Semaphore(MOST_ARRIVING);

    /** When each was last used, the stalest first. */
    private final Map<Upload, Instant> waiting = new LinkedHashMap<>();

    /** Removes what an earlier run left. Throws {@link CannotStartException}. */
    Uploads(Path folder, InstantSource clock) {
        this.folder = folder;
        this.clock = clock;
        empty();
    }

    /** Takes the place of the owner's stalest upload, if the owner has several. */
    Upload receive(String owner, String givenName, InputStream body, long declared) throws IOException {
        String name = shown(givenName);
        if (!arriving.tryAcquire()) {
            throw new Refusal(429, MOST_ARRIVING + " files are being uploaded already; try again when one is done");
        }
        String id = UUID.randomUUID().toString();
        Path file = folder.resolve(id);
        try {
            Files.createDirectories(folder);
            UploadLimits.store(body, declared, file, name);
            String digest = UploadLimits.checkUnpacked(file, name, folder.resolve(id + ".zip"));
            return add(new Upload(id, owner, name, file, Files.size(file), digest));
        } catch (IOException | RuntimeException e) {
            delete(file);
            throw e;
        } finally {
            arriving.release();
        }
    }

    /** Another user's is as good as missing. */
    synchronized Upload get(String owner, String id) {
        Upload upload = take(owner, id);
        waiting.put(upload, clock.instant());
        return upload;
    }

    /** Its file becomes the caller's to {@link #delete}. */
    synchronized Upload take(String owner, String id) {
        Upload upload = of(owner).stream()
                .filter(own -> own.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.missing("this upload is no longer held; choose the file again"));
        waiting.remove(upload);
        return upload;
    }

    synchronized void removeStale() {
        Instant oldest = clock.instant().minus(KEPT);
        waiting.entrySet().stream()
                .filter(used -> used.getValue().isBefore(oldest))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::remove);
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            org.slf4j.LoggerFactory.getLogger(Uploads.class).warn("an upload was not removed", e);
        }
    }

    @Override
    public void close() {
        empty();
    }

    private synchronized Upload add(Upload upload) {
        List<Upload> own = of(upload.owner());
        if (own.size() >= MOST_OF_A_USER) {
            remove(own.get(0));
        }
        waiting.put(upload, clock.instant());
        return upload;
    }

    private List<Upload> of(String owner) {
        return waiting.keySet().stream()
                .filter(upload -> upload.owner().equals(owner))
                .toList();
    }

    private void remove(Upload upload) {
        waiting.remove(upload);
        delete(upload.file());
    }

    private void empty() {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                files.forEach(Uploads::delete);
            } catch (IOException e) {
                throw CannotStartException.of(folder, e);
            }
        }
    }

    /** Without the sender's folders. */
    private static String shown(String given) {
        String name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1)
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                .strip();
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            throw Refusal.bad("name must be a file's name, of at most " + LONGEST_NAME + " characters");
        }
        return name;
    }
}
