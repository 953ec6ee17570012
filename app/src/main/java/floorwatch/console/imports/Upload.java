package floorwatch.console.imports;

import floorwatch.formats.Inputs;
import floorwatch.formats.blotter.Mapping;
import floorwatch.lifecycle.CannotStartException;
import java.nio.file.Path;

/**
 * A file that a user has sent.
 *
 * @param name as the user had it; it is only ever text
 * @param file named by the service
 * @param digest the SHA-256 of its bytes, without their gzip or zstd
 */
record Upload(String id, String owner, String name, Path file, long size, String digest) {
    /** Throws {@link CannotStartException}. */
    Inputs open(ReadingOptions options) {
        return Inputs.named(file, name, options.format(), Mapping.of("mapping", options.mappingText()));
    }
}
