package floorwatch.console.access;

import floorwatch.console.request.Description;
import java.util.List;

/**
 * Who could have followed a user's last link, and so could know the password, however often it has been changed since.
 *
 * @param issuers the admin who issued the link, then whoever issued that admin's, and so on; none for a link from the command
 *     line or the first user's
 * @param replacement whether the name had had a link before, so that this one may have taken it from its owner
 */
public record Provenance(
        @Description("The admin who issued the user's last link, then whoever issued that admin's, and so on")
        List<String> issuers,

        @Description("Whether the name had had a link before")
        boolean replacement) {
    static final Provenance NOBODY = new Provenance(List.of(), false);

    boolean names(String user) {
        return issuers.stream().anyMatch(user::equalsIgnoreCase);
    }
}
