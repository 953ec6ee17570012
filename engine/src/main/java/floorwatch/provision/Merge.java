package floorwatch.provision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Does to the layer in force what an author did to their own files: sheets by the row, and rules and scenarios by the file. What the
 * author did not touch stays as others have left it. For one thread.
 */
public final class Merge {
    /** Which holds where the author and someone else have changed the same row or file. */
    public enum Winner {
        EDIT,
        IN_FORCE,
        /** The caller refuses an edit that has conflicts. */
        NEITHER
    }

    private final Layer before;
    private final Layer after;
    private final Function<TextFile, RowSheet> reader;
    private final List<String> conflicts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Layer layer;

    /**
     * {@code before} and {@code after} are the author's files. What {@code guarded} has is not removed for being missing from them. Throws
     * {@link BadRulesException} for a sheet that cannot be read.
     */
    public Merge(Packs packs, Layer now, Layer before, Layer after, Layer guarded, Winner winner) {
        this.before = before;
        this.after = after;
        this.reader = packs.reader(now, before, after);
        List<Layer> sides = List.of(now, before, after, guarded);
        Function<TextFile, Part> asRules = file -> Part.ofRules(file, packs::hasFileCalled);
        Set<Part> copies =
                after.rules().stream().filter(packs::ships).map(asRules).collect(Collectors.toSet());
        PartMerge rules = weigh(sides, side -> side.rules().stream().map(asRules), copies::contains, winner);
        PartMerge scenarios =
                weigh(sides, side -> side.scenarios().stream().map(Part::ofFile), unused -> false, winner);
        PartMerge rows =
                weigh(sides, side -> side.sheets().stream().map(reader).flatMap(RowSheet::parts), packs::ships, winner);
        layer = packs.withoutCopies(new Layer(
                apart(files(now.rules(), after.rules(), asRules, rules)),
                apart(sheets(now.sheets(), rows)),
                apart(files(now.scenarios(), after.scenarios(), Part::ofFile, scenarios))));
    }

    /** Whether one could be a later edition of the other: they share a row, a parameter or a rule id. */
    public static boolean areAkin(Packs packs, Layer one, Layer other) {
        Function<TextFile, RowSheet> reader = packs.reader(one, other);
        Function<Layer, Set<Object>> marks = layer -> Stream.concat(
                        layer.rules().stream().map(file -> Part.ofRules(file, packs::hasFileCalled)),
                        layer.sheets().stream().map(reader).flatMap(RowSheet::parts))
                .<Object>flatMap(part -> Stream.concat(Stream.of(part), part.claims().stream()))
                .collect(Collectors.toSet());
        return !Collections.disjoint(marks.apply(one), marks.apply(other));
    }

    public Layer layer() {
        return layer;
    }

    /** Each says who won. */
    public List<String> conflicts() {
        return List.copyOf(conflicts);
    }

    /** Where the result differs from the author's files for other reasons. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private PartMerge weigh(
            List<Layer> sides, Function<Layer, Stream<Part>> parts, Predicate<Part> isShipped, Winner winner) {
        List<Set<Part>> sets = sides.stream()
                .<Set<Part>>map(side -> parts.apply(side).collect(Collectors.toCollection(LinkedHashSet::new)))
                .toList();
        PartMerge merge = new PartMerge(sets.get(0), sets.get(1), sets.get(2), sets.get(3), isShipped, winner);
        conflicts.addAll(merge.conflicts());
        notes.addAll(merge.leftOut());
        return merge;
    }

    /** Rules of equal salience fire in file order, so a file keeps its place, and an author who gives them all gives their order too. */
    private static List<TextFile> files(
            List<TextFile> now, List<TextFile> given, Function<TextFile, Part> asPart, PartMerge merge) {
        List<TextFile> files = new ArrayList<>(now);
        for (TextFile file : given) {
            Part part = asPart.apply(file);
            if (merge.isAdded(part)) {
                IntStream.range(0, files.size())
                        .filter(i -> {
                            Part old = asPart.apply(files.get(i));
                            return !merge.stays(old) && !Collections.disjoint(old.holds(), part.holds());
                        })
                        .findFirst()
                        .ifPresentOrElse(i -> files.set(i, file), () -> files.add(file));
            }
        }
        boolean allGiven = files.stream().map(asPart).filter(merge::stays).allMatch(merge::isGiven);
        return (allGiven ? given : files)
                .stream().filter(file -> merge.stays(asPart.apply(file))).toList();
    }

