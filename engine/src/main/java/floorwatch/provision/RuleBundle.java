package floorwatch.provision;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that decides: DRL files, and parameter files in layers, a later one lying over an earlier one.
 *
 * @param defaults the shipped parameter files, which may hold rows for rules that have been taken out
 * @param settings users' parameter files, lists and exemptions, every one of which must be for some rule
 * @param language the version of the rule language that its files are in. A stored bundle keeps the text that was published.
 */
public record RuleBundle(List<TextFile> rules, List<TextFile> defaults, List<TextFile> settings, long language) {
    /** Today's language. */
    public static final long LANGUAGE = 2;

    public RuleBundle(List<TextFile> rules, List<TextFile> defaults, List<TextFile> settings) {
        this(rules, defaults, settings, LANGUAGE);
    }

    /** Throws {@link BadEventException} for a later release's language. */
    public RuleBundle {
        if (language < 1 || language > LANGUAGE) {
            throw unknown(language);
        }
        rules = List.copyOf(rules);
        defaults = List.copyOf(defaults);
        settings = List.copyOf(settings);
    }

    /**
     * Lays users' rule files over these. A file takes the place of the one with its name, so an empty file takes a rule
     * out; a file with a new name takes the place of those that have one of its rule ids.
     */
    public RuleBundle withRules(List<TextFile> overlay) {
        List<TextFile> merged = new ArrayList<>(rules);
        for (TextFile file : overlay) {
            int namesake = IntStream.range(0, merged.size())
                    .filter(i -> rules.contains(merged.get(i))
                            && merged.get(i).name().equals(file.name()))
                    .findFirst()
                    .orElse(-1);
            if (namesake >= 0) {
                merged.set(namesake, file);
            } else {
                Set<String> ids = DrlText.ids(file);
                merged.removeIf(old -> rules.contains(old) && !Collections.disjoint(DrlText.ids(old), ids));
                merged.add(file);
            }
        }
        return new RuleBundle(merged, defaults, settings, language);
    }

    /** The bundle as plain data: its language, and three lists of files, each with its path and its whole text. */
    public Map<String, Object> fields() {
        return new Fields()
                .with("language", language)
                .with("rules", written(rules))
                .with("defaults", written(defaults))
                .with("settings", written(settings))
                .map();
    }

    /** Throws {@link BadEventException} when the fields are not a bundle's. */
    public static RuleBundle of(Map<String, Object> fields) {
        Object written = fields.getOrDefault("language", 1L);
        if (!(written instanceof Long language)) {
            throw unknown(written);
        }
        return new RuleBundle(read(fields, "rules"), read(fields, "defaults"), read(fields, "settings"), language);
    }

    public static List<Map<String, Object>> written(List<TextFile> files) {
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

    public RuleBundle withSettings(List<TextFile> overlay) {
        return new RuleBundle(
                rules,
                defaults,
                Stream.concat(settings.stream(), overlay.stream()).toList(),
                language);
    }

    private static BadEventException unknown(Object language) {
        return BadEventException.of("language", language, "is not one that this Floorwatch reads; upgrade it");
    }
}
