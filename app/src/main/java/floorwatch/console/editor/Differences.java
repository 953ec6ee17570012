package floorwatch.console.editor;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import floorwatch.bundle.Bundles;
import floorwatch.event.Fields;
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
final class Differences {
    private Differences() {}

    /** What a change in the history did, or would have done, with what an upgrade changed in the shipped files. */
    static Map<String, Object> made(RuleHistory history, @Nullable RuleChange before, RuleChange change) {
        if (before == null || change.bundle().rules().isEmpty()) {
            return fields(before, history.differences(change), List.of());
        }
        boolean alike = before.bundle().language() == change.bundle().language();
        Layer after = change.result().layer() == null ? before.layer() : change.layer();
        return fields(
                before,
                LayerDifferences.between(Bundles.packs(), before.layer(), after),
                files(
                        alike ? before.bundle() : RuleUpgrade.of(before.bundle()),
                        before.layer(),
                        alike ? change.bundle() : RuleUpgrade.of(change.bundle()),
                        after));
    }

    /** What an edit would do now. */
    static Map<String, Object> expected(RuleHistory history, Edit edit) {
        Packs packs = Bundles.packs();
        Layer before = history.layer();
        Merge merge = history.merge(edit);
        Layer after = merge.layer();
        Map<String, Object> fields = fields(
                history.inForce().orElse(null),
                LayerDifferences.between(packs, before, after),
                files(packs.under(before), before, packs.under(after), after));
        fields.put("conflicts", merge.conflicts());
        return fields;
    }

    private static Map<String, Object> fields(
            @Nullable RuleChange base, LayerDifferences differences, List<Map<String, Object>> files) {
        Fields fields =
                new Fields().with("base", base == null ? null : base.version()).with("files", files);
        differences.fields().forEach(fields::with);
        return fields.map();
    }

    /** Each file that differs, with the lines of a unified diff. */
    private static List<Map<String, Object>> files(
            RuleBundle before, Layer oldLayer, RuleBundle after, Layer newLayer) {
        Map<String, String> old = texts(before, oldLayer.scenarios());
        Map<String, String> changed = texts(after, newLayer.scenarios());
        Set<String> sheets = Stream.concat(oldLayer.sheets().stream(), newLayer.sheets().stream())
                .map(TextFile::path)
                .collect(Collectors.toSet());
        return Stream.concat(old.keySet().stream(), changed.keySet().stream())
                .distinct()
                .sorted()
                .filter(path -> !Objects.equals(old.get(path), changed.get(path)))
                .map(path -> new Fields()
                        .with("path", path)
                        .flag("sheet", sheets.contains(path))
                        .with("lines", lines(old.getOrDefault(path, ""), changed.getOrDefault(path, "")))
                        .map())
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