    /** Each of the author's sheets takes the place of its earlier self, and takes in the rows that others have put there. */
    private List<TextFile> sheets(List<TextFile> now, PartMerge merge) {
        Predicate<RowSheet.Row> stays = row -> merge.stays(row.part());
        List<RowSheet> sheets = new ArrayList<>(now.stream().map(reader).toList());
        Set<TextFile> placed = new HashSet<>();
        for (RowSheet given : after.sheets().stream().map(reader).toList()) {
            if (before.sheets().contains(given.file()) && given.parts().noneMatch(merge::isAdded)) {
                continue;
            }
            int at = home(sheets, given, placed);
            RowSheet home = at < 0 ? null : sheets.get(at);
            TextFile merged = home == null ? given.without(stays.negate()) : joined(given, home, merge, placed);
            placed.add(merged);
            if (at < 0) {
                sheets.add(reader.apply(merged));
            } else {
                sheets.set(at, reader.apply(merged));
            }
        }
        return sheets.stream()
                .filter(sheet ->
                        placed.contains(sheet.file()) || sheet.rows().stream().anyMatch(stays) || !isWithdrawn(sheet))
                .map(sheet -> sheet.without(stays.negate()))
                .toList();
    }

    private TextFile joined(RowSheet given, RowSheet home, PartMerge merge, Set<TextFile> placed) {
        Predicate<RowSheet.Row> stays = row -> merge.stays(row.part());
        Set<Part> own = given.parts().collect(Collectors.toSet());
        // A row that has moved to another of the author's sheets is put there by that sheet.
        Set<Part> moved = given.isList() || placed.contains(home.file())
                ? Set.of()
                : after.sheets().stream()
                        .filter(file -> !before.sheets().contains(file))
                        .map(reader)
                        .flatMap(RowSheet::parts)
                        .collect(Collectors.toSet());
        List<RowSheet.Row> others = home.rows().stream()
                .filter(stays)
                .filter(row -> !own.contains(row.part()) && !moved.contains(row.part()))
                .toList();
        if (others.isEmpty()) {
            return given.without(stays.negate());
        }
        long foreign = others.stream().filter(row -> !merge.isGiven(row.part())).count();
        if (foreign > 0) {
            notes.add(home.file().name() + " keeps " + foreign + (foreign == 1 ? " row that was" : " rows that were")
                    + " given elsewhere");
        }
        Set<Part> there = home.parts().collect(Collectors.toSet());
        return given.rows().stream().filter(stays).allMatch(row -> there.contains(row.part()))
                ? home.without(stays.negate())
                : new TextFile(home.file().path(), given.with(stays, others).text());
    }

    /** The index of the sheet at its path, or else of its list, or else of the one that the author gave under its name; -1 if there is none. */
    private int home(List<RowSheet> sheets, RowSheet given, Set<TextFile> placed) {
        Predicate<RowSheet> isSpokenFor = sheet -> placed.contains(sheet.file())
                || after.sheets().stream()
                        .anyMatch(file -> file.path().equals(sheet.file().path()));
        List<Predicate<RowSheet>> tests = List.of(
                sheet -> sheet.file().path().equals(given.file().path()),
                sheet -> given.isList() || (given.isNamed() && !isSpokenFor.test(sheet)),
                sheet -> !isSpokenFor.test(sheet)
                        && NameList.nameOf(sheet.file()).equals(NameList.nameOf(given.file()))
                        && before.sheets().stream()
                                .anyMatch(
                                        file -> file.path().equals(sheet.file().path())));
        return tests.stream()
                .flatMapToInt(test -> IntStream.iterate(sheets.size() - 1, i -> i >= 0, i -> i - 1)
                        .filter(i -> sheets.get(i).subject().equals(given.subject()) && test.test(sheets.get(i))))
                .findFirst()
                .orElse(-1);
    }

    /** For a sheet that has no row left. An empty list is still a list, so it goes only when its author no longer gives it. */
    private boolean isWithdrawn(RowSheet sheet) {
        Predicate<TextFile> isIt = file -> sheet.isList()
                ? reader.apply(file).subject().equals(sheet.subject())
                : file.path().equals(sheet.file().path());
        return after.sheets().stream().noneMatch(isIt)
                && (!sheet.rows().isEmpty() || before.sheets().stream().anyMatch(isIt));
    }

    /** Two authors' files may have one path, by which messages and the editor must tell them apart. */
    private static List<TextFile> apart(List<TextFile> files) {
        Set<String> taken = new HashSet<>();
        List<TextFile> named = new ArrayList<>();
        for (TextFile file : files) {
            String path = file.path();
            String folder = path.substring(0, path.length() - file.name().length());
            for (int n = 2; !taken.add(path); n++) {
                path = folder + n + "/" + file.name();
            }
            named.add(new TextFile(path, file.text()));
        }
        return named;
    }
}
