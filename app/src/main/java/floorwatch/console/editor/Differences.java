package floorwatch.console.editor;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import floorwatch.bundle.Bundles;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.migration.rules.RuleUpgrade;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.Merge;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one change of rules does to the rows and the files of another. */
public record Differences(
        @Nullable String base,
        List<Diff> files,
        @JsonUnwrapped LayerDifferences parts,
        @Nullable List<String> conflicts) {
    /** A file that differs, with the lines of a unified diff. */
    public record Diff(
            String path,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean sheet,
            List<String> lines) {}

    /** What a change in the history did, or would have done, with what an upgrade changed in the shipped files. */
    static Differences made(RuleHistory history, @Nullable RuleChange before, RuleChange change) {
        String base = before == null ? null : before.version();
        if (before == null || change.bundle().rules().isEmpty()) {
            return new Differences(base, List.of(), history.differences(change), null);
        }
        boolean alike = before.bundle().language() == change.bundle().language();
        Layer after = change.result().layer() == null ? before.layer() : change.layer();
        List<Diff> files = files(
                alike ? before.bundle() : RuleUpgrade.of(before.bundle()),
                before.layer(),
                alike ? change.bundle() : RuleUpgrade.of(change.bundle()),
                after);
        return new Differences(base, files, LayerDifferences.between(Bundles.packs(), before.layer(), after), null);
    }

    /** What an edit would do now. */
    static Differences expected(RuleHistory history, Edit edit) {
        Packs packs = Bundles.packs();
        Layer before = history.layer();
        Merge merge = history.merge(edit);
        Layer after = merge.layer();
        return new Differences(
                history.inForce().map(RuleChange::version).orElse(null),
                files(packs.under(before), before, packs.under(after), after),
                LayerDifferences.between(packs, before, after),
                merge.conflicts());
    }

    private static List<Diff> files(RuleBundle before, Layer oldLayer, RuleBundle after, Layer newLayer) {
        Map<String, String> old = texts(before, oldLayer.scenarios());
        Map<String, String> changed = texts(after, newLayer.scenarios());
        Set<String> sheets = Stream.concat(oldLayer.sheets().stream(), newLayer.sheets().stream())
                .map(TextFile::path)
                .collect(Collectors.toSet());
        return Stream.concat(old.keySet().stream(), changed.keySet().stream())
                .distinct()
                .sorted()
                .filter(path -> !Objects.equals(old.get(path), changed.get(path)))
                .map(path -> new Diff(
                        path, sheets.contains(path), lines(old.getOrDefault(path, ""), changed.getOrDefault(path, ""))))
                .toList();
    }

    private static List<String> lines(String before, String after) {
        List<String> old = before.lines().toList();
        return UnifiedDiffUtils.generateUnifiedDiff(
                        "", "", old, DiffUtils.diff(old, after.lines().toList()), 3)
                .stream()
                .skip(2)
                .toList();
    }

    /** Files that share a path are joined, so that none can hide behind another. */
    private static Map<String, String> texts(RuleBundle bundle, List<TextFile> scenarios) {
        return Stream.of(bundle.rules(), bundle.defaults(), bundle.settings(), scenarios)
                .flatMap(List::stream)
                .collect(Collectors.toMap(TextFile::path, TextFile::text, (one, other) -> one + "\n" + other));
    }
}
