package floorwatch.bundle;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.session.RuleSet;
import floorwatch.provision.BadRulesException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;

/** Run by the build: compiles the shipped packs into the program's own classes, so that no command has to. */
public final class Precompiler {
    private Precompiler() {}

    /** Takes the folder of classes. */
    public static void main(String[] arguments) throws IOException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        Path classes = Path.of(arguments[0]);
        Path stale = classes.resolve("floorwatch/compiled");
        if (Files.exists(stale)) {
            PathUtils.deleteDirectory(stale);
        }
        Map<String, byte[]> compiled = new TreeMap<>();
        ClassCache collector = (key, files) -> compiled.putAll(files);
        try {
            System.out.println("Compiled "
                    + new RuleSet(Bundles.shipped(), collector).rules().size() + " rules");
        } catch (BadRulesException e) {
            e.problems().forEach(System.err::println);
            System.exit(1);
        }
        for (Map.Entry<String, byte[]> file : compiled.entrySet()) {
            Path path = classes.resolve(file.getKey());
            Files.createDirectories(requireNonNull(path.getParent()));
            Files.write(path, file.getValue());
        }
    }
}
