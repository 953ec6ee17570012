package floorwatch.console.editor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.bundle.ServicePolicy;
import floorwatch.console.access.Accounts;
import floorwatch.console.access.User;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.Merge;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts drafts in force and rolls them back, through a second person where that is required. Any thread may call it. */
public final class Publishing {
    /** Why a change is made, or turned down. */
    public record Reason(@Request.Text(longest = 2000) String reason) {}

    /** The version to go back to. */
    public record Target(String version) {}

    /** What became of a request. */
    public record Decision(
            Status status, @Nullable String id, @Nullable String version, List<Draft.Finding> problems) {
        /** It waits where a second person must approve it. */
        public enum Status {
            PUBLISHED,
            WAITING,
            REFUSED
        }
    }

    /** A change or a proposal, and how it stands. */
    public record Listed(
            @JsonUnwrapped RuleChange.Summary change, Standing status, Proposal.@Nullable Rejection rejection) {
        /** It is the service that refuses a change. The last three are a proposal's. */
        public enum Standing {
            IN_FORCE,
            REPLACED,
            SHADOW,
            REFUSED,
            WAITING,
            OUTDATED,
            REJECTED
        }
    }

    private final Accounts accounts;
    private final RuleDesk desk;
    private final RuleLog log;
    private final ServicePolicy policy;

    public Publishing(Cluster cluster, RuleLog log, ServicePolicy policy, Accounts accounts) {
        this.accounts = accounts;
        this.desk = new RuleDesk(cluster);
        this.log = log;
        this.policy = policy;
    }

    @Route(at = "POST /api/drafts/publish", needs = Need.AUTHOR, largestBody = Draft.LARGEST)
    @Description("Put a draft in force, or propose it. If what it changes has changed since `base`, the answer is 409.")
    public synchronized Decision publish(Draft draft, Reason why, User author) {
        if (draft.base() == null) {
            throw Refusal.bad("base is missing");
        }
        RuleHistory history = latest();
        try {
            Edit edit = draft.edit(history, why.reason);
            if (LayerDifferences.between(policy.packs(), history.layer(), merged(history, edit))
                    .isEmpty()) {
                throw Refusal.conflict("the draft changes nothing");
            }
            return offer(
                    history, RuleChange.request(RuleChange.PUBLISH, author.name(), why.reason, edit), draft::placed);
        } catch (BadRulesException e) {
            return refused(draft.placed(e.problems()));
        }
    }

    @Route(at = "POST /api/rollbacks", needs = Need.AUTHOR)
    @Description("Put an earlier version's rules back, or propose that. Parameters, lists and exemptions stay.")
    public synchronized Decision rollBack(Target target, Reason why, User author) {
        RuleHistory history = latest();
        return goBack(history, RuleChange.ROLLBACK, rollbackTo(history, target.version), why, author);
    }

    @Route(at = "POST /api/rule-changes/{id}/undo", needs = Need.AUTHOR)
    @Description("Remove what this change added and put back what it removed, or propose that")
    public synchronized Decision undo(String id, Reason why, User author) {
        RuleHistory history = latest();
        return goBack(history, RuleChange.UNDO, history.undoing(made(history, id)), why, author);
    }

    @Route(at = "POST /api/rule-changes/{id}/approve", needs = Need.AUTHOR)
    @Description("Approve another author's proposal")
    public synchronized Decision approve(String id, User approver) {
        Proposal proposal = undecided(id);
        RuleChange change = proposal.change();
        accounts.requireIndependent(change.author(), change.time(), approver);
        RuleHistory history = log.history();
        Edit edit = proposal.edit(history);
        merged(history, edit);
        return submit(change.with(edit, change.result()).approvedBy(approver.name()));
    }

    @Route(at = "POST /api/rule-changes/{id}/reject", needs = Need.AUTHOR, under = "status")
    @Description("Turn down a proposal, or as its author withdraw it")
    public synchronized Listed.Standing reject(String id, Reason why, User by) {
        Proposal proposal = undecided(id);
        log.store(new Proposal(
                proposal.change(), proposal.base(), new Proposal.Rejection(by.name(), Instant.now(), why.reason)));
        return Listed.Standing.REJECTED;
    }

    @Route(at = "GET /api/rule-changes", needs = Need.READER, under = "changes")
    @Description("Every change and proposal, newest first. An `action` is start, publish, shadow, rollback or undo.")
    public List<Listed> history() {
        RuleHistory history = log.history();
        RuleChange inForce = log.inForce();
        List<Listed> all = new ArrayList<>();
        for (RuleChange change : history.changes()) {
            Listed.Standing status = !change.isAccepted()
                    ? Listed.Standing.REFUSED
                    : change.id().equals(inForce.id())
                            ? Listed.Standing.IN_FORCE
                            : change.tookEffect() ? Listed.Standing.REPLACED : Listed.Standing.SHADOW;
            all.add(0, new Listed(change.summary(), status, null));
        }
        for (Proposal proposal : unanswered()) {
            Listed.Standing status = proposal.rejection() != null
                    ? Listed.Standing.REJECTED
                    : stands(history, proposal) ? Listed.Standing.WAITING : Listed.Standing.OUTDATED;
            all.add(new Listed(proposal.change().summary(), status, proposal.rejection()));
        }
        all.sort(Comparator.comparing(one -> one.change.time(), Comparator.reverseOrder()));
        return all;
    }

