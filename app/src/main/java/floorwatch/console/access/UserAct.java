package floorwatch.console.access;

import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.event.Fields;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Stream;

/** Something that was done to a user. The roles and the link are the user's as the act left them. */
public record UserAct(Instant time, String by, Action action, String user, Set<Role> roles, Provenance link) {
    /** What was done. */
    public enum Action {
        ADD("add"),
        ROLES("roles"),
        RESET("reset"),
        REMOVE("remove"),
        USE_LINK("useLink"),
        CHANGE_PASSWORD("changePassword");

        private final String label;

        Action(String label) {
            this.label = label;
        }

        static Action of(String label) {
            return Stream.of(values())
                    .filter(action -> action.label.equals(label))
                    .findAny()
                    .orElseThrow(() -> Refusal.bad("there is no action `" + label + "`"));
        }
    }

    static UserAct of(JsonFields stored) {
        return new UserAct(
                Instant.parse(stored.text("time")),
                stored.text("by"),
                Action.of(stored.text("action")),
                stored.text("user"),
                Role.of(stored.texts("roles")),
                Provenance.of(stored.object("link")));
    }

    /** What {@link #by} did, to follow that name. */
    public String summary() {
        String held = String.join(", ", Role.labels(roles));
        return switch (action) {
            case ADD -> "added " + user + " as " + held + ", and was given the link";
            case ROLES -> "set the roles of " + user + " to " + held;
            case RESET -> "reset " + user + ", and was given the link";
            case REMOVE -> "removed " + user;
            case USE_LINK ->
                "chose a password by a link from "
                        + (link.issuers().isEmpty()
                                ? "the command line"
                                : link.issuers().get(0));
            case CHANGE_PASSWORD -> "changed their password";
        };
    }

    public Fields fields() {
        return new Fields()
                .with("time", time.toString())
                .with("by", by)
                .with("action", action.label)
                .with("user", user)
                .with("roles", Role.labels(roles))
                .with("link", link.fields());
    }
}
