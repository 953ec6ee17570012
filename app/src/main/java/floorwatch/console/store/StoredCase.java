package floorwatch.console.store;

import floorwatch.console.request.Description;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A case as its acts have left it. The first act opened it. */
public record StoredCase(List<CaseAct> acts) {
    /** Whether a case has an outcome. */
    public enum Status {
        OPEN,
        CLOSED
    }

    /** How it stands. */
    public record Summary(
            String id,
            @Nullable String title,
            Instant opened,
            String openedBy,
            Status status,
            @Description("no action, or reported") @Nullable String outcome,
            @Nullable String assignee,
            @Nullable String due,
            int alertCount) {}

    public Summary summary() {
        CaseAct opening = acts.get(0);
        String outcome = last(CaseAct.Action.CLOSE, CaseAct.Action.REOPEN);
        return new Summary(
                opening.id(),
                opening.text(),
                opening.time(),
                opening.by(),
                outcome == null ? Status.OPEN : Status.CLOSED,
                outcome,
                last(CaseAct.Action.ASSIGN),
                last(CaseAct.Action.DUE),
                alerts().size());
    }

    /** In the order in which they were added. */
    public List<String> alerts() {
        Set<String> alerts = new LinkedHashSet<>();
        for (CaseAct act : acts) {
            if (act.action() == CaseAct.Action.REMOVE) {
                act.alerts().forEach(alerts::remove);
            } else {
                alerts.addAll(act.alerts());
            }
        }
        return List.copyOf(alerts);
    }

    private @Nullable String last(CaseAct.Action... actions) {
        return acts.stream()
                .filter(act -> List.of(actions).contains(act.action()))
                .reduce((earlier, later) -> later)
                .map(CaseAct::value)
                .orElse(null);
    }
}
