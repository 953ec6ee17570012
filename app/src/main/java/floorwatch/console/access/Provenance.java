package floorwatch.console.access;

import floorwatch.console.request.JsonFields;
import floorwatch.event.Fields;
import java.util.List;
import java.util.Map;

/**
 * Who could have followed a user's last link, and so could know the password, however often it has been changed since.
 *
 * @param issuers the admin who issued the link, then whoever issued that admin's, and so on; none for a link from the command
 *     line or the first user's
 * @param replacement whether the name had had a link before, so that this one may have taken it from its owner
 */
public record Provenance(List<String> issuers, boolean replacement) {
    static final Provenance NOBODY = new Provenance(List.of(), false);

    static Provenance of(JsonFields stored) {
        return new Provenance(
                stored.texts("issuers"), Boolean.TRUE.equals(stored.fields().get("replacement")));
    }

    boolean names(String user) {
        return issuers.stream().anyMatch(user::equalsIgnoreCase);
    }

    Map<String, Object> fields() {
        return new Fields()
                .with("issuers", issuers)
                .with("replacement", replacement)
                .map();
    }
}
