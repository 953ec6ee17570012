package floorwatch.bundle;

import static java.util.Objects.requireNonNull;

import floorwatch.formats.text.Texts;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.Layer;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the rule files under one folder, each list in path order. */
public final class RuleFolder {
    private static final String PACKS = "floorwatch/packs";
    private static final Pattern HIDDEN = Pattern.compile("(.*/)?(\\.|~\\$).*");

    private RuleFolder() {}

    /** The packs that ship with Floorwatch. */
    public static Layer shipped() {
        return shipped(path -> true);
    }

    /** For a command that only runs the rules, and should start quickly. */
    static Layer shippedWithoutScenarios() {
        return shipped(path -> !path.endsWith(".scenarios"));
    }

    private static Layer shipped(Predicate<String> wanted) {
        try {
            URI packs = requireNonNull(RuleFolder.class.getClassLoader().getResource(PACKS + "/book"))
                    .toURI();
            if (!packs.getScheme().equals("jar")) {
                return read(requireNonNull(Path.of(packs).getParent()), "", wanted);
            }
            String jar = packs.getRawSchemeSpecificPart();
            try (FileSystem inside =
                    FileSystems.newFileSystem(Path.of(new URI(jar.substring(0, jar.lastIndexOf("!/")))))) {
                return read(inside.getPath(PACKS), "", wanted);
            }
        } catch (IOException | URISyntaxException e) {
            throw new CannotStartException("the shipped rules cannot be read: " + e.getMessage(), e);
        }
    }

    /** A user's folder. Hidden files, and the lock files of office programs, are passed over. */
    public static Layer of(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new CannotStartException(folder + ": " + (Files.exists(folder) ? "not a folder" : "no such folder"));
        }
        try {
            return read(folder, folder + "/", path -> true);
        } catch (IOException e) {
            throw CannotStartException.of(folder, e);
        } catch (UncheckedIOException e) {
            throw CannotStartException.of(folder, requireNonNull(e.getCause()));
        }
    }

    private static Layer read(Path folder, String prefix, Predicate<String> wanted) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        try (Stream<Path> found = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            found.filter(Files::isRegularFile)
                    .forEach(
                            file -> files.put(folder.relativize(file).toString().replace('\\', '/'), file));
        }
        files.keySet().removeIf(HIDDEN.asMatchPredicate().or(wanted.negate()));
        List<TextFile> rules = new ArrayList<>();
        List<TextFile> sheets = new ArrayList<>();
        List<TextFile> scenarios = new ArrayList<>();
        files.forEach((path, file) -> {
            String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
            switch (extension) {
                case "drl" -> rules.add(new TextFile(prefix + path, Texts.read(file)));
                case "scenarios" -> scenarios.add(new TextFile(prefix + path, Texts.read(file)));
                case "csv", "tsv", "xlsx", "xls" -> {
                    TextFile table = Sheets.read(file, prefix + path);
                    if (table.text().contains("RuleTable")) {
                        rules.add(DecisionTables.toDrl(file, table));
                    } else {
                        sheets.add(table);
                    }
                }
                default -> {}
            }
        });
        return new Layer(rules, sheets, scenarios);
    }
}
