package floorwatch.console.access;

import floorwatch.console.request.Description;
import java.time.Instant;
import java.util.Set;

/** Something that was done to a user. The roles and the link are the user's as the act left them. */
public record UserAct(
        Instant time,

        @Description("A user, or a login followed by `(command line)`")
        String by,

        Action action,
        String user,
        Set<Role> roles,
        Provenance link) {
    /** What was done. */
    public enum Action {
        ADD,
        ROLES,
        RESET,
        REMOVE,
        USE_LINK,
        CHANGE_PASSWORD
    }

    public UserAct {
        roles = Role.checked(roles);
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
}
