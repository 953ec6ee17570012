package floorwatch.console.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.access.Accounts;
import floorwatch.console.access.Actor;
import floorwatch.console.access.Role;
import floorwatch.console.access.Secrets;
import floorwatch.console.access.User;
import floorwatch.console.access.UserAct;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Signing in, and managing users, for one request. */
record AccessRoutes(Context http, Gatekeeper gate, Accounts accounts) {
    /** A sign-in also sets the session's cookie. */
    record Session(User.@Nullable Profile user, @Nullable String csrfToken, boolean mayRead, boolean hasUsers) {}

    record SignIn(@Request.Text(longest = 200) String name, String password) {}

    record NewPassword(
            String current,
            @Description("From 12 to 256 characters") String password) {}

    record Token(
            @Description("The part of the link after the `#`")
            String token) {}

    record Chosen(
            @Nullable String name,
            @Description("From 12 to 256 characters") String password) {}

    record Name(String name) {}

    record Roles(List<Role> roles) {}

    record Whose(
            @Description("Only the acts on this user, who may have been removed") @Nullable
            String user) {}

    record Told(
            @JsonUnwrapped UserAct act,
            @Description("What was done, in words") String summary) {}

    record Link(String token, String link) {
        static Link of(String token) {
            return new Link(token, WebServer.linkTo(token));
        }
    }

    @Route(at = "GET /api/session", needs = Need.NOTHING)
    @Description("Who is signed in")
    Session session() {
        return session(Gatekeeper.session(http));
    }

    @Route(at = "POST /api/session", needs = Need.NOTHING)
    @Description("Sign in, which sets the cookie. After a few wrong attempts the answer is 429 for a while.")
    Session signIn(SignIn given) {
        return begin(accounts.signIn(given.name, given.password, http.ip()));
    }

    @Route(at = "DELETE /api/session", needs = Need.USER)
    @Description("Sign out")
    Session signOut() {
        accounts.signOut(requireNonNull(Gatekeeper.session(http)));
        return begin(null);
    }

    @Route(at = "POST /api/session/password", needs = Need.USER)
    @Description("Change your own password, which ends your other sessions")
    Session changePassword(User user, NewPassword given) {
        return begin(accounts.changePassword(user.name(), given.current, given.password, http.ip()));
    }

    @Route(at = "POST /api/links/check", needs = Need.NOTHING, under = "name")
    @Description("Whose one-time link this is. There is no name in the first user's.")
    @Nullable
    String checkLink(Token link) {
        User invited = accounts.invited(link.token);
        return invited == null ? null : invited.name();
    }

    @Route(at = "POST /api/links/accept", needs = Need.NOTHING)
    @Description("Choose a password at a one-time link, and sign in. The first user also chooses a name.")
    Session acceptLink(Token link, Chosen chosen) {
        return begin(accounts.accept(link.token, chosen.name, chosen.password));
    }

    @Route(at = "GET /api/users", needs = Need.USER, under = "users")
    @Description("List the users")
    List<User.Profile> users() {
        return accounts.users().stream().map(User::profile).toList();
    }

    @Route(at = "GET /api/user-history", needs = Need.USER, under = "acts")
    @Description("Every act on a user, from the console or the command line, newest first")
    List<Told> history(Whose whose) {
        List<Told> acts = new ArrayList<>();
        accounts.history(whose.user).forEach(act -> acts.add(new Told(act, act.summary())));
        Collections.reverse(acts);
        return acts;
    }

    @Route(at = "POST /api/users", needs = Need.ADMIN)
    @Description("Add a user, and get their one-time link")
    Link add(Name user, Roles given, User by) {
        return Link.of(accounts.add(user.name, Role.checked(given.roles), Actor.of(by)));
    }

    @Route(at = "POST /api/users/{name}/roles", needs = Need.ADMIN, under = "users")
    @Description("Set a user's roles")
    List<User.Profile> setRoles(String name, Roles given, User by) {
        accounts.setRoles(name, Role.checked(given.roles), Actor.of(by));
        return users();
    }

    @Route(at = "POST /api/users/{name}/reset", needs = Need.ADMIN)
    @Description("End a user's password and sessions, and get a new one-time link")
    Link reset(String name, User by) {
        return Link.of(accounts.reset(name, Actor.of(by)));
    }

    @Route(at = "DELETE /api/users/{name}", needs = Need.ADMIN, under = "users")
    @Description("Remove a user")
    List<User.Profile> remove(String name, User by) {
        accounts.remove(name, Actor.of(by));
        return users();
    }

    private Session begin(@Nullable String token) {
        gate.setSession(http, token);
        return session(token);
    }

    private Session session(@Nullable String token) {
        User user = accounts.holderOf(token);
        return new Session(
                user == null ? null : user.profile(),
                user == null || token == null ? null : Secrets.csrfToken(token),
                user != null || gate.isOpen(accounts),
                accounts.hasUsers());
    }
}
