package floorwatch.console.web;

import floorwatch.console.Console;
import floorwatch.console.request.Refusal;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.service.Service;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.provision.BadRulesException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Serves health, metrics and the console. It takes its port when it is made, so that a busy one is found before anything starts. */
public final class WebServer implements AutoCloseable {

    private static final int MOST_THREADS = 64;
    private static final long LARGEST_REFUSED_BODY = 16 << 20;
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Cache-Control", "no-store");

    record Failure(String error) {}

    private record Health(String status, @Nullable String cause, List<String> warnings) {}

    private final Gatekeeper gate;
    private final boolean hasConsole;
    private final Javalin server;
    private volatile @Nullable Service service;
    private volatile @Nullable Console console;

    /** Port 0 takes a free one. */
    public WebServer(Settings settings, int port) {
        gate = new Gatekeeper(settings);
        hasConsole = settings.flag("console.enabled");
        server = Javalin.create(this::configure);
        try {
            server.start(gate.host(), port);
        } catch (Exception e) { // Javalin is written in Kotlin, and throws checked exceptions undeclared
            Throwable cause = org.apache.commons.lang3.exception.ExceptionUtils.getRootCause(e);
            throw new CannotStartException(
                    "cannot listen on " + gate.host() + " port " + port + " (" + cause.getMessage()
                            + "); choose another with --http-port",
                    e);
        }
    }

    /** The path of a one-time link. The token is in the fragment, which no browser sends and so no proxy logs. */
    public static String linkTo(String token) {
        return "/welcome#" + token;
    }

    public void watch(Service started) {
        service = started;
    }

    /** With null, the API answers that the service is not ready. */
    public void serve(@Nullable Console ready) {
        console = ready;
    }

    public Gatekeeper gate() {
        return gate;
    }

    /** Where it listens. */
    public String address() {
        return gate.direct(server.port());
    }

    /** Where people find the console. */
    public String url() {
        return gate.url(server.port());
    }

    @Override
    public void close() {
        server.stop();
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS, 4);
        // An alert's id begins with its root, which may hold a slash or a percent sign. No path is ever read as a
        // file's.
        config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(
                UriCompliance.LEGACY.with("ids", UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS)));
        RoutesConfig routes = config.routes;
        routes.before(http -> HEADERS.forEach(http::header));
        routes.exception(Exception.class, WebServer::explain);
        routes.exception(HttpResponseException.class, WebServer::explain);
        get(routes, "/health", http -> health(http, service));
        get(routes, "/health/ready", http -> state(http, isReady(service), "not ready"));
        get(routes, "/health/live", http -> state(http, isLive(service), "stopped"));
        get(routes, "/metrics", http -> metrics(http, service));
        if (hasConsole) {
            Assets.PAGES.forEach(path -> get(routes, path, checked(http -> Assets.send(http, "index.html"))));
            get(routes, "/static/{name}", checked(http -> Assets.send(http, http.pathParam("name"))));
            get(
                    routes,
                    "/api/openapi.json",
                    checked(http -> http.contentType(Endpoint.JSON).result(OpenApi.json())));
            Endpoint.ALL.forEach(one -> routes.addHttpHandler(one.verb(), one.path(), http -> call(http, one)));
        }
    }

    private Handler checked(Handler handler) {
        return http -> {
            gate.checkWayIn(http, console);
            handler.handle(http);
        };
    }

    private void call(Context http, Endpoint endpoint) throws IOException {
        Console ready = console;
        if (ready == null) {
            throw new Refusal(503, "the service is starting or stopping");
        }
        endpoint.answer(http, gate, ready);
    }

    private static void get(RoutesConfig routes, String path, Handler handler) {
        routes.get(path, handler);
        routes.head(path, handler);
    }

    private static void health(Context http, @Nullable Service running) {
        String trouble = running == null ? "it is starting" : running.trouble();
        send(
                http,
                trouble == null ? 200 : 503,
                new Health(
                        trouble == null ? "up" : "not processing",
                        trouble,
                        running == null ? List.of() : running.warnings()));
    }

    private boolean isReady(@Nullable Service running) {
        return running != null && running.isAlive() && (console != null || !hasConsole);
    }

    private static boolean isLive(@Nullable Service running) {
        return running == null || running.isAlive();
    }

    private static void metrics(Context http, @Nullable Service running) {
        http.contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(running == null ? "" : running.metrics().scrape());
    }

    private static void state(Context http, boolean up, String otherwise) {
        send(http, up ? 200 : 503, Map.of("status", up ? "up" : otherwise));
    }

    private static void explain(Exception failure, Context http) {
        if (failure instanceof Refusal refusal) {
            refuse(http, refusal.status(), refusal.getMessage());
        } else if (failure instanceof HttpResponseException unrouted) {
            refuse(http, unrouted.getStatus(), unrouted.getStatus() == 404 ? "no such page" : unrouted.getMessage());
        } else if (failure instanceof CannotStartException || failure instanceof BadRulesException) {
            refuse(http, 503, failure.getMessage());
        } else if (failure instanceof KafkaException) {
            refuse(http, 503, "the Kafka broker cannot be read just now");
        } else {
            org.slf4j.LoggerFactory.getLogger(WebServer.class).error("a request failed", failure);
            refuse(http, 500, "the service failed to answer; FLOORWATCH_LOG=error shows why");
        }
    }

    private static void refuse(Context http, int status, @Nullable String why) {
        if (!hasReadBody(http)) {
            http.header("Connection", "close");
        }
        send(http, status, new Failure(String.valueOf(why)));
    }

    /**
     * Reads what is left of a refused request. Jetty drops a connection whose body is still on its way, and with it the answer or the
     * client's next request.
     */
    private static boolean hasReadBody(Context http) {
        if (http.header("Expect") != null || http.req().getContentLengthLong() > LARGEST_REFUSED_BODY) {
            return false;
        }
        try {
            InputStream body = http.req().getInputStream();
            return body.skip(LARGEST_REFUSED_BODY) < LARGEST_REFUSED_BODY && body.read() < 0;
        } catch (IOException broken) {
            return false;
        }
    }

    static void send(Context http, int status, Object answer) {
        http.status(status).contentType(Endpoint.JSON).result(Json.write(answer));
    }
}
