package floorwatch.migration.rules;

import floorwatch.provision.Layer;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the firm's layer in bundles that were stored whole. The console saved an edited shipped file at the shipped path, so only the text tells them apart. */
public final class WholeBundles {
    private WholeBundles() {}

    /**
     * {@code first} is the latest bundle of the first language that came before it, if any: a change that began from that has its shipped files
     * in today's words.
     */
    public static Layer layerOf(Packs packs, RuleBundle stored, List<TextFile> scenarios, @Nullable RuleBundle first) {
        List<TextFile> unknown = stored.rules().stream()
                .filter(file -> !EarlierPacks.had(file) && !packs.ships(file))
                .toList();
        Set<TextFile> rewritten = first == null || stored.language() == first.language()
                ? Set.of()
                : Set.copyOf(RuleUpgrade.of(new RuleBundle(
                                first.rules().stream()
                                        .filter(file -> unknown.stream()
                                                .anyMatch(own -> own.path().equals(file.path())))
                                        .filter(EarlierPacks::had)
                                        .toList(),
                                List.of(),
                                List.of(),
                                first.language()))
                        .rules());
        RuleBundle own = new RuleBundle(
                unknown.stream().filter(file -> !rewritten.contains(file)).toList(),
                List.of(),
                stored.settings(),
                stored.language());
        Layer layer = packs.layerOf(RuleUpgrade.of(own), RuleUpgrade.of(own, scenarios));
        return packs.withoutCopies(
                new Packs(new RuleBundle(List.of(), stored.defaults(), List.of())).withoutCopies(layer));
    }
}
