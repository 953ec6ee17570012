package floorwatch.provision;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
        List<RowSheet> old = before.sheets().stream().map(reader).toList();
        List<RowSheet> fresh = after.sheets().stream().map(reader).toList();
        Map<String, OfSheet> bySubject = new TreeMap<>();
        addLacking(old, fresh, bySubject, OfSheet::removed);
        addLacking(fresh, old, bySubject, OfSheet::added);
        return new LayerDifferences(files, List.copyOf(bySubject.values()));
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

    /** Adds to one side of their subjects the rows that the other sheets lack, each once. */
    private static void addLacking(
            List<RowSheet> sheets,
            List<RowSheet> others,
            Map<String, OfSheet> bySubject,
            Function<OfSheet, List<String>> side) {
        Set<Part> seen = others.stream().flatMap(RowSheet::parts).collect(Collectors.toCollection(HashSet::new));
        for (RowSheet sheet : sheets) {
            for (RowSheet.Row row : sheet.rows()) {
                if (seen.add(row.part())) {
                    OfSheet changed = bySubject.computeIfAbsent(
                            sheet.subject(), subject -> new OfSheet(subject, new ArrayList<>(), new ArrayList<>()));
                    side.apply(changed).add(row.text());
                }
            }
        }
    }
}
