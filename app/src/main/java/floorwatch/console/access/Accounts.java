package floorwatch.console.access;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.access.Register.Pass;
import floorwatch.console.access.UserAct.Action;
import floorwatch.console.request.Refusal;
import floorwatch.kafka.client.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Signing in and out, and managing users. Any thread may call it. */
public final class Accounts implements AutoCloseable {
    public static final Duration SESSION_LIFE = Duration.ofHours(12);
    private static final Duration LINK_LIFE = Duration.ofHours(24);

    private final Register register;
    private final InstantSource clock;
    private final Throttle byName = new Throttle(5);
    private final Throttle byAddress = new Throttle(20);

    public Accounts(Cluster cluster, InstantSource clock) {
        this.register = new Register(cluster, clock);
        this.clock = clock;
    }

    public List<User> users() {
        return register.users();
    }

    public boolean hasUsers() {
        return register.hasUsers();
    }

    /** Refuses a name that is no user's. */
    public User user(String name) {
        User user = register.user(name);
        if (user == null) {
            throw Refusal.missing("there is no user `" + name + "`");
        }
        return user;
    }

    /** Who holds this session, with the roles that they have now; null if nobody does. */
    public @Nullable User holderOf(@Nullable String sessionToken) {
        Pass pass = sessionToken == null ? null : register.pass(Register.SESSION, sessionToken);
        return pass == null ? null : register.user(pass.user());
    }

    /** Returns the new session's token. */
    public String signIn(String name, String password, String address) {
        String key = Secrets.digest(name.toLowerCase(Locale.ROOT));
        byAddress.attempt(address, clock.instant());
        byName.attempt(key, clock.instant());
        User user = register.user(name);
        if (!Secrets.matches(password, user == null ? null : user.passwordHash()) || user == null) {
            throw new Refusal(401, "the name or the password is wrong");
        }
        byName.forget(key);
        byAddress.excuse(address);
        synchronized (this) {
            if (!user.equals(register.user(name))) {
                throw new Refusal(401, "the account has just been changed; sign in again");
            }
            return register.change().grant(Register.SESSION, user.name(), SESSION_LIFE);
        }
    }

    /** Ends the user's other sessions, and returns a new one's token. */
    public String changePassword(String name, String current, String chosen, String address) {
        String hash = Secrets.hash(chosen);
        String session = signIn(name, current, address);
        synchronized (this) {
            User user = holderOf(session);
            if (user == null) {
                throw new Refusal(401, "the account has just been changed; sign in again");
            }
            User changed = new User(user.name(), user.roles(), hash, user.link());
            return endPasses(user)
                    .put(changed, Action.CHANGE_PASSWORD, user.name())
                    .grant(Register.SESSION, user.name(), SESSION_LIFE);
        }
    }

    public void signOut(String sessionToken) {
        register.change().remove(Register.SESSION, sessionToken).store();
    }

    /** The token of a link that makes the first user, with every role. It ends any earlier such link. */
    public synchronized String firstLink() {
        return register.change().removePasses(pass -> pass.user() == null).grant(Register.LINK, null, LINK_LIFE);
    }

    /** Whose link this is; null for the first user's. Refuses a link that has been used or has expired. */
    public synchronized @Nullable User invited(String linkToken) {
        Pass pass = register.pass(Register.LINK, linkToken);
        User user = pass == null ? null : register.user(pass.user());
        if (user == null && (pass == null || pass.user() != null || !users().isEmpty())) {
            throw Refusal.forbidden("this link has been used or has expired; ask an admin for another");
        }
        return user;
    }

    /** Sets the password of a link's user, and returns a session's token. The name counts only for the first user. */
    public synchronized String accept(String linkToken, @Nullable String name, String password) {
        User invited = invited(linkToken);
        User user = invited == null
                ? new User(
                        User.checkedName(requireNonNullElse(name, "")),
                        EnumSet.allOf(Role.class),
                        Secrets.hash(password),
                        Provenance.NOBODY)
                : new User(invited.name(), invited.roles(), Secrets.hash(password), invited.link());
        byName.forget(Secrets.digest(user.name().toLowerCase(Locale.ROOT)));
        return endPasses(user)
                .remove(Register.LINK, linkToken)
                .put(user, Action.USE_LINK, user.name())
                .grant(Register.SESSION, user.name(), SESSION_LIFE);
    }

