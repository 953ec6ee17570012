package floorwatch.console.web;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.Console;
import floorwatch.console.access.Accounts;
import floorwatch.console.access.Role;
import floorwatch.console.access.Secrets;
import floorwatch.console.access.User;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.kafka.client.Settings;
import floorwatch.lifecycle.CannotStartException;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which requests reach the console, by where they were sent, where they come from and who sent them. */
public final class Gatekeeper {
    static final String COOKIE = "floorwatch-session";
    private static final Pattern HOST_AND_PORT = Pattern.compile("(.+?)(:\\d+)?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\da-f:.]+]");
    private static final Pattern OF_A_PROXY = Pattern.compile(
            "(?i).*forward.*|via|cdn-loop|x-(original|envoy)-.*|.*(client|real|connecting|remote|originating)-(ip|addr).*");

    private final String host;
    private final List<URI> urls;
    private final boolean local;

    /** Throws {@link CannotStartException} for an address that is none. */
    public Gatekeeper(Settings settings) {
        host = settings.text("http.host").toLowerCase(Locale.ROOT);
        urls = Stream.of(settings.text("http.urls").split("[,\\s]+", -1))
                .filter(url -> !url.isEmpty())
                .map(url -> {
                    if (!url.matches("(?i)https?://([a-z\\d]([a-z\\d.-]*[a-z\\d])?|\\[[\\da-f:]+])(:\\d{1,5})?/?")
                            || URI.create(url).getHost() == null) {
                        throw settings.unfit("http.urls", "addresses with no path, such as https://floorwatch.example");
                    }
                    return URI.create(url.toLowerCase(Locale.ROOT).replaceFirst("/$", ""));
                })
                .toList();
        try {
            local = InetAddress.getByName(host).isLoopbackAddress()
                    && urls.stream()
                            .allMatch(url -> LOOPBACK.matcher(url.getHost()).matches());
        } catch (UnknownHostException e) {
            throw settings.unfit("http.host", "an address of this machine");
        }
    }

    /** Whether, by its settings, only this machine can reach the console. */
    public boolean isLocal() {
        return local;
    }

    /** The address to give people. */
    public String url(int port) {
        return urls.isEmpty() ? direct(port) : urls.get(0).toString();
    }

    String host() {
        return host;
    }

    String direct(int port) {
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Whether reading needs no sign-in. */
    boolean isOpen(Accounts accounts) {
        return local && !accounts.hasUsers();
    }

    /** Refuses a request that may not even have a page. The console is null until it is ready. */
    void checkWayIn(Context http, @Nullable Console console) {
        checkHost(http);
        if (console != null
                && !console.accounts.hasUsers()
                && http.headerMap().keySet().stream().anyMatch(OF_A_PROXY.asMatchPredicate())) {
            throw Refusal.forbidden("the console has no users yet, so it answers no request that a proxy has forwarded;"
                    + " add one with `floorwatch users add NAME --roles admin`");
        }
    }

    /** A page elsewhere can point a name of its own at this address, so only known names are answered. */
    private void checkHost(Context http) {
        Matcher asked = HOST_AND_PORT.matcher(header(http, "Host"));
        String name = asked.matches() ? asked.group(1) : "";
        if (!name.equals(host)
                && !LOOPBACK.matcher(name).matches()
                && (local || !ADDRESS.matcher(name).matches())
                && urls.stream().noneMatch(url -> url.getHost().equals(name))) {
            throw Refusal.forbidden(
                    "the console does not answer to this host name; add its address to the setting http.urls");
        }
    }

    /** Gives the caller, if that is a user. Refuses a request that may not call a route with this need. */
    @Nullable
    User admit(Context http, Need need, Console console) {
        checkWayIn(http, console);
        boolean changes = !http.method().equals(HandlerType.GET);
        if (changes) {
            checkOrigin(http);
        }
        String session = session(http);
        User user = console.accounts.holderOf(session);
        if (need != Need.NOTHING && !(need == Need.READER && isOpen(console.accounts))) {
            if (user == null || session == null) {
                throw new Refusal(401, "sign in first");
            }
            if (changes && !Secrets.same(header(http, "X-CSRF-Token"), Secrets.csrfToken(session))) {
                throw Refusal.forbidden("the header X-CSRF-Token must hold the session's csrfToken; reload the page");
            }
            Role role = need == Need.READER || need == Need.USER ? null : Role.valueOf(need.name());
            if (role != null && !user.roles().contains(role)) {
                throw Refusal.forbidden(
                        "this needs the role " + role.label() + ", which " + user.name() + " does not have");
            }
        }
        return user;
    }

    /** The token in the request's cookie, which may be nobody's. */
    static @Nullable String session(Context http) {
        return http.cookie(COOKIE);
    }

    /** With no token, ends the browser's session. */
    void setSession(Context http, @Nullable String token) {
        boolean secure = header(http, "Origin").startsWith("https:");
        http.header(
                "Set-Cookie",
                COOKIE + "=" + requireNonNullElse(token, "") + "; Path=/; HttpOnly; SameSite=Strict; Max-Age="
                        + (token == null ? 0 : Accounts.SESSION_LIFE.toSeconds()) + (secure ? "; Secure" : ""));
    }

    private void checkOrigin(Context http) {
        String origin = header(http, "Origin");
        boolean own = origin.isEmpty()
                || origin.replaceFirst("^https?://", "").equals(header(http, "Host"))
                || urls.stream().anyMatch(url -> url.toString().equals(origin));
        if (!own) {
            throw Refusal.forbidden("a page on another site may change nothing here");
        }
    }

    private static String header(Context http, String name) {
        return requireNonNullElse(http.header(name), "").toLowerCase(Locale.ROOT);
    }
}
