package floorwatch.console.imports;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An import of one file. It is stored before the first event is sent, and again with its counts when all are confirmed.
 *
 * @param id the upload's
 * @param attempt counts the imports of this content from 1; of two that claim one number, the first stored goes ahead
 * @param events null until it has finished, as are the dead letters
 */
public record ImportRecord(
        String id,
        String digest,
        long attempt,
        String file,
        String mapping,
        String by,
        Instant time,
        @Nullable Long events,
        @Nullable Long deadLetters) {

    static ImportRecord starting(Upload upload, ReadingOptions options, @Nullable ImportRecord earlier) {
        return new ImportRecord(
                upload.id(),
                upload.digest(),
                earlier == null ? 1 : earlier.attempt + 1,
                upload.name(),
                options.mappingText(),
                upload.owner(),
                Instant.now(),
                null,
                null);
    }

    ImportRecord finished(long published, long refused) {
        return new ImportRecord(id, digest, attempt, file, mapping, by, time, published, refused);
    }

    /** Whether importing the content again would only repeat it. One that gave no event may be tried with another mapping. */
    boolean covers(ReadingOptions options) {
        return events != null && (events > 0 || mapping.equals(options.mappingText()));
    }
}