    /** Returns the token of the link at which the user chooses a password. */
    public synchronized String add(String name, Set<Role> roles, Actor by) {
        if (register.user(User.checkedName(name)) != null) {
            throw Refusal.conflict("there is already a user `" + name + "`");
        }
        User user = new User(
                name, roles, null, new Provenance(by.users(), !history(name).isEmpty()));
        return endPasses(user).put(user, Action.ADD, by.name()).grant(Register.LINK, name, LINK_LIFE);
    }

    /** Ends the user's password and sessions, and returns the token of a link at which to choose another. */
    public synchronized String reset(String name, Actor by) {
        User user = user(name);
        User invited = new User(user.name(), user.roles(), null, new Provenance(by.users(), true));
        return endPasses(user).put(invited, Action.RESET, by.name()).grant(Register.LINK, user.name(), LINK_LIFE);
    }

    public synchronized void setRoles(String name, Set<Role> roles, Actor by) {
        User user = user(name);
        if (!roles.contains(Role.ADMIN)) {
            requireAnotherAdmin(user);
        }
        User changed = new User(user.name(), roles, user.passwordHash(), user.link());
        register.change().put(changed, Action.ROLES, by.name()).store();
    }

    public synchronized void remove(String name, Actor by) {
        User user = user(name);
        requireAnotherAdmin(user);
        endPasses(user).put(user, Action.REMOVE, by.name()).store();
    }

    /** Every act on a user of this name, or with null on any user, oldest first. */
    public List<UserAct> history(@Nullable String name) {
        return register.acts().stream()
                .filter(act -> name == null || act.user().equalsIgnoreCase(name))
                .toList();
    }

    /**
     * Refuses an approver who may be the same person as a change's author: either could have followed the other's link, or one admin
     * could have taken over both names.
     *
     * @param proposed when the change was made; a link that its author has had since does not clear it
     */
    public void requireIndependent(String author, Instant proposed, User approver) {
        if (approver.name().equalsIgnoreCase(author)) {
            throw Refusal.forbidden("a change must be approved by someone other than its author");
        }
        if (approver.link().names(author)) {
            throw mayBeOnePerson(
                    "your link came from " + author + ", who is this change's author", approver.name(), "");
        }
        for (Provenance authors : linksSince(author, proposed)) {
            if (authors.names(approver.name())) {
                throw mayBeOnePerson(
                        "the link of this change's author, " + author + ", came from you",
                        author,
                        ", and must then propose the change again");
            }
            for (String issuer : authors.issuers()) {
                if (authors.replacement()
                        && approver.link().replacement()
                        && approver.link().names(issuer)) {
                    throw mayBeOnePerson(
                            "you and this change's author were both reset by a link that came from " + issuer,
                            approver.name(),
                            "");
                }
            }
        }
    }

    @Override
    public void close() {
        register.close();
    }

    /** The link by which a user was signed in at that time, and each that they have used since. */
    private List<Provenance> linksSince(String name, Instant time) {
        List<Provenance> links = new ArrayList<>();
        for (UserAct act : history(name)) {
            if (act.action() == Action.USE_LINK) {
                if (act.time().isBefore(time)) {
                    links.clear();
                }
                links.add(act.link());
            }
        }
        return links;
    }

    private static Refusal mayBeOnePerson(String why, String needsLink, String then) {
        return Refusal.forbidden(why + ", so someone else must approve it; or " + needsLink
                + " can get a new link from `floorwatch users reset " + needsLink
                + "` or from an independent admin" + then);
    }

    private void requireAnotherAdmin(User leaving) {
        if (users().stream()
                .filter(user -> user.roles().contains(Role.ADMIN))
                .toList()
                .equals(List.of(leaving))) {
            throw Refusal.conflict(leaving.name() + " is the only admin; make another first");
        }
    }

    private Register.Changes endPasses(User user) {
        return register.change().removePasses(pass -> user.name().equalsIgnoreCase(pass.user()));
    }
}
