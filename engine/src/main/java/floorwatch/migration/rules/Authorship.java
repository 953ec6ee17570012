package floorwatch.migration.rules;

import floorwatch.provision.Layer;
import floorwatch.provision.TextFile;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the author of a change that was stored whole gave, as against what the change only carried on. That was not recorded, so it is told from
 * the files that differ from those before. The console's own files came from no command line.
 *
 * @param folder the rules, scenarios and sheets of the folder that was published
 * @param sheets those that were named by themselves
 */
public record Authorship(Layer folder, List<TextFile> sheets) {
    private static final String CONSOLE = "console/";

    public static Authorship of(Layer before, Layer after) {
        Predicate<TextFile> isGiven = file -> !file.path().startsWith(CONSOLE);
        List<TextFile> old = before.files();
        Predicate<TextFile> isNew = isGiven.and(file -> !old.contains(file) || old.equals(after.files()));
        Set<String> folders = Stream.concat(after.rules().stream(), after.scenarios().stream())
                .filter(isGiven)
                .map(Authorship::folderOf)
                .collect(Collectors.toSet());
        Predicate<TextFile> inFolder = file -> folders.stream().anyMatch(file.path()::startsWith);
        boolean published = after.files().stream().anyMatch(isNew.and(inFolder));
        return new Authorship(
                published
                        ? new Layer(
                                only(after.rules(), isGiven),
                                only(after.sheets(), inFolder),
                                only(after.scenarios(), isGiven))
                        : Layer.EMPTY,
                only(after.sheets(), isNew.and(inFolder.negate())));
    }

    private static List<TextFile> only(List<TextFile> files, Predicate<TextFile> wanted) {
        return files.stream().filter(wanted).toList();
    }

    private static String folderOf(TextFile file) {
        return file.path().substring(0, file.path().length() - file.name().length());
    }
}
