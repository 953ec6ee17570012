package floorwatch.provision;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A firm's own files, in today's language. They are laid over the {@link Packs} of whichever release runs.
 *
 * @param sheets parameters, lists, exemptions, instruments and rates
 */
public record Layer(List<TextFile> rules, List<TextFile> sheets, List<TextFile> scenarios) {
    public static final Layer EMPTY = new Layer(List.of(), List.of(), List.of());

    public Layer {
        rules = List.copyOf(rules);
        sheets = List.copyOf(sheets);
        scenarios = List.copyOf(scenarios);
    }

    public static Layer ofSheets(List<TextFile> sheets) {
        return new Layer(List.of(), sheets, List.of());
    }

    /** The files of all of them, in order. Nothing is merged. */
    public static Layer ofAll(List<Layer> layers) {
        return new Layer(
                layers.stream().flatMap(layer -> layer.rules.stream()).toList(),
                layers.stream().flatMap(layer -> layer.sheets.stream()).toList(),
                layers.stream().flatMap(layer -> layer.scenarios.stream()).toList());
    }

    public Layer withRules(List<TextFile> others) {
        return new Layer(others, sheets, scenarios);
    }

    public Layer withSheets(List<TextFile> others) {
        return new Layer(rules, others, scenarios);
    }

    public List<TextFile> files() {
        return Stream.of(rules, sheets, scenarios).flatMap(List::stream).toList();
    }

    /** Whether the two have the same rule files, wherever those were read from. */
    public boolean hasRulesOf(Layer other) {
        return rules.stream()
                .map(Part::ofFile)
                .collect(Collectors.toSet())
                .equals(other.rules.stream().map(Part::ofFile).collect(Collectors.toSet()));
    }
}
