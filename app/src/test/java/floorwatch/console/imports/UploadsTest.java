package floorwatch.console.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadsTest {
    @TempDir
    Path folder;

    private Instant now = Instant.EPOCH;

    @Test
    void anUploadGoesAnHourAfterItsLastUse() throws IOException {
        try (Uploads uploads = new Uploads(folder, () -> now)) {
            Upload idle = send(uploads, "ann", 1);
            Upload used = send(uploads, "ann", 1);
            now = now.plus(Duration.ofMinutes(59));
            uploads.get("ann", used.id());
            now = now.plus(Duration.ofMinutes(2));
            uploads.removeStale();

            assertThat(idle.file()).doesNotExist();
            assertThat(used.file()).exists();
            assertThatThrownBy(() -> uploads.get("ann", idle.id())).hasMessageContaining("no longer held");
        }
    }

    @Test
    void aFourthUploadTakesThePlaceOfItsOwnersFirst() throws IOException {
        try (Uploads uploads = new Uploads(folder, () -> now)) {
            Upload others = send(uploads, "bob", 1);
            Upload first = send(uploads, "ann", 1);
            Upload second = send(uploads, "ann", 1);
            send(uploads, "ann", 1);
            send(uploads, "ann", 1);

            assertThat(first.file()).doesNotExist();
            assertThat(second.file()).exists();
            assertThat(others.file()).exists();
        }
    }

    @Test
    void neitherWhatACrashLeftNorAnOverlongBodyOfUnknownLengthIsKept() throws IOException {
        Files.writeString(folder.resolve("left"), "x");
        try (Uploads uploads = new Uploads(folder, () -> now)) {
            assertThatThrownBy(() -> send(uploads, "ann", UploadLimits.LARGEST_FILE + 1))
                    .hasMessageContaining("day.csv is larger than 64 MB");
            assertThat(folder).isEmptyDirectory();
        }
    }

    private static Upload send(Uploads uploads, String owner, long size) throws IOException {
        return uploads.receive(owner, "day.csv", new ByteArrayInputStream(new byte[Math.toIntExact(size)]), -1);
    }
}
