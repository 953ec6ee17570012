package floorwatch.bundle;

import floorwatch.kafka.publish.Contribution;
import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.provision.Layer;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads an author's files for a service, each with the place by which it is known the next time. */
public final class Contributions {
    private Contributions() {}

    public static List<Contribution> ofFolder(Path folder, String author) {
        Layer files = RuleFolder.of(folder);
        String place = placeOf(folder);
        int typed = folder.toString().length();
        return Stream.concat(
                        Stream.of(Contribution.of(Kind.FOLDER, author, place, files.withSheets(List.of()))),
                        files.sheets().stream()
                                .map(sheet -> Contribution.ofSheet(
                                        Kind.SHEET_IN_FOLDER,
                                        author,
                                        place + sheet.path().substring(typed),
                                        sheet)))
                .toList();
    }

    public static List<Contribution> ofSheets(List<Path> files, String author) {
        return files.stream()
                .map(file ->
                        Contribution.ofSheet(Kind.SHEET, author, placeOf(file), Sheets.read(file, file.toString())))
                .toList();
    }

    /** Links are not followed: one that is moved to each day's file stands for one sheet. */
    private static String placeOf(Path path) {
        return path.toAbsolutePath().normalize().toString().replace(File.separatorChar, '/');
    }
}
