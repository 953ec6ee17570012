package floorwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import floorwatch.input.CannotStartException;
import floorwatch.service.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Answers health checks and metrics. It takes its port when it is made, so that a busy one is found before anything starts. */
public final class WebServer implements AutoCloseable {
    private static final String JSON = "application/json";

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private final String host;
    private volatile @Nullable Service service;

    /** Port 0 takes a free one. */
    public WebServer(String host, int port) {
        this.host = host;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new CannotStartException(
                    "cannot listen on " + host + " port " + port + " (" + e.getMessage()
                            + "); choose another with --http-port",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public void watch(Service started) {
        service = started;
    }

    public String address() {
        return "http://" + host + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Service running = service;
            switch (exchange.getRequestURI().getPath()) {
                case "/health" -> state(exchange, running != null && running.isProcessing(), "not processing");
                case "/health/live" -> state(exchange, running == null || running.isAlive(), "stopped");
                case "/metrics" ->
                    send(
                            exchange,
                            200,
                            "text/plain; version=0.0.4; charset=utf-8",
                            running == null ? "" : running.metrics().scrape());
                default -> send(exchange, 404, JSON, "{\"error\":\"no such page\"}\n");
            }
        }
    }

    private static void state(HttpExchange exchange, boolean up, String otherwise) throws IOException {
        send(exchange, up ? 200 : 503, JSON, "{\"status\":\"" + (up ? "up" : otherwise) + "\"}\n");
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
