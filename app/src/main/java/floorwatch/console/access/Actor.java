package floorwatch.console.access;

import java.util.List;
import java.util.stream.Stream;

/**
 * Who acts on a user.
 *
 * @param name as the record shows it
 * @param users each user who could be the person behind that name
 */
public record Actor(String name, List<String> users) {
    public static Actor of(User admin) {
        return new Actor(
                admin.name(),
                Stream.concat(Stream.of(admin.name()), admin.link().issuers().stream())
                        .distinct()
                        .toList());
    }

    /** Stands for no user: whoever may write the access topic is trusted with all of them. */
    public static Actor atCommandLine(String login) {
        return new Actor(login + " (command line)", List.of());
    }
}
