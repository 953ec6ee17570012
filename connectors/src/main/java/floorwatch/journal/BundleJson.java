package floorwatch.journal;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A rule bundle as JSON: three lists of files, each with its path and its whole text. */
public final class BundleJson {
    private BundleJson() {}

    public static Map<String, Object> fields(RuleBundle bundle) {
        return new Fields()
                .with("rules", written(bundle.rules()))
                .with("defaults", written(bundle.defaults()))
                .with("settings", written(bundle.settings()))
                .map();
    }

    /** Throws {@link BadEventException} when the fields are not a bundle's. */
    public static RuleBundle bundle(Map<String, Object> fields) {
        return new RuleBundle(read(fields, "rules"), read(fields, "defaults"), read(fields, "settings"));
    }

    private static List<Map<String, Object>> written(List<TextFile> files) {
        return files.stream()
                .map(file -> new Fields()
                        .with("path", file.path())
                        .with("text", file.text())
                        .map())
                .toList();
    }

    private static List<TextFile> read(Map<String, Object> fields, String name) {
        if (!(fields.get(name) instanceof List<?> files)) {
            throw new BadEventException(name + " is missing: a bundle lists its files there");
        }
        List<TextFile> read = new ArrayList<>();
        for (Object file : files) {
            if (!(file instanceof Map<?, ?> parts
                    && parts.get("path") instanceof String path
                    && parts.get("text") instanceof String text)) {
                throw new BadEventException(name + " must hold files, each with a path and a text");
            }
            read.add(new TextFile(path, text));
        }
        return read;
    }
}
