package floorwatch.console.review;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.access.Accounts;
import floorwatch.console.access.Role;
import floorwatch.console.access.User;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.Review;
import floorwatch.console.store.StoredAlert;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Follower;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Puts what analysts do to alerts on the reviews topic. Any thread may call it.
 *
 * @param follower the one that indexes that topic
 */
public record ReviewDesk(Alerts alerts, Accounts accounts, Follower follower, String topic) {
    private static final int MOST_AT_ONCE = 1000;
    static final int LONGEST_TEXT = 4000;

    /** One thing to do to some alerts. */
    public record Act(
            @Description("From 1 to 1000 ids") List<String> alerts,
            Review.Action action,

            @Description("Needed to comment, close or reopen") @Request.Text(longest = LONGEST_TEXT) @Nullable
            String text,

            @Description("An analyst. With none the alert is nobody's.") @Nullable
            String assignee) {}

    /** Which alerts were changed, and which not. */
    public record Done(List<String> changed, List<Unchanged> unchanged) {}

    /** An alert to which the act would make no difference, such as one that someone else has just closed. */
    public record Unchanged(String alert, String why) {}

    @Route(at = "POST /api/reviews", needs = Need.ANALYST)
    @Description("Do one thing to some alerts. If it would change none of them, the answer is 409.")
    public Done review(Act act, User by) {
        List<String> ids = act.alerts.stream().distinct().toList();
        if (ids.isEmpty() || ids.size() > MOST_AT_ONCE) {
            throw Refusal.bad("alerts must list from 1 to " + MOST_AT_ONCE + " ids");
        }
        if (act.text == null && act.action != Review.Action.ASSIGN && act.action != Review.Action.ESCALATE) {
            throw Refusal.bad("text is missing: "
                    + (act.action == Review.Action.COMMENT ? "write the comment" : "give the reason"));
        }
        Done done = apply(
                new Act(ids, act.action, act.text, act.action == Review.Action.ASSIGN ? analyst(act.assignee) : null),
                by);
        if (done.changed.isEmpty()) {
            throw Refusal.conflict("nothing was changed: " + ids.get(0) + " " + done.unchanged.get(0).why);
        }
        return done;
    }

    /** Does it to those of the alerts to which it makes a difference, if any. */
    synchronized Done apply(Act act, User by) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        Done done = new Done(new ArrayList<>(), new ArrayList<>());
        for (String id : act.alerts) {
            StoredAlert alert = alerts.get(id);
            Review review = new Review(id, act.action, by.name(), now, act.text, act.assignee);
            String why = whyNot(review, alert);
            if (why == null) {
                records.add(review.record(topic, alert, alerts));
                done.changed.add(id);
            } else {
                done.unchanged.add(new Unchanged(id, why));
            }
        }
        follower.append(records);
        return done;
    }

    @Nullable
    String analyst(@Nullable String name) {
        User user = name == null ? null : accounts.user(name);
        if (user != null && !user.roles().contains(Role.ANALYST)) {
            throw Refusal.bad(user.name() + " is no analyst, so could not act on it");
        }
        return user == null ? null : user.name();
    }

    private static @Nullable String whyNot(Review review, StoredAlert alert) {
        if (alert.status() == review.status()
                || (review.action() == Review.Action.ESCALATE && alert.status() == StoredAlert.Status.CLOSED)) {
            return "is already " + Json.label(alert.status());
        }
        if (review.action() == Review.Action.ASSIGN && Objects.equals(review.assignee(), alert.assignee())) {
            return "is already assigned to " + requireNonNullElse(alert.assignee(), "nobody");
        }
        return null;
    }
}
