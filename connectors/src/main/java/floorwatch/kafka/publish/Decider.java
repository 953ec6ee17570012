package floorwatch.kafka.publish;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.kafka.publish.RuleChange.Result;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Fit;
import floorwatch.provision.Layer;
import floorwatch.provision.Merge;
import floorwatch.provision.Merge.Winner;
import floorwatch.provision.RuleBundle;
import java.util.List;
import java.util.stream.Stream;

/**
 * Works out what a request does to the rules in force. The service's answer comes from here, one request at a time, and so does what a client
 * shows beforehand. Any thread may call it.
 */
public final class Decider {
    private static final List<String> ACTIONS =
            List.of(RuleChange.PUBLISH, RuleChange.SHADOW, RuleChange.ROLLBACK, RuleChange.UNDO);

    /** Room is left for an approver's name and a record's own bytes. */
    private static final int LARGEST_CHANGE = Cluster.LARGEST_MESSAGE - (1 << 16);

    private final RulePolicy policy;

    public Decider(RulePolicy policy) {
        this.policy = policy;
    }

    /** What goes in the history. */
    public RuleChange answer(RuleHistory history, RuleChange request) {
        RuleChange answer;
        if (!ACTIONS.contains(request.action())) {
            answer = refuse(request, List.of("the action `" + request.action() + "` is not known"));
        } else if (policy.needsApproval()
                && (request.approver() == null || request.author().equalsIgnoreCase(request.approver()))) {
            answer = request.with(
                    null,
                    request.result()
                            .refused(
                                    List.of(
                                            "rules.approval is on, so a second person must approve each change: propose it in the console")));
        } else {
            try {
                answer = weigh(history, request);
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
                // A request that cannot be judged is refused, or it would stop every service that came to it.
                answer = refuse(request, List.of("the change cannot be judged: " + e));
            }
        }
        return withinLimit(answer.answered());
    }

    /** The request with what would come of it now, whoever asks. */
    public RuleChange weigh(RuleHistory history, RuleChange request) {
        RuleChange change = resolve(history, request);
        if (change.result().layer() == null) {
            return change;
        }
        List<String> problems = policy.vet(change, history.inForce().orElse(null));
        return withinLimit(
                problems.isEmpty()
                        ? change
                        : change.with(change.edit(), change.result().refused(problems)));
    }

    /** The same without the checks and the scenarios. It has no layer if its files cannot be read or merged. */
    public RuleChange resolve(RuleHistory history, RuleChange request) {
        try {
            Edit asked = requireNonNull((request.edit() != null ? request : history.layered(request)).edit());
            boolean starts = request.action().equals(RuleChange.START);
            List<Contribution> earlier = history.editions().earlierEditions(policy.packs(), asked.contributions());
            Winner winner = starts ? Winner.IN_FORCE : asked.contributions().isEmpty() ? Winner.NEITHER : Winner.EDIT;
            Merge merge = new Merge(
                    policy.packs(),
                    history.layer(),
                    asked.replaces() || earlier.isEmpty() ? asked.before() : Contribution.filesOf(earlier),
                    Layer.ofAll(List.of(asked.after(), Contribution.filesOf(asked.contributions()))),
                    starts
                            ? Contribution.filesOf(history.editions().only(one -> one.kind() != Kind.START))
                            : Layer.EMPTY,
                    winner);
            if (winner == Winner.NEITHER && !merge.conflicts().isEmpty()) {
                return refuse(request, merge.conflicts());
            }
            List<String> notes = winner == Winner.NEITHER
                    ? List.of()
                    : Stream.concat(merge.conflicts().stream(), merge.notes().stream())
                            .toList();
            return request.with(asked.superseding(earlier), fit(merge.layer(), settled(history), notes));
        } catch (BadRulesException e) {
            return refuse(request, e.problems());
        }
    }

    /** A service's own rules are compiled before it starts. */
    public RuleSet compile(RuleBundle bundle) {
        return bundle.equals(policy.configured().bundle()) ? policy.configured() : policy.compile(bundle);
    }

    /** Of the layer, only what is {@code settled} may be set aside. */
    Result fit(Layer layer, Layer settled, List<String> notes) {
        Fit fit = new Fit(policy.packs(), layer, settled, this::compile);
        return new Result(
                fit.problems().isEmpty() ? compile(fit.bundle()).version() : Result.NONE.version(),
                fit.bundle(),
                layer.scenarios(),
                layer,
                fit.problems(),
                notes,
                fit.setAside());
    }

    /** A change may leave a row with no rule to read it, but must not stop a rule that runs. */
    private static Layer settled(RuleHistory history) {
        Layer now = history.layer();
        return now.withRules(history.inForce().stream()
                .filter(change -> !change.result().setAside().isEmpty())
                .flatMap(change -> now.rules().stream()
                        .filter(file -> !change.bundle().rules().contains(file)))
                .toList());
    }

    /** A record that the broker will not take would stop the sequencer. */
    static RuleChange withinLimit(RuleChange change) {
        return change.record("").value().length <= LARGEST_CHANGE
                ? change
                : refuse(
                        change,
                        List.of("the rules and sheets, with the files given, would take more than "
                                + (Cluster.LARGEST_MESSAGE >> 20) + " MB"));
    }

    private static RuleChange refuse(RuleChange request, List<String> problems) {
        return request.with(null, Result.NONE.refused(problems));
    }
}
