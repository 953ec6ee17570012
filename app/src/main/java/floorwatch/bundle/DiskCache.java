package floorwatch.bundle;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.session.RuleSet;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps users' compiled rules in their own cache folder, one zip a rule file. The cache only saves time: an entry that
 * cannot be read or written is compiled again.
 */
final class DiskCache implements ClassCache {
    @Override
    public @Nullable Map<String, byte[]> find(String key) {
        try (ZipFile zip = new ZipFile(folder().resolve(key + ".zip").toFile())) {
            Map<String, byte[]> files = new HashMap<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
            return files;
        } catch (IOException missingOrDamaged) {
            return null;
        }
    }

    @Override
    public void keep(String key, Map<String, byte[]> files) {
        try {
            Path folder = Files.createDirectories(folder());
            Path draft = Files.createTempFile(folder, key, ".part");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(draft))) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey()));
                    zip.write(file.getValue());
                }
            }
            Files.move(draft, folder.resolve(key + ".zip"), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException readOnlyOrFull) {
            org.slf4j.LoggerFactory.getLogger(DiskCache.class).warn("compiled rules are not cached", readOnlyOrFull);
        }
    }

    /** Classes compiled against one build's vocabulary must not meet another's. */
    private static Path folder() throws IOException {
        String base = requireNonNullElse(System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache");
        URL engine = requireNonNull(RuleSet.class.getResource("RuleSet.class"));
        return Path.of(
                base,
                "floorwatch",
                sha256Hex(engine + " " + engine.openConnection().getLastModified())
                        .substring(0, 16));
    }
}
