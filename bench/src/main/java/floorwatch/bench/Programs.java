package floorwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs whole processes. */
final class Programs {
    private Programs() {}

    /** Throws if it fails. */
    static void run(List<String> command, Map<String, String> environment, ProcessBuilder.Redirect output)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment);
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(command + " failed");
        }
    }

    /** What it prints, with a cache of its own. */
    static List<String> lines(List<String> command, Path folder) throws IOException, InterruptedException {
        Path own = Files.createTempDirectory(folder, "run");
        run(
                command,
                Map.of("XDG_CACHE_HOME", own.toString()),
                ProcessBuilder.Redirect.to(own.resolve("out").toFile()));
        return Files.readAllLines(own.resolve("out"), UTF_8);
    }
}
