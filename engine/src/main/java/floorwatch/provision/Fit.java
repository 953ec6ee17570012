package floorwatch.provision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A layer over the packs, as the bundle that runs. What the layer has long had and no longer fits, such as a row for a rule that has been taken
 * out, is set aside: it is left out of the bundle, stays in the layer, and holds again once it fits. For one thread.
 */
public final class Fit {
    private static final Pattern LINE = Pattern.compile(":(\\d{1,9})[:\\s]");

    private final Layer settled;
    private final Function<TextFile, RowSheet> reader;
    private final Set<Part> settledRows;
    private final List<TextFile> rules;
    private final List<TextFile> sheets;
    private final List<String> setAside = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private RuleBundle bundle;

    /** Only what {@code settled} has too may be set aside. The compiler throws {@link BadRulesException}. */
    public Fit(Packs packs, Layer layer, Layer settled, Consumer<RuleBundle> compiler) {
        this.settled = settled;
        this.reader = packs.reader(layer, settled);
        this.settledRows =
                settled.sheets().stream().map(reader).flatMap(RowSheet::parts).collect(Collectors.toSet());
        this.rules = new ArrayList<>(layer.rules());
        this.sheets = new ArrayList<>(layer.sheets());
        bundle = packs.under(layer);
        for (List<String> found = faults(compiler); !found.isEmpty(); ) {
            setAside(found);
            bundle = packs.under(new Layer(rules, sheets, List.of()));
            found = problems.isEmpty() ? faults(compiler) : List.of();
        }
    }

    /** It compiles unless there are problems. */
    public RuleBundle bundle() {
        return bundle;
    }

    /** The place of each thing that is set aside, and why it is. */
    public List<String> setAside() {
        return List.copyOf(setAside);
    }

    public List<String> problems() {
        return List.copyOf(problems);
    }

    private List<String> faults(Consumer<RuleBundle> compiler) {
        try {
            compiler.accept(bundle);
            return List.of();
        } catch (BadRulesException e) {
            return e.problems();
        }
    }

    /** A row that does not fit may be all that is wrong with a rule, so rows go first. */
    private void setAside(List<String> found) {
        Map<TextFile, Map<Long, String>> bySheet = new HashMap<>();
        List<String> rest = new ArrayList<>();
        for (String problem : found) {
            TextFile sheet = sheets.stream()
                    .filter(file -> problem.startsWith(file.path() + ":"))
                    .findFirst()
                    .orElse(null);
            if (sheet == null) {
                rest.add(problem);
            } else {
                Matcher line = LINE.matcher(problem).region(sheet.path().length(), problem.length());
                bySheet.computeIfAbsent(sheet, unused -> new HashMap<>())
                        .putIfAbsent(line.lookingAt() ? Long.parseLong(line.group(1)) : 1, problem);
            }
        }
        List.copyOf(sheets).stream()
                .filter(bySheet::containsKey)
                .forEach(file -> setAside(reader.apply(file), bySheet.getOrDefault(file, Map.of())));
        if (bySheet.isEmpty()) {
            setRulesAside(rest);
        } else if (!problems.isEmpty()) {
            problems.addAll(rest);
        }
    }

    private void setAside(RowSheet sheet, Map<Long, String> byLine) {
        Set<Long> rowLines = sheet.rows().stream()
                .map(row -> row.written().line())
                .filter(line -> line > 1)
                .collect(Collectors.toSet());
        if (!rowLines.containsAll(byLine.keySet())) {
            String problem = byLine.getOrDefault(Collections.min(byLine.keySet()), "");
            if (sheet.parts().allMatch(settledRows::contains)
                    && settled.sheets().stream()
                            .anyMatch(file -> reader.apply(file).subject().equals(sheet.subject()))) {
                sheets.remove(sheet.file());
                setAside.add(sheet.isList() ? sheet.file().path() + ": no rule reads the " + sheet.subject() : problem);
            } else {
                problems.add(problem);
            }
            return;
        }
        Set<RowSheet.Row> gone = new HashSet<>();
        for (RowSheet.Row row : sheet.rows()) {
            String problem = byLine.get(row.written().line());
            if (problem != null && settledRows.contains(row.part())) {
                gone.add(row);
                setAside.add(problem);
            } else if (problem != null) {
                problems.add(problem);
            }
        }
        if (gone.size() == sheet.rows().size() && !sheet.isList()) {
            sheets.remove(sheet.file());
        } else {
            sheets.set(sheets.indexOf(sheet.file()), sheet.blanking(gone::contains));
        }
    }

    private void setRulesAside(List<String> found) {
        List<TextFile> gone = new ArrayList<>();
        for (String problem : found) {
            TextFile file = rules.stream()
                    .filter(own -> problem.startsWith(own.path() + ":") || problem.contains(" " + own.path() + ":"))
                    .findFirst()
                    .orElse(null);
            if (file == null
                    || settled.rules().stream()
                            .noneMatch(old ->
                                    old.name().equals(file.name()) && old.text().equals(file.text()))) {
                problems.add(problem);
            } else if (!gone.contains(file)) {
                gone.add(file);
                setAside.add(problem);
            }
        }
        rules.removeAll(gone);
    }
}
