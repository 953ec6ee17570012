package floorwatch.lifecycle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Java's temporary folder, from which SQLite, DuckDB and the compressors load their native code. */
public final class TemporaryFolder {
    private TemporaryFolder() {}

    /** What to tell the user, if the failure comes of that folder's allowing no programs. */
    public static Optional<String> blamedFor(Throwable failure) {
        boolean ofNativeCode = ExceptionUtils.stream(failure)
                .anyMatch(cause -> cause instanceof LinkageError
                        || cause.getClass().getSimpleName().equals("NativeLibraryNotFoundException"));
        return ofNativeCode && !allowsPrograms()
                ? Optional.of("the temporary folder " + System.getProperty("java.io.tmpdir")
                        + " allows no programs, as when it is mounted noexec, so a library cannot be loaded from it;"
                        + " name another with JAVA_OPTS=-Djava.io.tmpdir=DIR")
                : Optional.empty();
    }

    private static boolean allowsPrograms() {
        try {
            Path probe = Files.createTempFile("floorwatch", "");
            boolean allows = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            Files.delete(probe);
            return allows;
        } catch (IOException e) {
            return false;
        }
    }
}
