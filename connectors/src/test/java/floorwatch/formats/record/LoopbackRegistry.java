package floorwatch.formats.record;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import floorwatch.formats.json.JsonWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;

/** The part of a schema registry that a consumer uses, for the user {@link #USER}, and values as its producers frame them. */
public final class LoopbackRegistry implements AutoCloseable {
    public static final String USER = "reader:s3cret";

    /** By path and query, or for any query by the path. */
    public final Map<String, Map<String, ?>> answers = new ConcurrentHashMap<>();

    public final List<String> asked = new CopyOnWriteArrayList<>();

    /** The status of every answer, unless it is 0. */
    public volatile int failing;

    private final HttpServer server;

    public LoopbackRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public static byte[] framed(int id, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }

    public static byte[] avro(int id, GenericRecord record) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new GenericDatumWriter<GenericRecord>(record.getSchema())
                .write(record, EncoderFactory.get().directBinaryEncoder(body, null));
        return framed(id, body.toByteArray());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        String whole = path + "?" + exchange.getRequestURI().getQuery();
        asked.add(whole);
        Map<String, ?> found = answers.getOrDefault(whole, answers.get(path));
        boolean known =
                "Basic cmVhZGVyOnMzY3JldA==".equals(exchange.getRequestHeaders().getFirst("Authorization"));
        int status = failing != 0 ? failing : !known ? 401 : found == null ? 404 : 200;
        byte[] body = JsonWriter.object(
                status == 200 && found != null ? found : Map.of("error_code", failing == 0 && known ? 40403 : status));
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
