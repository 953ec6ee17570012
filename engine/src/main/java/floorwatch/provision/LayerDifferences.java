package floorwatch.provision;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What one layer adds to another and removes from it: rules and scenarios by the file, and sheets by the row. */
public record LayerDifferences(List<OfFile> ruleFiles, List<OfSheet> rows) {
    /** What becomes of a file. */
    public enum Fate {
        ADDED,
        CHANGED,
        REMOVED
    }

    /** A file of rules or scenarios. */
    public record OfFile(String path, Fate fate) {}

    /** The rows of one subject, such as {@code parameters} or {@code restricted list}, each as a line for people. */
    public record OfSheet(String sheet, List<String> removed, List<String> added) {}

    /** Throws {@link BadRulesException} for a sheet that cannot be read. */
    public static LayerDifferences between(Packs packs, Layer before, Layer after) {
        List<OfFile> files = new ArrayList<>(files(before.rules(), after.rules()));
        files.addAll(files(before.scenarios(), after.scenarios()));
        Function<TextFile, RowSheet> reader = packs.reader(before, after);
        Map<String, Map<Part, RowSheet.Row>> old = rows(before, reader);
        Map<String, Map<Part, RowSheet.Row>> fresh = rows(after, reader);
        Set<String> subjects = new TreeSet<>(old.keySet());
        subjects.addAll(fresh.keySet());
        return new LayerDifferences(
                files,
                subjects.stream()
                        .map(subject -> {
                            Map<Part, RowSheet.Row> was = old.getOrDefault(subject, Map.of());
                            Map<Part, RowSheet.Row> is = fresh.getOrDefault(subject, Map.of());
                            return new OfSheet(subject, onlyIn(was, is), onlyIn(is, was));
                        })
                        .filter(sheet -> !sheet.removed.isEmpty() || !sheet.added.isEmpty())
                        .toList());
    }

    public boolean isEmpty() {
        return ruleFiles.isEmpty() && rows.isEmpty();
    }

    private static List<OfFile> files(List<TextFile> before, List<TextFile> after) {
        List<TextFile> gone = new ArrayList<>(notIn(before, after));
        List<OfFile> files = new ArrayList<>();
        for (TextFile file : notIn(after, before)) {
            int namesake = gone.stream().map(TextFile::name).toList().indexOf(file.name());
            if (namesake >= 0) {
                gone.remove(namesake);
            }
            files.add(new OfFile(file.path(), namesake >= 0 ? Fate.CHANGED : Fate.ADDED));
        }
        gone.forEach(file -> files.add(new OfFile(file.path(), Fate.REMOVED)));
        return files;
    }

    private static List<TextFile> notIn(List<TextFile> files, List<TextFile> others) {
        Set<Part> parts = others.stream().map(Part::ofFile).collect(Collectors.toSet());
        return files.stream().filter(file -> !parts.contains(Part.ofFile(file))).toList();
    }

    private static Map<String, Map<Part, RowSheet.Row>> rows(Layer layer, Function<TextFile, RowSheet> reader) {
        Map<String, Map<Part, RowSheet.Row>> rows = new TreeMap<>();
        for (RowSheet sheet : layer.sheets().stream().map(reader).toList()) {
            Map<Part, RowSheet.Row> ofSubject = rows.computeIfAbsent(sheet.subject(), unused -> new LinkedHashMap<>());
            sheet.rows().forEach(row -> ofSubject.putIfAbsent(row.part(), row));
        }
        return rows;
    }

    private static List<String> onlyIn(Map<Part, RowSheet.Row> rows, Map<Part, RowSheet.Row> others) {
        return rows.values().stream()
                .filter(row -> !others.containsKey(row.part()))
                .map(RowSheet.Row::text)
                .toList();
    }
}
