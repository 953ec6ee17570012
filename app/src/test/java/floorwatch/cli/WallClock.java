package floorwatch.cli;

import floorwatch.lifecycle.DataFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The machine's clock as some child processes see it. It needs libfaketime. */
final class WallClock {
    private final Path file;
    private final Path library;

    WallClock(Path folder) throws IOException {
        file = folder.resolve("faketime");
        try (Stream<Path> found =
                Files.find(Path.of("/usr/lib"), 3, (path, about) -> path.endsWith("libfaketimeMT.so.1"))) {
            library = found.findFirst().orElseThrow(() -> new IOException("install libfaketime"));
        }
        set(Duration.ZERO);
    }

    /** The variables with those added that put a process on this clock. */
    Map<String, String> in(Map<String, String> environment) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("LD_PRELOAD", library.toString());
        all.put("FAKETIME_TIMESTAMP_FILE", file.toString());
        all.put("FAKETIME_CACHE_DURATION", "1");
        all.put("FAKETIME_DONT_FAKE_MONOTONIC", "1");
        all.put("FAKETIME_FORCE_MONOTONIC_FIX", "0");
        all.put("NO_FAKE_STAT", "1");
        return all;
    }

    /** It shows within two seconds. */
    void set(Duration ahead) throws IOException {
        DataFolder.write(
                file, String.format(Locale.ROOT, "%+d\n", ahead.toSeconds()).getBytes(StandardCharsets.UTF_8));
    }
}
