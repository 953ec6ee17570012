package floorwatch.console.web;

import floorwatch.console.access.Role;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One operation of the API, and who may call it. */
record Route(HandlerType method, String path, Need need, Answer answer) {
    /** Who may call a route. */
    enum Need {
        /** Anyone who can reach the port: the ways to sign in. */
        NOTHING(null),
        /** Any user; while there is none, anyone on this machine. */
        READER(null),
        USER(null),
        ANALYST(Role.ANALYST),
        AUTHOR(Role.AUTHOR),
        ADMIN(Role.ADMIN),
        IMPORTER(Role.IMPORTER);

        final @Nullable Role role;

        Need(@Nullable Role role) {
            this.role = role;
        }
    }

    /** Gives the JSON object to answer with, or null if it has answered in another form. */
    interface Answer {
        @Nullable
        Map<String, ?> to(Call call) throws IOException;
    }

    static Route get(String path, Need need, Answer answer) {
        return new Route(HandlerType.GET, path, need, answer);
    }

    static Route post(String path, Need need, Answer answer) {
        return new Route(HandlerType.POST, path, need, answer);
    }

    static Route delete(String path, Need need, Answer answer) {
        return new Route(HandlerType.DELETE, path, need, answer);
    }
}
