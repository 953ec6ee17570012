package floorwatch.cli;

import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.input.BoundedInputStream;

/** What a file is known by, whatever its name: the count of its bytes, and their digest. */
record Fingerprint(long bytes, String sha256) {
    /** Throws {@link CannotStartException}. */
    static Fingerprint of(Path file) {
        return ofFirst(Long.MAX_VALUE, file);
    }

    /** Of the file's first bytes alone. */
    static Fingerprint ofFirst(long most, Path file) {
        try (BoundedInputStream in =
                BoundedInputStream.builder().setPath(file).setMaxCount(most).get()) {
            String sha256 = DigestUtils.sha256Hex(in);
            return new Fingerprint(in.getCount(), sha256);
        } catch (IOException e) {
            throw CannotStartException.of(file, e);
        }
    }
}
