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
import java.util.function.BooleanSupplier;

/** Answers {@code GET /health}. It takes its port when it is made, so that a busy one is found before anything starts. */
public final class WebServer implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private final String host;
    private volatile BooleanSupplier healthy = () -> false;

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

    public void watch(Service service) {
        healthy = service::isProcessing;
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
            if (!exchange.getRequestURI().getPath().equals("/health")) {
                send(exchange, 404, "{\"error\":\"no such page\"}");
            } else if (healthy.getAsBoolean()) {
                send(exchange, 200, "{\"status\":\"up\"}");
            } else {
                send(exchange, 503, "{\"status\":\"not processing\"}");
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String json) throws IOException {
        byte[] body = (json + "\n").getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
