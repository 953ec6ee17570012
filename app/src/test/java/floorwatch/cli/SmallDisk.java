package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file system of its own on a folder, which only the processes that are started {@link #within} it see. It needs Linux's unshare and nsenter. */
final class SmallDisk implements AutoCloseable {
    private final Process holder;
    private final Path seen;

    /** The options are those of tmpfs, such as {@code size=200m}. */
    SmallDisk(Path folder, String options) throws IOException {
        holder = new ProcessBuilder(
                        "unshare",
                        "-rm",
                        "sh",
                        "-c",
                        "mount -t tmpfs -o \"$1\" tmpfs \"$2\" && echo mounted && exec cat",
                        "sh",
                        options,
                        Files.createDirectories(folder).toString())
                .redirectErrorStream(true)
                .start();
        assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("mounted");
        seen = Path.of("/proc/" + holder.pid() + "/root" + folder.toAbsolutePath());
    }

    /** What goes before a command. */
    List<String> within() {
        return List.of("nsenter", "-t", "" + holder.pid(), "-U", "-m", "--preserve-credentials");
    }

    /** The folder, for this process. */
    Path seen() {
        return seen;
    }

    /** Leaves about so many megabytes. With none, it ends at the system's refusal. */
    void fill(long megabytesLeft) throws IOException {
        try (OutputStream out = Files.newOutputStream(Files.createTempFile(seen, "filler", ""))) {
            while (megabytesLeft == 0 || seen.toFile().getUsableSpace() > megabytesLeft << 20) {
                out.write(new byte[1 << 16]);
            }
        } catch (IOException full) {
            assertThat(full).hasMessageContaining("No space left");
        }
    }

    void empty() throws IOException {
        try (var fillers = Files.newDirectoryStream(seen, "filler*")) {
            for (Path filler : fillers) {
                Files.delete(filler);
            }
        }
    }

    @Override
    public void close() {
        holder.destroyForcibly().onExit().join();
    }
}
