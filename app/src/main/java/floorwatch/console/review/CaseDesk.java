package floorwatch.console.review;

import com.fasterxml.jackson.annotation.JsonInclude;
import floorwatch.console.access.User;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import floorwatch.console.store.CaseAct;
import floorwatch.console.store.Review;
import floorwatch.console.store.StoredCase;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Follower;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Puts what analysts do to cases on the cases topic. Any thread may call it.
 *
 * @param follower the one that indexes that topic
 */
public record CaseDesk(Dossiers dossiers, ReviewDesk reviews, Follower follower, String topic) {
    private static final int MOST_ALERTS = 200;

    /** A case to be opened. */
    public record Opening(@Request.Text(longest = 200) String title, List<String> alerts) {}

    /** One thing to do to a case. */
    public record Act(
            Step action,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> alerts,

            @Request.Text(longest = ReviewDesk.LONGEST_TEXT) @Nullable
            String text,

            @Nullable String assignee,
            @Nullable LocalDate due,
            CaseAct.@Nullable Verdict outcome) {}

    /** What can be done to a case that has been opened. */
    public enum Step {
        ADD,
        REMOVE,
        NOTE,
        ASSIGN,
        DUE,
        CLOSE,
        REOPEN
    }

    /** The random part of its id keeps two instances from choosing the same. */
    @Route(at = "POST /api/cases", needs = Need.ANALYST)
    @Description("Open a case")
    public synchronized Dossiers.CaseDetail open(Opening opening, User by) {
        String id = LocalDate.now(ZoneOffset.UTC) + "-"
                + UUID.randomUUID().toString().substring(0, 8);
        return append(id, CaseAct.Action.OPEN, by, opening.title, gather(id, List.of(), opening.alerts, by), null);
    }

    @Route(at = "POST /api/cases/{id}", needs = Need.ANALYST)
    @Description("Do one thing to a case. Closing it closes its alerts.")
    public synchronized Dossiers.CaseDetail act(String id, Act act, User by) {
        StoredCase now = dossiers.cases().get(id);
        StoredCase.Status status = now.summary().status();
        if (act.action != Step.NOTE && (status == StoredCase.Status.CLOSED) != (act.action == Step.REOPEN)) {
            throw Refusal.conflict("the case is " + Json.label(status));
        }
        List<String> fields = fieldsOf(act.action);
        new Request(Json.fields(act)).only(fields);
        String text = fields.contains("text") ? Request.text("text", act.text, ReviewDesk.LONGEST_TEXT) : null;
        List<String> alerts =
                switch (act.action) {
                    case ADD -> gather(id, now.alerts(), act.alerts, by);
                    case REMOVE -> own(now, act.alerts);
                    default -> List.of();
                };
        String value =
                switch (act.action) {
                    case ASSIGN -> reviews.analyst(act.assignee);
                    case DUE -> Objects.toString(act.due, null);
                    case CLOSE -> closeAlerts(now, act, by);
                    default -> null;
                };
        return append(id, CaseAct.Action.valueOf(act.action.name()), by, text, alerts, value);
    }

    private static List<String> fieldsOf(Step step) {
        return switch (step) {
            case ADD -> List.of("action", "alerts");
            case REMOVE -> List.of("action", "alerts", "text");
            case NOTE, REOPEN -> List.of("action", "text");
            case ASSIGN -> List.of("action", "assignee");
            case DUE -> List.of("action", "due");
            case CLOSE -> List.of("action", "outcome", "text");
        };
    }

    /** Each alert gets a comment, so that the reviews topic holds a copy of it for as long as the case lasts. */
    private List<String> gather(String id, List<String> held, List<String> given, User by) {
        List<String> added =
                given.stream().distinct().filter(alert -> !held.contains(alert)).toList();
        if (added.isEmpty()) {
            throw Refusal.bad("alerts must list at least one id that the case does not hold");
        }
        if (held.size() + added.size() > MOST_ALERTS) {
            throw Refusal.bad("a case holds at most " + MOST_ALERTS + " alerts");
        }
        reviews.apply(new ReviewDesk.Act(added, Review.Action.COMMENT, "Put in the case " + id, null), by);
        return added;
    }

    private static List<String> own(StoredCase now, List<String> given) {
        if (given.isEmpty() || !now.alerts().containsAll(given)) {
            throw Refusal.bad("alerts must list some of the case's own");
        }
        return given.stream().distinct().toList();
    }

    /** Gives the outcome. */
    private String closeAlerts(StoredCase now, Act act, User by) {
        if (act.outcome == null) {
            throw Refusal.bad("outcome is missing");
        }
        String outcome = Json.label(act.outcome);
        String reason = "Its case was closed as " + outcome + ": " + act.text;
        reviews.apply(new ReviewDesk.Act(now.alerts(), Review.Action.CLOSE, reason, null), by);
        return outcome;
    }

    private Dossiers.CaseDetail append(
            String id,
            CaseAct.Action action,
            User by,
            @Nullable String text,
            List<String> alerts,
            @Nullable String value) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        follower.append(List.of(new CaseAct(id, action, by.name(), now, text, alerts, value).record(topic)));
        return dossiers.caseOf(id);
    }
}
