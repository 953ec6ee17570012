package floorwatch.kafka.publish;

import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.kafka.publish.RuleChange.Result;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a service changes when it takes the lead. The layer in force goes over its release's packs. Its {@code --rules} and {@code --params} are one
 * more author's files, which give way to whatever has been published.
 */
public final class Startup {
    private static final String OWN_FILES = "--rules and --params";

    private final RulePolicy policy;
    private final Decider decider;
    private final Packs packs;
    private final String author;
    private final List<RuleChange> changes = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private RuleHistory history;

    public Startup(RulePolicy policy, RuleHistory stored, String author) {
        this.policy = policy;
        this.decider = new Decider(policy);
        this.packs = policy.packs();
        this.author = author;
        this.history = stored;
        stored.inForce().ifPresent(this::takeUpPacks);
        takeUpOwnFiles();
        if (history.shadow().isEmpty()) {
            stored.shadow().ifPresent(shadow -> runAgain(shadow, stored.layer()));
        }
        history.inForce().stream()
                .flatMap(change -> change.result().setAside().stream())
                .forEach(line -> notices.add("Set aside until it fits the rules again: " + line));
    }

    /** For the history, in order. None if all is as it was. */
    public List<RuleChange> changes() {
        return List.copyOf(changes);
    }

    /** For the operator. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** With those changes. */
    public RuleHistory history() {
        return history;
    }

    private void takeUpPacks(RuleChange inForce) {
        Layer stored = inForce.layer();
        Layer layer =
                Layer.ofAll(List.of(stored, Layer.ofSheets(packs.lacking(stored, RuleHistory.keptDefaults(inForce)))));
        Result result = decider.fit(layer, layer, List.of());
        if (!result.problems().isEmpty()) {
            String cause = result.problems().get(0);
            if (compiles(inForce.bundle())) {
                notices.add(
                        "Your rules do not fit this release's, so the earlier shipped rules stay in force: " + cause);
                return;
            }
            Result bare = decider.fit(layer.withRules(List.of()), layer, List.of());
            result = new Result(
                    bare.version(),
                    bare.bundle(),
                    layer.scenarios(),
                    layer,
                    bare.problems(),
                    List.of(),
                    Stream.concat(Stream.of("all your rule files: " + cause), bare.setAside().stream())
                            .toList());
        }
        if (!result.version().equals(inForce.version())
                || !result.bundle().rules().equals(inForce.bundle().rules())) {
            String reason = "The service was started with other shipped rules";
            add(RuleChange.request(RuleChange.START, author, reason, Edit.NONE).with(Edit.NONE, result));
        }
    }

    private void takeUpOwnFiles() {
        Layer own = packs.layerOf(policy.configured().bundle(), List.of());
        Layer last = Contribution.filesOf(history.editions().only(one -> one.kind() == Kind.START));
        boolean first = history.inForce().isEmpty();
        RuleChange request = RuleChange.request(
                RuleChange.START,
                author,
                "The service was started with these rules",
                Edit.giving(List.of(Contribution.of(Kind.START, author, "", own)), null));
        if (!first && areAlike(packs.withoutCopies(last), packs.withoutCopies(own))) {
            if (!areAlike(packs.withoutCopies(own), history.layer())) {
                notices.add("What has been published stays in force; `floorwatch rules history` shows it.");
            }
            return;
        }
        RuleChange change = Decider.withinLimit(decider.resolve(history, request));
        if (first && !change.isAccepted()) {
            throw new BadRulesException(change.problems());
        }
        if (!first && change.isAccepted() && policy.needsApproval() && !areAlike(history.layer(), change.layer())) {
            change = change.with(
                    change.edit(),
                    change.result()
                            .refused(List.of("rules.approval is on, so a change to " + OWN_FILES
                                    + " takes no effect: propose it in the console")));
        }
        RuleChange made = change;
        made.result().notes().forEach(note -> notices.add("Of " + OWN_FILES + ", " + note));
        made.problems().forEach(problem -> notices.add("The rules in force stay as they are: " + problem));
        boolean refusedBefore = !made.isAccepted()
                && history.last(earlier -> earlier.action().equals(RuleChange.START))
                        .filter(earlier -> earlier.problems().equals(made.problems())
                                && earlier.version().equals(made.version()))
                        .isPresent();
        if (!refusedBefore) {
            add(made);
        }
    }

    /** Any change ends a shadow, so what it added is laid over the new rules. */
    private void runAgain(RuleChange shadow, Layer under) {
        RuleChange again = decider.resolve(
                history,
                RuleChange.request(
                        RuleChange.SHADOW, shadow.author(), shadow.reason(), Edit.between(under, shadow.layer())));
        again.problems().forEach(problem -> notices.add("The shadow has ended: " + problem));
        add(Decider.withinLimit(
                Optional.ofNullable(shadow.approver()).map(again::approvedBy).orElse(again)));
    }

    private boolean areAlike(Layer one, Layer other) {
        return LayerDifferences.between(packs, one, other).isEmpty();
    }

    private boolean compiles(RuleBundle bundle) {
        try {
            decider.compile(bundle);
            return true;
        } catch (BadRulesException e) {
            return false;
        }
    }

    private void add(RuleChange change) {
        RuleChange answer = change.answered();
        changes.add(answer);
        history = history.with(List.of(answer));
    }
}
