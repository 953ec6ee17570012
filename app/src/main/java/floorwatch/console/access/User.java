package floorwatch.console.access;

import floorwatch.console.request.Refusal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Someone who may sign in. The hash is null until they have followed a link and chosen a password. */
public record User(String name, Set<Role> roles, @Nullable String passwordHash, Provenance link) {
    /** What others may see. */
    public record Profile(String name, Set<Role> roles, boolean hasPassword, Provenance link) {}

    public User {
        roles = Role.checked(roles);
    }

    /** Names are compared in any letter case, and hold nothing that could make one pass for another. */
    static String checkedName(String name) {
        if (!isName(name)) {
            throw Refusal.bad(
                    "a name has up to 64 unaccented letters, digits, dots, dashes, underscores or @, and starts with a letter or digit");
        }
        return name;
    }

    static boolean isName(String text) {
        return text.matches("[A-Za-z0-9][\\w.@-]{0,63}");
    }

    public Profile profile() {
        return new Profile(name, roles, passwordHash != null, link);
    }
}