    @Route(at = "GET /api/rule-changes/{id}", needs = Need.READER)
    @Description("What a change did, or a proposal that still stands would do now, to each row and each file")
    public Differences differences(String id) {
        RuleHistory history = log.history();
        RuleChange change = history.last(one -> one.id().equals(id)).orElse(null);
        if (change != null) {
            return Differences.made(history, history.before(change).orElse(null), change);
        }
        Proposal proposal = proposal(id);
        return proposal.rejection() == null && stands(history, proposal)
                ? Differences.expected(history, proposal.edit(history))
                : Differences.made(history, history.version(proposal.base()).orElse(null), proposal.change());
    }

    @Route(at = "GET /api/rule-changes/{id}/rollback", needs = Need.READER)
    @Description("What a rollback to this change's version would do now")
    public Differences differencesOfRollback(String id) {
        RuleHistory history = latest();
        return Differences.expected(
                history, rollbackTo(history, made(history, id).version()));
    }

    @Route(at = "GET /api/rule-changes/{id}/undo", needs = Need.READER)
    @Description("What undoing this change would do now")
    public Differences differencesOfUndo(String id) {
        RuleHistory history = latest();
        return Differences.expected(history, history.undoing(made(history, id)));
    }

    private Decision goBack(RuleHistory history, String action, Edit edit, Reason why, User author) {
        merged(history, edit);
        return offer(history, RuleChange.request(action, author.name(), why.reason, edit), Publishing::unplaced);
    }

    private Decision offer(
            RuleHistory history, RuleChange request, Function<List<String>, List<Draft.Finding>> placing) {
        RuleChange change = new Decider(policy).weigh(history, request);
        if (!change.isAccepted()) {
            return refused(placing.apply(change.problems()));
        } else if (!policy.needsApproval()) {
            return submit(change);
        }
        log.store(new Proposal(change, history.inForce().orElseThrow().version(), null));
        return answer(Decision.Status.WAITING, change);
    }

    private Decision submit(RuleChange change) {
        RuleChange answer = desk.submit(change);
        log.catchUp();
        return answer.isAccepted() ? answer(Decision.Status.PUBLISHED, answer) : refused(unplaced(answer.problems()));
    }

    private RuleHistory latest() {
        log.catchUp();
        log.inForce();
        return log.history();
    }

    /** The service merges again when it takes the change; this only tells a conflict apart from other refusals. */
    private static Layer merged(RuleHistory history, Edit edit) {
        Merge merge = history.merge(edit);
        if (!merge.conflicts().isEmpty()) {
            throw Refusal.conflict(merge.conflicts().get(0));
        }
        return merge.layer();
    }

    private static boolean stands(RuleHistory history, Proposal proposal) {
        return history.merge(proposal.edit(history)).conflicts().isEmpty();
    }

    private static Edit rollbackTo(RuleHistory history, String version) {
        return history.rollbackTo(
                history.version(version).orElseThrow(() -> Refusal.missing("the history has no version " + version)));
    }

    private static RuleChange made(RuleHistory history, String id) {
        return history.last(change -> change.tookEffect() && change.id().equals(id))
                .orElseThrow(() -> Refusal.missing("no change " + id + " has taken effect"));
    }

    private static List<Draft.Finding> unplaced(List<String> problems) {
        return problems.stream().map(Draft.Finding::of).toList();
    }

    private List<Proposal> unanswered() {
        Set<String> answered =
                log.history().changes().stream().map(RuleChange::id).collect(Collectors.toSet());
        return log.proposals().stream()
                .filter(proposal -> !answered.contains(proposal.change().id()))
                .toList();
    }

    private Proposal proposal(String id) {
        return log.proposals().stream()
                .filter(one -> one.change().id().equals(id))
                .findAny()
                .orElseThrow(() -> Refusal.missing("there is no change " + id));
    }

    private Proposal undecided(String id) {
        log.catchUp();
        Proposal proposal = proposal(id);
        if (proposal.rejection() != null || !unanswered().contains(proposal)) {
            throw Refusal.conflict("this change has already been decided");
        }
        return proposal;
    }

    private static Decision answer(Decision.Status status, RuleChange change) {
        return new Decision(status, change.id(), change.version(), List.of());
    }

    private static Decision refused(List<Draft.Finding> problems) {
        return new Decision(Decision.Status.REFUSED, null, null, problems);
    }
}
