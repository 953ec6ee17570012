package floorwatch.kafka.publish;

import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.kafka.publish.RuleChange.Result;
import floorwatch.migration.rules.Authorship;
import floorwatch.migration.rules.WholeBundles;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;

/** Gives a change that has only a whole bundle, as those of format 1 do, the layer and the edit that it amounts to after some history. */
final class WholeChanges {
    private WholeChanges() {}

    /** Its bundle and its version stay. Throws {@link BadRulesException}. */
    static RuleChange layered(Packs packs, RuleHistory history, RuleChange whole) {
        RuleChange target = whole.action().equals(RuleChange.ROLLBACK)
                ? history.version(whole.version()).orElse(null)
                : null;
        List<TextFile> scenarios = target == null ? whole.scenarios() : target.scenarios();
        RuleBundle first = history.last(
                        change -> change.isAccepted() && change.bundle().language() < RuleBundle.LANGUAGE)
                .map(RuleChange::bundle)
                .orElse(null);
        Layer layer = WholeBundles.layerOf(packs, whole.bundle(), scenarios, first);
        Edit edit = target != null ? history.rollbackTo(target) : Edit.giving(given(history, whole, layer), null);
        return whole.with(
                edit.superseding(history.editions().earlierEditions(packs, edit.contributions())),
                new Result(whole.version(), whole.bundle(), scenarios, layer, List.of(), List.of(), List.of()));
    }

    private static List<Contribution> given(RuleHistory history, RuleChange whole, Layer layer) {
        List<Contribution> all = new ArrayList<>();
        if (whole.action().equals(RuleChange.START)) {
            add(all, whole, Kind.START, layer);
            return all;
        }
        Authorship given = Authorship.of(history.layer(), layer);
        if (!given.folder().equals(Layer.EMPTY)) {
            add(all, whole, Kind.FOLDER, given.folder().withSheets(List.of()));
        }
        given.folder().sheets().forEach(sheet -> add(all, whole, Kind.SHEET_IN_FOLDER, Layer.ofSheets(List.of(sheet))));
        given.sheets().forEach(sheet -> add(all, whole, Kind.SHEET, Layer.ofSheets(List.of(sheet))));
        return all;
    }

    /** Later answers name it, so every reader must give it the same id. */
    private static void add(List<Contribution> all, RuleChange whole, Kind kind, Layer files) {
        all.add(new Contribution(whole.id() + "/" + all.size(), kind, whole.author(), "", files));
    }
}
