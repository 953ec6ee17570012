package floorwatch.console.access;

import com.fasterxml.jackson.annotation.JsonCreator;
import floorwatch.console.request.Refusal;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a user may do beyond reading. No role includes another. */
public enum Role {
    /** Only reads. */
    VIEWER,
    /** Reviews alerts. */
    ANALYST,
    /** Tries, publishes and approves rules. */
    AUTHOR,
    /** Adds and removes users. */
    ADMIN,
    /** Imports files. */
    IMPORTER;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Set<Role> of(List<String> labels) {
        return checked(labels.stream().map(Role::named).toList());
    }

    /** In their order. Refuses none. */
    public static Set<Role> checked(Collection<Role> roles) {
        if (roles.isEmpty()) {
            throw Refusal.bad("a user needs at least one role");
        }
        return EnumSet.copyOf(roles);
    }

    @JsonCreator
    static Role named(String label) {
        return Stream.of(values())
                .filter(role -> role.label().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(() -> Refusal.bad(
                        "there is no role `" + label + "`; there are viewer, analyst, author, admin and importer"));
    }

    public static List<String> labels(Set<Role> roles) {
        return roles.stream().sorted().map(Role::label).toList();
    }
}
