package floorwatch.provision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules and defaults that a release ships, under a firm's {@link Layer}. Immutable. */
public final class Packs {
    private final RuleBundle bundle;
    private final Map<String, String> textByName = new HashMap<>();
    private final Set<String> lists;
    private final List<RowSheet> defaults;
    private final Set<Part> rows;

    /** The bundle's settings are no part of them. */
    public Packs(RuleBundle shipped) {
        bundle = new RuleBundle(shipped.rules(), shipped.defaults(), List.of());
        shipped.rules().forEach(file -> textByName.put(file.name(), file.text()));
        lists = listsIn(shipped.rules().stream());
        defaults = shipped.defaults().stream()
                .map(file -> RowSheet.of(file, lists))
                .toList();
        rows = defaults.stream().flatMap(RowSheet::parts).collect(Collectors.toSet());
    }

    /** All of the layer, whether it fits or not. */
    public RuleBundle under(Layer layer) {
        return bundle.withRules(layer.rules()).withSettings(layer.sheets());
    }

    public boolean hasFileCalled(String name) {
        return textByName.containsKey(name);
    }

    public boolean ships(TextFile rules) {
        return rules.text().equals(textByName.get(rules.name()));
    }

    /** What is the firm's own in a whole bundle. Of two sheets that give one list, a bundle reads only the later. */
    public Layer layerOf(RuleBundle whole, List<TextFile> scenarios) {
        Layer own =
                new Layer(whole.rules().stream().filter(file -> !ships(file)).toList(), whole.settings(), scenarios);
        List<RowSheet> sheets = new ArrayList<>();
        for (RowSheet sheet : own.sheets().stream().map(reader(own)).toList()) {
            sheets.removeIf(earlier -> sheet.isList() && earlier.subject().equals(sheet.subject()));
            sheets.add(sheet);
        }
        return own.withSheets(sheets.stream().map(RowSheet::file).toList());
    }

    /**
     * The layer without what it has only copied from the packs, which would otherwise hide a later release's corrections. A copied row stays
     * beside a changed row of its parameter, since a firm's row comes before any shipped one, whatever their dates.
     */
    public Layer withoutCopies(Layer layer) {
        List<RowSheet> sheets =
                layer.sheets().stream().flatMap(Packs::parametersIn).toList();
        Set<String> changed = new HashSet<>();
        for (RowSheet sheet : sheets) {
            // A row that someone has typed may happen to equal a shipped one, but not with its reason too.
            boolean copied = sheet.rows().stream()
                    .anyMatch(row -> rows.contains(row.part()) && row.cells().containsKey("reason"));
            sheet.rows().stream()
                    .filter(row -> !copied || !rows.contains(row.part()))
                    .forEach(row -> changed.add(parameterOf(row)));
        }
        List<TextFile> left = new ArrayList<>(layer.sheets());
        for (RowSheet sheet : sheets) {
            TextFile own = sheet.blanking(row -> !changed.contains(parameterOf(row)));
            if (!sheet.rows().isEmpty() && sheet.rows().stream().noneMatch(row -> changed.contains(parameterOf(row)))) {
                left.remove(sheet.file());
            } else {
                left.set(left.indexOf(sheet.file()), own);
            }
        }
        return new Layer(layer.rules().stream().filter(file -> !ships(file)).toList(), left, layer.scenarios());
    }

    /** Of some earlier sheets, the lists and the rows of parameters that the layer's rules read, and that neither it nor the packs now give. */
    public List<TextFile> lacking(Layer layer, List<TextFile> earlier) {
        Function<TextFile, RowSheet> reader = reader(layer);
        List<RowSheet> given = Stream.concat(
                        defaults.stream(), layer.sheets().stream().map(reader))
                .toList();
        List<RowSheet.Row> parameters = given.stream()
                .filter(sheet -> sheet.kind() == SheetKind.PARAMETERS)
                .flatMap(sheet -> sheet.rows().stream())
                .toList();
        List<ParameterUse> uses = layer.rules().stream()
                .flatMap(file -> ParameterUse.in(file).stream())
                .filter(use -> !use.optional() && parameters.stream().noneMatch(row -> serves(row, use)))
                .toList();
        Set<String> wanted = listsIn(layer.rules().stream());
        given.stream().filter(sheet -> sheet.isList()).forEach(sheet -> wanted.remove(NameList.nameOf(sheet.file())));
        List<TextFile> found = new ArrayList<>();
        for (RowSheet sheet : earlier.stream().map(reader).toList()) {
            if (sheet.isList() && wanted.contains(NameList.nameOf(sheet.file()))) {
                found.add(sheet.file());
            } else if (sheet.kind() == SheetKind.PARAMETERS
                    && sheet.rows().stream().anyMatch(row -> uses.stream().anyMatch(use -> serves(row, use)))) {
                found.add(sheet.without(row -> uses.stream().noneMatch(use -> serves(row, use))));
            }
        }
        return found;
    }

    boolean ships(Part row) {
        return rows.contains(row);
    }

    /** Reads the sheets of these layers, each only once. For one thread. */
    Function<TextFile, RowSheet> reader(Layer... layers) {
        Set<String> read = listsIn(Stream.of(layers).flatMap(layer -> layer.rules().stream()));
        read.addAll(lists);
        Map<TextFile, RowSheet> known = new HashMap<>();
        return file -> known.computeIfAbsent(file, unused -> RowSheet.of(file, read));
    }

    static Set<String> listsIn(Stream<TextFile> rules) {
        return rules.flatMap(file -> DrlText.lists(file).keySet().stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A sheet that cannot be read is told of with the bundle's other problems. */
    private static Stream<RowSheet> parametersIn(TextFile file) {
        try {
            return ParameterFile.is(file) ? Stream.of(RowSheet.of(file, Set.of())) : Stream.empty();
        } catch (BadRulesException e) {
            return Stream.empty();
        }
    }

    private static boolean serves(RowSheet.Row row, ParameterUse use) {
        return ParameterRow.serves(row.cells().getOrDefault("rule", ""), nameOf(row), use);
    }

    /** A family's rows and its rules' rows compete, so all of a pack's go together. */
    private static String parameterOf(RowSheet.Row row) {
        return (row.cells().getOrDefault("rule", "").replaceFirst("\\..*", "") + " " + nameOf(row))
                .toLowerCase(Locale.ROOT);
    }

    private static String nameOf(RowSheet.Row row) {
        return row.cells()
                .getOrDefault("parameter", "")
                .replaceFirst("\\[.*", "")
                .strip();
    }
}
