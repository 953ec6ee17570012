package floorwatch.console.web;

import static floorwatch.console.web.Route.delete;
import static floorwatch.console.web.Route.get;
import static floorwatch.console.web.Route.post;
import static java.util.Objects.requireNonNull;

import floorwatch.console.access.Actor;
import floorwatch.console.access.Role;
import floorwatch.console.access.Secrets;
import floorwatch.console.access.User;
import floorwatch.console.request.JsonFields;
import floorwatch.console.web.Route.Need;
import floorwatch.event.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Signing in, and managing users. */
final class AccessRoutes {
    static final List<Route> ALL = List.of(
            get("/api/session", Need.NOTHING, call -> session(call, call.session())),
            post("/api/session", Need.NOTHING, AccessRoutes::signIn),
            delete("/api/session", Need.USER, AccessRoutes::signOut),
            post("/api/session/password", Need.USER, AccessRoutes::changePassword),
            post("/api/links/check", Need.NOTHING, AccessRoutes::checkLink),
            post("/api/links/accept", Need.NOTHING, AccessRoutes::acceptLink),
            get("/api/users", Need.USER, AccessRoutes::users),
            get("/api/user-history", Need.USER, AccessRoutes::history),
            post("/api/users", Need.ADMIN, AccessRoutes::add),
            post("/api/users/{name}/roles", Need.ADMIN, AccessRoutes::setRoles),
            post(
                    "/api/users/{name}/reset",
                    Need.ADMIN,
                    call -> link(call.console().accounts.reset(call.path("name"), Actor.of(call.user())))),
            delete("/api/users/{name}", Need.ADMIN, call -> {
                call.console().accounts.remove(call.path("name"), Actor.of(call.user()));
                return users(call);
            }));

    private AccessRoutes() {}

    private static Map<String, Object> session(Call call, @Nullable String token) {
        User user = call.console().accounts.holderOf(token);
        return new Fields()
                .with("user", user == null ? null : user.fields())
                .with("csrfToken", token == null ? null : Secrets.csrfToken(token))
                .with("mayRead", user != null || call.gate().isOpen(call.console().accounts))
                .with("hasUsers", call.console().accounts.hasUsers())
                .map();
    }

    private static Map<String, Object> begin(Call call, @Nullable String token) {
        call.gate().setSession(call.http(), token);
        return session(call, token);
    }

    private static Map<String, Object> signIn(Call call) throws IOException {
        JsonFields body = call.body().only(List.of("name", "password"));
        return begin(
                call,
                call.console()
                        .accounts
                        .signIn(
                                body.words("name", 200),
                                body.text("password"),
                                call.http().ip()));
    }

    private static Map<String, Object> signOut(Call call) {
        call.console().accounts.signOut(requireNonNull(call.session()));
        return begin(call, null);
    }

    private static Map<String, Object> changePassword(Call call) throws IOException {
        JsonFields body = call.body().only(List.of("current", "password"));
        return begin(
                call,
                call.console()
                        .accounts
                        .changePassword(
                                call.user().name(),
                                body.text("current"),
                                body.text("password"),
                                call.http().ip()));
    }

    private static Map<String, Object> checkLink(Call call) throws IOException {
        User invited = call.console()
                .accounts
                .invited(call.body().only(List.of("token")).text("token"));
        return new Fields()
                .with("name", invited == null ? null : invited.name())
                .map();
    }

    private static Map<String, Object> acceptLink(Call call) throws IOException {
        JsonFields body = call.body().only(List.of("token", "name", "password"));
        return begin(
                call, call.console().accounts.accept(body.text("token"), body.optional("name"), body.text("password")));
    }

    private static Map<String, Object> users(Call call) {
        return Map.of(
                "users",
                call.console().accounts.users().stream().map(User::fields).toList());
    }

    private static Map<String, Object> history(Call call) {
        List<Map<String, Object>> acts = new ArrayList<>();
        call.console()
                .accounts
                .history(call.query().only(List.of("user")).optional("user"))
                .forEach(act ->
                        acts.add(act.fields().with("summary", act.summary()).map()));
        Collections.reverse(acts);
        return Map.of("acts", acts);
    }

    private static Map<String, Object> add(Call call) throws IOException {
        JsonFields body = call.body().only(List.of("name", "roles"));
        return link(
                call.console().accounts.add(body.text("name"), Role.of(body.texts("roles")), Actor.of(call.user())));
    }

    private static Map<String, Object> setRoles(Call call) throws IOException {
        call.console()
                .accounts
                .setRoles(
                        call.path("name"),
                        Role.of(call.body().only(List.of("roles")).texts("roles")),
                        Actor.of(call.user()));
        return users(call);
    }

    private static Map<String, Object> link(String token) {
        return new Fields()
                .with("token", token)
                .with("link", WebServer.linkTo(token))
                .map();
    }
}
