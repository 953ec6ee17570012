package floorwatch.kafka.publish;

import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.Merge;
import floorwatch.provision.Packs;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that services have answered, each with its layer, and what follows from them. Immutable. */
public final class RuleHistory {
    /** A change, with the one that was in force before it and the editions after it. */
    private record Step(RuleChange change, @Nullable RuleChange before, Editions editions) {}

    private final Packs packs;
    private final List<Step> steps;

    /** With no changes. */
    public RuleHistory(Packs packs) {
        this(packs, List.of());
    }

    private RuleHistory(Packs packs, List<Step> steps) {
        this.packs = packs;
        this.steps = steps;
    }

    /** The changes are oldest first. */
    public RuleHistory with(List<RuleChange> later) {
        List<Step> all = new ArrayList<>(steps);
        RuleHistory longer = new RuleHistory(packs, all);
        later.forEach(change -> all.add(longer.step(change)));
        return longer;
    }

    /** Oldest first, with those that were refused. */
    public List<RuleChange> changes() {
        return steps.stream().map(Step::change).toList();
    }

    public Optional<RuleChange> inForce() {
        return last(RuleChange::tookEffect);
    }

    /** The layer in force. */
    public Layer layer() {
        return inForce().map(RuleChange::layer).orElse(Layer.EMPTY);
    }

    /** The change that runs beside the rules in force. */
    public Optional<RuleChange> shadow() {
        return last(RuleChange::isAccepted).filter(change -> !change.tookEffect());
    }

    public Optional<RuleChange> last(Predicate<RuleChange> wanted) {
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (wanted.test(steps.get(i).change)) {
                return Optional.of(steps.get(i).change);
            }
        }
        return Optional.empty();
    }

    /** The latest accepted change that gave a version. */
    public Optional<RuleChange> version(String version) {
        return last(change -> change.isAccepted() && change.version().equals(version));
    }

    /** What was in force when a change of this history was answered. */
    public Optional<RuleChange> before(RuleChange change) {
        return stepOf(change.id()).map(Step::before);
    }

    /** The last change that had the rules which those in force replaced. A rollback or an undo takes its steps off again. */
    public Optional<RuleChange> earlierRules() {
        List<RuleChange> newestFirst = new ArrayList<>();
        for (RuleChange change : changes()) {
            if (change.tookEffect()) {
                int same = newestFirst.stream()
                        .map(earlier -> earlier.layer().hasRulesOf(change.layer()))
                        .toList()
                        .indexOf(true);
                if (same == 0 || List.of(RuleChange.ROLLBACK, RuleChange.UNDO).contains(change.action())) {
                    newestFirst.subList(0, same + 1).clear();
                }
                newestFirst.add(0, change);
            }
        }
        return newestFirst.stream().skip(1).findFirst();
    }

    /** Puts back a change's rules and scenarios. It leaves every row alone, and adds only the rows and lists that those rules cannot do without. */
    public Edit rollbackTo(RuleChange target) {
        Layer now = layer();
        Layer then = target.layer();
        Layer wanted = then.withSheets(now.sheets());
        List<TextFile> needed = packs.lacking(
                wanted,
                Stream.concat(keptDefaults(target).stream(), then.sheets().stream())
                        .toList());
        return Edit.between(now.withSheets(List.of()), then.withSheets(needed)).aimedAt(target);
    }

    /** Removes what a change added and puts back what it removed, rows and files alike. */
    public Edit undoing(RuleChange target) {
        return Edit.between(
                        target.layer(), before(target).map(RuleChange::layer).orElse(Layer.EMPTY))
                .aimedAt(target);
    }

    /** What an edit between two layers would make of the one in force. Nothing is compiled. Throws {@link BadRulesException}. */
    public Merge merge(Edit edit) {
        return new Merge(packs, layer(), edit.before(), edit.after(), Layer.EMPTY, Merge.Winner.NEITHER);
    }

    /** What a change of this history did, or would have done. */
    public LayerDifferences differences(RuleChange change) {
        Layer before = before(change).map(RuleChange::layer).orElse(Layer.EMPTY);
        return LayerDifferences.between(packs, before, change.result().layer() == null ? before : change.layer());
    }

    /** The next change, which gives a whole bundle, with its layer and its edit. Throws {@link BadRulesException}. */
    public RuleChange layered(RuleChange whole) {
        return WholeChanges.layered(packs, this, whole);
    }

    /** The shipped sheets of a change's release, under paths that say so. */
    static List<TextFile> keptDefaults(RuleChange change) {
        return change.bundle().defaults().stream()
                .map(file -> new TextFile("earlier-release/" + file.path(), file.text()))
                .toList();
    }

    Editions editions() {
        return steps.isEmpty() ? Editions.EMPTY : steps.get(steps.size() - 1).editions;
    }

    private Step step(RuleChange stored) {
        boolean whole = stored.result().layer() == null && stored.isAccepted();
        RuleChange change = whole ? layered(stored) : stored;
        Editions editions = change.tookEffect() ? editionsAfter(change) : editions();
        return new Step(
                change,
                inForce().orElse(null),
                whole && change.tookEffect() ? editions.within(change.layer()) : editions);
    }

    private Editions editionsAfter(RuleChange change) {
        Edit edit = change.edit();
        if (edit == null) {
            return editions();
        }
        Step target = stepOf(edit.target()).orElse(null);
        if (target == null) {
            return editions().after(edit);
        }
        int at = steps.indexOf(target);
        return change.action().equals(RuleChange.UNDO)
                ? editions().undoing(at == 0 ? Editions.EMPTY : steps.get(at - 1).editions, target.editions)
                : editions().withFoldersOf(target.editions);
    }

    private Optional<Step> stepOf(@Nullable String id) {
        return steps.stream().filter(step -> step.change.id().equals(id)).findFirst();
    }
}
