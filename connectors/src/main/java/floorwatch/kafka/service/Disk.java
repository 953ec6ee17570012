package floorwatch.kafka.service;

import floorwatch.lifecycle.CannotStartException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * The room on the disk that holds a folder.
 *
 * @param name what the folder is for
 */
public record Disk(String name, Path folder) {
    /** The service stops while a checkpoint and the ends of its transactions can still be written. */
    private static final long LEAST = 32L << 20;

    private static final long MOST_TO_WARN_OF = 10L << 30;

    /** Throws {@link CannotStartException} if it is as good as full. */
    public void check() {
        if (isBelow(LEAST)) {
            throw new CannotStartException(folder + ": " + saying("is full") + "; make room, and start again");
        }
    }

    long free() {
        return folder.toFile().getUsableSpace();
    }

    /** From when a tenth of it is left, or 10 GB of a large one. */
    Optional<String> warning() {
        long tenth = folder.toFile().getTotalSpace() / 10;
        return isBelow(Math.max(4 * LEAST, Math.min(tenth, MOST_TO_WARN_OF)))
                ? Optional.of(saying("is nearly full") + "; the service stops at " + (LEAST >> 20) + " MB")
                : Optional.empty();
    }

    /** A file system that does not tell its size is not taken for full. */
    private boolean isBelow(long bytes) {
        return folder.toFile().getTotalSpace() > 0 && free() < bytes;
    }

    private String saying(String state) {
        return String.format(Locale.ROOT, "the disk of the %s folder %s, with %,d MB left", name, state, free() >> 20);
    }
}
