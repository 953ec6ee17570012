package floorwatch.console.editor;

import floorwatch.bundle.ServicePolicy;
import floorwatch.console.access.Accounts;
import floorwatch.console.access.User;
import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.event.Fields;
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
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts drafts in force and rolls them back, through a second person where that is required. Any thread may call it. */
public final class Publishing {
    private static final int LONGEST_REASON = 2000;
    private static final String WAITING = "waiting";

    private final RuleDesk desk;
    private final RuleLog log;
    private final ServicePolicy policy;

    public Publishing(Cluster cluster, RuleLog log, ServicePolicy policy) {
        this.desk = new RuleDesk(cluster);
        this.log = log;
        this.policy = policy;
    }

    public boolean needsApproval() {
        return policy.needsApproval();
    }

    /** The answer's {@code status} is {@code published}, {@code waiting} or {@code refused}. */
    public synchronized Map<String, Object> publish(JsonFields request, String author) {
        Draft draft = new Draft(request.only(
                Stream.concat(Draft.FIELDS.stream(), Stream.of("reason")).toList()));
        String reason = request.words("reason", LONGEST_REASON);
        request.text("base");
        RuleHistory history = latest();
        try {
            Edit edit = draft.edit(history, reason);
            if (LayerDifferences.between(policy.packs(), history.layer(), merged(history, edit))
                    .isEmpty()) {
                throw Refusal.conflict("the draft changes nothing");
            }
            return offer(history, RuleChange.request(RuleChange.PUBLISH, author, reason, edit), draft::placed);
        } catch (BadRulesException e) {
            return refused(draft.placed(e.problems()));
        }
    }

    /** Answers as {@link #publish} does. */
    public synchronized Map<String, Object> rollBack(JsonFields request, String author) {
        RuleHistory history = latest();
        Edit edit =
                rollbackTo(history, request.only(List.of("version", "reason")).text("version"));
        return goBack(history, RuleChange.ROLLBACK, edit, request, author);
    }

    /** Answers as {@link #publish} does. */
    public synchronized Map<String, Object> undo(String id, JsonFields request, String author) {
        RuleHistory history = latest();
        return goBack(
                history, RuleChange.UNDO, history.undoing(made(history, id)), request.only(List.of("reason")), author);
    }

    /** Answers as {@link #publish} does. */
    public synchronized Map<String, Object> approve(String id, User approver, Accounts accounts) {
        Proposal proposal = undecided(id);
        RuleChange change = proposal.change();
        accounts.requireIndependent(change.author(), change.time(), approver);
        RuleHistory history = log.history();
        Edit edit = proposal.edit(history);
        merged(history, edit);
        return submit(change.with(edit, change.result()).approvedBy(approver.name()));
    }

    /** Its author may withdraw it in this way too. */
    public synchronized void reject(String id, JsonFields request, String by) {
        Proposal proposal = undecided(id);
        log.store(new Proposal(
                proposal.change(),
                proposal.base(),
                new Proposal.Rejection(
                        by, Instant.now(), request.only(List.of("reason")).words("reason", LONGEST_REASON))));
    }

    /**
     * Every change, newest first. Its {@code status} is {@code inForce}, {@code replaced}, {@code shadow}, {@code refused} by the
     * service, or for a proposal {@code waiting}, {@code outdated} or {@code rejected}.
     */
    public List<Map<String, Object>> history() {
        RuleHistory history = log.history();
        RuleChange inForce = log.inForce();
        List<Map<String, Object>> all = new ArrayList<>();
        for (RuleChange change : history.changes()) {
            Map<String, Object> fields = change.summary();
            fields.put(
                    "status",
                    !change.isAccepted()
                            ? "refused"
                            : change.id().equals(inForce.id())
                                    ? "inForce"
                                    : change.action().equals(RuleChange.SHADOW) ? "shadow" : "replaced");
            all.add(0, fields);
        }
        for (Proposal proposal : unanswered()) {
            Map<String, Object> fields = proposal.change().summary();
            fields.put(
                    "status",
                    proposal.rejection() != null ? "rejected" : stands(history, proposal) ? WAITING : "outdated");
            if (proposal.rejection() != null) {
                fields.put("rejection", proposal.rejection().fields());
            }
            all.add(fields);
        }
        all.sort(Comparator.<Map<String, Object>, Instant>comparing(
                        fields -> Instant.parse(String.valueOf(fields.get("time"))))
                .reversed());
        return all;
    }

    /** What a change did to the rules that were in force before it, or what a proposal that still stands would do now. */
    public Map<String, Object> differences(String id) {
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

    /** What a rollback to a change's version would do now. */
    public Map<String, Object> differencesOfRollback(String id) {
        RuleHistory history = latest();
        return Differences.expected(
                history, rollbackTo(history, made(history, id).version()));
    }

    /** What undoing a change would do now. */
    public Map<String, Object> differencesOfUndo(String id) {
        RuleHistory history = latest();
        return Differences.expected(history, history.undoing(made(history, id)));
    }

    private Map<String, Object> goBack(
            RuleHistory history, String action, Edit edit, JsonFields request, String author) {
        String reason = request.words("reason", LONGEST_REASON);
        merged(history, edit);
        return offer(history, RuleChange.request(action, author, reason, edit), Publishing::unplaced);
    }

    private Map<String, Object> offer(
            RuleHistory history, RuleChange request, Function<List<String>, List<Map<String, Object>>> placing) {
        RuleChange change = new Decider(policy).weigh(history, request);
        if (!change.isAccepted()) {
            return refused(placing.apply(change.problems()));
        } else if (!policy.needsApproval()) {
            return submit(change);
        }
        log.store(new Proposal(change, history.inForce().orElseThrow().version(), null));
        return answer(WAITING, change);
    }

    private Map<String, Object> submit(RuleChange change) {
        RuleChange answer = desk.submit(change);
        log.catchUp();
        return answer.isAccepted() ? answer("published", answer) : refused(unplaced(answer.problems()));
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

    private static List<Map<String, Object>> unplaced(List<String> problems) {
        return problems.stream()
                .map(problem -> Map.<String, Object>of("message", problem))
                .toList();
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

    private static Map<String, Object> answer(String status, RuleChange change) {
        return new Fields()
                .with("status", status)
                .with("id", change.id())
                .with("version", change.version())
                .with("problems", List.of())
                .map();
    }

    private static Map<String, Object> refused(List<Map<String, Object>> problems) {
        return new Fields().with("status", "refused").with("problems", problems).map();
    }
}
